//! The kept tree, which outlives evaluation for traversals and for `parse_tree`.

use super::{Event, span};
use crate::__private::{Failure, Outcome};
use alloc::vec;
use alloc::vec::Vec;

/// The kept nodes in postorder. One that is left out passes its children to its parent.
#[derive(Default)]
pub struct Records {
    pub(crate) nodes: Vec<Record>,
    /// The slots of each node in turn.
    pub words: Vec<u64>,
    /// For each frame of the parser's stack, its first node and its start.
    frames: Vec<(u32, u64)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Record {
    pub block: u32,
    /// The first node of its subtree.
    pub first: u32,
    /// The index of its first slot.
    pub slots: usize,
    pub start: u64,
    pub end: u64,
}

impl Records {
    /// A token or an empty symbol becomes `frame`.
    #[inline]
    pub fn open(&mut self, frame: usize, event: Event) {
        self.frames.resize(frame, (0, 0));
        self.frames.push((self.nodes.len() as u32, event.start));
    }

    /// Keeps the node that has become `frame`, and returns the index of its first slot.
    #[inline]
    pub fn add(&mut self, block: u32, slots: usize, frame: usize, event: Event) -> Outcome<u64> {
        let ((first, start), end) = (self.frames[frame], event.end);
        if self.nodes.len() == u32::MAX as usize {
            let message = "the input is too large: its tree passes 2^32 nodes";
            return Err(Failure::new(span(start, end), message.into()));
        }
        let record = Record { block, first, slots: self.words.len(), start, end };
        self.nodes.push(record);
        self.words.resize(record.slots + slots, 0);
        Ok(record.slots as u64)
    }

    /// The indices of the nodes in the order of a traversal.
    pub fn order(&self, preorder: bool, left_to_right: bool) -> Vec<u32> {
        // Going from right to left is the other order backwards.
        let mut order = if preorder == left_to_right {
            self.preorder()
        } else {
            (0..self.nodes.len() as u32).collect()
        };
        if !left_to_right {
            order.reverse();
        }
        order
    }

    /// Before a node come its ancestors, and the nodes that are over before its subtree starts.
    fn preorder(&self) -> Vec<u32> {
        let mut order = vec![0; self.nodes.len()];
        let mut ancestors: Vec<u32> = Vec::new();
        for (index, node) in self.nodes.iter().enumerate().rev() {
            while ancestors.pop_if(|first| *first as usize > index).is_some() {}
            order[node.first as usize + ancestors.len()] = index as u32;
            ancestors.push(node.first);
        }
        order
    }

    /// A node's block, and the index of its first slot.
    #[inline]
    pub fn node(&self, index: u32) -> (u32, usize) {
        let node = &self.nodes[index as usize];
        (node.block, node.slots)
    }
}
