//! Runs a task when something needs it, and remembers its outputs.
//!
//! Needs that are sure to be read are demanded from a work list. A conditional one is demanded by
//! the equation itself, when it gets there: that alone nests on the machine's stack, up to a limit.

use super::cycle::circular;
use super::program::{Program, Shape};
use super::tasks::{Promise, Tasks, Waiting, high, low, pack};
use super::wiring::{Run, Scheduler};
use crate::__private::eval::stack_position;
use crate::__private::{Failure, Limits, Outcome, Source};
use crate::Span;
use alloc::{boxed::Box, collections::BTreeMap, format, string::String, vec::Vec};

// The states of a task, in the low half of its header. While it is on the work list, the state is
// `ACTIVE` plus the number of its needs that have been seen to.
const IDLE: usize = 0;
const DONE: usize = 1;
const FAILED: usize = 2;
const ACTIVE: usize = 3;

// The marks of a slot.
/// Its word is a promise, and not yet the value.
const PROMISED: u8 = 1;
const CONDITIONAL: u8 = 2;

/// The machine's stack that the limit grants for each conditional demand. A count alone would not
/// do, since an equation's frame can be of any size.
const STACK_PER_DEMAND: usize = 2 << 10;

pub struct Lazy {
    tasks: Tasks,
    /// One for each word, and perhaps more.
    marks: Vec<u8>,
    /// Results, conditions, and what traversals read.
    roots: Vec<u32>,
    /// Each task here is needed by the one before it.
    work: Vec<u32>,
    /// How many conditional demands are under way.
    depth: usize,
    limit: usize,
    /// Where the machine's stack was at the outermost of them.
    base: usize,
    /// What went wrong when a kept tree was asked, so that no equation runs again.
    failures: Vec<(Span, String)>,
    /// For each task that failed, which of those was why.
    failed: BTreeMap<u32, usize>,
}

impl Lazy {
    pub fn new(program: Program, limit: usize) -> Self {
        let (marks, roots, work, failures, failed) = Default::default();
        let tasks = Tasks::new(program);
        Lazy { tasks, marks, roots, work, depth: 0, limit, base: 0, failures, failed }
    }

    /// The word of a conditional input means nothing here: see [`Lazy::conditional`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn inputs<const N: usize>(&self, task: usize) -> [u64; N] {
        self.tasks.inputs(task)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn outputs<const N: usize>(&mut self, task: usize, words: [u64; N]) {
        let first = task + 1 + self.tasks.shape(task).needs;
        self.tasks.words[first..first + N].copy_from_slice(&words);
    }

    pub(super) fn span(&self, task: usize) -> Span {
        self.tasks.span(task)
    }

    /// An input of a running task.
    pub fn conditional(
        &mut self,
        task: usize,
        input: usize,
        run: &mut impl Run<Self>,
    ) -> Outcome<u64> {
        let slot = task + 1 + input;
        if let Some(source) = self.fetch(slot) {
            self.descend(task)?;
            self.demand(source, run)?;
            self.depth -= 1;
            self.fetch(slot);
        }
        Ok(self.tasks.words[slot])
    }

    /// Counts one more conditional demand, which `task` makes.
    #[inline]
    fn descend(&mut self, task: usize) -> Outcome {
        if self.depth == 0 {
            self.base = stack_position();
        }
        if self.depth >= self.limit || self.base.abs_diff(stack_position()) > self.stack_bytes() {
            return Err(self.too_deep(task));
        }
        self.depth += 1;
        Ok(())
    }

    #[inline]
    fn stack_bytes(&self) -> usize {
        self.limit.max(Limits::DEFAULT.demands).saturating_mul(STACK_PER_DEMAND)
    }

    #[cold]
    fn too_deep(&self, task: usize) -> Box<Failure> {
        let (limit, kib) = (self.limit, self.stack_bytes() >> 10);
        let excess = match self.depth >= limit {
            true => "nest deeper than".into(),
            false => format!("need more than the {kib} KiB of stack that go with"),
        };
        let message = format!("conditional demands {excess} the limit of {limit} (`demands`)");
        Failure::new(self.span(task), message)
    }

    /// The word for which a kept tree holds `address`.
    pub fn ask(&mut self, address: u64, run: &mut impl Run<Self>) -> Outcome<u64> {
        self.abandon(Span::default(), "an equation that this attribute needs has panicked");
        let outcome = self.demand(address as usize, run);
        outcome.inspect_err(|failure| self.abandon(failure.span, &failure.message))?;
        Ok(self.tasks.words[address as usize + 1])
    }

    /// Fails the tasks that are still under way.
    fn abandon(&mut self, span: Span, message: &str) {
        self.depth = 0;
        if self.work.is_empty() {
            return;
        }
        for task in self.work.drain(..) {
            let header = &mut self.tasks.words[task as usize];
            *header = pack(high(*header), FAILED);
            self.failed.insert(task, self.failures.len());
        }
        self.failures.push((span, message.into()));
    }

    /// Puts the value in a slot, or else gives the task that has to run first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fetch(&mut self, slot: usize) -> Option<usize> {
        if self.marks[slot] & PROMISED != 0 {
            let promise = self.tasks.words[slot];
            if low(self.tasks.words[high(promise)]) != DONE {
                return Some(high(promise));
            }
            self.tasks.words[slot] = self.tasks.words[low(promise)];
            self.marks[slot] = 0;
        }
        None
    }

    // Its frame is on the stack once for each conditional demand, so an unoptimised build keeps
    // what it calls out of line.
    fn demand(&mut self, goal: usize, run: &mut impl Run<Self>) -> Outcome {
        let base = self.work.len();
        self.activate(goal, run)?;
        'work: while let Some(&task) = self.work[base..].last() {
            let task = task as usize;
            let shape = self.tasks.shape(task);
            for need in low(self.tasks.words[task]) - ACTIVE..shape.needs {
                let slot = task + 1 + need;
                if self.marks[slot] == PROMISED
                    && let Some(source) = self.fetch(slot)
                {
                    self.tasks.words[task] = pack(shape.id, ACTIVE + need);
                    self.activate(source, run)?;
                    continue 'work;
                }
            }
            match shape.op {
                Shape::PASS => self.outputs(task, self.inputs::<1>(task)),
                Shape::ADDRESS => {}
                op => run.run(self, op, task)?,
            }
            self.tasks.words[task] = pack(shape.id, DONE);
            self.work.pop();
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn activate(&mut self, task: usize, run: &impl Run<Self>) -> Outcome {
        match low(self.tasks.words[task]) {
            IDLE => {
                self.tasks.words[task] += ACTIVE as u64;
                self.work.push(task as u32);
                Ok(())
            }
            DONE => Ok(()),
            _ => Err(self.failure(task, run.source())),
        }
    }

    /// For a demand of a task that has failed, or that is under way.
    #[cold]
    fn failure(&self, task: usize, source: &Source) -> Box<Failure> {
        if let Some(&index) = self.failed.get(&(task as u32)) {
            let (span, message) = self.failures[index].clone();
            return Failure::new(span, message);
        }
        let work = self.work.iter().map(|&other| other as usize);
        circular(&self.tasks, work.skip_while(|&other| other != task), source)
    }
}

impl Scheduler for Lazy {
    #[inline(always)]
    fn tasks(&mut self) -> &mut Tasks {
        &mut self.tasks
    }

    #[inline]
    fn allocate(&mut self, shape: &Shape, at: u64) -> Outcome<usize> {
        let task = self.tasks.add(shape, at)?;
        if self.marks.len() < self.tasks.words.len() {
            self.marks.resize(self.tasks.words.len() + 256, 0);
        }
        Ok(task)
    }

    #[inline]
    fn give(&mut self, waiting: Waiting, word: u64) {
        let mut slot = waiting.first as usize;
        while slot != 0 {
            slot = low(core::mem::replace(&mut self.tasks.words[slot], word));
        }
    }

    #[inline]
    fn promise(&mut self, waiting: Waiting, promise: Promise) {
        let word = pack(promise.task as usize, promise.output as usize);
        let mut slot = waiting.first as usize;
        while slot != 0 {
            self.marks[slot] |= PROMISED;
            slot = low(core::mem::replace(&mut self.tasks.words[slot], word));
        }
    }

    #[inline(always)]
    fn mark_conditional(&mut self, slot: usize) {
        self.marks[slot] = CONDITIONAL;
    }

    #[inline(always)]
    fn start(
        &mut self,
        task: usize,
        shape: &Shape,
        _missing: usize,
        run: &mut impl Run<Self>,
    ) -> Outcome<bool> {
        self.tasks.words[task] = pack(shape.id, IDLE);
        match shape.when {
            _ if shape.op == Shape::ADDRESS => self.outputs(task, [task as u64]),
            Shape::AT_END => self.roots.push(task as u32),
            Shape::AT_ONCE => self.demand(task, run)?,
            _ => {}
        }
        Ok(shape.when == Shape::AT_ONCE || shape.op == Shape::ADDRESS)
    }

    fn finish(&mut self, run: &mut impl Run<Self>) -> Outcome {
        let roots = core::mem::take(&mut self.roots);
        roots.into_iter().try_for_each(|root| self.demand(root as usize, run))
    }
}
