//! A program as the tables that the runtime's `engine/dynamic/program.rs` reads.

use super::{Action, Instruction, Program, When, Wiring};
use crate::plan::flow::Event;

const RETURN: usize = 0;
const ACCEPT: usize = 1;
const COPY: usize = 2;
const EVENT: usize = 3;
const STEP: usize = 4;

impl Program {
    /// The numbers below are those of the actions that the runtime does itself.
    pub const FIRST_OP: usize = 2;

    /// The blocks, the code and the shapes. Blocks with the same code share it.
    pub fn tables(&self) -> [Vec<u8>; 3] {
        let (mut code, mut known) = (vec![RETURN], std::collections::HashMap::new());
        let mut start_of = |wiring: &Wiring| {
            *known.entry(wiring.encode()).or_insert_with_key(|words| {
                code.extend(words);
                code.len() - words.len()
            })
        };
        let blocks =
            self.blocks.iter().map(|wiring| wiring.as_ref().map_or(0, &mut start_of)).collect();
        let shapes = self.shapes.iter().flat_map(|shape| {
            let op = match shape.action {
                Action::Pass => 0,
                Action::Address => 1,
                Action::Op(index) => Self::FIRST_OP + index,
            };
            let when = match shape.when {
                When::IfNeeded => 0,
                When::AtEnd => 1,
                When::AtOnce => 2,
            };
            [op, shape.needs, shape.outputs, when, shape.name.map_or(0, |name| name + 1)]
        });
        let bytes = |word: usize| (word as u32).to_le_bytes();
        [blocks, code, shapes.collect()]
            .map(|words: Vec<_>| words.into_iter().flat_map(bytes).collect())
    }
}

impl Wiring {
    fn encode(&self) -> Vec<usize> {
        let mut words = vec![self.below, self.size, self.first_port, self.ports];
        for instruction in &self.code {
            match instruction {
                &Instruction::Copy { target, source } => words.extend([COPY, target, source]),
                &Instruction::Event { target, event } => {
                    let word = match event {
                        Event::Start => 0,
                        Event::End => 1,
                        Event::Tag => 2,
                        Event::Record => 3,
                    };
                    words.extend([EVENT, target, word]);
                }
                Instruction::Step { shape, needs, outputs } => {
                    words.push(STEP + shape);
                    let need = |&(register, conditional): &(usize, bool)| {
                        2 * register + usize::from(conditional)
                    };
                    words.extend(needs.iter().map(need));
                    words.extend(outputs);
                }
            }
        }
        words.push(if self.accepts { ACCEPT } else { RETURN });
        words
    }
}
