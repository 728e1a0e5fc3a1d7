//! Tells an evaluator of trees from the forest, exactly as the deterministic parser would have.

use super::forks::Ground;
use super::graph::{EdgeId, Label};
use super::readings::{Readings, TreeId};
use crate::__private::parse::stack::too_deep;
use crate::__private::{Evaluator, Lexeme, Limits, Outcome, Reduction, Source};
use alloc::vec::Vec;

/// The deterministic parser that is being imitated.
pub(super) struct Replay<'a, 'input, E> {
    readings: &'a Readings,
    source: &'a Source<'input>,
    evaluator: &'a mut E,
    depth_limit: usize,
    top: usize,
    state: u16,
    /// The level of the look-ahead token.
    level: usize,
    last_end: usize,
}

/// A node whose children are being replayed, and how many of them have been.
pub(super) type Visit = (EdgeId, TreeId, u32);

impl<'a, 'input, E: Evaluator<'input>> Replay<'a, 'input, E> {
    /// Starts where the graph does. `last_end` is where the token before that ends.
    pub fn new(
        readings: &'a Readings,
        last_end: usize,
        source: &'a Source<'input>,
        evaluator: &'a mut E,
        limits: &Limits,
    ) -> Self {
        let (top, state) = (readings.graph.height() - 1, readings.graph.node(0).state);
        let depth_limit = limits.depth;
        Replay { readings, source, evaluator, depth_limit, top, state, level: 0, last_end }
    }

    /// Replays the trees of `work`, the last one first, and then `accept` if it is given.
    pub fn run(mut self, ground: Ground, work: &mut Vec<Visit>, accept: Option<u32>) -> Outcome {
        let readings = self.readings;
        loop {
            let (production, tag, state) = match work.pop() {
                Some((edge, id, done)) => {
                    let (label, tree) = (readings.graph.edge(edge).label, readings.tree(id));
                    let state = readings.graph.node(readings.graph.edge(edge).from).state;
                    if let Label::Rule(_) = label
                        && let Some(&child) =
                            readings.children(ground, tree.family).get(done as usize)
                    {
                        work.push((edge, id, done + 1));
                        work.push((child, readings.pick(tree, done as usize), 0));
                        continue;
                    }
                    readings.check(id)?;
                    match label {
                        Label::Rule(_) => (readings.production(tree.family), tree.tag, state),
                        Label::Token(_) => {
                            self.shift(tree.tag, state)?;
                            continue;
                        }
                        _ => continue,
                    }
                }
                None => match accept {
                    Some(production) => (production, 0, 0),
                    None => return Ok(()),
                },
            };
            self.reduce(ground, production, tag, state)?;
            if accept == Some(production) {
                return Ok(());
            }
        }
    }

    fn shift(&mut self, tag: u32, state: u16) -> Outcome {
        let lexeme = Lexeme { tag, ..self.open()? };
        (self.top, self.state) = (self.top + 1, state);
        (self.level, self.last_end) = (self.level + 1, lexeme.span.end);
        self.evaluator.shift(self.source, lexeme, self.top)
    }

    fn reduce(&mut self, ground: Ground, production: u32, tag: u32, state: u16) -> Outcome {
        let length = ground.tables.length(production);
        if length == 0 {
            self.open()?;
        }
        (self.top, self.state) = (self.top + 1 - length, state);
        let next_start = self.readings.lexemes[self.level].span.start;
        let at = Reduction { frame: self.top, last_end: self.last_end, next_start, tag };
        self.evaluator.reduce(self.source, production, at)
    }

    /// What comes before putting a frame on the top one. Returns the look-ahead token.
    fn open(&mut self) -> Outcome<Lexeme> {
        let next = self.readings.lexemes[self.level];
        if self.top >= self.depth_limit {
            return Err(too_deep(next, self.depth_limit));
        }
        if E::ENTERS {
            self.evaluator.enter(self.source, self.state.into(), next.token, self.top)?;
        }
        Ok(next)
    }
}
