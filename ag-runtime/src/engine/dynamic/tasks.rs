//! Tasks, side by side in one array of words, and the lists of slots that wait for a value.

use super::program::{Program, Shape};
use crate::__private::eval::span;
use crate::__private::{Failure, Outcome};
use crate::Span;
use alloc::vec::Vec;

/// A word as two 32-bit halves: a header's shape and state, or a waiting slot's task and link.
#[inline(always)]
pub(super) fn pack(high: usize, low: usize) -> u64 {
    (high as u64) << 32 | low as u64
}

#[inline(always)]
pub(super) fn high(word: u64) -> usize {
    (word >> 32) as usize
}

#[inline(always)]
pub(super) fn low(word: u64) -> usize {
    word as u32 as usize
}

/// Slots that wait for one value, linked through their words. Address 0 ends a list.
#[derive(Clone, Copy)]
pub struct Waiting {
    pub(super) first: u32,
    pub(super) last: u32,
}

impl Waiting {
    pub(super) const NONE: Waiting = Waiting { first: 0, last: 0 };
}

/// An output of a task that has not run.
#[derive(Clone, Copy)]
pub struct Promise {
    pub(super) task: u32,
    pub(super) output: u32,
}

pub struct Tasks {
    pub(super) program: Program,
    pub(super) words: Vec<u64>,
}

impl Tasks {
    pub(super) fn new(program: Program) -> Self {
        Tasks { program, words: alloc::vec![0] }
    }

    /// Room for a task at the end. `at` is where to blame an input that is too large.
    #[inline]
    pub(super) fn add(&mut self, shape: &Shape, at: u64) -> Outcome<usize> {
        let task = self.words.len();
        if task + shape.size() > u32::MAX as usize {
            let message = "the input is too large: its attributes need more than 32 GiB";
            return Err(Failure::new(span(at, at), message.into()));
        }
        self.words.resize(task + shape.size(), 0);
        Ok(task)
    }

    #[inline(always)]
    pub(super) fn shape(&self, task: usize) -> Shape {
        self.program.shape(high(self.words[task]))
    }

    /// The span of the node of a task that is named or has a conditional need: its last two needs.
    pub(super) fn span(&self, task: usize) -> Span {
        let last = task + self.shape(task).needs;
        span(self.words[last - 1], self.words[last])
    }

    /// `earlier`, then `later`, which is not empty.
    #[inline(always)]
    pub(super) fn append(&mut self, earlier: Waiting, later: Waiting) -> Waiting {
        if earlier.first == 0 {
            return later;
        }
        self.words[earlier.last as usize] |= u64::from(later.first);
        Waiting { first: earlier.first, last: later.last }
    }

    #[inline(always)]
    pub(super) fn inputs<const N: usize>(&self, task: usize) -> [u64; N] {
        let words = &self.words[task + 1..][..N];
        core::array::from_fn(|index| words[index])
    }
}
