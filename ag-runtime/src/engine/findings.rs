//! What evaluation finds wrong with an input, before lines and columns are known.

use crate::Span;
use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

/// What `?` makes of an error in an equation.
pub struct Message(pub String);

impl<E: Display> From<E> for Message {
    #[cold]
    fn from(error: E) -> Self {
        Message(error.to_string())
    }
}

/// Ends the parse: a failed `?`, a cycle, or a limit.
#[derive(Debug)]
pub struct Failure {
    pub span: Span,
    pub message: String,
    pub cause: Cause,
}

/// The kinds of error that callers treat differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    UnexpectedToken,
    UnexpectedEnd,
    /// Text that no pattern matches.
    NoToken,
    /// The input ends inside a token, a lexer mode or a character.
    Unclosed,
    /// No error: a stream needs more input to tell the next token.
    Starved,
    Other,
}

impl Failure {
    #[cold]
    pub fn new(span: Span, message: String) -> Box<Self> {
        Self::caused(Cause::Other, span, message)
    }

    #[cold]
    pub fn caused(cause: Cause, span: Span, message: String) -> Box<Self> {
        Box::new(Failure { span, message, cause })
    }
}

pub type Outcome<T = ()> = Result<T, Box<Failure>>;

/// A false `ensure`. The order of the fields is the order of diagnostics.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    pub span: Span,
    /// The condition's place in the grammar.
    pub place: u32,
    pub message: String,
}

/// The earliest findings, up to a limit.
pub struct Findings {
    found: Vec<Finding>,
    limit: usize,
}

impl Findings {
    pub fn new(limit: usize) -> Self {
        Findings { found: Vec::new(), limit: limit.max(1) }
    }

    #[cold]
    pub fn add(&mut self, finding: Finding) {
        self.found.push(finding);
        if self.found.len() / 2 >= self.limit {
            self.keep_earliest();
        }
    }

    pub fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    pub(crate) fn spans(&self) -> impl ExactSizeIterator<Item = Span> {
        self.found.iter().map(|finding| finding.span)
    }

    /// Removes the findings so far, and returns them in order.
    pub fn take(&mut self) -> Vec<Finding> {
        self.keep_earliest();
        core::mem::take(&mut self.found)
    }

    fn keep_earliest(&mut self) {
        self.found.sort_unstable();
        self.found.truncate(self.limit);
    }
}
