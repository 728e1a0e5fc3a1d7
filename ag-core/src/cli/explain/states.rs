//! A state of the automaton as rows, which the text and the page both show.

use crate::automaton::{Item, Parser, StateId};
use crate::grammar::{Cfg, SymbolId};
use crate::util::Id;

pub struct Row {
    pub symbols: Vec<SymbolId>,
    pub verb: String,
    pub target: Option<StateId>,
    /// Whether another row has the same token.
    pub conflict: bool,
}

/// `Expr = Expr • "+" Term`, for each item of the kernel.
pub fn items(cfg: &Cfg, parser: &Parser, state: StateId) -> Vec<String> {
    let show = |&item: &Item| {
        let production = &cfg.productions[item.production];
        let mut words = Vec::from_iter(production.rhs.iter().map(|&symbol| cfg.name(symbol)));
        words.insert(item.dot as usize, "•");
        let lhs = if cfg.accepts(item.production) { "(start)" } else { cfg.name(production.lhs) };
        format!("{lhs} = {}", words.join(" "))
    };
    parser.automaton.states[state].kernel.iter().map(show).collect()
}

/// Conflicts first, then reductions, errors, shifts and gotos.
pub fn rows(cfg: &Cfg, parser: &Parser, state: StateId) -> Vec<Row> {
    let state = &parser.automaton.states[state];
    let contested = state.contested(cfg);
    let is_contested =
        |symbol: SymbolId| cfg.is_token(symbol) && contested.contains(symbol.index());
    let mut rows = Vec::new();
    for (production, tokens) in &state.reductions {
        let verb = match cfg.accepts(*production) {
            true => "accept".to_owned(),
            false => format!("reduce {}", cfg.show(*production)),
        };
        let (clashing, alone) = tokens.iter().map(SymbolId::new).partition(|&t| is_contested(t));
        for (symbols, conflict) in [(clashing, true), (alone, false)] {
            rows.push(Row { symbols, verb: verb.clone(), target: None, conflict });
        }
    }
    let verb = "error, by nonassoc".to_owned();
    rows.push(Row { symbols: state.forbidden.clone(), verb, target: None, conflict: false });
    rows.extend(state.transitions.iter().map(|&(symbol, target)| Row {
        symbols: vec![symbol],
        verb: if cfg.is_token(symbol) { "shift to" } else { "go to" }.to_owned(),
        target: Some(target),
        conflict: is_contested(symbol),
    }));
    rows.retain(|row| !row.symbols.is_empty());
    rows.sort_by_key(|row| !row.conflict);
    rows
}

impl Row {
    pub fn on(&self, cfg: &Cfg) -> String {
        Vec::from_iter(self.symbols.iter().map(|&symbol| cfg.name(symbol))).join(", ")
    }
}
