//! The attributed tree that `parse_tree` returns, under `#![tree]`.
//!
//! It has a node for each token and each rule. The elements of a repetition or an option are
//! children of the rule that it is written in. Nothing here recurses, so any depth will do.
//!
//! ```
//! ag_runtime::grammar! {
//!     mod sum;
//!     #![tree]
//!     token NUM = r"[0-9]+" { value: u32 = text.parse()?; };
//!     attributes Sum { auto syn value: u32 }
//!     pub Sum = NUM | s:Sum "+" NUM { self.value = s.value + NUM.value; };
//! }
//! use sum::types::symbols::{NUM, Sum};
//!
//! let tree = sum::Sum::parse_tree("1+20")?;
//! let root = tree.root();
//! assert_eq!((root.symbol(), root.alternative()), ("Sum", 1));
//! assert_eq!(*Sum::value(root)?, 21);
//! assert_eq!(Vec::from_iter(root.children().map(|child| child.text())), ["1", "+", "20"]);
//!
//! let twenty = tree.node_at(3).unwrap();
//! assert!(twenty.is_token());
//! assert_eq!(*NUM::value(twenty)?, 20);
//! assert_eq!((twenty.span().range(), twenty.parent()), (2..4, Some(root)));
//!
//! assert_eq!(tree.nodes().count(), 5);
//! assert!(tree.to_string().starts_with("Sum 0..4 value=21\n  Sum 0..1 value=1\n"));
//! assert!(tree.to_dot().starts_with("digraph"));
//! # Ok::<(), ag_runtime::Error>(())
//! ```

mod node;
mod print;
mod value;

pub use node::Node;
pub(crate) use value::Held;
pub use value::Value;

use crate::__private::eval::{Record, Records};
use crate::__private::kept::Grammar;
use alloc::vec::Vec;

/// A parsed input with all its attributes. The [module](self) has an example.
///
/// It displays as indented text, with the values whose types are `Debug`. `G` marks the grammar:
/// name the type as `types::Tree` in the generated module.
pub struct Tree<'input, G: Grammar<'input>> {
    pub(crate) input: &'input str,
    /// In preorder.
    nodes: Vec<Linked>,
    pub(crate) words: Vec<u64>,
    pub(crate) values: G::Values,
}

struct Linked {
    record: Record,
    /// The root is its own parent.
    parent: u32,
    /// The first node after its subtree.
    after: u32,
}

impl<'input, G: Grammar<'input>> Tree<'input, G> {
    pub(crate) fn new(input: &'input str, records: Records, values: G::Values) -> Self {
        let mut nodes: Vec<Linked> = Vec::with_capacity(records.nodes.len());
        let mut parent = 0;
        for (index, old) in (0..).zip(records.order(true, true)) {
            while parent > 0 && nodes[parent as usize].after <= index {
                parent = nodes[parent as usize].parent;
            }
            let record = records.nodes[old as usize];
            nodes.push(Linked { record, parent, after: index + (old - record.first) + 1 });
            parent = index;
        }
        Tree { input, nodes, words: records.words, values }
    }

    /// The node of the start symbol.
    #[must_use]
    pub fn root(&self) -> Node<'_, 'input, G> {
        Node { tree: self, index: 0 }
    }

    /// Every node, each before its children.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_, 'input, G>> {
        self.root().subtree()
    }

    /// The innermost node that covers the byte at `offset`: a token, unless that text was skipped.
    #[must_use]
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, 'input, G>> {
        let started = self.nodes.partition_point(|node| node.record.start <= offset as u64);
        let last = Node { tree: self, index: started.checked_sub(1)? as u32 };
        core::iter::successors(Some(last), |node| node.parent())
            .find(|node| node.span().range().contains(&offset))
    }
}
