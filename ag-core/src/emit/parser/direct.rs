//! A small automaton as branches, in which the evaluator is called with constants.
//!
//! Each token costs one jump on the state. What follows, up to the shift, is plain control flow:
//! a state's code stands where the transition into it is chosen, and a reduction leaves a labelled
//! block to reach the choice for its left side. Those choices are ordered so that nearly all such
//! jumps go forward; right recursion makes the others.

use crate::automaton::tables::{Action, Gotos, Row};
use crate::automaton::{Automaton, StateId};
use crate::grammar::{Cfg, Grammar, ProductionId, SymbolId};
use crate::util::{Id, IndexVec};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use std::collections::BTreeMap;
use syn::Lifetime;

/// Above any of these, the optimiser's time grows faster than the parser's falls.
const MAX_STATES: usize = 500;
const MAX_BRANCHES: usize = 4000;
/// Each nests one block in another.
const MAX_NONTERMINALS: usize = 100;

/// The body of `Parser::advance`, if the automaton is small. It stops at a conflict.
pub fn advance(grammar: &Grammar, automaton: &Automaton) -> Option<TokenStream> {
    let cfg = &grammar.cfg;
    let branches: usize = automaton.states.iter().map(|state| state.transitions.len()).sum();
    if automaton.states.len() > MAX_STATES
        || branches > MAX_BRANCHES
        || cfg.symbols.len() - cfg.token_count > MAX_NONTERMINALS
    {
        return None;
    }
    let gotos = Gotos::new(cfg, automaton);
    let order = forward_order(cfg, automaton, &gotos);
    let mut coder =
        Coder { cfg, automaton, gotos, order, place: None, revisited: Vec::new(), repeats: false };
    let (moves, shifts) = (coder.moves(), shifts(grammar, automaton));
    Some(quote! {
        loop {
            let mut __at = __cursor.read(__tokens)?;
            let (__from, __to): (u16, u16) = '__moves: loop { #moves };
            match __to { #shifts }
            __cursor.push(__from, __to)?;
        }
    })
}

struct Coder<'a> {
    cfg: &'a Cfg,
    automaton: &'a Automaton,
    gotos: Gotos,
    /// The nonterminals, in the order of their code.
    order: Vec<SymbolId>,
    /// The index in `order` of the code being written. The states after a token come before all.
    place: Option<usize>,
    /// The nonterminals whose code is jumped to from later code.
    revisited: Vec<SymbolId>,
    /// Whether the code being written jumps to its own start.
    repeats: bool,
}

impl Coder<'_> {
    /// From the state in `__at` to a shift.
    fn moves(&mut self) -> TokenStream {
        let mut choices = Vec::new();
        for (place, nonterminal) in self.order.clone().into_iter().enumerate() {
            self.place = Some(place);
            choices.push((label("after", nonterminal), self.choice(nonterminal)));
        }
        self.place = None;
        let mut arms = Vec::new();
        for (id, state) in self.automaton.states.entries() {
            let last = state.kernel[0].dot.checked_sub(1);
            let rhs = &self.cfg.productions[state.kernel[0].production].rhs;
            if last.is_none_or(|last| self.cfg.is_token(rhs[last as usize])) {
                arms.push((vec![id.index()], self.state(id)));
            }
        }
        for &nonterminal in &self.revisited {
            let after = label("after", nonterminal);
            arms.push((vec![self.entry(nonterminal)], quote!(break #after)));
        }
        let dispatch = branch(&quote!(__at), arms);
        choices
            .into_iter()
            .fold(dispatch, |inner, (after, choice)| quote!(#after: { #inner } #choice))
    }

    /// The value of `__at` that stands for the choice after `nonterminal`.
    fn entry(&self, nonterminal: SymbolId) -> usize {
        self.automaton.states.len() + nonterminal.index() - self.cfg.token_count
    }

    /// Goes on in the state that the one below and `nonterminal` lead to.
    fn choice(&mut self, nonterminal: SymbolId) -> TokenStream {
        let transitions = self.gotos.all[nonterminal].clone();
        let mut runs: Vec<_> = transitions.chunk_by(|a, b| a.1 == b.1).collect();
        runs.sort_by_key(|run| run[0].1 == self.gotos.default[nonterminal]);
        let arms = runs
            .into_iter()
            .map(|run| (run.iter().map(|(from, _)| from.index()).collect(), self.state(run[0].1)));
        let choice = branch(&quote!(__cursor.below()), arms.collect());
        let again = label("again", nonterminal);
        if std::mem::take(&mut self.repeats) { quote!(#again: loop { #choice }) } else { choice }
    }

    fn state(&mut self, id: StateId) -> TokenStream {
        let row = Row::new(self.cfg, &self.automaton.states[id]);
        let mut tokens_of = BTreeMap::<Action, Vec<usize>>::new();
        let mut entering = Vec::new();
        for &(token, action) in &row.actions {
            tokens_of.entry(action).or_default().push(token.index());
            match action {
                Action::Reduce(production) if self.length(production) > 0 => {}
                Action::Shift(_) | Action::Reduce(_) => entering.push(token.index()),
                Action::Error | Action::Fork => {}
            }
        }
        let cases = tokens_of.into_iter().chain([(row.default, Vec::new())]);
        let arms = cases.map(|(action, tokens)| (tokens, self.action(id, action))).collect();
        let act = branch(&quote!(__cursor.token()), arms);
        if entering.is_empty() {
            return act;
        }
        let (id, entering) = (number(id.index()), alternatives(entering));
        quote! {
            if __E::ENTERS && ::core::matches!(__cursor.token(), #entering) {
                __cursor.enter(#id)?;
            }
            #act
        }
    }

    fn action(&mut self, state: StateId, action: Action) -> TokenStream {
        let from = number(state.index());
        match action {
            Action::Error | Action::Fork => quote!(return __rt::Err(__rt::parse::Stop::Stuck)),
            Action::Shift(target) => {
                let to = number(target.index());
                quote!(break '__moves (#from, #to))
            }
            Action::Reduce(production) => {
                let open = (self.length(production) == 0).then(|| quote!(__cursor.open(#from)?;));
                let [id, length] = [production.index(), self.length(production)].map(number);
                let then = self.after(production);
                quote!(#open __cursor.reduce(#id, #length)?; #then)
            }
        }
    }

    fn after(&mut self, production: ProductionId) -> TokenStream {
        if self.cfg.accepts(production) {
            return quote!(return __rt::Ok(()));
        }
        let lhs = self.cfg.productions[production].lhs;
        let place = self.order.iter().position(|&nonterminal| nonterminal == lhs);
        if place > self.place {
            let after = label("after", lhs);
            quote!(break #after)
        } else if place == self.place {
            self.repeats = true;
            let again = label("again", lhs);
            quote!(continue #again)
        } else {
            if !self.revisited.contains(&lhs) {
                self.revisited.push(lhs);
            }
            let entry = number(self.entry(lhs));
            quote!(__at = #entry; continue '__moves)
        }
    }

    fn length(&self, production: ProductionId) -> usize {
        self.cfg.productions[production].rhs.len()
    }
}

/// The nonterminals that have transitions. Where reducing to one can be followed by reducing to
/// another, the first comes first, unless the two are on a cycle.
fn forward_order(cfg: &Cfg, automaton: &Automaton, gotos: &Gotos) -> Vec<SymbolId> {
    let successors = |nonterminal: SymbolId| -> Vec<SymbolId> {
        let states = gotos.all[nonterminal].iter().map(|&(_, to)| &automaton.states[to]);
        let reductions = states.flat_map(|state| &state.reductions);
        reductions.map(|(production, _)| cfg.productions[*production].lhs).collect()
    };
    // Starting from what tokens reduce to keeps chains of unit reductions in their order.
    let shifted = automaton.states.iter().flat_map(|state| state.shifts(cfg));
    let reduced = shifted.flat_map(|&(_, to)| &automaton.states[to].reductions);
    let mut roots: Vec<SymbolId> = cfg.symbols.ids().collect();
    roots.extend(reduced.map(|(production, _)| cfg.productions[*production].lhs).rev());
    let mut seen = IndexVec::filled(false, cfg.symbols.len());
    let (mut path, mut order) = (vec![(None, roots)], Vec::new());
    while let Some((_, waiting)) = path.last_mut() {
        match waiting.pop() {
            Some(next)
                if gotos.all[next].is_empty() || std::mem::replace(&mut seen[next], true) => {}
            Some(next) => path.push((Some(next), successors(next))),
            None => order.extend(path.pop().and_then(|(done, _)| done)),
        }
    }
    order.reverse();
    order
}

/// The arms of a match on the state shifted to, which tells the token and often its pattern.
fn shifts(grammar: &Grammar, automaton: &Automaton) -> TokenStream {
    let cfg = &grammar.cfg;
    let mut targets = BTreeMap::<SymbolId, Vec<usize>>::new();
    for &(token, target) in automaton.states.iter().flat_map(|state| state.shifts(cfg)) {
        targets.entry(token).or_default().push(target.index());
    }
    let mut arms = TokenStream::new();
    for (token, states) in targets {
        let mut patterns =
            grammar.lexicon.patterns.entries().filter(|(_, p)| p.token == Some(token));
        if let (Some((only, _)), None) = (patterns.next(), patterns.next()) {
            let (states, only) = (alternatives(states), number(only.index()));
            arms.extend(quote!(#states => __cursor.shift(__rt::Some(#only))?,));
        }
    }
    quote!(#arms _ => __cursor.shift(__rt::None)?,)
}

/// Runs the code of the arm that lists `value`. The last arm takes whatever the others do not.
fn branch(value: &TokenStream, mut arms: Vec<(Vec<usize>, TokenStream)>) -> TokenStream {
    let (_, last) = arms.pop().unwrap_or_default();
    if arms.is_empty() {
        return last;
    }
    let arms = arms.into_iter().map(|(values, code)| {
        let values = alternatives(values);
        quote!(#values => { #code })
    });
    quote!(match #value { #(#arms)* _ => { #last } })
}

fn alternatives(mut values: Vec<usize>) -> TokenStream {
    values.sort_unstable();
    values.dedup();
    let values = values.into_iter().map(number);
    quote!(#(#values)|*)
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn label(prefix: &str, nonterminal: SymbolId) -> Lifetime {
    Lifetime::new(&format!("'__{prefix}_{}", nonterminal.index()), Span::call_site())
}
