//! Compiles the direct code of random grammars, and compares it with their tables.

use super::generate::{self, Features};
use ag_core::{automaton, emit};
use std::fmt::Write;
use std::path::Path;

#[test]
fn directly_coded_parsers_make_the_same_calls_as_tables() {
    let grammars = generate::grammars(4, Features { precedence: true, ..Features::default() });
    let parsers = grammars.zip(super::KINDS.iter().cycle()).filter_map(|((_, grammar), &kind)| {
        let parser = automaton::construct(&grammar.cfg, kind).ok()?;
        (parser.conflicts.is_empty() && parser.automaton.states.len() > 10)
            .then_some((grammar, parser))
    });
    let mut program = include_str!("coded/compare.rs").to_owned() + "fn main() {\n";
    for (grammar, parser) in parsers.take(40) {
        let code = emit::parser::emit(&grammar, &parser).to_string();
        let (before, after) = code.split_once("debug_assertions").expect("the parser is coded");
        let starts = grammar.cfg.starts.len();
        writeln!(program, "{{ {before} any() {after} compare::<__Parser>({starts}); }}").unwrap();
    }
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("coded_parsers.rs");
    std::fs::write(&path, program + "}\n").unwrap();
    trybuild::TestCases::new().pass(path);
}
