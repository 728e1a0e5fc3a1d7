//! Plans for visiting a tree, fixed at compile time. Both `visits` and `passes` are of this kind.
//!
//! A node's first visit is its reduction. Each later one gives it some inherited ports and gets
//! some synthesized ones back. The parent's plan knows which visits a child has had, so nodes
//! carry no state.

mod classes;
mod demand;
pub mod layout;
mod planner;
mod sweeps;

use super::flow::{Flow, StepId};
use crate::dependencies::{Induced, Passes};
use crate::grammar::{BlockId, Grammar, SymbolId};
use crate::util::{IndexVec, ids};

ids! { VisitId }

/// How many plans there may be beyond a few for each rule.
pub const EXTRA_PLANS: usize = 5_000;

#[derive(Clone, Debug, Default)]
pub struct Visits {
    /// The first visit of each symbol has the symbol's index.
    pub visits: IndexVec<VisitId, Visit>,
}

#[derive(Clone, Debug)]
pub struct Visit {
    pub symbol: SymbolId,
    /// `None` for the first.
    pub previous: Option<VisitId>,
    /// Inherited ports, sorted by name so that like visits of other symbols line up.
    pub takes: Vec<usize>,
    /// Synthesized ports, sorted likewise.
    pub gives: Vec<usize>,
    /// One for each of the symbol's blocks.
    pub plans: Vec<(BlockId, Vec<Action>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Run(StepId),
    Visit { position: usize, visit: VisitId },
}

/// The plans pass [`EXTRA_PLANS`], at a visit of this symbol.
#[derive(Clone, Copy, Debug)]
pub struct TooMany(pub SymbolId);

/// Visits each child only when something needs it to be.
pub fn on_demand(grammar: &Grammar, flow: &Flow, induced: &Induced) -> Result<Visits, TooMany> {
    planner::plan(grammar, flow, &demand::OnDemand::new(grammar, flow, induced))
}

/// Sweeps the tree once for each pass, leaving out subtrees that have nothing to do in it.
pub fn in_passes(grammar: &Grammar, flow: &Flow, passes: &Passes) -> Result<Visits, TooMany> {
    planner::plan(grammar, flow, &sweeps::Sweeps::new(grammar, flow, passes))
}

impl Visits {
    pub fn first(&self, symbol: SymbolId) -> &Visit {
        &self.visits[VisitId(symbol.0)]
    }
}
