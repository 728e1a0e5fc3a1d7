//! The parser as recovery uses it: it takes tokens, evaluates nothing, and can back out of phrases.
//!
//! Linear: a search that succeeds pops what it searched, and one that fails is not repeated on
//! the same frames.

use super::probe::{Probe, View};
use super::stack::too_deep;
use super::{Action, Tables};
use crate::__private::{Lexeme, Limits, Outcome};
use alloc::vec;
use alloc::vec::Vec;

pub(crate) trait Recogniser {
    /// Takes `token` if it can come next.
    fn take(&mut self, token: u16) -> bool;

    /// Makes the reductions that every possible token agrees on, so that no repair starts inside
    /// a phrase that is complete. Returns those tokens.
    fn finish_phrases(&mut self) -> Vec<u16>;

    /// Gives up as few tokens as it must for `error` and then `token` to follow, and returns how
    /// many stay. Changes nothing if there is no such place.
    fn back_out(&mut self, token: u16) -> Option<usize>;

    /// Whether the last `error` was reduced together with symbols after it.
    fn has_closed_error(&self) -> bool;

    /// Fails if a limit has been met on the way to `last`.
    fn check(&self, last: Lexeme, limits: &Limits) -> Outcome;
}

pub(crate) struct OneStack {
    tables: &'static Tables,
    probe: Probe<'static>,
    states: Vec<u16>,
    /// How many tokens come before each frame, and how many have been taken.
    firsts: Vec<usize>,
    taken: usize,
    /// For each token, a height up to which no stack takes `error` and then it.
    hopeless: Vec<usize>,
    /// How many frames are as they were when `hopeless` was last true.
    unchanged: usize,
    /// The frame of the last `error`, until it is reduced.
    open_error: Option<usize>,
    closed: bool,
}

fn view(states: &[u16]) -> View<'_> {
    (&states[..states.len() - 1], states[states.len() - 1])
}

impl OneStack {
    pub fn new(tables: &'static Tables, start: u16) -> Self {
        OneStack {
            tables,
            probe: Probe::remembering(tables),
            states: vec![start],
            firsts: vec![0],
            taken: 0,
            hopeless: vec![0; tables.names.len()],
            unchanged: 0,
            open_error: None,
            closed: false,
        }
    }

    fn action(&self, token: u16) -> Action {
        self.tables.action(self.states[self.states.len() - 1], token)
    }

    fn reduce(&mut self, production: u32) {
        let frame = self.states.len() - self.tables.length(production);
        if let Some(error) = self.open_error.take_if(|error| *error >= frame) {
            self.closed = error + 1 < self.states.len();
        }
        let first = self.pop_to(frame);
        self.states.push(self.tables.goto(self.states[frame - 1], production));
        self.firsts.push(first);
    }

    /// Returns how many tokens the frames that stay hold.
    fn pop_to(&mut self, height: usize) -> usize {
        let held = self.firsts.get(height).copied().unwrap_or(self.taken);
        self.states.truncate(height);
        self.firsts.truncate(height);
        self.unchanged = self.unchanged.min(height);
        self.probe.forget(height);
        held
    }
}

impl Recogniser for OneStack {
    fn take(&mut self, token: u16) -> bool {
        if !self.probe.takes(view(&self.states), &[token]) {
            return false;
        }
        while let Action::Reduce(production) = self.action(token) {
            self.reduce(production);
        }
        if let Action::Shift(target) = self.action(token) {
            self.states.push(target);
            self.firsts.push(self.taken);
        }
        self.taken += 1;
        if token == Lexeme::ERROR {
            (self.open_error, self.closed) = (Some(self.states.len() - 1), false);
        }
        true
    }

    fn finish_phrases(&mut self) -> Vec<u16> {
        let possible = self.probe.possible(view(&self.states));
        loop {
            let mut actions = possible.iter().map(|&token| self.action(token));
            match actions.next() {
                Some(action @ Action::Reduce(production)) if actions.all(|a| a == action) => {
                    self.reduce(production);
                }
                _ => break,
            }
        }
        self.hopeless.iter_mut().for_each(|height| *height = self.unchanged.min(*height));
        self.unchanged = self.states.len();
        possible
    }

    fn back_out(&mut self, token: u16) -> Option<usize> {
        let hopeless = &mut self.hopeless[token as usize];
        let found = (*hopeless + 1..=self.states.len()).rfind(|&height| {
            self.probe.takes(view(&self.states[..height]), &[Lexeme::ERROR, token])
        });
        if found.is_none() {
            *hopeless = self.states.len();
        }
        self.taken = self.pop_to(found?);
        Some(self.taken)
    }

    fn has_closed_error(&self) -> bool {
        self.closed
    }

    fn check(&self, last: Lexeme, limits: &Limits) -> Outcome {
        if self.states.len() - 1 > limits.depth {
            Err(too_deep(last, limits.depth))
        } else {
            Ok(())
        }
    }
}
