//! The input, as equations see it.

use crate::Span;

#[derive(Clone, Copy)]
pub struct Source<'input> {
    text: &'input str,
}

impl<'input> Source<'input> {
    pub fn new(text: &'input str) -> Self {
        Source { text }
    }

    /// Empty if an outside lexer gave positions that are not in the text.
    #[inline]
    pub fn text(&self, span: Span) -> &'input str {
        self.text.get(span.range()).unwrap_or("")
    }
}
