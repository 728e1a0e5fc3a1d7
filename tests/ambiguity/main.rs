//! `glr` and `lr1` through the macro, and what is said about conflicts.
//!
//! The tests on random grammars are in `tests/parsers/random`.

mod conflicts;
mod entries;
mod evaluators;
mod guards;
mod limits;
mod readings;
#[path = "../support/mod.rs"]
mod support;

use ag_runtime::{Diagnostic, Error};

/// The one diagnostic of a parse that must fail.
#[track_caller]
fn fatal<T>(outcome: Result<T, Error>) -> Diagnostic {
    outcome.err().expect("the input is refused").diagnostics()[0].clone()
}
