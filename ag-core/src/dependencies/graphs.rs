//! A grammar's dependencies with everything else left out. Every analysis here works on these,
//! so that planning can add edges of its own and ask again.

use crate::grammar::{BlockId, Kind, SymbolId};
use crate::util::IndexVec;

#[derive(Clone, Debug, Default)]
pub struct Graphs {
    /// The kind of each attribute of each symbol. An attribute is known by its index here.
    pub kinds: IndexVec<SymbolId, Vec<Kind>>,
    /// One for each block that can occur in a tree, those of token patterns included.
    pub graphs: Vec<Graph>,
}

/// The dependencies within one block.
///
/// Its nodes are the attributes of each position in turn, then inner nodes such as equations.
#[derive(Clone, Debug)]
pub struct Graph {
    pub block: BlockId,
    /// The left side, then the right side.
    pub symbols: Vec<SymbolId>,
    /// The first node of each position, and last the first inner node.
    pub first: Vec<usize>,
    /// For each node, the nodes that it needs.
    pub needs: Vec<Vec<usize>>,
}

impl Graph {
    /// A graph with no edges and no inner nodes.
    pub fn new(
        block: BlockId,
        symbols: Vec<SymbolId>,
        kinds: &IndexVec<SymbolId, Vec<Kind>>,
    ) -> Self {
        let mut first = vec![0];
        for (position, &symbol) in symbols.iter().enumerate() {
            first.push(first[position] + kinds[symbol].len());
        }
        let needs = vec![Vec::new(); first[symbols.len()]];
        Graph { block, symbols, first, needs }
    }

    pub fn node(&self, position: usize, attribute: usize) -> usize {
        self.first[position] + attribute
    }

    pub fn add_inner_node(&mut self) -> usize {
        self.needs.push(Vec::new());
        self.needs.len() - 1
    }

    /// The position and attribute of a node, unless it is an inner one.
    pub fn occurrence(&self, node: usize) -> Option<(usize, usize)> {
        let position = self.first.partition_point(|&first| first <= node) - 1;
        (position < self.symbols.len()).then(|| (position, node - self.first[position]))
    }
}
