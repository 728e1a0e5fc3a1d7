//! A stack machine with static links, for nested procedures. Numbers are `i64`.

use std::error::Error;
use std::io::{BufRead, Write};

/// How many calls and variables may be live at once, which stops a runaway recursion.
const STACK_LIMIT: usize = 10_000_000;

/// A variable: how many static links to follow, and its index in that frame.
#[derive(Clone, Copy, Debug, Default)]
pub struct Slot {
    pub levels: usize,
    pub index: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Push(i64),
    Load(Slot),
    Store(Slot),
    Negate,
    Odd,
    Apply(Operator),
    Jump(usize),
    /// Pops a condition, and jumps if it is false.
    JumpUnless(usize),
    Call {
        levels: usize,
        address: usize,
    },
    /// Makes room for this many variables, all zero.
    Reserve(usize),
    Return,
    Read,
    Write,
}

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Operator {
    fn apply(self, left: i64, right: i64) -> Result<i64, &'static str> {
        let result = match self {
            Operator::Add => left.checked_add(right),
            Operator::Subtract => left.checked_sub(right),
            Operator::Multiply => left.checked_mul(right),
            Operator::Divide if right == 0 => return Err("division by zero"),
            Operator::Divide => left.checked_div(right),
            Operator::Equal => Some((left == right).into()),
            Operator::Unequal => Some((left != right).into()),
            Operator::Less => Some((left < right).into()),
            Operator::AtMost => Some((left <= right).into()),
            Operator::Greater => Some((left > right).into()),
            Operator::AtLeast => Some((left >= right).into()),
        };
        result.ok_or("arithmetic overflow")
    }
}

struct Frame {
    /// Where its variables start on the stack.
    base: usize,
    /// The frame of the block that declares this one.
    enclosing: usize,
    return_address: usize,
}

struct Machine {
    stack: Vec<i64>,
    frames: Vec<Frame>,
}

impl Machine {
    fn frame(&self, levels: usize) -> usize {
        (0..levels).fold(self.frames.len() - 1, |frame, _| self.frames[frame].enclosing)
    }

    fn variable(&mut self, slot: Slot) -> &mut i64 {
        let base = self.frames[self.frame(slot.levels)].base;
        &mut self.stack[base + slot.index]
    }

    fn pop(&mut self) -> i64 {
        self.stack.pop().expect("compiled code pops only what it pushed")
    }
}

pub fn run(
    code: &[Instruction],
    input: impl BufRead,
    mut output: impl Write,
) -> Result<(), Box<dyn Error>> {
    let main = Frame { base: 0, enclosing: 0, return_address: code.len() };
    let mut machine = Machine { stack: Vec::new(), frames: vec![main] };
    let mut numbers = input
        .lines()
        .map_while(Result::ok)
        .flat_map(|line| line.split_whitespace().map(parse_number).collect::<Vec<_>>());
    let mut next = 0;
    while let Some(&instruction) = code.get(next) {
        next += 1;
        let result = match instruction {
            Instruction::Push(value) => Some(value),
            Instruction::Load(slot) => Some(*machine.variable(slot)),
            Instruction::Negate => Some(Operator::Subtract.apply(0, machine.pop())?),
            Instruction::Odd => Some(machine.pop() & 1),
            Instruction::Apply(operator) => {
                let right = machine.pop();
                Some(operator.apply(machine.pop(), right)?)
            }
            Instruction::Read => Some(numbers.next().ok_or("the input has no more numbers")??),
            Instruction::Write => {
                writeln!(output, "{}", machine.pop())?;
                None
            }
            Instruction::Store(slot) => {
                *machine.variable(slot) = machine.pop();
                None
            }
            Instruction::Jump(target) => {
                next = target;
                None
            }
            Instruction::JumpUnless(target) => {
                next = if machine.pop() == 0 { target } else { next };
                None
            }
            Instruction::Call { levels, address } => {
                let (base, enclosing) = (machine.stack.len(), machine.frame(levels));
                machine.frames.push(Frame { base, enclosing, return_address: next });
                next = address;
                None
            }
            Instruction::Reserve(variables) => {
                let height = machine.stack.len() + variables;
                if height + machine.frames.len() > STACK_LIMIT {
                    return Err(format!("more than {STACK_LIMIT} live calls and variables").into());
                }
                machine.stack.resize(height, 0);
                None
            }
            Instruction::Return => {
                let frame = machine.frames.pop().expect("every block runs in a frame");
                machine.stack.truncate(frame.base);
                next = frame.return_address;
                None
            }
        };
        machine.stack.extend(result);
    }
    Ok(())
}

fn parse_number(word: &str) -> Result<i64, String> {
    word.parse().map_err(|error| format!("cannot read {word:?} as a number: {error}"))
}
