//! The order of visits in alternating passes.

use super::planner::{Plan, Policy, Stage};
use crate::dependencies::Passes;
use crate::grammar::{Grammar, SymbolId};
use crate::plan::flow::{Flow, TypeId};
use crate::util::{BitSet, IndexVec};

pub(super) struct Sweeps<'a> {
    grammar: &'a Grammar,
    flow: &'a Flow,
    passes: &'a Passes,
    /// The passes in which a symbol's subtree may have an attribute to compute.
    busy: IndexVec<SymbolId, BitSet>,
}

impl<'a> Sweeps<'a> {
    pub fn new(grammar: &'a Grammar, flow: &'a Flow, passes: &'a Passes) -> Self {
        let busy = IndexVec::filled(BitSet::new(passes.count), flow.ports.len());
        let mut sweeps = Sweeps { grammar, flow, passes, busy };
        for (symbol, ports) in flow.ports.entries() {
            for port in 0..ports.len() {
                if let Some(pass) = sweeps.pass(symbol, port) {
                    sweeps.busy[symbol].insert(pass);
                }
            }
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for routine in flow.routines.iter().rev().flatten() {
                for &child in &routine.symbols[1..] {
                    let below = sweeps.busy[child].clone();
                    changed |= sweeps.busy[routine.symbols[0]].union_with(&below);
                }
            }
        }
        sweeps
    }

    /// `None` for what is known as soon as the node is: positions, and a token's attributes.
    fn pass(&self, symbol: SymbolId, port: usize) -> Option<usize> {
        let at_once = self.grammar.cfg.is_token(symbol)
            || self.flow.ports[symbol][port].ty == TypeId::POSITION;
        (!at_once).then(|| self.passes.of[symbol][port])
    }

    fn stage(&self, symbol: SymbolId, passes: usize) -> Stage {
        let count = self.flow.ports[symbol].len();
        let known =
            (0..count).filter(|&port| self.pass(symbol, port).is_none_or(|pass| pass < passes));
        let finished = self.busy[symbol].iter().all(|pass| pass < passes);
        Stage { known: BitSet::of(count, known), passes, finished }
    }
}

impl Policy for Sweeps<'_> {
    fn first(&self, symbol: SymbolId) -> Stage {
        let cfg = &self.grammar.cfg;
        let is_root = cfg.starts.iter().any(|start| cfg.productions[start.accept].lhs == symbol);
        self.stage(symbol, if is_root { self.passes.count } else { 0 })
    }

    fn visit_children(&self, plan: &mut Plan) {
        let symbols = &plan.routine.symbols;
        for pass in plan.passes_before()..plan.stage(0).passes {
            for index in 1..symbols.len() {
                let position = if pass % 2 == 0 { index } else { symbols.len() - index };
                if self.busy[symbols[position]].contains(pass) {
                    plan.visit(position, self.stage(symbols[position], pass + 1));
                }
            }
        }
    }
}
