//! The language of `docs/language.md`, through the real macro.

#![deny(warnings)]

mod attributes;
mod equations;
pub mod guest;
pub mod lints;
mod repetition;
mod rules;
mod tokens;

/// Counts what it was made from, and is not `Clone`: a grammar that compiles with it never clones.
#[derive(Debug, PartialEq)]
pub struct Unique(pub u32);
