//! The input, as equations and diagnostics see it.

use crate::Span;
use crate::error::Position;

#[derive(Clone, Copy)]
pub struct Source<'input> {
    text: &'input str,
}

impl<'input> Source<'input> {
    #[inline]
    pub fn new(text: &'input str) -> Self {
        Source { text }
    }

    /// Empty if an outside lexer gave positions that are not in the text.
    #[inline]
    pub fn text(&self, span: Span) -> &'input str {
        self.text.get(span.range()).unwrap_or("")
    }

    /// The line and column of `offset`, counted on from `known`, which is not after it.
    pub(crate) fn position(&self, offset: usize, known: Position) -> Position {
        known.after(&self.text.as_bytes()[known.offset..offset.min(self.text.len())])
    }
}
