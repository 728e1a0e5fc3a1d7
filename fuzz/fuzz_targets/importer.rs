//! `cargo ag import` refuses a file, or prints a grammar with no fault that it has not told of.

#![no_main]

use ag_core::cli::{import::import, source::Source};
use ag_fuzz::{expansion, mutation, seeds};
use libfuzzer_sys::{fuzz_crossover, fuzz_mutator, fuzz_target};
use proc_macro2::{TokenStream, TokenTree};

#[rustfmt::skip]
const PHRASES: &[&str] = &[
    "%token A \"a\" 7\n", "%token END 0\n", "%left '+'\n", "%right A\n", "%nonassoc error\n",
    "%precedence P\n", "%type <t> s\n", "%nterm s\n", "%start s\n", "%glr-parser\n",
    "%define lr.type ielr\n", "%no-default-prec\n", "%union { int i; }\n", "%expect 1\n", "%%\n",
    "%{ %}\n", "s: 'a' ;", "%prec P", "%prec", "%empty", "%dprec 1", "%merge <f>", "%?{ ok }",
    "{ $$ = $1; }", "<t>{ }", "[name]", "error", "|", "'\\n'", "'\\0'", "'\\x7f'", "'\"'", "\"\"",
    "\"é\"", "_(\"a\")", "self", "Self", "type", "a.b", "a-b", "_", "/* */", "// */\n", "YYEOF",
];

const SMALL: &str = "%token A\n%left '+'\n%%\ns: s '+' s | t ; t: A | '(' s ')' | error ;";

fuzz_target!(
    init: seeds::plant("importer", seeds::files("y").into_iter().chain([SMALL.into()])),
    |bytes: &[u8]| {
        proc_macro2::extra::invalidate_current_thread_spans();
        match import(&Source::decode("g.y".into(), bytes)) {
            Ok(imported) => check(&imported.rust),
            Err(failure) => assert!(failure.0.contains("--> g.y:"), "no place in {}", failure.0),
        }
    }
);

fn check(rust: &str) {
    syn::parse_file(rust).unwrap_or_else(|error| panic!("{error} in\n{rust}"));
    let last = rust.parse::<TokenStream>().ok().and_then(|file| file.into_iter().last());
    let Some(TokenTree::Group(grammar)) = last else { panic!("no grammar in\n{rust}") };
    // Explaining conflicts is slow, and the other target does it.
    if !rust.contains(" conflict on ") {
        let report = expansion::check(grammar.stream());
        // yacc lets precedence hide that a symbol derives itself, and the macro does not.
        let untold = report.diagnostics.iter().find(|it| !it.message.contains("derives itself"));
        assert!(untold.is_none(), "{untold:?} on\n{rust}");
    }
}

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutation::mutate(data, size, max_size, seed, PHRASES)
});

fuzz_crossover!(|first: &[u8], second: &[u8], out: &mut [u8], seed: u32| {
    mutation::cross(first, second, out, seed)
});
