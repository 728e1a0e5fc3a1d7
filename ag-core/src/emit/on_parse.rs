//! The evaluator that runs on the parser's stack.

use super::machine::Parts;
use super::step::{self, Straight, number};
use super::store::Store;
use crate::grammar::BlockId;
use crate::plan::columns::Columns;
use crate::plan::flow::{Carries, Op, ValueId};
use crate::plan::on_parse::{Claim, EarlyStep, Entry, OnParse, Term};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn parts(store: Store, plan: &OnParse) -> Parts {
    let mut parts = Parts::default();
    parts.handle_blocks(store, |block| finish(store, plan, block));
    let mut cases = Vec::new();
    for (site, entries) in plan.entries.iter().enumerate() {
        for entry in entries {
            let token = entry.token.map_or(quote!(_), |token| {
                quote::ToTokens::into_token_stream(number(token.0 as usize))
            });
            let site = number(site);
            cases.push((quote!((#site, #token)), enter(store, plan, entry)));
        }
    }
    if !cases.is_empty() {
        let dispatch = parts.dispatch("enter", &quote!((__site, __token)), cases, false);
        // This lint does not spare generated code.
        parts.enter = Some(quote!(#[allow(clippy::unnested_or_patterns)] { #dispatch }));
    }
    let mut steps = plan.entries.iter().flatten().flat_map(|entry| &entry.steps);
    let may_wait = steps.any(|step| step::is_fallible(store, op(store, step)));
    if may_wait {
        let unless_waiting = |body: &TokenStream, instead: TokenStream| quote!(if let __rt::Some(__waiting) = &mut self.state.1 { #instead } else { #body });
        parts.enter = parts.enter.map(|body| unless_waiting(&body, quote!(__rt::Ok(()))));
        parts.shift = unless_waiting(&parts.shift, quote!(__waiting.see(__event, __rt::None)));
        parts.reduce = unless_waiting(
            &parts.reduce,
            quote!(__waiting.see(__event, __rt::Some((__production, __frame)))),
        );
    }
    let (width, waiting) =
        (plan.width, may_wait.then(|| quote!(__rt::Option<__rt::eval::Waiting>)));
    parts.state = (
        quote!((__rt::eval::Frames<#width>, #waiting)),
        quote!(::core::default::Default::default()),
    );
    parts
}

/// Reads the frame of a position of the rule that is being reduced.
pub fn load(position: usize, column: usize) -> TokenStream {
    let (column, above) = (number(column), number(position));
    quote!(__state.0.get(__frame + #above - 1, #column))
}

/// Writes words to columns of `__frame`.
pub fn save(words: &[(usize, TokenStream)]) -> Option<TokenStream> {
    let (columns, words): (Vec<_>, Vec<_>) =
        words.iter().map(|(column, word)| (number(*column), word)).unzip();
    (!words.is_empty())
        .then(|| quote!(let __top = __state.0.at(__frame); #(__top[#columns] = #words;)*))
}

/// The left side's values that its frame does not hold already, with their columns.
pub fn results(code: Straight, columns: &Columns) -> Vec<(usize, ValueId)> {
    let routine = code.routine;
    let is_in_place = |&(column, value): &(usize, ValueId)| {
        let first = routine
            .symbols
            .get(1)
            .into_iter()
            .flat_map(|&symbol| columns.of[symbol].iter().zip(&routine.ports[1]));
        { first }.any(|(&other, &arrived)| other == Some(column) && arrived == value)
    };
    let ports = columns.of[routine.symbols[0]].iter().zip(&routine.ports[0]);
    let placed = ports.filter_map(|(&column, &value)| Some((column?, routine.source(value))));
    placed.filter(|result| !is_in_place(result)).collect()
}

fn finish(store: Store, plan: &OnParse, block: BlockId) -> TokenStream {
    let (routine, finish) = (store.flow.routine(block), &plan.finishes[block]);
    let code = Straight { store, routine };
    let steps = &finish.steps[routine.symbols.len() - 1];
    let results = results(code, &plan.columns);
    let inputs = steps.iter().flat_map(|&step| &routine.steps[step].inputs);
    let mut used: Vec<ValueId> = inputs
        .map(|&value| routine.source(value))
        .chain(results.iter().map(|result| result.1))
        .collect();
    used.sort();
    used.dedup();
    let loads = used.iter().filter_map(|&value| {
        let cell =
            finish.cells.iter().find(|cell| cell.0 == value).map(|&(_, position, column)| {
                let (variable, word) = (Straight::variable(value), load(position, column));
                quote!(let #variable = #word;)
            });
        cell.or_else(|| code.event(value))
    });
    let steps = steps.iter().map(|&step| code.run(step));
    let save =
        save(&Vec::from_iter(results.iter().map(|&(column, value)| (column, code.word(value)))));
    quote!(#(#loads)* #(#steps)* #save)
}

fn op(store: Store, step: &EarlyStep) -> Op {
    store.flow.routine(step.claims[0].block).steps[step.claims[0].step].op
}

fn enter(store: Store, plan: &OnParse, entry: &Entry) -> TokenStream {
    let word = |term: Term| match term {
        Term::Cell { column, .. } if column >= plan.width => quote!(0),
        Term::Cell { below, column } => {
            let (below, column) = (number(below), number(column));
            quote!(__state.0.get(__frame - #below, #column))
        }
        Term::Output { step, index } => {
            let (outputs, index) = (format_ident!("__step{step}"), number(index));
            quote!(#outputs[#index])
        }
    };
    let steps = entry.steps.iter().enumerate().map(|(index, step)| {
        let mut inputs: Vec<TokenStream> = step.inputs.iter().map(|&term| word(term)).collect();
        let outputs = match op(store, step) {
            op @ Op::Call(call) if step::is_fallible(store, op) => {
                inputs.extend([quote!(0), quote!(0)]);
                let call = step::unchecked_call(call, &inputs);
                let rules = step.claims.iter().map(|&claim| rule_under_way(store, plan, claim));
                quote! {
                    match #call {
                        __rt::Ok(outputs) => outputs,
                        __rt::Err(failure) => {
                            __state.1 = __rt::Some(__rt::eval::Waiting::new(failure, &[#(#rules),*]));
                            return __rt::Ok(());
                        }
                    }
                }
            }
            op => step::expression(store, op, &inputs),
        };
        let name = format_ident!("__step{index}");
        quote!(let #name = #outputs;)
    });
    let names: Vec<_> =
        (0..entry.writes.len()).map(|index| format_ident!("__write{index}")).collect();
    let words = entry.writes.iter().map(|&(_, term)| word(term));
    let save = save(&Vec::from_iter(
        entry.writes.iter().zip(&names).map(|(write, name)| (write.0, quote!(#name))),
    ));
    quote!(#(#steps)* #(let #names = #words;)* #save)
}

/// The production, first frame and start of the rule that `claim` is for.
fn rule_under_way(store: Store, plan: &OnParse, claim: Claim) -> TokenStream {
    let first = store.flow.routine(claim.block).symbols[1];
    let (production, dot) = (claim.block.0, claim.dot);
    let port = store.flow.ports[first].iter().position(|port| port.carries == Carries::Start);
    let start = match port.and_then(|port| plan.columns.of[first][port]).filter(|_| dot > 0) {
        Some(column) => quote!(__rt::Some(__state.0.get(__frame + 1 - #dot, #column))),
        None => quote!(__rt::None),
    };
    quote!((#production, __frame + 1 - #dot, #start))
}
