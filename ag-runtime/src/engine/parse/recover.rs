//! Error recovery: turns an input with mistakes into a sentence that holds `error` tokens.
//!
//! At a token that cannot come next, it looks for the nearest token, that one included, which may
//! follow `error` somewhere on the stack, and takes the innermost such place. What lies between
//! becomes one `error` token. Every step is stated in terms of the language and the tree, so all
//! parsers find the same repairs.
//!
//! Linear: a repair shifts at least one token, a search that succeeds pops what it searched, and
//! one that fails is not repeated on the same frames.

use super::probe::{Probe, View};
use super::stack::too_deep;
use super::{Action, Tables};
use crate::__private::{Failure, Lexeme, Limits, Source, Tokens};
use crate::{Diagnostic, Span};
use alloc::vec;
use alloc::vec::Vec;

/// An error within this many tokens of a repair is taken for its consequence, unless the rule
/// that holds `error` has been closed.
const QUIET_TOKENS: usize = 3;

/// The sentence, end of input included, if there is one, and the mistakes.
pub(super) fn repair(
    tables: &Tables,
    start: u16,
    tokens: &mut dyn Tokens,
    source: &Source,
    limits: &Limits,
) -> (Option<Vec<Lexeme>>, Vec<Diagnostic>) {
    let mut repairer = Repairer {
        tables,
        source,
        limits,
        probe: Probe::remembering(tables),
        states: vec![start],
        firsts: vec![0],
        sentence: Vec::new(),
        diagnostics: Vec::new(),
        hopeless: vec![0; tables.names.len()],
        unchanged: 0,
        since_repair: QUIET_TOKENS,
        open_error: None,
        closed: false,
    };
    (repairer.run(tokens).map(|()| repairer.sentence), repairer.diagnostics)
}

fn view(states: &[u16]) -> View<'_> {
    (&states[..states.len() - 1], states[states.len() - 1])
}

struct Repairer<'a> {
    tables: &'a Tables,
    source: &'a Source<'a>,
    limits: &'a Limits,
    probe: Probe<'a>,
    states: Vec<u16>,
    /// Where each frame starts in `sentence`.
    firsts: Vec<usize>,
    sentence: Vec<Lexeme>,
    diagnostics: Vec<Diagnostic>,
    /// For each token, a height up to which no stack takes `error` and then it.
    hopeless: Vec<usize>,
    /// How many frames are as they were when `hopeless` was last true.
    unchanged: usize,
    /// Tokens shifted since the last `error`.
    since_repair: usize,
    /// The frame of the last `error`, until it is reduced.
    open_error: Option<usize>,
    /// Whether it was reduced together with symbols after it.
    closed: bool,
}

impl Repairer<'_> {
    fn run(&mut self, tokens: &mut dyn Tokens) -> Option<()> {
        loop {
            let next = match tokens.next() {
                Ok(next) if self.probe.takes(view(&self.states), &[next.token]) => next,
                Ok(next) => {
                    let possible = self.finish_phrases();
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
                    self.finish_phrases();
                    let stray = failure.span;
                    self.report(*failure);
                    self.resume(Err(stray), tokens)?
                }
            };
            self.take(next);
            if self.states.len() - 1 > self.limits.depth {
                self.report(*too_deep(next, self.limits.depth));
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
        self.since_repair < QUIET_TOKENS && (!self.closed || cut_short)
    }

    /// Makes the reductions that every possible token agrees on, so that no repair starts inside
    /// a phrase that is complete. Returns those tokens.
    fn finish_phrases(&mut self) -> Vec<u16> {
        let possible = self.probe.possible(view(&self.states));
        loop {
            let mut actions = possible.iter().map(|&token| self.action(token));
            match actions.next() {
                Some(action @ Action::Reduce(production)) if actions.all(|a| a == action) => {
                    self.reduce(production);
                }
                _ => return possible,
            }
        }
    }

    /// Skips from a token, or from text that is none, and shifts `error`. Returns the next token.
    fn resume(
        &mut self,
        offender: Result<Lexeme, Span>,
        tokens: &mut dyn Tokens,
    ) -> Option<Lexeme> {
        self.hopeless.iter_mut().for_each(|height| *height = self.unchanged.min(*height));
        self.unchanged = self.states.len();
        let reported = self.diagnostics.len();
        let start = offender.map_or_else(|stray| stray.start, |lexeme| lexeme.span.start);
        let (mut current, mut skipped_end) = (offender, None);
        let (next, height) = loop {
            if let Ok(next) = current {
                if let Some(height) = self.height_for(next.token) {
                    break (next, height);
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
        let kept = self.firsts.get(height).copied().unwrap_or(self.sentence.len());
        let popped = &self.sentence[kept..];
        let span = Span {
            start: popped.first().map_or(start, |first| first.span.start),
            end: skipped_end.or(popped.last().map(|last| last.span.end)).unwrap_or(start),
        };
        self.sentence.truncate(kept);
        self.pop_to(height);
        self.take(Lexeme { token: Lexeme::ERROR, pattern: Lexeme::ERROR, tag: 0, span });
        (self.since_repair, self.closed) = (0, false);
        self.open_error = Some(self.states.len() - 1);
        Some(next)
    }

    /// The most frames that can stay if `error` and then `token` are to follow.
    fn height_for(&mut self, token: u16) -> Option<usize> {
        let hopeless = &mut self.hopeless[token as usize];
        let found = (*hopeless + 1..=self.states.len()).rfind(|&height| {
            self.probe.takes(view(&self.states[..height]), &[Lexeme::ERROR, token])
        });
        if found.is_none() {
            *hopeless = self.states.len();
        }
        found
    }

    fn action(&self, token: u16) -> Action {
        self.tables.action(self.states[self.states.len() - 1], token)
    }

    /// Takes a token that is possible.
    fn take(&mut self, lexeme: Lexeme) {
        loop {
            match self.action(lexeme.token) {
                Action::Reduce(production) => self.reduce(production),
                Action::Shift(target) => {
                    self.states.push(target);
                    self.firsts.push(self.sentence.len());
                    break;
                }
                _ => break,
            }
        }
        self.sentence.push(lexeme);
        self.since_repair += 1;
    }

    fn reduce(&mut self, production: u32) {
        let frame = self.states.len() - self.tables.length(production);
        if let Some(error) = self.open_error.take_if(|error| *error >= frame) {
            self.closed = error + 1 < self.states.len();
        }
        let first = self.firsts.get(frame).copied().unwrap_or(self.sentence.len());
        self.pop_to(frame);
        self.states.push(self.tables.goto(self.states[frame - 1], production));
        self.firsts.push(first);
    }

    fn pop_to(&mut self, height: usize) {
        self.states.truncate(height);
        self.firsts.truncate(height);
        self.unchanged = self.unchanged.min(height);
        self.probe.forget(height);
    }
}
