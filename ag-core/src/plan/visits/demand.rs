//! The order of visits for any absolutely non-circular grammar, after Kennedy and Warren (1976).

use super::planner::{Plan, Policy, Stage};
use crate::dependencies::Induced;
use crate::grammar::{Kind, SymbolId};
use crate::plan::flow::{Flow, Origin};
use crate::util::{BitSet, Id};

pub(super) struct OnDemand<'a> {
    pub flow: &'a Flow,
    pub induced: &'a Induced,
}

impl Policy for OnDemand<'_> {
    fn first(&self, symbol: SymbolId) -> Stage {
        self.stage(symbol, BitSet::new(self.flow.ports[symbol].len()))
    }

    fn visit_children(&self, plan: &mut Plan) {
        loop {
            let ready = plan.ready().0;
            let next = self.last_visit(plan, &ready).or_else(|| self.needed_visit(plan, &ready));
            let Some((position, given)) = next else { return };
            plan.visit(position, self.stage(plan.routine.symbols[position], given));
        }
    }
}

impl OnDemand<'_> {
    fn inherited(&self, symbol: SymbolId) -> impl Iterator<Item = usize> {
        let ports = self.flow.ports[symbol].iter().enumerate();
        ports.filter(|(_, port)| port.kind == Kind::Inherited).map(|(index, _)| index)
    }

    /// A node gives all that it can, once it has the inherited ports in `known`.
    fn stage(&self, symbol: SymbolId, mut known: BitSet) -> Stage {
        for (index, port) in self.flow.ports[symbol].iter().enumerate() {
            if port.kind == Kind::Synthesized && self.induced.needs(symbol, index).is_subset(&known)
            {
                known.insert(index);
            }
        }
        let finished = self.inherited(symbol).all(|port| known.contains(port));
        Stage { known, passes: 0, finished }
    }

    /// The first child that can be finished now.
    fn last_visit(&self, plan: &Plan, ready: &BitSet) -> Option<(usize, BitSet)> {
        let routine = plan.routine;
        let position = (1..routine.symbols.len()).find(|&position| {
            let is_ready = |port: usize| ready.contains(routine.ports[position][port].index());
            !plan.stage(position).finished
                && self.inherited(routine.symbols[position]).all(is_ready)
        })?;
        let count = routine.ports[position].len();
        Some((position, BitSet::of(count, 0..count)))
    }

    /// The first child that can give something that is needed, and no more than it takes for that.
    fn needed_visit(&self, plan: &Plan, ready: &BitSet) -> Option<(usize, BitSet)> {
        let routine = plan.routine;
        let mut work = plan.goals();
        if plan.stage(0).finished {
            // The rest follows once the first child that is not finished can be.
            let position =
                (1..routine.symbols.len()).find(|&position| !plan.stage(position).finished)?;
            work = self
                .inherited(routine.symbols[position])
                .map(|port| routine.ports[position][port])
                .collect();
        }
        let (mut seen, mut wanted) = (ready.clone(), Vec::new());
        while let Some(value) = work.pop() {
            match routine.values[value].origin {
                _ if !seen.insert(value.index()) => {}
                Origin::Step(step) => work.extend(routine.steps[step].needs()),
                Origin::Port { position, port } if position > 0 => {
                    let inherited = self.induced.needs(routine.symbols[position], port);
                    let first = work.len();
                    work.extend(inherited.iter().map(|port| routine.ports[position][port]));
                    if work[first..].iter().all(|value| ready.contains(value.index())) {
                        wanted.push((position, inherited));
                    }
                }
                Origin::Port { .. } | Origin::Event(_) => {}
            }
        }
        let position = wanted.iter().map(|wanted| wanted.0).min()?;
        let mut given = plan.stage(position).known.clone();
        for (_, inherited) in wanted.iter().filter(|wanted| wanted.0 == position) {
            given.union_with(inherited);
        }
        Some((position, given))
    }
}
