//! The macro gives diagnostics or valid Rust for any tokens, and never panics or hangs.

#![no_main]

use ag_core::report::Severity;
use ag_fuzz::{expansion, mutation, seeds};
use libfuzzer_sys::{Corpus, fuzz_crossover, fuzz_mutator, fuzz_target};

#[rustfmt::skip]
const PHRASES: &[&str] = &[
    "#![parser(lr1)]", "#![parser(glr)]", "#![parser(ll)]", "#![evaluator(on_parse)]",
    "#![evaluator(passes)]", "#![evaluator(visits)]", "#![evaluator(eager)]", "#![evaluator(lazy)]",
    "#![cycles(runtime)]", "#![tree]", "#![stream]", "#![allow(unused)]", "#![limits(depth = 9)]",
    "#[prefer(1)]", "#[guard(true)]", "#[merge(f)]", "#[prec(P)]", "#[pop]", "#[push(m)]",
    "#[mode(m)]", "#[extend(f)]", "#[name(\"n\")]", "#[combine(0, f)]", "#[after(self.value)]",
    "#[at(self)]", "left P;", "right \"+\";", "nonassoc \"(\";", "param p: &u8;",
    "extern token T;", "traversal t(preorder, rtl);", "ensure true, \"no\";", "let v: u8 = 0;",
    "on t {}", "?", "*", "+", "** \",\"", "++ \",\"", "|", "error", "self", "move", "auto", "chain",
    "inh", "syn", "pub", "text", "span", "'input", "String", "x:", "r#type", "_", "super", "crate",
    "Self", "types", "INFO", "input", "&& true", "r\"(?i)é+?\"", "r\"[^a]{2,9}\"", "\"\"",
];

fuzz_target!(init: seeds::plant("compiler", seeds::grammars()), |text: &str| -> Corpus {
    // Or the text of every input would be kept for its spans.
    proc_macro2::extra::invalidate_current_thread_spans();
    let Ok(grammar) = text.parse() else { return Corpus::Reject };
    // A corpus of wrecks would seldom get past the first stages.
    let errors = expansion::check(grammar).of(Severity::Error).count();
    if errors > 1 { Corpus::Reject } else { Corpus::Keep }
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutation::mutate(data, size, max_size, seed, PHRASES)
});

fuzz_crossover!(|first: &[u8], second: &[u8], out: &mut [u8], seed: u32| {
    mutation::cross(first, second, out, seed)
});
