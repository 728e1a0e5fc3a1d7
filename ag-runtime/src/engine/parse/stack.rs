//! The stack of states, which can always be put back as it was after the last shift.
//!
//! That is what makes the expected tokens exact, and it costs next to nothing: a reduction leaves
//! its new state in a variable, so only an empty one writes to the stack, and that one keeps a log.

use crate::__private::{Evaluator, Failure, Lexeme, Reduction, Source};
use alloc::boxed::Box;
use alloc::vec::Vec;
use alloc::{format, vec};

const FIRST_CAPACITY: usize = 64;

pub struct Stack {
    /// One for each frame, then spare room.
    states: Vec<u16>,
    /// The frame of the last token shifted, and where that token ends.
    shifted: usize,
    last_end: usize,
    /// The frames that were written to since the last shift, with what they held.
    overwritten: Vec<(usize, u16)>,
    depth_limit: usize,
    state_count: usize,
}

/// Why a parse is not finished.
pub enum Stop {
    /// There is no look-ahead token.
    Lexical(Box<Failure>),
    /// There is no action on the look-ahead token.
    Stuck(Lexeme),
    /// Evaluation failed, or a limit was met, while this was the look-ahead token.
    Failed(Lexeme, Box<Failure>),
}

impl Stack {
    #[inline]
    pub(super) fn new(start: u16, state_count: usize) -> Self {
        let (states, overwritten) = (vec![start], Vec::new());
        Stack { states, shifted: 0, last_end: 0, overwritten, depth_limit: 0, state_count }
    }

    #[inline]
    pub(super) fn limit_depth(&mut self, limit: usize) {
        self.depth_limit = limit;
    }

    /// The states as they were after the last shift.
    pub(super) fn rewind(&mut self) -> &[u16] {
        while let Some((frame, state)) = self.overwritten.pop() {
            self.states[frame] = state;
        }
        &self.states[..=self.shifted]
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, frame: usize, next: Lexeme) -> Result<(), Stop> {
        // Precedence can make a state reduce an empty rule for ever.
        if frame > self.shifted + self.state_count + 1 {
            return Err(Stop::Stuck(next));
        }
        if frame > self.depth_limit {
            return Err(Stop::Failed(next, too_deep(next, self.depth_limit)));
        }
        let wanted = (2 * frame).max(FIRST_CAPACITY);
        self.states.resize(wanted.min(self.depth_limit) + 1, 0);
        Ok(())
    }
}

pub(crate) fn too_deep(at: Lexeme, limit: usize) -> Box<Failure> {
    Failure::new(at.span, format!("the input nests too deeply: the limit `depth` is {limit}"))
}

/// A parse under way: the moves that tables and directly coded parsers both make.
pub struct Cursor<'a, 'input, E> {
    stack: &'a mut Stack,
    source: &'a Source<'input>,
    evaluator: &'a mut E,
    top: usize,
    /// The look-ahead token.
    pub next: Lexeme,
}

impl<'a, 'input, E: Evaluator<'input>> Cursor<'a, 'input, E> {
    #[inline(always)]
    pub fn new(stack: &'a mut Stack, source: &'a Source<'input>, evaluator: &'a mut E) -> Self {
        Cursor { top: stack.shifted, stack, source, evaluator, next: Lexeme::default() }
    }

    /// The state of the top frame, before any move.
    #[inline(always)]
    pub fn state(&self) -> u16 {
        self.stack.states[self.top]
    }

    /// The state under the top frame.
    #[inline(always)]
    pub fn below(&self) -> u16 {
        self.stack.states[self.top - 1]
    }

    #[inline(always)]
    pub fn shift(&mut self, from: u16, to: u16) -> Result<(), Stop> {
        self.leave(from)?;
        let shifted = self.evaluator.shift(self.source, self.next, self.top + 1);
        self.check(shifted)?;
        self.stack.states[self.top] = from;
        self.top += 1;
        self.stack.states[self.top] = to;
        self.stack.shifted = self.top;
        self.stack.last_end = self.next.span.end;
        self.stack.overwritten.clear();
        Ok(())
    }

    /// Prepares for the reduction of an empty production in the state `from`.
    #[inline(always)]
    pub fn open(&mut self, from: u16) -> Result<(), Stop> {
        self.leave(from)?;
        let old = core::mem::replace(&mut self.stack.states[self.top], from);
        if old != from && self.top <= self.stack.shifted {
            self.stack.overwritten.push((self.top, old));
        }
        Ok(())
    }

    #[inline(always)]
    pub fn reduce(&mut self, production: u32, length: usize) -> Result<(), Stop> {
        self.top = self.top + 1 - length;
        let (last_end, next_start) = (self.stack.last_end, self.next.span.start);
        let at = Reduction { frame: self.top, last_end, next_start, tag: 0 };
        let reduced = self.evaluator.reduce(self.source, production, at);
        self.check(reduced)
    }

    /// What comes before putting a frame on the top one.
    #[inline(always)]
    fn leave(&mut self, state: u16) -> Result<(), Stop> {
        if self.top + 1 >= self.stack.states.len() {
            self.stack.grow(self.top + 1, self.next)?;
        }
        if E::ENTERS {
            let entered =
                self.evaluator.enter(self.source, state.into(), self.next.token, self.top);
            self.check(entered)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn check(&self, outcome: Result<(), Box<Failure>>) -> Result<(), Stop> {
        match outcome {
            Ok(()) => Ok(()),
            Err(failure) => Err(Stop::Failed(self.next, failure)),
        }
    }
}
