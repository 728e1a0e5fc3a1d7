//! Gives ranges of a yacc file the spans that the rest of the compiler reports with.
//!
//! A span comes only from lexing Rust. So this lexes a blank text as long as the file, with one
//! mark at each end of each range: the marks' spans have the file's own offsets.

use crate::report::Place;
use proc_macro2::{Span, TokenStream};
use std::ops::Range;

pub struct Places {
    /// Sorted, with one span each.
    offsets: Vec<usize>,
    spans: Vec<Span>,
}

impl Places {
    /// No range may be empty.
    pub fn new<'r>(ranges: impl Iterator<Item = &'r Range<usize>>) -> Self {
        let mut offsets: Vec<usize> =
            ranges.flat_map(|range| [range.start, range.end - 1]).collect();
        offsets.sort_unstable();
        offsets.dedup();
        let mut marks = String::new();
        for &offset in &offsets {
            marks.extend(std::iter::repeat_n(' ', offset - marks.len()));
            marks.push('?');
        }
        let tokens: TokenStream = marks.parse().expect("question marks are Rust tokens");
        Places { offsets, spans: tokens.into_iter().map(|token| token.span()).collect() }
    }

    /// The call site, for a range that was not listed.
    pub fn of(&self, range: &Range<usize>) -> Place {
        let span = |offset| match self.offsets.binary_search(&offset) {
            Ok(index) => self.spans[index],
            Err(_) => Span::call_site(),
        };
        Place { first: span(range.start), last: span(range.end.wrapping_sub(1)) }
    }
}
