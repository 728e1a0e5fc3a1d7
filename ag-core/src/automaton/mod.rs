//! The parser's automaton.

pub mod conflicts;
pub mod lr1;
mod model;

pub use model::*;
