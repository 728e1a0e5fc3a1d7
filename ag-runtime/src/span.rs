//! A range of the input.

use core::ops::Range;

/// Where a symbol or a diagnostic is in the input, in bytes.
///
/// ```
/// let span = ag_runtime::Span { start: 4, end: 7 };
/// assert_eq!(&"one two"[span.range()], "two");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

impl Span {
    /// `start..end`, to slice the input with.
    #[must_use]
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

impl From<Span> for Range<usize> {
    fn from(span: Span) -> Self {
        span.range()
    }
}
