//! The deterministic parser: one machine runs the tables of `lalr`, `lr1` and `ll`.

pub(crate) mod driver;
mod interpret;
mod probe;
pub(crate) mod recogniser;
mod recover;
pub(crate) mod stack;
mod tables;

pub use driver::{Driver, run, run_inlined, run_recovering};
pub use stack::{Cursor, Stop};
pub use tables::{Action, Tables};

use super::{Evaluator, Tokens};

/// What the macro knows of a grammar's syntax.
pub trait Parser {
    fn tables() -> &'static Tables;

    /// Parses on to the end of the input. A small automaton overrides this with its own code.
    #[inline(always)]
    fn advance<'input, E: Evaluator<'input>>(
        cursor: &mut Cursor<'_, 'input, E>,
        tokens: &mut impl Tokens,
    ) -> Result<(), Stop> {
        interpret::interpret(Self::tables(), cursor, tokens)
    }
}
