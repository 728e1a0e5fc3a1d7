//! What the names of a PL/0 program mean, block by block.

use crate::machine::{Instruction, Slot};
use std::collections::HashMap;

#[derive(Clone, Copy)]
pub enum Meaning {
    Constant(i64),
    /// With its index among its block's variables.
    Variable(usize),
    /// With the address of its code.
    Procedure(usize),
}

#[derive(Default)]
struct Block<'a> {
    meanings: HashMap<&'a str, Meaning>,
    variables: usize,
}

#[derive(Default)]
pub struct Names<'a> {
    current: Block<'a>,
    /// Outermost first.
    enclosing: Vec<Block<'a>>,
}

impl<'a> Names<'a> {
    pub fn enter(mut self) -> Self {
        self.enclosing.push(std::mem::take(&mut self.current));
        self
    }

    pub fn leave(mut self) -> Self {
        self.current = self.enclosing.pop().unwrap_or_default();
        self
    }

    pub fn declare(mut self, name: &'a str, meaning: Meaning) -> Self {
        self.current.variables += usize::from(matches!(meaning, Meaning::Variable(_)));
        self.current.meanings.insert(name, meaning);
        self
    }

    /// How many variables the current block has declared so far.
    pub fn variables(&self) -> usize {
        self.current.variables
    }

    pub fn is_local(&self, name: &str) -> bool {
        self.current.meanings.contains_key(name)
    }

    /// How many blocks outwards a name is declared, and as what.
    fn find(&self, name: &str) -> Option<(usize, Meaning)> {
        let blocks = std::iter::once(&self.current).chain(self.enclosing.iter().rev());
        blocks.enumerate().find_map(|(levels, block)| Some((levels, *block.meanings.get(name)?)))
    }

    pub fn slot(&self, name: &str) -> Option<Slot> {
        let (levels, Meaning::Variable(index)) = self.find(name)? else { return None };
        Some(Slot { levels, index })
    }

    pub fn fetch(&self, name: &str) -> Option<Instruction> {
        match self.find(name)? {
            (_, Meaning::Constant(value)) => Some(Instruction::Push(value)),
            (levels, Meaning::Variable(index)) => Some(Instruction::Load(Slot { levels, index })),
            (_, Meaning::Procedure(_)) => None,
        }
    }

    pub fn call(&self, name: &str) -> Option<Instruction> {
        let (levels, Meaning::Procedure(address)) = self.find(name)? else { return None };
        Some(Instruction::Call { levels, address })
    }

    /// Says why a name cannot be, for instance, "called".
    pub fn misuse(&self, name: &str, action: &str) -> String {
        let kind = match self.find(name) {
            None => return format!("`{name}` is not declared"),
            Some((_, Meaning::Constant(_))) => "constant",
            Some((_, Meaning::Variable(_))) => "variable",
            Some((_, Meaning::Procedure(_))) => "procedure",
        };
        format!("the {kind} `{name}` cannot be {action}")
    }
}
