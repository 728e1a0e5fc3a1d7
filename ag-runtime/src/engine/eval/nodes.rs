//! The tree that `visits` and `passes` walk, and the stack that they walk it with.

use crate::__private::{Failure, Outcome};
use crate::Span;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// Each node is a tag and then its fields, and a link is the index of the tag. A node with no
/// fields needs no room: the array starts with each tag at its own index.
pub struct Nodes {
    units: Vec<u32>,
    /// For each visit under way, the words that it still needs, then where it goes on.
    stack: Vec<u64>,
}

impl Nodes {
    #[inline]
    pub fn new(tags: u32) -> Self {
        Nodes { units: (0..tags).collect(), stack: Vec::new() }
    }

    /// Returns the link. `end` is where the node ends in the input.
    #[inline(always)]
    pub fn add<const N: usize>(&mut self, node: [u64; N], end: u64) -> Outcome<u64> {
        if self.units.capacity() - self.units.len() < N {
            self.reserve(N, end)?;
        }
        let link = self.units.len();
        self.units.extend_from_slice(&node.map(|unit| unit as u32));
        Ok(link as u64)
    }

    #[cold]
    #[inline(never)]
    fn reserve(&mut self, units: usize, end: u64) -> Result<(), Box<Failure>> {
        let room = u32::MAX as usize - self.units.len();
        if room < units {
            let span = Span { start: end as usize, end: end as usize };
            return Err(Failure::new(
                span,
                "the input is too large: its tree passes 16 GiB".into(),
            ));
        }
        self.units.reserve_exact(self.units.len().max(units + 64).min(room));
        Ok(())
    }

    #[inline(always)]
    pub fn tag(&self, node: u64) -> u32 {
        self.units[node as usize]
    }

    #[inline(always)]
    pub fn get(&self, node: u64, offset: usize) -> u64 {
        self.units[node as usize + offset].into()
    }

    #[inline(always)]
    pub fn get_wide(&self, node: u64, offset: usize) -> u64 {
        self.get(node, offset + 1) << 32 | self.get(node, offset)
    }

    #[inline(always)]
    pub fn set(&mut self, node: u64, offset: usize, word: u64) {
        self.units[node as usize + offset] = word as u32;
    }

    #[inline(always)]
    pub fn set_wide(&mut self, node: u64, offset: usize, word: u64) {
        self.set(node, offset + 1, word >> 32);
        self.set(node, offset, word);
    }

    /// The caller keeps `top`, so that it stays in a register.
    #[inline(always)]
    pub fn push<const N: usize>(&mut self, top: &mut usize, words: [u64; N]) {
        if *top + N > self.stack.len() {
            self.deepen(N);
        }
        self.stack[*top..*top + N].copy_from_slice(&words);
        *top += N;
    }

    #[cold]
    #[inline(never)]
    fn deepen(&mut self, words: usize) {
        self.stack.resize(self.stack.len() + words + 32, 0);
    }

    #[inline(always)]
    pub fn pop(&self, top: &mut usize) -> u64 {
        *top -= 1;
        self.stack[*top]
    }
}
