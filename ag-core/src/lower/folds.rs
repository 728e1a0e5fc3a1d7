//! `#[combine]`, and the `Vec`s that lists build: both take values from left to right.
//!
//! A list folds its own elements where it is the first child that has the attribute. Elsewhere it
//! gathers them, and the parent goes on with its own fold, so there is one initial value.

use super::Lowering;
use super::attributes::Word;
use super::body::Body;
use super::glue::{consumer, fill, hole, key};
use super::instance::{Instance, occurrence};
use super::lists::ListId;
use super::names::Scope;
use super::shape::Shape;
use super::step::{Code, Property, Recipe, Value};
use crate::grammar::{Function, Operand, ParamId, Piece, Role, Type};
use crate::report::Place;
use crate::syntax::{self, place_of};
use crate::util::{Id, ids};
use quote::quote;

ids! { CombineId }

pub struct Combine {
    initial: Vec<Piece>,
    function: Vec<Piece>,
    pub ty: Type,
    params: Vec<ParamId>,
    fallible: bool,
    place: Place,
}

/// One value, or a `Vec` of them.
#[derive(Clone, Copy)]
pub struct Member {
    pub operand: Operand,
    pub is_many: bool,
}

impl Lowering<'_> {
    pub(super) fn declare_combine(&mut self, field: &syntax::Field) -> Option<CombineId> {
        let (initial, function) = field.marks.combine.as_ref()?;
        let place = place_of(function);
        let shape = Shape::default();
        let mut body = Body::new(self, Scope { lhs: None, shape: &shape, locals: &[] });
        let (initial, function) = (body.expression(initial), body.expression(function));
        let (Function { params, fallible, .. }, _) =
            body.finish(Role::Value, Vec::new(), Vec::new(), place);
        self.combines.push(Combine {
            initial,
            function,
            ty: field.ty.clone(),
            params,
            fallible,
            place,
        });
        Some(CombineId::new(self.combines.len() - 1))
    }

    /// Tells the lists in `shape` how `recipe` takes their elements' values. A list that is asked
    /// in two ways gathers for both, because each way would move the same values.
    pub(super) fn announce_folds(&mut self, shape: &Shape, recipe: &Recipe) {
        for step in &recipe.steps {
            if let Code::Fold(combine, word) = step.code {
                let leaves = self.leaves_with(shape, 0..shape.leaves.len(), word);
                for &leaf in &leaves {
                    let is_first = shape.leaves[leaf].slot == shape.leaves[leaves[0]].slot;
                    self.announce(shape, leaf, word, is_first.then_some(combine));
                }
            }
            for input in &step.inputs {
                if let Value::Child { leaf, property: property @ Property::Attribute(word) } =
                    *input
                {
                    self.announce(
                        shape,
                        leaf,
                        word,
                        self.combine_of(shape.leaves[leaf].symbols[0], property),
                    );
                }
            }
        }
    }

    fn announce(&mut self, shape: &Shape, leaf: usize, word: Word, way: Option<CombineId>) {
        if let Some(list) = shape.slots[shape.leaves[leaf].slot].list
            && !self
                .property_type(shape.leaves[leaf].symbols[0], Property::Attribute(word))
                .is_copy()
            && *self.lists.ways.entry((list, word)).or_insert(way) != way
        {
            self.lists.ways.insert((list, word), None);
        }
    }

    fn may_fold(&self, list: ListId, word: Word) -> bool {
        self.lists.ways.get(&(list, word)) != Some(&None)
    }
}

impl Instance<'_, '_> {
    /// What a repeated leaf's `#[combine]` attribute reads as.
    pub fn folded(&mut self, leaf: usize, combine: Option<CombineId>, word: Word) -> Operand {
        let property = Property::Attribute(word);
        let (start, members) = self.members(combine, word, &[leaf], None);
        if let (Some(start), []) = (start, &members[..]) {
            return start;
        }
        let ty = self.lowering.slot_type(self.shape, leaf, property);
        let local = self.local(self.describe(Value::Child { leaf, property }), ty);
        self.fold(local, combine, word, &[leaf], None);
        local
    }

    /// Defines `output` from the attribute `word` of `leaves`, going on from `start` if there is
    /// one. Without a `combine` it gathers them in a `Vec`.
    pub fn fold(
        &mut self,
        output: Operand,
        combine: Option<CombineId>,
        word: Word,
        leaves: &[usize],
        start: Option<Operand>,
    ) {
        let (start, members) = self.members(combine, word, leaves, start);
        match combine {
            Some(combine) if start.is_none() || !members.is_empty() => {
                self.combine(output, combine, start, &members)
            }
            _ => self.collect(output, start, &members),
        }
    }

    fn members(
        &mut self,
        combine: Option<CombineId>,
        word: Word,
        leaves: &[usize],
        mut start: Option<Operand>,
    ) -> (Option<Operand>, Vec<Member>) {
        let shape = self.shape;
        let mut members = Vec::new();
        for run in leaves.chunk_by(|&a, &b| shape.leaves[a].slot == shape.leaves[b].slot) {
            let slot = &shape.slots[shape.leaves[run[0]].slot];
            let Some(position) = self.position(run[0]) else { continue };
            let Some(list) = slot.list else {
                let operand = self.unwrapped(run[0], Property::Attribute(word));
                members.push(Member { operand, is_many: false });
                continue;
            };
            let inner = run.iter().map(|leaf| leaf - slot.leaves.start).collect();
            let is_first = start.is_none() && members.is_empty();
            let way = combine.filter(|_| is_first && self.lowering.may_fold(list, word));
            let operand = occurrence(position, self.lowering.carry_fold(list, way, word, inner));
            if is_first && way == combine {
                start = Some(operand);
            } else {
                members.push(Member { operand, is_many: true });
            }
        }
        (start, members)
    }

    /// Appends `members` to the `Vec` that is `start`, or to a new one.
    pub fn collect(&mut self, output: Operand, start: Option<Operand>, members: &[Member]) {
        let inputs = operands(start, members);
        if start.is_some() && members.is_empty() {
            return self.define(output, None, inputs, self.place());
        }
        let first = hole(0);
        let mut template = if start.is_some() { quote!(#first) } else { quote!(__rt::Vec::new()) };
        if !members.is_empty() {
            let holes = (usize::from(start.is_some())..inputs.len()).map(hole);
            let methods = members.iter().map(|member| match member.is_many {
                true => quote!(::core::iter::Extend::extend),
                false => quote!(__rt::Vec::push),
            });
            template = quote!({ let mut __items = #template; #(#methods(&mut __items, #holes);)* __items });
        }
        let types: Vec<Type> = inputs.iter().map(|&input| self.type_of(input)).collect();
        let (ty, place) = (self.type_of(output), self.place());
        let function = self.lowering.glue(template, &types, &ty, place);
        self.define(output, Some(function), inputs, place);
    }

    fn combine(
        &mut self,
        output: Operand,
        id: CombineId,
        start: Option<Operand>,
        members: &[Member],
    ) {
        let inputs = operands(start, members);
        let types: Vec<Type> = inputs.iter().map(|&input| self.type_of(input)).collect();
        let Lowering { combines, glue, grammar, .. } = &mut *self.lowering;
        let combine = &combines[id.index()];
        let kinds: String =
            members.iter().map(|member| if member.is_many { '*' } else { '1' }).collect();
        let function = *glue.entry(key(&format!("{id:?}{kinds}"), &types, &combine.ty)).or_insert_with(|| {
            let (function, mut holes) = consumer(&types, &combine.ty, combine.place);
            let (initial, step, ty) = (hole(inputs.len()), hole(inputs.len() + 1), &combine.ty.tokens);
            holes.extend([combine.initial.clone(), combine.function.clone()]);
            let first = if start.is_some() { hole(0) } else { initial };
            let values = (usize::from(start.is_some())..inputs.len()).map(hole);
            let iterators = members.iter().map(|member| match member.is_many {
                true => quote!(::core::iter::IntoIterator::into_iter),
                false => quote!(::core::iter::once),
            });
            // `fold` tells the user's closure the types of its parameters, which a call would not.
            let template = quote!({
                let __value: #ty = #first;
                #(let __value = ::core::iter::Iterator::fold(#iterators(#values), __value, #step);)*
                __value
            });
            let (body, params) = (fill(template, &holes), combine.params.clone());
            grammar.functions.push(Function { body, params, fallible: combine.fallible, ..function })
        });
        self.define(output, Some(function), inputs, self.place());
    }
}

fn operands(start: Option<Operand>, members: &[Member]) -> Vec<Operand> {
    start.into_iter().chain(members.iter().map(|member| member.operand)).collect()
}
