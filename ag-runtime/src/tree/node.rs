//! One node of a tree.

use super::{Linked, Tree};
use crate::__private::eval::{Record, span};
use crate::__private::{Source, kept::Grammar};
use crate::Span;
use core::{fmt, iter, ptr};

/// A token or a rule in a [`Tree`]. The [module](super) has an example.
///
/// Its attributes are read by the functions in `types::symbols` of the generated module.
pub struct Node<'tree, 'input, G: Grammar<'input>> {
    pub(crate) tree: &'tree Tree<'input, G>,
    pub(super) index: u32,
}

impl<'tree, 'input, G: Grammar<'input>> Node<'tree, 'input, G> {
    /// The symbol, as the grammar spells it: `Expr`, `NUM` or `"+"`.
    #[must_use]
    pub fn symbol(self) -> &'static str {
        G::NAMES[usize::from(self.rule().0)]
    }

    /// Which alternative of its symbol this is, from 0 in the order written. For a token, 0.
    #[must_use]
    pub fn alternative(self) -> usize {
        self.rule().1 as usize
    }

    /// Whether it is a token, or the symbol `error`.
    #[must_use]
    pub fn is_token(self) -> bool {
        usize::from(self.rule().0) < G::TOKENS
    }

    /// From its first token to its last.
    #[must_use]
    pub fn span(self) -> Span {
        span(self.record().start, self.record().end)
    }

    /// The input within its span.
    #[must_use]
    pub fn text(self) -> &'input str {
        Source::new(self.tree.input).text(self.span())
    }

    /// `None` for the root.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.linked().parent))
    }

    /// From left to right.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let child = move |index| (index < self.linked().after).then(|| self.at(index));
        iter::successors(child(self.index + 1), move |last| child(last.linked().after))
    }

    /// This node and all below it, each before its children.
    pub fn subtree(self) -> impl DoubleEndedIterator<Item = Self> {
        (self.index..self.linked().after).map(move |index| self.at(index))
    }

    fn at(self, index: u32) -> Self {
        Node { tree: self.tree, index }
    }

    pub(super) fn linked(self) -> &'tree Linked {
        &self.tree.nodes[self.index as usize]
    }

    pub(crate) fn record(self) -> &'tree Record {
        &self.linked().record
    }

    pub(crate) fn rule(self) -> (u16, u32) {
        G::RULES[self.record().block as usize]
    }
}

impl<'input, G: Grammar<'input>> Clone for Node<'_, 'input, G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'input, G: Grammar<'input>> Copy for Node<'_, 'input, G> {}

/// Whether both are the same node of the same tree.
impl<'input, G: Grammar<'input>> PartialEq for Node<'_, 'input, G> {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<'input, G: Grammar<'input>> Eq for Node<'_, 'input, G> {}

impl<'input, G: Grammar<'input>> fmt::Debug for Node<'_, 'input, G> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {:?}", self.symbol(), self.span().range())
    }
}
