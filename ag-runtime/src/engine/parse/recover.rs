//! Error recovery: turns an input with mistakes into a sentence that holds `error` tokens.
//!
//! At a token that cannot come next, it looks for the nearest token, that one included, which may
//! follow `error` somewhere on the stack, and takes the innermost such place. What lies between
//! becomes one `error` token. Every step is stated in terms of the language and the tree, so all
//! parsers find the same repairs.
//!
//! A repair shifts at least one token, so it ends.

use super::Tables;
use super::recogniser::Recogniser;
use crate::__private::{Failure, Lexeme, Limits, Source, Tokens};
use crate::{Diagnostic, Span};
use alloc::vec::Vec;

/// An error within this many tokens of a repair is taken for its consequence, unless the rule
/// that holds `error` has been closed.
const QUIET_TOKENS: usize = 3;

/// The sentence, end of input included, if there is one, and the mistakes.
pub(super) fn repair(
    tables: &Tables,
    parser: &mut dyn Recogniser,
    tokens: &mut dyn Tokens,
    source: &Source,
    limits: &Limits,
) -> (Option<Vec<Lexeme>>, Vec<Diagnostic>) {
    let mut repairer = Repairer {
        tables,
        source,
        limits,
        parser,
        sentence: Vec::new(),
        diagnostics: Vec::new(),
        since_repair: QUIET_TOKENS,
    };
    (repairer.run(tokens).map(|()| repairer.sentence), repairer.diagnostics)
}

struct Repairer<'a> {
    tables: &'a Tables,
    source: &'a Source<'a>,
    limits: &'a Limits,
    parser: &'a mut dyn Recogniser,
    sentence: Vec<Lexeme>,
    diagnostics: Vec<Diagnostic>,
    /// Tokens shifted since the last `error`.
    since_repair: usize,
}

impl Repairer<'_> {
    fn run(&mut self, tokens: &mut dyn Tokens) -> Option<()> {
        loop {
            let next = match tokens.next() {
                Ok(next) if self.parser.take(next.token) => next,
                Ok(next) => {
                    let possible = self.parser.finish_phrases();
                    if !self.is_consequence(next) && self.has_room() {
                        self.diagnostics.push(self.tables.syntax_error(
                            next,
                            possible,
                            self.source,
                        ));
                    }
                    self.resume(Ok(next), tokens)?
                }
                Err(failure) => {
                    self.parser.finish_phrases();
                    let stray = failure.span;
                    self.report(*failure);
                    self.resume(Err(stray), tokens)?
                }
            };
            self.sentence.push(next);
            self.since_repair += 1;
            if let Err(failure) = self.parser.check(next, self.limits) {
                self.report(*failure);
                return None;
            }
            if next.token == Lexeme::END {
                return Some(());
            }
        }
    }

    fn has_room(&self) -> bool {
        self.diagnostics.len() < self.limits.diagnostics.max(1)
    }

    fn report(&mut self, failure: Failure) {
        if self.has_room() {
            self.diagnostics.push(Diagnostic::from_failure(failure));
        }
    }

    fn is_consequence(&self, unexpected: Lexeme) -> bool {
        // An end right after the repair most likely misses what the repair skipped.
        let cut_short = unexpected.token == Lexeme::END && self.since_repair == 1;
        self.since_repair < QUIET_TOKENS && (!self.parser.has_closed_error() || cut_short)
    }

    /// Skips from a token, or from text that is none, and shifts `error` and the next token,
    /// which it returns.
    fn resume(
        &mut self,
        offender: Result<Lexeme, Span>,
        tokens: &mut dyn Tokens,
    ) -> Option<Lexeme> {
        let reported = self.diagnostics.len();
        let start = offender.map_or_else(|stray| stray.start, |lexeme| lexeme.span.start);
        let (mut current, mut skipped_end) = (offender, None);
        let (next, kept) = loop {
            if let Ok(next) = current {
                if let Some(kept) = self.parser.back_out(next.token) {
                    break (next, kept);
                }
                if next.token == Lexeme::END {
                    self.diagnostics.truncate(reported);
                    return None;
                }
            }
            skipped_end = Some(current.map_or_else(|stray| stray.end, |lexeme| lexeme.span.end));
            current = tokens.next().map_err(|failure| {
                let stray = failure.span;
                // A run of stray characters is one mistake.
                if !current.is_err_and(|before| before.end == stray.start) {
                    self.report(*failure);
                }
                stray
            });
        };
        let popped = &self.sentence[kept..];
        let span = Span {
            start: popped.first().map_or(start, |first| first.span.start),
            end: skipped_end.or(popped.last().map(|last| last.span.end)).unwrap_or(start),
        };
        self.sentence.truncate(kept);
        self.sentence.push(Lexeme { token: Lexeme::ERROR, pattern: Lexeme::ERROR, tag: 0, span });
        self.parser.take(Lexeme::ERROR);
        self.parser.take(next.token);
        self.since_repair = 0;
        Some(next)
    }
}
