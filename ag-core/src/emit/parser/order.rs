//! The order of a coded parser's choices, in which most jumps between them go forward.

use crate::automaton::Automaton;
use crate::automaton::tables::Gotos;
use crate::grammar::{Cfg, SymbolId};
use crate::util::IndexVec;

/// The nonterminals that have transitions. Where reducing to one can be followed by reducing to
/// another, the first comes first, unless the two are on a cycle.
pub fn forward_order(cfg: &Cfg, automaton: &Automaton, gotos: &Gotos) -> Vec<SymbolId> {
    let successors = |nonterminal: SymbolId| -> Vec<SymbolId> {
        let states = gotos.all[nonterminal].iter().map(|&(_, to)| &automaton.states[to]);
        let reductions = states.flat_map(|state| &state.reductions);
        reductions.map(|(production, _)| cfg.productions[*production].lhs).collect()
    };
    // Starting from what tokens reduce to keeps chains of unit reductions in their order.
    let shifted = automaton.states.iter().flat_map(|state| state.shifts(cfg));
    let reduced = shifted.flat_map(|&(_, to)| &automaton.states[to].reductions);
    let mut roots: Vec<SymbolId> = cfg.symbols.ids().collect();
    roots.extend(reduced.map(|(production, _)| cfg.productions[*production].lhs).rev());
    let mut seen = IndexVec::filled(false, cfg.symbols.len());
    let (mut path, mut order) = (vec![(None, roots)], Vec::new());
    while let Some((_, waiting)) = path.last_mut() {
        match waiting.pop() {
            Some(next)
                if gotos.all[next].is_empty() || std::mem::replace(&mut seen[next], true) => {}
            Some(next) => path.push((Some(next), successors(next))),
            None => order.extend(path.pop().and_then(|(done, _)| done)),
        }
    }
    order.reverse();
    order
}
