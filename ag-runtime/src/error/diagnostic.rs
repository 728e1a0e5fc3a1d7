//! One mistake in an input, and where it is.

use super::{Position, render, wording};
use crate::__private::{Cause, Failure, Finding, Lexeme, Source};
use crate::Span;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// One mistake in an input. It displays as `line:column: message`.
///
/// ```
/// # ag_runtime::grammar! { mod pair; skip " "; token N = r"[0-9]+"; pub Pair = N "," N; }
/// # fn main() {
/// // pub Pair = N "," N;
/// let error = pair::Pair::parse("1 23").err().unwrap();
/// let diagnostic = &error.diagnostics()[0];
/// assert_eq!(diagnostic.message(), r#"unexpected `23`, expected ",""#);
/// assert_eq!(diagnostic.span().range(), 2..4);
/// assert_eq!((diagnostic.line(), diagnostic.column()), (1, 3));
/// assert_eq!(diagnostic.expected(), [r#"",""#]);
/// assert!(diagnostic.render("input", "1 23").contains("^^"));
/// # }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub(super) cause: Cause,
    message: String,
    span: Span,
    /// Both are 0 until [`locate`] has seen this.
    line: usize,
    column: usize,
    /// The start of an unexpected token's text.
    pub(super) found: Box<str>,
    expected: Box<[Expected]>,
}

impl Diagnostic {
    pub(crate) fn new(cause: Cause, span: Span, message: String) -> Self {
        let (found, expected) = Default::default();
        Diagnostic { cause, message, span, line: 0, column: 0, found, expected }
    }

    pub(crate) fn from_failure(failure: Failure) -> Self {
        Self::new(failure.cause, failure.span, failure.message)
    }

    pub(crate) fn from_finding(finding: Finding) -> Self {
        Self::new(Cause::Other, finding.span, finding.message)
    }

    /// `expected` holds the names that the parser's user knows the tokens by.
    pub(crate) fn syntax(
        unexpected: Lexeme,
        expected: impl IntoIterator<Item = &'static str>,
        source: &Source,
    ) -> Self {
        let mut names: Vec<Expected> = Vec::new();
        // Several tokens may share a readable name.
        for name in expected.into_iter().map(Expected) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        let found = (unexpected.token != Lexeme::END).then(|| source.text(unexpected.span));
        let cause = if found.is_some() { Cause::UnexpectedToken } else { Cause::UnexpectedEnd };
        Diagnostic {
            found: wording::excerpt(found.unwrap_or("")).into(),
            expected: names.as_slice().into(),
            ..Self::new(cause, unexpected.span, wording::unexpected(found, &names))
        }
    }

    /// Whether the lexer or the parser, and not an equation or a limit, refused the input.
    pub(crate) fn is_syntactic(&self) -> bool {
        self.cause != Cause::Other
    }

    /// What is wrong, without the position.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The bytes of the input that are to blame.
    #[must_use]
    pub fn span(&self) -> Span {
        self.span
    }

    /// The line on which the span starts, from 1. A line ends with `\n`.
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column at which the span starts, from 1, in characters.
    #[must_use]
    pub fn column(&self) -> usize {
        self.column
    }

    /// For a syntax error, exactly the tokens that could have come next. Otherwise empty.
    #[must_use]
    pub fn expected(&self) -> &[Expected] {
        &self.expected
    }

    /// Draws this diagnostic alone, as [`Error::render`](crate::Error::render) does.
    #[must_use]
    pub fn render(&self, name: &str, source: &str) -> String {
        self.render_as("error", name, source)
    }

    /// As [`render`](Self::render), with another word than `error` in front.
    #[must_use]
    pub fn render_as(&self, severity: &str, name: &str, source: &str) -> String {
        render::draw(self, severity, name, source)
    }

    /// Makes diagnostics of your own findings in `source`, such as warnings that an attribute
    /// collected. They come back sorted by span, and their lines are found in one pass.
    ///
    /// ```
    /// use ag_runtime::{Diagnostic, Span};
    ///
    /// let source = "let a;\nlet b;";
    /// let warnings = Diagnostic::locate(source, [(Span { start: 11, end: 12 }, "unused")]);
    /// assert_eq!(warnings[0].to_string(), "2:5: unused");
    /// assert!(warnings[0].render_as("warning", "input", source).starts_with("warning: unused"));
    /// ```
    #[must_use]
    pub fn locate<M: Into<String>>(
        source: &str,
        findings: impl IntoIterator<Item = (Span, M)>,
    ) -> Vec<Diagnostic> {
        let new = |(span, message): (Span, M)| Self::new(Cause::Other, span, message.into());
        locate(findings.into_iter().map(new).collect(), &Source::new(source))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.message)
    }
}

impl core::error::Error for Diagnostic {}

/// Sorts by span, keeping the order of equal ones, and finds the lines that are not known yet,
/// in one pass over the text.
pub(crate) fn locate(mut diagnostics: Vec<Diagnostic>, source: &Source) -> Vec<Diagnostic> {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    let mut position = Position::START;
    for diagnostic in diagnostics.iter_mut().filter(|diagnostic| diagnostic.line == 0) {
        position = source.position(diagnostic.span.start, position);
        (diagnostic.line, diagnostic.column) = (position.line, position.column);
    }
    diagnostics
}

/// A token that could have come next. It displays as the grammar spells it (`NUM`, `"+"`), by its
/// readable name, or as `end of input`.
///
/// ```
/// # ag_runtime::grammar! { mod one; #[name("a number")] token N = r"[0-9]+"; pub One = N; }
/// # fn main() {
/// // #[name("a number")] token N = r"[0-9]+";
/// let error = one::One::parse("").err().unwrap();
/// assert_eq!(error.diagnostics()[0].expected()[0].as_str(), "a number");
/// # }
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Expected(&'static str);

impl Expected {
    /// The text that it displays as.
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.0
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.0)
    }
}

impl fmt::Debug for Expected {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(self.0, f)
    }
}

impl PartialEq<&str> for Expected {
    fn eq(&self, name: &&str) -> bool {
        self.0 == *name
    }
}
