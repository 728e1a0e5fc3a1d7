//! What generated code tells the public tree, and asks of it.

use super::dynamic::Fetched;
use super::eval::Records;
use super::{Failure, Outcome, Source};
use crate::Error;
use crate::tree::{Held, Node, Tree, Value};
use alloc::format;
use core::fmt::Debug;

/// Takes an attribute's name, and its value if that can be shown.
pub type Show<'a> = dyn FnMut(&'static str, Option<&dyn Debug>) + 'a;

pub trait Grammar<'input>: Sized {
    /// Holds the values that the tree's words stand for.
    type Values;

    /// Each symbol's name.
    const NAMES: &'static [&'static str];
    /// How many of the symbols, which come first, are tokens.
    const TOKENS: usize;
    /// Each block's symbol and alternative.
    const RULES: &'static [(u16, u32)];

    /// Shows each attribute of a node.
    fn attributes(node: Node<'_, 'input, Self>, symbol: u16, show: &mut Show);
}

pub fn tree<'input, G: Grammar<'input>>(
    input: &'input str,
    records: Records,
    values: G::Values,
) -> Tree<'input, G> {
    Tree::new(input, records, values)
}

/// The word of an attribute of `symbol`, which `node` must be of.
pub fn slot<'tree, 'input, G: Grammar<'input>>(
    node: Node<'tree, 'input, G>,
    symbol: u16,
    slot: usize,
) -> Result<(&'tree G::Values, u64), Error> {
    let tree = node.tree;
    if node.rule().0 == symbol {
        return Ok((&tree.values, tree.words[node.record().slots + slot]));
    }
    let message = format!(
        "the symbol of this node is `{}`, not `{}`",
        node.symbol(),
        G::NAMES[usize::from(symbol)]
    );
    Err(Error::from_failure(*Failure::new(node.span(), message), &Source::new(tree.input)))
}

pub fn borrowed<T>(value: &T) -> Value<'_, T> {
    Value(Held::Borrowed(value))
}

pub fn owned<'tree, T>(value: T) -> Value<'tree, T> {
    Value(Held::Apart(Fetched::Owned(value)))
}

/// An attribute of `node` that `lazy` may have yet to compute.
pub fn computed<'tree, 'input, G: Grammar<'input>, T>(
    node: Node<'tree, 'input, G>,
    compute: impl FnOnce(&Source<'input>) -> Outcome<Fetched<T>>,
) -> Result<Value<'tree, T>, Error> {
    let source = Source::new(node.tree.input);
    let value = compute(&source).map_err(|failure| Error::from_failure(*failure, &source))?;
    Ok(Value(Held::Apart(value)))
}
