//! Finds the unclosed comment behind a syntax error.
//!
//! The input is lexed again, so that a parse without errors need keep no record.

use super::{Automaton, Interpreter, Text, first_offset};
use crate::__private::Source;
use crate::{Diagnostic, Error};
use alloc::vec::Vec;

/// What a parser's driver returns.
pub trait Explain {
    /// `automaton` is that of the lexer that read `text`, unless an outside one did.
    fn explain(self, automaton: Option<&'static Automaton>, text: &str) -> Self;
}

impl<T> Explain for Result<T, Error> {
    #[inline]
    fn explain(self, automaton: Option<&'static Automaton>, text: &str) -> Self {
        self.map_err(|error| error.edit(|diagnostics| explain(automaton, diagnostics, text)))
    }
}

impl Explain for (bool, Vec<Diagnostic>) {
    fn explain(mut self, automaton: Option<&'static Automaton>, text: &str) -> Self {
        explain(automaton, &mut self.1, text);
        self
    }
}

#[cold]
fn explain(automaton: Option<&'static Automaton>, diagnostics: &mut Vec<Diagnostic>, text: &str) {
    let Some(last) = diagnostics.iter().rfind(|it| it.is_syntactic()) else { return };
    let Some(automaton) = automaton.filter(|it| it.has_comments()) else { return };
    let mut interpreter = Interpreter::new(automaton);
    interpreter.at = first_offset(text);
    let source = &Source::new(text);
    while interpreter.at <= last.span().start && interpreter.at < text.len() {
        drop(interpreter.next(Text { text, base: 0, is_last: true, source }));
    }
    interpreter.explain(diagnostics, source);
}
