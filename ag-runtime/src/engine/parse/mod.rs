//! The deterministic parser: one machine runs the tables of `lalr`, `lr1` and `ll`.

pub(crate) mod driver;
mod interpret;
mod probe;
mod recover;
pub(crate) mod stack;
mod tables;

pub use driver::{Driver, run, run_recovering};
pub use interpret::interpret;
pub use stack::{Cursor, Stack, Stop};
pub use tables::{Action, Tables};

use super::{Evaluator, Source, Tokens};

/// What the macro knows of a grammar's syntax.
pub trait Parser {
    const TABLES: &'static Tables;

    /// Parses on from `stack` to the end of the input.
    #[inline(always)]
    fn advance<'input>(
        stack: &mut Stack,
        tokens: &mut impl Tokens,
        source: &Source<'input>,
        evaluator: &mut impl Evaluator<'input>,
    ) -> Result<(), Stop> {
        interpret(Self::TABLES, stack, tokens, source, evaluator)
    }
}
