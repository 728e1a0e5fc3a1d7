//! The lexer's automaton, as data.

use super::Alphabet;
use crate::grammar::{ModeId, PatternId};
use crate::util::{Id, IndexVec, ids};

ids! { DfaState }

impl DfaState {
    /// No pattern can match any more.
    pub const DEAD: DfaState = DfaState(0);

    /// No transition leads to a start state.
    pub fn start(mode: ModeId) -> Self {
        DfaState(mode.0 + 1)
    }
}

#[derive(Clone, Debug)]
pub struct Dfa {
    pub alphabet: Alphabet,
    /// One row for each state, one column for each class.
    pub transitions: Vec<DfaState>,
    /// The pattern that wins if the match ends in this state.
    pub accepts: IndexVec<DfaState, Option<PatternId>>,
    pub aims: IndexVec<DfaState, Aim>,
}

/// What the text read so far may still become, which decides the words of an error there. The
/// runtime knows these by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Aim {
    /// Only literals.
    Literal,
    /// Skipped text that a regular expression matches, such as a comment, or else a literal.
    Skip,
    Token,
}

impl Dfa {
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    pub fn row(&self, state: DfaState) -> &[DfaState] {
        let width = self.alphabet.class_count;
        &self.transitions[state.index() * width..][..width]
    }

    /// Whether a scan can go any distance past a match and then have to fall back to it. Only then
    /// can lexing be quadratic.
    pub fn overruns(&self) -> bool {
        // Looks for a cycle among the states that accept nothing and follow one that does.
        let targets = |state| {
            let undecided = |target: &&DfaState| target.0 != 0 && self.accepts[**target].is_none();
            self.row(state).iter().filter(undecided).copied()
        };
        let accepting = self.accepts.entries().filter(|(_, accept)| accept.is_some());
        let accepting: Vec<DfaState> = accepting.map(|(state, _)| state).collect();
        let mut incoming = IndexVec::<DfaState, u32>::filled(0, self.state_count());
        let mut work = accepting.clone();
        while let Some(state) = work.pop() {
            for target in targets(state) {
                incoming[target] += 1;
                work.extend((incoming[target] == 1).then_some(target));
            }
        }
        work = accepting;
        while let Some(state) = work.pop() {
            for target in targets(state) {
                incoming[target] -= 1;
                work.extend((incoming[target] == 0).then_some(target));
            }
        }
        incoming.iter().any(|&edges| edges > 0)
    }
}
