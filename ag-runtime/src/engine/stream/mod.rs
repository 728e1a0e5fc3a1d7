//! Parsing input that arrives in pieces.

mod feed;
mod frames;
mod push_parser;
mod window;

pub use feed::Feed;
pub use frames::{Frames, Watched};
pub use push_parser::PushParser;
pub(crate) use window::Window;

use super::lex::Scanner;
use super::{Findings, Limits, Source};
use crate::Error;

/// A grammar's parser and evaluator, part of the way through an input.
pub trait Engine {
    type Scanner: Scanner;
    const LIMITS: Limits;
    /// Whether equations read only the text of tokens that are still on the parser's stack.
    const FORGETS: bool;

    /// Parses until `tokens` is starved or ends. If it `FORGETS`, it keeps `frames` up to date.
    fn resume(
        &mut self,
        tokens: &mut Feed<Self::Scanner>,
        source: &Source,
        frames: &mut Frames,
    ) -> Result<bool, Error>;

    /// Whether the parser would take these further tokens.
    fn accepts(&mut self, tokens: &[u16]) -> bool;

    fn findings(&mut self) -> &mut Findings;
}

/// The result of a start symbol of a grammar with `#![stream]`.
pub trait Streams<'params> {
    type Engine: Engine;

    fn from_finished(engine: Self::Engine) -> Self;
}

pub fn start<'params, T: Streams<'params>>(engine: T::Engine) -> PushParser<'params, T> {
    PushParser::new(engine)
}
