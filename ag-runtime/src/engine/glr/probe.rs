//! Tries tokens on the graph and puts it back as it was, which makes the expected tokens exact.

use super::forks::Ground;
use super::graph::Graph;
use super::{Full, NONE};
use crate::__private::Lexeme;
use alloc::vec::Vec;

impl Graph {
    /// The tokens that can come next.
    pub fn possible(&mut self, ground: Ground) -> Vec<u16> {
        ground.tables.tokens().filter(|&token| self.takes(ground, &[token])).collect()
    }

    /// Whether all of `tokens` would be shifted, or end the parse, within the limit `forest`.
    pub fn takes(&mut self, ground: Ground, tokens: &[u16]) -> bool {
        self.attempt(|graph| {
            for &token in tokens {
                if !graph.reduce_on(ground, token)? {
                    return Ok(false);
                }
                if token != Lexeme::END {
                    graph.shift()?;
                }
            }
            Ok(true)
        })
    }

    /// Runs `trial` and undoes it. A round changes no older node but the lowest, so that is cheap.
    pub fn attempt(&mut self, trial: impl FnOnce(&mut Self) -> Result<bool, Full>) -> bool {
        let (nodes, edges, heads) = (self.nodes.len(), self.edges.len(), self.heads.clone());
        let saved = (self.level, self.lowest, self.room, self.builds_forest);
        self.builds_forest = false;
        let outcome = trial(self);
        (self.level, self.lowest, self.room, self.builds_forest) = saved;
        self.heads = heads;
        self.nodes.truncate(nodes);
        self.edges.truncate(edges);
        self.nodes[self.lowest as usize].edges = NONE;
        matches!(outcome, Ok(true))
    }
}
