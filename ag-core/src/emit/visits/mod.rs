//! The evaluator for `visits` and `passes`: each reduction does what it can and leaves a node.

mod walker;

use super::machine::Parts;
use super::on_parse::{load, results, save};
use super::step::{Straight, number};
use super::store::Store;
use crate::grammar::{BlockId, SymbolId};
use crate::plan::columns::Columns;
use crate::plan::flow::Origin;
use crate::plan::visits::layout::{Item, Layout, Shape, effects, words};
use crate::plan::visits::{Action, Visit, VisitId, Visits};
use crate::util::IndexVec;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The column of a frame that holds the link to the symbol's node.
const LINK: usize = 0;

struct Emitter<'a> {
    store: Store<'a>,
    visits: &'a Visits,
    layout: Layout,
    columns: Columns,
    /// The most words that a visit takes or gives.
    registers: usize,
}

pub fn parts(store: Store, visits: &Visits) -> Parts {
    let flow = store.flow;
    let given_at_once = |symbol: SymbolId, port| visits.first(symbol).gives.contains(&port);
    let count = |symbol: SymbolId, ports: &[usize]| {
        ports.iter().filter(|&&port| flow.form(flow.ports[symbol][port].ty).has_word()).count()
    };
    let later = visits.visits.iter().filter(|visit| visit.previous.is_some());
    let registers =
        later.map(|visit| count(visit.symbol, &visit.takes).max(count(visit.symbol, &visit.gives)));
    let emitter = Emitter {
        store,
        visits,
        layout: Layout::new(flow, visits),
        columns: Columns::new(store.grammar, flow, LINK + 1, given_at_once),
        registers: registers.max().unwrap_or(0),
    };
    let mut births: IndexVec<BlockId, &[Action]> = IndexVec::filled(&[], flow.routines.len());
    for visit in visits.visits.iter().filter(|visit| visit.previous.is_none()) {
        visit.plans.iter().for_each(|(block, actions)| births[*block] = actions);
    }
    let (width, tags) = (emitter.columns.width, number(emitter.layout.tags));
    let mut parts = Parts {
        items: emitter.walker(),
        state: (
            quote!((__rt::eval::Frames<#width>, __rt::eval::Nodes)),
            quote!((__rt::eval::Frames::default(), __rt::eval::Nodes::new(#tags))),
        ),
        narrow_positions: emitter.layout.holds_positions(flow),
        ..Parts::default()
    };
    parts.handle_blocks(store, |block| emitter.birth(block, births[block]));
    parts
}

fn variable(item: Item) -> Ident {
    match item {
        Item::Value(value) => Straight::variable(value),
        Item::Child(position) => format_ident!("__child{position}"),
    }
}

impl Emitter<'_> {
    fn birth(&self, block: BlockId, actions: &[Action]) -> TokenStream {
        let (flow, routine) = (self.store.flow, self.store.flow.routine(block));
        let code = Straight { store: self.store, routine };
        let (mut bound, mut statements) = (Vec::new(), TokenStream::new());
        for &action in actions {
            let (reads, defines) = effects(flow, self.visits, routine, action);
            statements
                .extend(reads.into_iter().filter_map(|item| self.fetch(code, item, &mut bound)));
            statements.extend(match action {
                Action::Run(step) => code.run(step),
                Action::Visit { position, visit } => self.visit_now(code, position, visit),
            });
            bound.extend(defines);
        }
        let mut saved = Vec::new();
        for (column, value) in results(code, &self.columns) {
            statements.extend(self.fetch(code, Item::Value(value), &mut bound));
            saved.push((column, code.word(value)));
        }
        match &self.layout.shapes[block] {
            Shape::Absent | Shape::Elided(1) => {}
            &Shape::Elided(position) => {
                statements.extend(self.fetch(code, Item::Child(position), &mut bound));
                let link = variable(Item::Child(position));
                saved.push((LINK, quote!(#link)));
            }
            Shape::Node { tag, fields } if fields.is_empty() => {
                let tag = number(*tag);
                saved.push((LINK, quote!(#tag)));
            }
            Shape::Node { tag, fields } => {
                let mut units = Vec::new();
                for field in fields {
                    statements.extend(self.fetch(code, field.item, &mut bound));
                    let variable = variable(field.item);
                    let word =
                        if bound.contains(&field.item) { quote!(#variable) } else { quote!(0u64) };
                    units.push(word.clone());
                    units.extend(field.wide.then(|| quote!(#word >> 32)));
                }
                let tag = number(*tag);
                statements
                    .extend(quote!(let __link = __state.1.add([#tag, #(#units),*], __event.end)?;));
                saved.push((LINK, quote!(__link)));
            }
        }
        statements.extend(save(&saved));
        statements
    }

    /// Binds an item that the stack or the event has, unless that has been done.
    fn fetch(&self, code: Straight, item: Item, bound: &mut Vec<Item>) -> Option<TokenStream> {
        let from_frame = |position, column| {
            let (variable, word) = (variable(item), load(position, column));
            quote!(let #variable = #word;)
        };
        let statement = match item {
            _ if bound.contains(&item) => return None,
            Item::Child(position) => from_frame(position, LINK),
            Item::Value(value) => match code.routine.values[value].origin {
                Origin::Port { position, port } if position > 0 => {
                    from_frame(position, self.columns.of[code.routine.symbols[position]][port]?)
                }
                _ => code.event(value)?,
            },
        };
        bound.push(item);
        Some(statement)
    }

    fn visit_now(&self, code: Straight, position: usize, visit: VisitId) -> TokenStream {
        let Visit { takes, gives, .. } = &self.visits.visits[visit];
        let variables =
            |ports| words(self.store.flow, code.routine, position, ports).into_iter().map(variable);
        let (takes, gives) = (variables(takes), variables(gives));
        let unused = (takes.len()..self.registers).map(|_| quote!(0));
        let (entry, child) = (number(self.layout.entry[visit]), variable(Item::Child(position)));
        quote! {
            let [#(#gives,)* ..] =
                __walk(__store, __params, __source, &mut __state.1, #entry, #child, [#(#takes,)* #(#unused),*])?;
        }
    }
}
