//! Runs each task as soon as its needs are known, and reuses its room.
//!
//! A header counts the needs that are missing, and an output lists the slots that wait for it
//! (Ghete, 2010, section 3.2). Constant time for each need.

use super::cycle::circular;
use super::program::{Program, Shape};
use super::tasks::{Promise, Tasks, Waiting, high, low, pack};
use super::wiring::{Register, Run, Scheduler};
use crate::__private::{Failure, Outcome, Source};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{boxed::Box, vec, vec::Vec};

/// In the header of a task that has run. Its low half then links the free tasks of its shape.
const FREE: u64 = 1 << 63;

pub struct Eager {
    tasks: Tasks,
    /// For each shape, the first free task.
    free: Vec<u32>,
    ready: Vec<u32>,
    /// How many tasks wait, or are ready.
    unfinished: usize,
    /// The first output of the task that is running.
    output: usize,
}

impl Eager {
    pub fn new(program: Program) -> Self {
        let free = vec![0; program.shape_count()];
        Eager { tasks: Tasks::new(program), free, ready: Vec::new(), unfinished: 0, output: 0 }
    }

    #[inline(always)]
    pub fn is_waiting(&self) -> bool {
        self.unfinished > 0
    }

    #[inline(always)]
    pub fn inputs<const N: usize>(&self, task: usize) -> [u64; N] {
        self.tasks.inputs(task)
    }

    /// Takes the outputs of the task that is running.
    #[inline(always)]
    pub fn outputs<const N: usize>(&mut self, _task: usize, words: [u64; N]) {
        for (output, word) in (self.output..).zip(words) {
            self.define(output, word);
        }
    }

    #[inline]
    fn define(&mut self, output: usize, word: u64) {
        let first = core::mem::replace(&mut self.tasks.words[output], word) as u32;
        self.give(Waiting { first, last: 0 }, word);
    }

    #[inline]
    fn run(&mut self, task: usize, shape: &Shape, run: &mut impl Run<Self>) -> Outcome {
        self.output = task + 1 + shape.needs;
        if shape.op == Shape::PASS {
            self.define(self.output, self.tasks.words[task + 1]);
        } else {
            run.run(self, shape.op, task)?;
        }
        let next = core::mem::replace(&mut self.free[shape.id], task as u32);
        self.tasks.words[task] = FREE | pack(shape.id, next as usize);
        Ok(())
    }

    /// Follows the needs of the tasks that are left, until one comes up again.
    #[cold]
    fn cycle(&self, source: &Source) -> Box<Failure> {
        let words = &self.tasks.words;
        let (mut waits_for, mut task) = (BTreeMap::new(), 1);
        while task < words.len() {
            let shape = self.tasks.program.shape(high(words[task] & !FREE));
            if words[task] & FREE == 0 {
                for &first in &words[task + 1 + shape.needs..task + shape.size()] {
                    let mut slot = low(first);
                    while slot != 0 {
                        waits_for.entry(high(words[slot])).or_insert(task);
                        slot = low(words[slot]);
                    }
                }
            }
            task += shape.size();
        }
        let next = |task: &usize| waits_for.get(task).copied();
        let mut seen = BTreeSet::new();
        let mut walk = core::iter::successors(waits_for.keys().next().copied(), next);
        let first = walk.find(|&task| !seen.insert(task));
        let round = core::iter::successors(first, |task| next(task).filter(|&t| Some(t) != first));
        circular(&self.tasks, round, source)
    }
}

impl Scheduler for Eager {
    #[inline(always)]
    fn tasks(&mut self) -> &mut Tasks {
        &mut self.tasks
    }

    #[inline]
    fn allocate(&mut self, shape: &Shape, at: u64) -> Outcome<usize> {
        let task = self.free[shape.id] as usize;
        if task == 0 {
            return self.tasks.add(shape, at);
        }
        self.free[shape.id] = self.tasks.words[task] as u32;
        self.tasks.words[task + 1 + shape.needs..task + shape.size()].fill(0);
        Ok(task)
    }

    #[inline]
    fn give(&mut self, waiting: Waiting, word: u64) {
        let (words, mut slot) = (self.tasks.words.as_mut_slice(), waiting.first as usize);
        while slot != 0 {
            let link = core::mem::replace(&mut words[slot], word);
            let task = high(link);
            words[task] -= 1;
            if low(words[task]) == 0 {
                self.ready.push(task as u32);
            }
            slot = low(link);
        }
    }

    #[inline(always)]
    fn promise(&mut self, waiting: Waiting, promise: Promise) {
        let output = &mut self.tasks.words[promise.output as usize];
        let others = core::mem::replace(output, u64::from(waiting.first));
        self.tasks.words[waiting.last as usize] |= others;
    }

    #[inline(always)]
    fn start(
        &mut self,
        task: usize,
        shape: &Shape,
        missing: usize,
        run: &mut impl Run<Self>,
    ) -> Outcome<bool> {
        if missing == 0 {
            self.run(task, shape, run)?;
        } else {
            self.tasks.words[task] = pack(shape.id, missing);
            self.unfinished += 1;
        }
        Ok(missing == 0)
    }

    /// A promise further down the stack waits for that symbol's inherited ports, so only those in
    /// `ports` can come true here. Nothing is allocated meanwhile, so their words are still there.
    #[inline(always)]
    fn settle(&mut self, ports: &mut [Register], run: &mut impl Run<Self>) -> Outcome {
        if self.ready.is_empty() {
            return Ok(());
        }
        while let Some(task) = self.ready.pop() {
            self.unfinished -= 1;
            self.run(task as usize, &self.tasks.shape(task as usize), run)?;
        }
        for port in ports {
            if let Register::Promised(Promise { task, output }) = *port
                && self.tasks.words[task as usize] & FREE != 0
            {
                *port = Register::Known(self.tasks.words[output as usize]);
            }
        }
        Ok(())
    }

    fn finish(&mut self, run: &mut impl Run<Self>) -> Outcome {
        if self.unfinished == 0 { Ok(()) } else { Err(self.cycle(run.source())) }
    }
}
