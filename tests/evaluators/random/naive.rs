//! Trees of a grammar, and what their attributes are by definition.

use super::grammars::Random;
use crate::values::{Value, holds, mix};
use ag_core::grammar::{
    BlockId, Equation, Function, Grammar, Kind, Operand, Piece, Role, SymbolId,
};
use ag_runtime::Span;
use std::collections::{BTreeMap, BTreeSet};

/// The nodes in postorder, so the last is that of the accepting production.
#[derive(Default)]
pub struct Tree {
    pub nodes: Vec<Node>,
    pub text: String,
}

pub struct Node {
    pub block: BlockId,
    pub children: Vec<usize>,
    /// With the position in it.
    pub parent: Option<(usize, usize)>,
    pub span: Span,
}

impl Tree {
    pub fn random(grammar: &Grammar, random: &mut Random) -> Tree {
        let mut room = 1 + random.below(12);
        Tree::new(grammar, &mut |symbol| {
            let productions = &grammar.cfg.symbols[symbol].productions;
            let Some(&first) = productions.first() else {
                return grammar
                    .blocks
                    .ids()
                    .find(|&id| grammar.blocks[id].symbols == [symbol])
                    .unwrap();
            };
            room = room.saturating_sub(1);
            // The first alternative has only later symbols.
            grammar.production_block(if room == 0 { first } else { *random.pick(productions) })
        })
    }

    /// `choose` is asked for the block of each node, in preorder.
    pub fn new(grammar: &Grammar, choose: &mut dyn FnMut(SymbolId) -> BlockId) -> Tree {
        let mut tree = Tree::default();
        tree.grow(grammar, grammar.cfg.productions[grammar.cfg.starts[0].accept].lhs, choose);
        tree
    }

    fn grow(
        &mut self,
        grammar: &Grammar,
        symbol: SymbolId,
        choose: &mut dyn FnMut(SymbolId) -> BlockId,
    ) -> usize {
        let (block, before) = (choose(symbol), self.text.len());
        let rhs = &grammar.blocks[block].symbols[1..];
        let children = Vec::from_iter(rhs.iter().map(|&child| self.grow(grammar, child, choose)));
        if grammar.cfg.is_token(symbol) {
            self.text += " ";
            self.text += &grammar.cfg.name(symbol).replace('"', "").replace('T', "7");
        }
        for (index, &child) in children.iter().enumerate() {
            self.nodes[child].parent = Some((self.nodes.len(), index + 1));
        }
        let end = self.text.len();
        let span = Span { start: end.min(before + 1), end };
        self.nodes.push(Node { block, children, parent: None, span });
        self.nodes.len() - 1
    }
}

/// What an equation of a random grammar gives. `input` is not called for a branch that is not taken.
pub fn apply<E>(
    function: &Function,
    mut input: impl FnMut(usize) -> Result<u64, E>,
) -> Result<u64, E> {
    let mut words: Vec<u64> = Vec::new();
    for (index, mention) in function.inputs.iter().enumerate() {
        words.push(if mention.conditional && words[0] % 2 == 1 { 0 } else { input(index)? });
    }
    match number(function) {
        0 => Ok(mix(0, &[1])),
        number => Ok(mix(number, &words)),
    }
}

/// The first literal of the body.
pub fn number(function: &Function) -> u64 {
    fn first(pieces: &[Piece]) -> Option<u64> {
        pieces.iter().find_map(|piece| match piece {
            Piece::Token(token) => token.to_string().parse().ok(),
            Piece::Group { pieces, .. } => first(pieces),
            _ => None,
        })
    }
    first(&function.body).unwrap()
}

/// The start symbol's attributes, the false conditions, and the numbers of the equations that ran.
#[derive(Debug, Default, PartialEq)]
pub struct Answer {
    pub results: Vec<u64>,
    pub findings: Vec<(Span, u64)>,
    pub ran: Vec<u64>,
}

#[derive(Debug, PartialEq)]
pub struct Circular;

/// If `strict`, every equation runs with all its inputs. Else only what the answer needs does.
pub fn evaluate(grammar: &Grammar, tree: &Tree, strict: bool) -> Result<Answer, Circular> {
    let (started, values, answer) = Default::default();
    let mut naive = Naive { grammar, tree, strict, started, values, answer };
    for (node, Node { block, .. }) in tree.nodes.iter().enumerate() {
        for (index, equation) in grammar.blocks[*block].equations.iter().enumerate() {
            if strict || equation.outputs.is_empty() {
                naive.run(node, index)?;
            }
        }
    }
    for &attribute in &grammar.attributes_of[grammar.cfg.starts[0].symbol] {
        let result = Operand::Attribute(ag_core::grammar::Occurrence { position: 1, attribute });
        let value = naive.value(tree.nodes.len() - 1, result)?;
        naive.answer.results.push(value);
    }
    Ok(naive.answer.sorted())
}

impl Answer {
    pub fn sorted(mut self) -> Self {
        self.findings.sort();
        self.ran.sort_unstable();
        self
    }
}

struct Naive<'a> {
    grammar: &'a Grammar,
    tree: &'a Tree,
    strict: bool,
    /// By node and equation.
    started: BTreeSet<(usize, usize)>,
    values: BTreeMap<(usize, usize), u64>,
    answer: Answer,
}

impl Naive<'_> {
    fn equations(&self, node: usize) -> &[Equation] {
        &self.grammar.blocks[self.tree.nodes[node].block].equations
    }

    fn value(&mut self, mut node: usize, mut operand: Operand) -> Result<u64, Circular> {
        let Node { children, parent, .. } = &self.tree.nodes[node];
        let here = node;
        let at = |position: usize| if position == 0 { here } else { children[position - 1] };
        match &mut operand {
            Operand::Span(position) | Operand::Text(position) => {
                return Ok(self.tree.nodes[at(*position)].span.word());
            }
            Operand::Attribute(occurrence) => {
                let position = &mut occurrence.position;
                match self.grammar.attributes[occurrence.attribute].kind {
                    Kind::Inherited if *position == 0 => (node, *position) = parent.unwrap(),
                    Kind::Synthesized => (node, *position) = (at(*position), 0),
                    Kind::Inherited => {}
                }
            }
            Operand::Local(_) | Operand::Tag => {}
        }
        let output = |equation: &Equation| equation.outputs.iter().position(|&o| o == operand);
        let mut equations = self.equations(node).iter().enumerate();
        let (index, output) = equations.find_map(|(index, e)| Some((index, output(e)?))).unwrap();
        Ok(self.run(node, index)? + output as u64)
    }

    fn run(&mut self, node: usize, index: usize) -> Result<u64, Circular> {
        if !self.started.insert((node, index)) {
            return self.values.get(&(node, index)).copied().ok_or(Circular);
        }
        let Equation { function, inputs, .. } = self.equations(node)[index].clone();
        for &input in if self.strict { &inputs[..] } else { &[] } {
            self.value(node, input)?;
        }
        let value;
        if let Some(function) = function.map(|id| &self.grammar.functions[id]) {
            value = apply(function, |input| self.value(node, inputs[input]))?;
            self.answer.ran.push(number(function));
            if function.role == Role::Condition && !holds(value) {
                self.answer.findings.push((self.tree.nodes[node].span, number(function)));
            }
        } else {
            value = self.value(node, inputs[0])?;
        }
        self.values.insert((node, index), value);
        Ok(value)
    }
}
