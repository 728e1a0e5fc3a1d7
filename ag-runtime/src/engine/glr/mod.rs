//! The generalised parser.
//!
//! It is the deterministic parser until it meets a conflict. From there `graph` follows every
//! action and builds a shared forest, while the evaluator waits. Once a single stack is left,
//! `readings` applies guards, preferences and merges, `replay` tells the evaluator of the tree
//! that remains, and the deterministic parser takes over again.

mod all;
mod driver;
mod forks;
mod graph;
mod judge;
mod probe;
mod readings;
mod recover;
mod reduce;
mod replay;
mod wording;

pub use all::Forest;
pub use driver::{Driver, run, run_recovering};
pub use forks::Forks;
pub use judge::{Candidate, Judge, Keep, Part, store};

use super::parse::Parser;

/// What the macro adds to a grammar's tables under `glr`.
pub trait Generalised: Parser {
    fn forks() -> &'static Forks;
}

/// The end of a list that is linked by indices.
const NONE: u32 = u32::MAX;

/// The limit `forest` has been met.
struct Full;
