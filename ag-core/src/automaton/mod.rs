//! The parser's automaton.

pub mod conflicts;
pub mod digraph;
pub mod lalr;
pub mod lr0;
pub mod lr1;
mod model;
pub mod precedence;
mod sets;

pub use model::*;
pub use sets::Sets;
