//! Where lexers, parsers and evaluators meet. Each knows the others only through these traits.

use super::{Findings, Outcome, Source};
use crate::Span;

/// A token in the input.
///
/// The span comes first so that in an `Outcome` the error overlays a whole field. Otherwise the
/// optimiser packs the small fields into one word, and no longer sees that they are constants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Lexeme {
    pub span: Span,
    /// The terminal symbol.
    pub token: u16,
    /// Which of the token's declarations matched.
    pub pattern: u16,
    /// Names an outside token's payload.
    pub tag: u32,
}

impl Lexeme {
    /// The token and the pattern of the end of input.
    pub const END: u16 = 0;
    /// The token and the pattern of the symbol `error`, which only recovery makes.
    pub const ERROR: u16 = 1;
}

/// A source of tokens. After the last one it gives [`Lexeme::END`].
pub trait Tokens {
    /// Fails on text that is no token. It may be called again, and goes on after that text.
    fn next(&mut self) -> Outcome<Lexeme>;
}

/// Where a reduction happens.
#[derive(Clone, Copy, Debug)]
pub struct Reduction {
    /// The frame of the first symbol of the right side, which becomes that of the left side.
    pub frame: usize,
    /// Where the last token shifted ends; before any, where the input starts.
    pub last_end: usize,
    /// For an empty production, where the look-ahead token starts.
    pub next_start: usize,
    /// Names values that the generalised parser has computed for this node.
    pub tag: u32,
}

/// Consumes a parser's shifts and reductions, in the order of a bottom-up parse of the final tree.
///
/// Nothing is ever taken back: recovery and the generalised parser settle on a tree first. The
/// symbols on the parser's stack are numbered frames, from 1; frame 0 stands for the start.
pub trait Evaluator<'input> {
    /// Whether `enter` does anything.
    const ENTERS: bool = false;
    /// Whether `is_waiting` is ever true.
    const WAITS: bool = false;

    /// Called once when `frame` is the top, before the shift or empty reduction that first puts
    /// a frame on it. `site` is the parser's state, and `token` is one that it has an action on.
    #[inline(always)]
    fn enter(
        &mut self,
        _source: &Source<'input>,
        _site: u32,
        _token: u16,
        _frame: usize,
    ) -> Outcome {
        Ok(())
    }

    /// `lexeme` becomes `frame`.
    fn shift(&mut self, source: &Source<'input>, lexeme: Lexeme, frame: usize) -> Outcome;

    /// The last reduction is that of the start symbol's accepting production.
    fn reduce(&mut self, source: &Source<'input>, production: u32, at: Reduction) -> Outcome;

    /// Whether an equation of a node that has been reduced is still to run. Only an evaluator under
    /// which a stream forgets its text has to say.
    #[inline(always)]
    fn is_waiting(&self) -> bool {
        false
    }

    /// Runs the traversals. Called after the last reduction, if there was no error of any kind.
    fn traverse(&mut self, _source: &Source<'input>) -> Outcome {
        Ok(())
    }

    fn findings(&mut self) -> &mut Findings;
}
