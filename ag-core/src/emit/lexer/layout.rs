//! Where each state's code goes, so that `break` and `continue` can stand for `goto`.
//!
//! Code nests as the dominator tree does. A state that one jump enters is written at that jump; one
//! that several enter follows a labelled block in its dominator. A jump back to a state that does
//! not dominate it has no such form, and is left to the tables.

use super::byte_graph::ByteGraph;
use crate::lexer::DfaState;
use crate::util::IndexVec;

pub struct Layout {
    /// The place of each state in reverse postorder.
    rank: IndexVec<DfaState, usize>,
    dominator: IndexVec<DfaState, DfaState>,
    /// How many forward jumps enter each state.
    entries: IndexVec<DfaState, u32>,
    /// The states that several jumps enter, under their dominator, in order.
    pub joins: IndexVec<DfaState, Vec<DfaState>>,
}

pub enum Jump {
    Inline,
    Break,
    Continue,
    Impossible,
}

impl Layout {
    pub fn new(graph: &ByteGraph, start: DfaState) -> Self {
        let count = graph.len();
        let mut layout = Layout {
            rank: IndexVec::filled(0, count),
            dominator: IndexVec::filled(start, count),
            entries: IndexVec::filled(0, count),
            joins: IndexVec::filled(Vec::new(), count),
        };
        let order = reverse_postorder(graph, start);
        for (rank, &state) in order.iter().enumerate() {
            layout.rank[state] = rank;
        }
        for &state in &order {
            if layout.entries[state] > 1 {
                layout.joins[layout.dominator[state]].push(state);
            }
            for target in graph[state].targets() {
                if layout.rank[target] > layout.rank[state] {
                    let other =
                        if layout.entries[target] == 0 { state } else { layout.dominator[target] };
                    layout.dominator[target] = layout.common_dominator(state, other);
                    layout.entries[target] += 1;
                }
            }
        }
        layout
    }

    pub fn jump(&self, from: DfaState, to: DfaState) -> Jump {
        if self.rank[to] > self.rank[from] {
            if self.entries[to] == 1 { Jump::Inline } else { Jump::Break }
        } else if self.common_dominator(from, to) == to {
            Jump::Continue
        } else {
            Jump::Impossible
        }
    }

    fn common_dominator(&self, mut one: DfaState, mut other: DfaState) -> DfaState {
        while one != other {
            if self.rank[one] > self.rank[other] {
                one = self.dominator[one];
            } else {
                other = self.dominator[other];
            }
        }
        one
    }
}

fn reverse_postorder(graph: &ByteGraph, start: DfaState) -> Vec<DfaState> {
    let mut seen = IndexVec::<DfaState, bool>::filled(false, graph.len());
    let (mut order, mut path) = (Vec::new(), vec![(start, graph[start].targets())]);
    while let Some((state, targets)) = path.last_mut() {
        match targets.pop() {
            Some(target) if std::mem::replace(&mut seen[target], true) => {}
            Some(target) => path.push((target, graph[target].targets())),
            None => {
                order.push(*state);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
