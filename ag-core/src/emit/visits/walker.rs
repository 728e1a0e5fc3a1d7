//! `__walk`, which runs the later visits in one loop, with a stack of its own.
//!
//! Each arm of its `match` is a stretch of a plan between two visits of children. What a visit
//! takes and gives travels in `__words`.

use super::{Emitter, variable};
use crate::emit::step::{Straight, number};
use crate::grammar::BlockId;
use crate::plan::visits::layout::{Field, Item, Shape, effects, words};
use crate::plan::visits::{Action, Visit};
use proc_macro2::TokenStream;
use quote::quote;

struct Arms {
    code: TokenStream,
    /// The first number that no arm has.
    next: usize,
}

/// The code of one arm so far.
struct Stretch<'a> {
    fields: &'a [Field],
    bound: Vec<Item>,
    code: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn walker(&self) -> TokenStream {
        let mut arms = Arms { code: TokenStream::new(), next: self.layout.entries };
        for (id, visit) in
            self.visits.visits.entries().filter(|(_, visit)| visit.previous.is_some())
        {
            for (block, actions) in &visit.plans {
                if let Shape::Node { tag, .. } = self.layout.shapes[*block] {
                    self.plan(visit, *block, actions, self.layout.entry[id] + tag, &mut arms);
                }
            }
        }
        let (store, params, registers, arms) =
            (self.store.ty(), self.store.params(), self.registers, arms.code);
        quote! {
            fn __walk<'input>(
                __store: &mut #store,
                __params: &#params,
                __source: &__rt::Source<'input>,
                __nodes: &mut __rt::eval::Nodes,
                __entry: u32,
                mut __node: u64,
                __taken: [u64; #registers],
            ) -> __rt::Outcome<[u64; #registers]> {
                let (mut __words, mut __top) = (__taken, 0);
                __nodes.push(&mut __top, [0]);
                let mut __arm = __entry + __nodes.tag(__node);
                loop {
                    match __arm {
                        #arms
                        0 => return __rt::Ok(__words),
                        _ => {}
                    }
                    let __back = __nodes.pop(&mut __top);
                    (__arm, __node) = (__back as u32, __back >> 32);
                }
            }
        }
    }

    fn plan(
        &self,
        visit: &Visit,
        block: BlockId,
        actions: &[Action],
        mut arm: usize,
        arms: &mut Arms,
    ) {
        let (flow, routine) = (self.store.flow, self.store.flow.routine(block));
        let effects: Vec<_> =
            actions.iter().map(|&action| effects(flow, self.visits, routine, action)).collect();
        let gives = words(flow, routine, 0, &visit.gives);
        let fields = self.layout.shapes[block].fields();
        let mut stretch = Stretch::new(fields, &[], &words(flow, routine, 0, &visit.takes));
        for (index, (&action, (reads, defines))) in actions.iter().zip(&effects).enumerate() {
            stretch.load(reads);
            let (position, visit) = match action {
                Action::Visit { position, visit } => (position, visit),
                Action::Run(step) => {
                    stretch.code.extend(Straight { store: self.store, routine }.run(step));
                    stretch.define(defines);
                    continue;
                }
            };
            let is_tail = index + 1 == actions.len()
                && *defines == gives
                && !defines.iter().any(|&item| stretch.field(item).is_some());
            let still_read =
                || effects[index + 1..].iter().flat_map(|(reads, _)| reads).chain(&gives);
            let is_live = |&item: &Item| {
                stretch.field(item).is_none() && still_read().any(|&read| read == item)
            };
            let saved: Vec<Item> = stretch.bound.iter().copied().filter(is_live).collect();
            if !is_tail {
                let (saved, back) = (saved.iter().map(|&item| variable(item)), number(arms.next));
                stretch
                    .code
                    .extend(quote!(__nodes.push(&mut __top, [#(#saved,)* __node << 32 | #back]);));
            }
            stretch.pass(&reads[..reads.len() - 1]);
            let (child, entry) =
                (variable(Item::Child(position)), number(self.layout.entry[visit]));
            stretch.code.extend(quote! {
                (__arm, __node) = (#entry + __nodes.tag(#child), #child);
                continue;
            });
            arms.add(arm, &stretch.code);
            if is_tail {
                return;
            }
            (arm, arms.next) = (arms.next, arms.next + 1);
            stretch = Stretch::new(fields, &saved, defines);
        }
        stretch.load(&gives);
        stretch.pass(&gives);
        arms.add(arm, &stretch.code);
    }
}

impl Arms {
    fn add(&mut self, arm: usize, code: &TokenStream) {
        let arm = number(arm);
        self.code.extend(quote!(#arm => { #code }));
    }
}

impl<'a> Stretch<'a> {
    /// Starts with `saved` on the stack, and `arrived` in the words.
    fn new(fields: &'a [Field], saved: &[Item], arrived: &[Item]) -> Self {
        let popped = saved.iter().rev().map(|&item| variable(item));
        let passed = arrived.iter().map(|&item| variable(item));
        let code =
            quote!(#(let #popped = __nodes.pop(&mut __top);)* let [#(#passed,)* ..] = __words;);
        let mut stretch = Stretch { fields, bound: saved.to_vec(), code };
        stretch.define(arrived);
        stretch
    }

    fn field(&self, item: Item) -> Option<Field> {
        self.fields.iter().copied().find(|field| field.item == item)
    }

    fn load(&mut self, items: &[Item]) {
        for &item in items {
            if let Some(field) = self.field(item).filter(|_| !self.bound.contains(&item)) {
                let (variable, offset) = (variable(item), number(field.offset));
                let get = if field.wide { quote!(get_wide) } else { quote!(get) };
                self.code.extend(quote!(let #variable = __nodes.#get(__node, #offset);));
                self.bound.push(item);
            }
        }
    }

    /// Notes that `items` are bound, and stores those that a later visit reads.
    fn define(&mut self, items: &[Item]) {
        self.bound.extend(items);
        for &item in items {
            if let Some(field) = self.field(item) {
                let (variable, offset) = (variable(item), number(field.offset));
                let set = if field.wide { quote!(set_wide) } else { quote!(set) };
                self.code.extend(quote!(__nodes.#set(__node, #offset, #variable);));
            }
        }
    }

    fn pass(&mut self, items: &[Item]) {
        let (registers, variables) =
            ((0..items.len()).map(number), items.iter().map(|&item| variable(item)));
        self.code.extend(quote!(#(__words[#registers] = #variables;)*));
    }
}
