//! A tree that is traversed and dropped without recursion.

use alloc::vec;
use alloc::vec::Vec;
use core::{fmt, iter, mem};

/// A tree node, which owns its children. Its `data` is usually the node's
/// [`Attribute`](super::Attribute)s.
///
/// ```
/// use ag_runtime::graph::{Direction, Node, Order};
///
/// let product = Node::new('*', [Node::new('2', []), Node::new('3', [])]);
/// let sum = Node::new('+', [Node::new('1', []), product]);
/// let text = |order, direction| -> String {
///     sum.traverse(order, direction).map(|node| node.data).collect()
/// };
/// assert_eq!(text(Order::Preorder, Direction::LeftToRight), "+1*23");
/// assert_eq!(text(Order::Preorder, Direction::RightToLeft), "+*321");
/// assert_eq!(text(Order::Postorder, Direction::LeftToRight), "123*+");
/// assert_eq!(text(Order::Postorder, Direction::RightToLeft), "32*1+");
/// ```
pub struct Node<T> {
    /// What the node was made with.
    pub data: T,
    children: Vec<Node<T>>,
}

/// Whether [`Node::traverse`] yields a node before or after its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// Before.
    Preorder,
    /// After.
    Postorder,
}

/// The order in which [`Node::traverse`] enters a node's children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// The first child first.
    LeftToRight,
    /// The last child first.
    RightToLeft,
}

impl<T> Node<T> {
    /// Links `children` under a new node.
    pub fn new(data: T, children: impl IntoIterator<Item = Self>) -> Self {
        Node { data, children: children.into_iter().collect() }
    }

    /// The children, left to right.
    #[must_use]
    pub fn children(&self) -> &[Self] {
        &self.children
    }

    /// This node and every node under it.
    pub fn traverse(&self, order: Order, direction: Direction) -> impl Iterator<Item = &Self> {
        let mut first = (order == Order::Preorder).then_some(self);
        let mut path = vec![(self, self.children.iter())];
        iter::from_fn(move || {
            if first.is_some() {
                return first.take();
            }
            loop {
                let (node, children) = path.last_mut()?;
                let next = match direction {
                    Direction::LeftToRight => children.next(),
                    Direction::RightToLeft => children.next_back(),
                };
                let node = *node;
                match next {
                    Some(child) => path.push((child, child.children.iter())),
                    None => path.truncate(path.len() - 1),
                }
                match (order, next) {
                    (Order::Preorder, Some(child)) => return Some(child),
                    (Order::Postorder, None) => return Some(node),
                    _ => {}
                }
            }
        })
    }
}

impl<T> Drop for Node<T> {
    fn drop(&mut self) {
        let mut work = mem::take(&mut self.children);
        while let Some(mut node) = work.pop() {
            work.append(&mut node.children);
        }
    }
}

/// Shows this node alone, with the number of its children.
impl<T: fmt::Debug> fmt::Debug for Node<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let children = self.children.len();
        f.debug_struct("Node").field("data", &self.data).field("children", &children).finish()
    }
}
