//! Explains the conflicts that precedence did not settle: an example, both derivations, whether
//! the grammar is ambiguous there, and a cure.
//!
//! Conflicts with one cause share an explanation. The work is bounded by [`EXPLAINED`] and the
//! budgets below, however many conflicts there are.

mod ambiguity;
mod context;
mod cure;
mod diagram;
mod groups;
mod sentences;
mod wording;

pub use wording::report;

use super::{Automaton, Conflict, Item, Sets};
use crate::grammar::{Associativity, Cfg, ProductionId, SymbolId};
use context::Contexts;

/// How many causes are explained. The others are counted.
pub const EXPLAINED: usize = 20;
/// Steps of the search for one input with two trees: for one cause, and for all.
const AMBIGUITY_STEPS: (usize, usize) = (30_000, 150_000);
/// Steps of the search for a context in which both actions are right: likewise.
const CONTEXT_STEPS: (usize, usize) = (50_000, 300_000);

#[derive(Clone, Debug, Default)]
pub struct Explanations {
    pub explained: Vec<Explanation>,
    /// How many more causes there are.
    pub omitted: usize,
}

#[derive(Clone, Debug)]
pub struct Explanation {
    /// All that have this cause. The rest of the explanation is about the first.
    pub conflicts: Vec<Conflict>,
    /// The two actions compared. A complete item is reduced, and another one shifts.
    pub items: [Item; 2],
    /// One for each item. `None` if precedence has cut every way to one of them.
    pub readings: Option<[Reading; 2]>,
    pub verdict: Verdict,
    pub cure: Cure,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The readings are two trees of one input.
    Ambiguous,
    /// The readings agree up to the point of decision and in the token after it.
    LookAhead,
    /// No context allows both actions: LALR merged states that LR(1) keeps apart.
    Merged,
    /// The search for a common context ran out of steps.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cure {
    Precedence {
        /// Lines to add, loosest first.
        lines: Vec<(Associativity, SymbolId)>,
        /// Productions with no token to take a level from, which need `#[prec]`.
        unmarked: Vec<ProductionId>,
    },
    Lr1,
    /// Rewrite the rules, or use `glr`.
    Glr,
}

/// A derivation from a start symbol in which one action of a conflict is the right one.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    /// The action's item, then the items that enclose it, out to an accepting production. In
    /// these the dot stands before the enclosed symbol.
    pub spine: Vec<Item>,
    /// What becomes of the spine's symbols after the point of decision, in preorder.
    pub tail: Vec<Step>,
    /// How many items of the spine bear on the conflict.
    pub relevant: usize,
    /// A shortest input with this derivation. A nonterminal stands for a very long stretch.
    pub example: Vec<SymbolId>,
    /// How much of the example comes before the point of decision.
    pub point: usize,
}

/// A node of a derivation tree that is listed in preorder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Rule(ProductionId),
    Leaf(SymbolId),
}

impl Reading {
    /// The nodes before the point of decision, from the item `levels - 1` of the spine down.
    pub fn head(&self, cfg: &Cfg, levels: usize) -> Vec<Step> {
        let mut steps = Vec::new();
        for item in self.spine[..levels].iter().rev() {
            steps.push(Step::Rule(item.production));
            let seen = &cfg.productions[item.production].rhs[..item.dot as usize];
            steps.extend(seen.iter().map(|&symbol| Step::Leaf(symbol)));
        }
        steps
    }
}

pub fn explain(cfg: &Cfg, automaton: &Automaton, conflicts: &[Conflict]) -> Explanations {
    if conflicts.is_empty() {
        return Explanations::default();
    }
    let sets = Sets::new(cfg);
    let mut contexts = Contexts::new(cfg, &sets, automaton);
    let mut groups = groups::by_cause(&contexts, conflicts);
    let omitted = groups.len().saturating_sub(EXPLAINED);
    groups.truncate(EXPLAINED);
    let mut budgets = [Budget::new(CONTEXT_STEPS), Budget::new(AMBIGUITY_STEPS)];
    let explained = groups.into_iter().map(|group| {
        budgets.iter_mut().for_each(Budget::renew);
        explain_group(&mut contexts, group, &mut budgets)
    });
    Explanations { explained: explained.collect(), omitted }
}

fn explain_group(
    contexts: &mut Contexts,
    mut conflicts: Vec<Conflict>,
    [context_budget, ambiguity_budget]: &mut [Budget; 2],
) -> Explanation {
    let cfg = contexts.cfg();
    // `lr1` is the cure only if no conflict of the group has a context for two of its actions.
    let common = conflicts.iter().enumerate().find_map(|(index, conflict)| {
        let pairs = contexts.pairs(conflict);
        let found = pairs.into_iter().find_map(|pair| {
            let path = contexts.path_for(conflict, &pair, context_budget)?;
            Some((pair, path))
        });
        found.map(|(pair, path)| (index, pair, path))
    });
    let (pair, mut readings, mut verdict);
    if let Some((index, found, path)) = common {
        conflicts.swap(0, index);
        pair = found;
        readings = contexts.readings([&path, &path], conflicts[0].token, &pair);
        verdict = Verdict::LookAhead;
        if let Some(trees) = ambiguity::search(contexts, &conflicts[0], &pair, ambiguity_budget) {
            (readings, verdict) = (Some(trees), Verdict::Ambiguous);
        }
    } else {
        let conflict = &conflicts[0];
        pair = contexts.pairs(conflict).swap_remove(0);
        let [first, second] = pair
            .clone()
            .map(|items| contexts.path_for(conflict, &[items], &mut Budget::new(CONTEXT_STEPS)));
        readings = first.zip(second).and_then(|(first, second)| {
            contexts.readings([&first, &second], conflict.token, &pair)
        });
        let searched = readings.is_some() && !context_budget.is_spent();
        verdict = if searched { Verdict::Merged } else { Verdict::Unknown };
    }
    let items = match &readings {
        Some([first, second]) => [first.spine[0], second.spine[0]],
        None => [pair[0][0], pair[1][0]],
    };
    let cure = cure::suggest(cfg, &conflicts, items, verdict);
    Explanation { conflicts, items, readings, verdict, cure }
}

/// Steps that a search may take, for the cause at hand and for all.
struct Budget {
    each: usize,
    left: usize,
    reserve: usize,
}

impl Budget {
    fn new((each, all): (usize, usize)) -> Self {
        Budget { each, left: each, reserve: all - each }
    }

    /// Moves on to the next cause. The last ones still get enough for an easy case.
    fn renew(&mut self) {
        let drawn = (self.each - self.left).min(self.reserve);
        self.reserve -= drawn;
        self.left = (self.left + drawn).max(self.each / 30);
    }

    fn spend(&mut self, steps: usize) {
        self.left = self.left.saturating_sub(steps);
    }

    fn is_spent(&self) -> bool {
        self.left == 0
    }
}
