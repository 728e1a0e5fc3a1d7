//! The classes of a grammar by their definitions, with no regard for cost.

use ag_core::dependencies::{Graph, Graphs};
use ag_core::grammar::{Kind, SymbolId};
use ag_core::util::{Id, IndexVec};
use std::collections::{BTreeMap, BTreeSet};

/// Pairs of attributes, the first of which needs the second.
type Relation = BTreeSet<(usize, usize)>;

/// For each node, the nodes that it needs, as bits.
fn closure<'a>(graph: &Graph, relations: impl Iterator<Item = (usize, &'a Relation)>) -> Vec<u64> {
    let bits = |needs: &Vec<usize>| needs.iter().fold(0, |bits, node| bits | 1 << node);
    let mut rows: Vec<u64> = graph.needs.iter().map(bits).collect();
    for (position, relation) in relations {
        for &(from, to) in relation {
            rows[graph.node(position, from)] |= 1 << graph.node(position, to);
        }
    }
    let (matrix, mut middle) = (rows.as_mut_slice(), 0);
    while middle < matrix.len() {
        let mut from = 0;
        while from < matrix.len() {
            if matrix[from] >> middle & 1 == 1 {
                matrix[from] |= matrix[middle];
            }
            from += 1;
        }
        middle += 1;
    }
    rows
}

fn is_cyclic(rows: &[u64]) -> bool {
    rows.iter().enumerate().any(|(node, row)| row >> node & 1 == 1)
}

fn project(graph: &Graph, rows: &[u64], position: usize) -> Relation {
    let count = graph.first[position + 1] - graph.first[position];
    let pairs = (0..count).flat_map(|from| (0..count).map(move |to| (from, to)));
    pairs
        .filter(|&(a, b)| rows[graph.node(position, a)] >> graph.node(position, b) & 1 == 1)
        .collect()
}

/// What the left side's synthesized attributes need of its inherited ones.
fn summary(graphs: &Graphs, graph: &Graph, rows: &[u64]) -> Relation {
    let mut relation = project(graph, rows, 0);
    relation.retain(|&(_, to)| graphs.kinds[graph.symbols[0]][to] == Kind::Inherited);
    relation
}

/// The length of a shortest input with a cycle: Knuth's test, in which a tree that already has a
/// cycle has the relation `None`.
pub fn shortest_cycle(graphs: &Graphs, root: SymbolId) -> Option<usize> {
    let mut known = IndexVec::<SymbolId, _>::filled(BTreeMap::new(), graphs.kinds.len());
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for graph in graphs.graphs.iter().rev() {
            let lhs = graph.symbols[0];
            let mut choices = vec![(Vec::new(), usize::from(lhs.index() < graphs.token_count))];
            for &child in &graph.symbols[1..] {
                let longer = |(chosen, length): &(Vec<Option<Relation>>, usize)| {
                    let add = |(relation, more): (&Option<Relation>, &usize)| {
                        ([&chosen[..], std::slice::from_ref(relation)].concat(), length + more)
                    };
                    Vec::from_iter(known[child].iter().map(add))
                };
                choices = choices.iter().flat_map(longer).collect();
            }
            for (chosen, length) in choices {
                let below: Option<Vec<_>> = chosen.into_iter().collect();
                let rows = below.map(|below| closure(graph, (1..).zip(&below)));
                let relation = rows.filter(|r| !is_cyclic(r)).map(|r| summary(graphs, graph, &r));
                let best = known[lhs].entry(relation).or_insert(usize::MAX);
                changed |= length < *best;
                *best = length.min(*best);
            }
        }
    }
    known[root].get(&None).copied()
}

/// Grows one relation for each symbol, pasted on from position `first`, and returns them unless
/// they close a cycle.
fn fixed_point(
    graphs: &Graphs,
    first: usize,
    learn: impl Fn(&Graph, &[u64]) -> Vec<Relation>,
) -> Option<IndexVec<SymbolId, Relation>> {
    let mut known = IndexVec::filled(Relation::new(), graphs.kinds.len());
    loop {
        let before = known.clone();
        for graph in graphs.graphs.iter().rev() {
            let relations = graph.symbols.iter().map(|&symbol| &known[symbol]);
            let rows = closure(graph, relations.enumerate().skip(first));
            if is_cyclic(&rows) {
                return None;
            }
            graph
                .symbols
                .iter()
                .zip(learn(graph, &rows))
                .for_each(|(&s, new)| known[s].extend(new));
        }
        if known == before {
            return Some(known);
        }
    }
}

pub fn is_absolutely_non_circular(graphs: &Graphs) -> bool {
    fixed_point(graphs, 1, |graph, rows| vec![summary(graphs, graph, rows)]).is_some()
}

/// Only the edges from what a block defines to what it is given. No block may be cyclic itself.
pub fn normal_form(graphs: &Graphs) -> Graphs {
    let mut normal = graphs.clone();
    for graph in &mut normal.graphs {
        let rows = closure(graph, std::iter::empty());
        let is_given = |node: usize| {
            let (position, attribute) = graph.occurrence(node).unwrap();
            (graphs.kinds[graph.symbols[position]][attribute] == Kind::Inherited) == (position == 0)
        };
        let nodes = 0..graph.first_inner();
        let needs =
            |row: u64| nodes.clone().filter(|&n| row >> n & 1 == 1 && is_given(n)).collect();
        graph.needs = nodes.clone().map(|node| needs(rows[node])).collect();
    }
    normal
}

/// Lets each pass take all the attributes that it can (Jazayeri and Walter).
pub fn passes(normal: &Graphs) -> Option<usize> {
    let attribute = |graph: &Graph, node| {
        let (position, attribute) = graph.occurrence(node).unwrap();
        (position, (graph.symbols[position], attribute))
    };
    let mut edges = Vec::new();
    for graph in &normal.graphs {
        for (from, needs) in graph.needs.iter().enumerate() {
            edges.extend(needs.iter().map(|&to| (attribute(graph, from), attribute(graph, to))));
        }
    }
    let mut left: BTreeSet<_> = edges.iter().flat_map(|(from, to)| [from.1, to.1]).collect();
    for pass in 0..=2 * left.len() {
        let mut later = BTreeSet::new();
        for _ in 0..left.len() {
            for &((at, reader), (from, read)) in &edges {
                let behind = at == 0 || from == 0 || from != at && (from < at) == (pass % 2 == 0);
                if later.contains(&read) || !behind && left.contains(&read) {
                    later.insert(reader);
                }
            }
        }
        left = later;
        if left.is_empty() {
            return Some(pass + 1);
        }
    }
    None
}

/// Kastens' test.
pub fn is_ordered(normal: &Graphs) -> bool {
    let all = |graph: &Graph, rows: &[u64]| {
        (0..graph.symbols.len()).map(|position| project(graph, rows, position)).collect()
    };
    let Some(mut orders) = fixed_point(normal, 0, all) else { return false };
    for (order, kinds) in orders.iter_mut().zip(normal.kinds.iter()) {
        let mut left = Vec::from_iter(0..kinds.len());
        for &kind in [Kind::Synthesized, Kind::Inherited].iter().cycle().take(2 * kinds.len()) {
            let mut last = Vec::new();
            while let Some(index) = left.iter().position(|&attribute| {
                kinds[attribute] == kind && left.iter().all(|&a| !order.contains(&(a, attribute)))
            }) {
                last.push(left.remove(index));
            }
            order
                .extend(last.iter().flat_map(|&late| left.iter().map(move |&early| (late, early))));
        }
    }
    normal.graphs.iter().all(|graph| {
        !is_cyclic(&closure(graph, graph.symbols.iter().map(|&symbol| &orders[symbol]).enumerate()))
    })
}
