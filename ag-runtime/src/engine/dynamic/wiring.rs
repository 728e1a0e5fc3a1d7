//! Connects the steps of each new node to those of its subtrees.
//!
//! Each port of each symbol on the parser's stack has a register. A node costs a few operations on
//! registers for each of its equations, however many instances wait below it.

use super::program::{Code, Shape, number, opcode};
use super::tasks::{Promise, Tasks, Waiting, pack};
use crate::__private::eval::Event;
use crate::__private::{Outcome, Source};
use alloc::vec::Vec;

/// The generated code of the steps, with all that it works on.
pub trait Run<S> {
    /// Reads the task's inputs from `scheduler`, and gives it the outputs.
    fn run(&mut self, scheduler: &mut S, op: usize, task: usize) -> Outcome;

    fn source(&self) -> &Source<'_>;
}

#[derive(Clone, Copy)]
pub enum Register {
    Known(u64),
    Promised(Promise),
    /// Not defined yet: an inherited port, or the output of a step that is not wired yet.
    Open(Waiting),
    /// The same as the register at this distance, which was open when this one was defined.
    Alias(isize),
}

/// What `eager` and `lazy` do differently.
pub trait Scheduler: Sized {
    fn tasks(&mut self) -> &mut Tasks;

    /// A task whose outputs are 0.
    fn allocate(&mut self, shape: &Shape, at: u64) -> Outcome<usize>;

    fn give(&mut self, waiting: Waiting, word: u64);

    /// `waiting` is not empty.
    fn promise(&mut self, waiting: Waiting, promise: Promise);

    fn mark_conditional(&mut self, _slot: usize) {}

    /// Takes a new task, `missing` of whose needs are not known. Returns whether it has run.
    fn start(
        &mut self,
        task: usize,
        shape: &Shape,
        missing: usize,
        run: &mut impl Run<Self>,
    ) -> Outcome<bool>;

    /// Called when a node is wired, with the registers of its ports.
    fn settle(&mut self, _ports: &mut [Register], _run: &mut impl Run<Self>) -> Outcome {
        Ok(())
    }

    /// Called when the whole tree is wired.
    fn finish(&mut self, run: &mut impl Run<Self>) -> Outcome;
}

pub struct Wiring<S> {
    pub scheduler: S,
    /// Only those below `top` are in use.
    registers: Vec<Register>,
    top: usize,
}

impl<S: Scheduler> Wiring<S> {
    pub fn new(scheduler: S) -> Self {
        Wiring { scheduler, registers: Vec::new(), top: 0 }
    }

    /// Adds a node of a block that is not idle.
    pub fn node(&mut self, block: usize, event: Event, run: &mut impl Run<S>) -> Outcome {
        let words = [event.start, event.end, event.tag, event.record];
        let scheduler = &mut self.scheduler;
        let (layout, mut code) = scheduler.tasks().program.code(block);
        let base = self.top - layout.below;
        if self.registers.len() < base + layout.size {
            self.registers.resize(base + layout.size, Register::Known(0));
        }
        let registers = &mut self.registers[base..base + layout.size];
        registers[layout.below..].fill(Register::Open(Waiting::NONE));
        let mut node = Node { scheduler, registers };
        let last = loop {
            match code.take() {
                [opcode::COPY] => {
                    let [target, source] = code.take();
                    node.copy(target, source);
                }
                [opcode::EVENT] => {
                    let [target, word] = code.take();
                    node.define(target, Register::Known(words[word]));
                }
                [last @ (opcode::RETURN | opcode::ACCEPT)] => break last,
                [step] => node.step(step - opcode::STEP, &mut code, event.end, run)?,
            }
        };
        if layout.first_port != 0 {
            for port in 0..layout.ports {
                registers[port] = registers[layout.first_port + port];
            }
        }
        self.top = base + layout.ports;
        scheduler.settle(&mut registers[..layout.ports], run)?;
        if last == opcode::ACCEPT { scheduler.finish(run) } else { Ok(()) }
    }
}

struct Node<'a, S> {
    scheduler: &'a mut S,
    registers: &'a mut [Register],
}

impl<S: Scheduler> Node<'_, S> {
    #[inline(always)]
    fn resolve(&self, mut register: usize) -> usize {
        while let Register::Alias(distance) = self.registers[register] {
            register = register.wrapping_add_signed(distance);
        }
        register
    }

    /// Makes `waiting`, which is not empty, wait for a register that is no alias.
    #[inline(always)]
    fn connect(&mut self, waiting: Waiting, source: usize) {
        match &mut self.registers[source] {
            Register::Known(word) => self.scheduler.give(waiting, *word),
            Register::Promised(promise) => self.scheduler.promise(waiting, *promise),
            Register::Open(earlier) => *earlier = self.scheduler.tasks().append(*earlier, waiting),
            Register::Alias(_) => {}
        }
    }

    #[inline(always)]
    fn copy(&mut self, target: usize, source: usize) {
        let source = self.resolve(source);
        if let Register::Open(waiting @ Waiting { first: 1.., .. }) = self.registers[target] {
            self.connect(waiting, source);
        }
        self.registers[target] = match self.registers[source] {
            Register::Open(_) => Register::Alias(source.wrapping_sub(target).cast_signed()),
            defined => defined,
        };
    }

    #[inline(always)]
    fn define(&mut self, target: usize, value: Register) {
        let before = core::mem::replace(&mut self.registers[target], value);
        if let Register::Open(waiting @ Waiting { first: 1.., .. }) = before {
            self.connect(waiting, target);
        }
    }

    #[inline]
    fn step(&mut self, shape: usize, code: &mut Code, at: u64, run: &mut impl Run<S>) -> Outcome {
        let shape = self.scheduler.tasks().program.shape(shape);
        let (needs, outputs) = (code.take_many(shape.needs), code.take_many(shape.outputs));
        if shape.op == Shape::PASS && shape.name == 0 {
            let is_known = |&need: &[u8; 4]| {
                matches!(self.registers[self.resolve(number(need) / 2)], Register::Known(_))
            };
            if needs[1..].iter().all(is_known) {
                self.copy(number(outputs[0]), number(needs[0]) / 2);
                return Ok(());
            }
        }

        let task = self.scheduler.allocate(&shape, at)?;
        let mut missing = 0;
        for (slot, &need) in (task + 1..).zip(needs) {
            let source = self.resolve(number(need) / 2);
            if let Register::Known(word) = self.registers[source] {
                self.scheduler.tasks().words[slot] = word;
                continue;
            }
            missing += 1;
            self.scheduler.tasks().words[slot] = pack(task, 0);
            if number(need) % 2 == 1 {
                self.scheduler.mark_conditional(slot);
            }
            self.connect(Waiting { first: slot as u32, last: slot as u32 }, source);
        }
        let has_run = self.scheduler.start(task, &shape, missing, run)?;
        for (output, &target) in (task + 1 + shape.needs..).zip(outputs) {
            let value = if has_run {
                Register::Known(self.scheduler.tasks().words[output])
            } else {
                Register::Promised(Promise { task: task as u32, output: output as u32 })
            };
            self.define(number(target), value);
        }
        Ok(())
    }
}
