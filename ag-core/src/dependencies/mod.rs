//! What depends on what: circularity, and the classes of a grammar.

mod graphs;

pub use graphs::*;
