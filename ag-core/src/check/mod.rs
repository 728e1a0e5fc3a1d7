//! The third stage: the checks that need the whole core grammar, and the warnings.

mod derivations;
mod unused;

use crate::grammar::Grammar;
use crate::report::Report;

pub fn run(grammar: &mut Grammar, report: &mut Report) {
    let mut sound = derivations::refuse_self_derivation(&grammar.cfg, report);
    // Where productions are missing, the lack of a start or a sentence may follow from that.
    if !grammar.damage.productions {
        sound &= has_start(grammar, report);
        sound &= derivations::refuse_barren_symbols(&grammar.cfg, report);
    }
    grammar.damage.productions |= !sound;
    if !report.has_errors() && !grammar.options.allow_unused {
        unused::warn(grammar, report);
    }
}

fn has_start(grammar: &Grammar, report: &mut Report) -> bool {
    let cfg = &grammar.cfg;
    if cfg.starts.is_empty() {
        let first = cfg.symbols.get(cfg.token_count);
        let place = first.map_or(grammar.module.name.span().into(), |symbol| symbol.place);
        let name = first.map_or("Sentence", |symbol| &symbol.name);
        report
            .error(place, "this grammar has no start symbol")
            .help(format!("mark a rule `pub`, as in `pub {name} = ...;`"));
    }
    !cfg.starts.is_empty()
}
