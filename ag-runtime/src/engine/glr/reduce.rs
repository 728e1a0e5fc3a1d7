//! Makes every reduction that a token calls for, on all stacks at once.
//!
//! Empty rules add edges within a round, even cycles, so a path may come to exist after its top
//! node was handled (Farshi's correction of Tomita). Here each path is found exactly once, from
//! its newest edge, by walking both up and down. So the tables are those of the deterministic
//! parser, and the time is that of listing the paths: `O(n^(k+1))` for `k` nonterminals in a rule.

use super::forks::Ground;
use super::graph::{EdgeId, Family, Graph, Label, NodeId};
use super::{Full, NONE};
use crate::__private::parse::Action;

impl Graph {
    /// Returns whether the token can be shifted, or ends the parse.
    pub fn reduce_on(&mut self, ground: Ground, token: u16) -> Result<bool, Full> {
        self.reduce(ground, |_| Some(token), |_, _| true)
    }

    /// One round, in which each state acts on the token that `token_for` gives it, and only the
    /// new edges that are `wanted` are followed up.
    pub fn reduce(
        &mut self,
        ground: Ground,
        token_for: impl Fn(u16) -> Option<u16>,
        mut wanted: impl FnMut(&Self, EdgeId) -> bool,
    ) -> Result<bool, Full> {
        self.begin_round();
        self.shifts.clear();
        self.accepted = None;
        for index in 0..self.heads.len() {
            self.act(ground, self.heads[index], &token_for)?;
        }
        let (mut node, mut edge) = (self.first_node, self.first_edge);
        loop {
            if (node as usize) < self.nodes.len() {
                if self.node(node).frame == NONE {
                    self.act(ground, node, &token_for)?;
                }
                node += 1;
            } else if (edge as usize) < self.edges.len() {
                if !matches!(self.edge(edge).label, Label::Frame(_)) && wanted(self, edge) {
                    self.reduce_through(ground, edge, &token_for)?;
                }
                edge += 1;
            } else {
                return Ok(!self.shifts.is_empty() || self.accepted.is_some());
            }
        }
    }

    /// The actions of `node` that take no edge of this round.
    #[inline]
    fn act(
        &mut self,
        ground: Ground,
        node: NodeId,
        token_for: &impl Fn(u16) -> Option<u16>,
    ) -> Result<(), Full> {
        let state = self.node(node).state;
        let Some(token) = token_for(state) else { return Ok(()) };
        for action in ground.actions(state, token) {
            match action {
                Action::Shift(target) => self.shifts.push((node, target)),
                Action::Accept(production) => self.accepted = Some((node, production)),
                Action::Reduce(production)
                    if node < self.first_node || ground.tables.length(production) == 0 =>
                {
                    self.path.clear();
                    self.descend(ground, node, production, NONE)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The reductions along paths whose newest edge is `edge`, where they first take it.
    #[inline]
    fn reduce_through(
        &mut self,
        ground: Ground,
        edge: EdgeId,
        token_for: &impl Fn(u16) -> Option<u16>,
    ) -> Result<(), Full> {
        let mut top = self.edge(edge).from;
        self.upper.clear();
        loop {
            let state = self.node(top).state;
            for action in token_for(state).into_iter().flat_map(|it| ground.actions(state, it)) {
                if let Action::Reduce(production) = action
                    && ground.tables.length(production) > self.upper.len()
                {
                    self.path.clear();
                    self.path.extend(self.upper.iter().rev());
                    self.path.push(edge);
                    self.descend(ground, self.edge(edge).to, production, edge)?;
                }
            }
            let mut next = self.incoming(top);
            loop {
                if next == NONE {
                    let Some(last) = self.upper.pop() else { return Ok(()) };
                    next = self.edge(last).rival;
                    continue;
                }
                top = self.edge(next).from;
                if next < edge && ground.forks.reach(self.node(top).state) > self.upper.len() + 1 {
                    break self.upper.push(next);
                }
                next = self.edge(next).rival;
            }
        }
    }

    /// Reduces along each way to go on from `path`, which ends in `node`, with no edge that is
    /// newer than `newest`.
    #[inline]
    fn descend(
        &mut self,
        ground: Ground,
        node: NodeId,
        production: u32,
        newest: EdgeId,
    ) -> Result<(), Full> {
        let (given, length) = (self.path.len(), ground.tables.length(production));
        if given == length {
            return self.derive(ground, node, production);
        }
        let mut next = self.outgoing(ground, node);
        loop {
            if next == NONE {
                if self.path.len() == given {
                    return Ok(());
                }
                next = self.path.pop().map_or(NONE, |last| self.edge(last).sibling);
                continue;
            }
            let edge = *self.edge(next);
            if next > newest && !matches!(edge.label, Label::Frame(_)) {
                next = edge.sibling;
                continue;
            }
            self.path.push(next);
            next = if self.path.len() == length {
                self.derive(ground, edge.to, production).map(|()| NONE)?
            } else {
                self.outgoing(ground, edge.to)
            };
        }
    }

    /// Puts the left side of `production` on `bottom`, with `path` as its right side.
    #[inline]
    fn derive(&mut self, ground: Ground, bottom: NodeId, production: u32) -> Result<(), Full> {
        self.spend(1 + self.path.len())?;
        let state = ground.tables.goto(self.node(bottom).state, production);
        if !self.builds_forest {
            let leaves_round = |&&edge: &&EdgeId| self.edge(edge).to < self.first_node;
            let cause = self.path.iter().find(leaves_round).copied().unwrap_or(NONE);
            return self.link(state, bottom, Label::Cause(cause)).map(drop);
        }
        let edge = self.link(state, bottom, Label::Rule(NONE))?;
        if let Label::Rule(first) = &mut self.edges[edge as usize].label {
            let next = core::mem::replace(first, self.families.len() as u32);
            self.families.push(Family { production, children: self.children.len() as u32, next });
            self.children.extend(self.path.iter().rev());
        }
        Ok(())
    }
}
