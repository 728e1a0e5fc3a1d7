//! The subset construction (Rabin and Scott, 1959).
//!
//! Exponential at worst, so it stops at [`STATES`] or [`STEPS`]. The nodes of a pattern with a
//! non-greedy repetition are kept in order of preference, and those behind a match are dropped,
//! so that it ends where the `regex` crate would end it.

use super::nfa::{Nfa, Node};
use super::{Aim, Alphabet, Dfa, DfaState, Problem};
use crate::grammar::{Lexicon, Matcher, PatternId};
use crate::util::{Id, IndexVec, SortedMap};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

pub const STATES: usize = 20_000;
/// Nodes visited and table cells filled.
const STEPS: usize = 8_000_000;

/// The nodes that a state stands for, without splits, grouped by pattern.
type Subset = Rc<[u32]>;

struct Builder<'a> {
    nfa: &'a Nfa,
    subsets: Vec<Subset>,
    states: HashMap<Subset, DfaState>,
    /// For each node, the number of the last closure that met it.
    visited: Vec<u32>,
    closures: u32,
    steps: usize,
}

pub fn determinise(
    nfa: &Nfa,
    lexicon: &Lexicon,
    problems: &mut Vec<(PatternId, Problem)>,
) -> Option<Dfa> {
    let (alphabet, members) = Alphabet::new(&nfa.sets);
    let mut builder = Builder::new(nfa, lexicon);
    let Some(transitions) = builder.explore(&members, alphabet.class_count) else {
        problems.push((builder.culprit(), Problem::TooLarge));
        return None;
    };
    let accepts = winners(&builder.subsets, nfa, lexicon, problems);
    let aims = builder.subsets.iter().map(|subset| aim(subset, nfa, lexicon)).collect();
    Some(Dfa { alphabet, transitions, accepts, aims })
}

impl<'a> Builder<'a> {
    /// Starts with the dead state and each mode's start state.
    fn new(nfa: &'a Nfa, lexicon: &Lexicon) -> Self {
        let (subsets, visited) = (vec![Subset::default()], vec![0; nfa.nodes.len()]);
        let mut builder =
            Builder { nfa, subsets, states: HashMap::new(), visited, closures: 0, steps: 0 };
        for mode in lexicon.modes.ids() {
            let active = lexicon.patterns.entries().filter(|(_, it)| it.modes.contains(&mode));
            let entries: Vec<u32> = active.filter_map(|(id, _)| nfa.entries[id]).collect();
            let subset = builder.closure(&entries);
            builder.subsets.push(subset.into());
        }
        builder
    }

    /// `members` holds the classes of each of the automaton's sets.
    fn explore(&mut self, members: &[Vec<usize>], class_count: usize) -> Option<Vec<DfaState>> {
        // The tables hold a class in two bytes.
        u16::try_from(class_count).ok()?;
        let mut transitions = Vec::new();
        let mut moves: Vec<Vec<u32>> = vec![Vec::new(); class_count];
        let mut state = 0;
        while let Some(subset) = self.subsets.get(state) {
            for &node in subset.iter() {
                if let Node::Take { set, next } = self.nfa.nodes[node as usize] {
                    self.steps += members[set as usize].len();
                    if self.steps > STEPS {
                        return None;
                    }
                    for &class in &members[set as usize] {
                        moves[class].push(next);
                    }
                }
            }
            self.add_row(&mut moves, &mut transitions)?;
            state += 1;
        }
        Some(transitions)
    }

    /// Empties `moves`, which holds the nodes that each class leads to.
    fn add_row(&mut self, moves: &mut [Vec<u32>], transitions: &mut Vec<DfaState>) -> Option<()> {
        // Neighbouring classes mostly move alike.
        let (mut previous, mut target) = (Vec::new(), DfaState::DEAD);
        self.steps += moves.len();
        for nodes in moves {
            if nodes.is_empty() {
                transitions.push(DfaState::DEAD);
                continue;
            }
            if *nodes != previous {
                target = self.state_after(nodes)?;
                std::mem::swap(nodes, &mut previous);
            }
            nodes.clear();
            transitions.push(target);
        }
        (self.steps <= STEPS).then_some(())
    }

    fn state_after(&mut self, nodes: &[u32]) -> Option<DfaState> {
        let subset = self.closure(nodes);
        if self.steps > STEPS || self.subsets.len() > STATES {
            return None;
        }
        if let Some(&state) = self.states.get(&*subset) {
            return Some(state);
        }
        let (state, subset) = (DfaState::new(self.subsets.len()), Subset::from(subset));
        self.subsets.push(subset.clone());
        self.states.insert(subset, state);
        Some(state)
    }

    fn closure(&mut self, nodes: &[u32]) -> Vec<u32> {
        let Nfa { nodes: graph, pattern_of, reluctant, .. } = self.nfa;
        self.closures += 1;
        let (mut subset, mut work) = (Vec::new(), nodes.to_vec());
        work.reverse();
        let mut matched = PatternId::END;
        while let Some(node) = work.pop() {
            self.steps += 2;
            let pattern = pattern_of[node as usize];
            let last_visit = std::mem::replace(&mut self.visited[node as usize], self.closures);
            if last_visit == self.closures || pattern == matched {
                continue;
            }
            match graph[node as usize] {
                Node::Split(first, second) => {
                    work.push(second);
                    work.push(first);
                }
                Node::Accept if reluctant[pattern] => {
                    matched = pattern;
                    subset.push(node);
                }
                _ => subset.push(node),
            }
        }
        for group in subset.chunk_by_mut(|&a, &b| pattern_of[a as usize] == pattern_of[b as usize])
        {
            if !reluctant[pattern_of[group[0] as usize]] {
                // The nodes were made back to front, so this is nearly their order already.
                group.sort_unstable_by(|a, b| b.cmp(a));
            }
        }
        subset
    }

    /// The pattern whose share of the latest states is the most varied.
    fn culprit(&self) -> PatternId {
        let pattern = |node: &u32| self.nfa.pattern_of[*node as usize];
        let mut shares: SortedMap<PatternId, HashSet<&[u32]>> = SortedMap::new();
        for subset in self.subsets.iter().rev().take(1000) {
            for share in subset.chunk_by(|a, b| pattern(a) == pattern(b)) {
                shares.entry(pattern(&share[0])).or_default().insert(share);
            }
        }
        let most_varied = shares.into_iter().max_by_key(|(_, shares)| shares.len());
        most_varied.map_or(PatternId::END, |(pattern, _)| pattern)
    }
}

/// Which pattern each state accepts. Those that never win are problems.
fn winners(
    subsets: &[Subset],
    nfa: &Nfa,
    lexicon: &Lexicon,
    problems: &mut Vec<(PatternId, Problem)>,
) -> IndexVec<DfaState, Option<PatternId>> {
    let is_regex = |id: &PatternId| matches!(lexicon.patterns[*id].matcher, Matcher::Regex(_));
    let mut beaten_by = IndexVec::<PatternId, _>::filled(Vec::new(), lexicon.patterns.len());
    let accepts = subsets.iter().map(|subset| {
        let ends = subset.iter().filter(|&&node| matches!(nfa.nodes[node as usize], Node::Accept));
        let matching = ends.map(|&node| nfa.pattern_of[node as usize]);
        let winner = matching.clone().min_by_key(|id| (is_regex(id), *id))?;
        matching.for_each(|id| beaten_by[id].push(winner));
        Some(winner)
    });
    let accepts = accepts.collect();
    for (id, winners) in beaten_by.entries() {
        if nfa.entries[id].is_some() && !winners.contains(&id) {
            let mut winners = winners.clone();
            winners.sort_unstable();
            winners.dedup();
            problems.push((id, Problem::NeverWins { winners }));
        }
    }
    accepts
}

fn aim(subset: &[u32], nfa: &Nfa, lexicon: &Lexicon) -> Aim {
    let patterns = subset.iter().map(|&node| &lexicon.patterns[nfa.pattern_of[node as usize]]);
    let aims = patterns.map(|pattern| match (&pattern.matcher, pattern.token) {
        (Matcher::Literal(_), _) => Aim::Literal,
        (_, None) => Aim::Skip,
        (_, Some(_)) => Aim::Token,
    });
    aims.max().unwrap_or(Aim::Literal)
}
