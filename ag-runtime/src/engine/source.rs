//! The input, as equations and diagnostics see it.

use super::stream::Window;
use crate::Span;
use crate::error::Position;

#[derive(Clone, Copy)]
pub struct Source<'input> {
    text: &'input str,
    /// Stands in for `text` in a stream. A whole text never gets as far as testing for it.
    window: Option<&'input Window>,
}

impl<'input> Source<'input> {
    #[inline]
    pub fn new(text: &'input str) -> Self {
        Source { text, window: None }
    }

    pub(crate) fn of_window(window: &'input Window) -> Self {
        Source { text: "", window: Some(window) }
    }

    /// Empty if an outside lexer gave positions that are not in the text.
    #[inline]
    pub fn text(&self, span: Span) -> &'input str {
        match (self.text.get(span.range()), self.window) {
            (Some(text), _) => text,
            (None, Some(window)) => window.text(span),
            (None, None) => "",
        }
    }

    /// The line and column of `offset`, counted on from `known`, which is not after it.
    pub(crate) fn position(&self, offset: usize, known: Position) -> Position {
        match self.window {
            Some(window) => window.position(offset, known),
            None => known.after(&self.text.as_bytes()[known.offset..offset.min(self.text.len())]),
        }
    }
}
