//! Builds the block of one production from a recipe, with a local for each `Option` and each
//! empty `Vec` that is read. Finds no mistakes.

use super::Lowering;
use super::glue::hole;
use super::lists::Carried;
use super::shape::{Shape, Variant};
use super::step::{Code, Property, Recipe, Step, Value};
use crate::grammar::{AttributeId, Block, Equation, FunctionId, Local, Occurrence, Operand, Type};
use crate::report::Place;
use quote::quote;

pub struct Instance<'l, 'a> {
    pub lowering: &'l mut Lowering<'a>,
    pub shape: &'l Shape,
    pub variant: &'l Variant,
    recipe: &'l Recipe,
    pub block: Block,
    /// The values that are held in added locals.
    held: Vec<(Value, Operand)>,
}

pub fn occurrence(position: usize, attribute: AttributeId) -> Operand {
    Operand::Attribute(Occurrence { position, attribute })
}

impl<'l, 'a> Instance<'l, 'a> {
    pub fn new(
        lowering: &'l mut Lowering<'a>,
        shape: &'l Shape,
        variant: &'l Variant,
        recipe: &'l Recipe,
    ) -> Self {
        let symbols = [&[recipe.lhs], &variant.rhs[..]].concat();
        let block = Block { symbols, locals: recipe.locals.clone().into(), ..Block::default() };
        let mut instance = Instance { lowering, shape, variant, recipe, block, held: Vec::new() };
        for step in &recipe.steps {
            instance.step(step);
        }
        instance
    }

    fn step(&mut self, step: &Step) {
        let is_absent = |target: &Value| match *target {
            Value::Child { leaf, .. } => self.position(leaf).is_none(),
            Value::ChainIn { slot, .. } => {
                matches!(step.code, Code::Thread) && self.variant.positions[slot].is_none()
            }
            _ => false,
        };
        if !step.targets.is_empty() && step.targets.iter().all(is_absent) {
            return;
        }
        let outputs: Vec<Operand> =
            step.targets.iter().map(|&target| self.target(target)).collect();
        let function = match step.code {
            Code::Fold(combine, word) => {
                let leaves =
                    self.lowering.leaves_with(self.shape, 0..self.shape.leaves.len(), word);
                return self.fold(outputs[0], Some(combine), word, &leaves, None);
            }
            Code::Copy | Code::Thread => None,
            Code::Call(id) | Code::Action(_, id) | Code::Guard(id) => Some(id),
        };
        let mut inputs = Vec::new();
        for &value in &step.inputs {
            let mut operand = self.read(value);
            // A chain that passes an absent symbol has two names for one value.
            if matches!(operand, Operand::Attribute(_) | Operand::Local(_))
                && inputs.contains(&operand)
            {
                let copy = self.local(self.describe(value), self.type_of(operand));
                self.define(copy, None, vec![operand], step.place);
                operand = copy;
            }
            inputs.push(operand);
        }
        let after = step.after.iter().filter_map(|&value| self.dependency(value)).collect();
        let equation =
            Equation { outputs, function, inputs, after, written: step.written, place: step.place };
        match step.code {
            Code::Action(traversal, _) => self.block.actions.push((traversal, equation)),
            Code::Guard(_) => self.block.guard = Some(equation),
            _ => self.block.equations.push(equation),
        }
    }

    pub fn position(&self, leaf: usize) -> Option<usize> {
        self.variant.positions[self.shape.leaves[leaf].slot]
    }

    /// What is defined for a symbol that is not there goes to a local.
    fn target(&mut self, target: Value) -> Operand {
        match target {
            Value::Child { leaf, property: property @ Property::Attribute(word) } => {
                let slot = &self.shape.slots[self.shape.leaves[leaf].slot];
                let symbol = self.shape.leaves[leaf].symbols[0];
                match (self.position(leaf), slot.list) {
                    (Some(position), Some(list)) => {
                        let down = Carried::Down { leaf: leaf - slot.leaves.start, word };
                        occurrence(position, self.lowering.carry(list, down))
                    }
                    (Some(position), None) => {
                        occurrence(position, self.lowering.table.id(symbol, word))
                    }
                    (None, _) => {
                        let ty = self.lowering.property_type(symbol, property).clone();
                        self.local(self.describe(target), ty)
                    }
                }
            }
            _ => self.read(target),
        }
    }

    pub fn read(&mut self, mut value: Value) -> Operand {
        while let Value::ChainOut { slot, word } = value
            && self.variant.positions[slot].is_none()
        {
            value = Value::ChainIn { slot, word };
            if let Some(step @ Step { code: Code::Thread, .. }) = self.recipe.definition(value) {
                value = step.inputs[0];
            }
        }
        if let Some(&(_, operand)) = self.held.iter().find(|held| held.0 == value) {
            return operand;
        }
        let operand = match value {
            Value::Fixed(operand) => operand,
            Value::Blame { slot } => Operand::Span(self.variant.positions[slot].unwrap_or(0)),
            Value::Child { leaf, property } => self.child(leaf, property),
            Value::ChainIn { slot, word } => self.chain(value, slot, Carried::ChainIn(word)),
            Value::ChainOut { slot, word } => self.chain(value, slot, Carried::ChainOut(word)),
        };
        if matches!(operand, Operand::Local(_)) {
            self.held.push((value, operand));
        }
        operand
    }

    fn chain(&mut self, value: Value, index: usize, end: Carried) -> Operand {
        let slot = &self.shape.slots[index];
        let (Carried::ChainIn(word) | Carried::ChainOut(word)) = end else { unreachable!() };
        let attribute = match slot.list {
            Some(list) => self.lowering.carry(list, end),
            None => {
                let field = self
                    .lowering
                    .table
                    .field(self.shape.leaves[slot.leaves.start].symbols[0], word);
                let chosen = field.and_then(|f| {
                    if end == Carried::ChainIn(word) { f.chain_in } else { Some(f.id) }
                });
                chosen.expect("the symbol has the chain")
            }
        };
        match self.variant.positions[index] {
            Some(position) => occurrence(position, attribute),
            None => self.local(self.describe(value), self.type_of(occurrence(0, attribute))),
        }
    }

    /// Orders by the attribute itself, without building an `Option` of it.
    fn dependency(&mut self, value: Value) -> Option<Operand> {
        match value {
            Value::Child { leaf, property } => {
                self.position(leaf).map(|_| self.unwrapped(leaf, property))
            }
            _ => Some(self.read(value)),
        }
    }

    fn child(&mut self, leaf: usize, property: Property) -> Operand {
        let slot = &self.shape.slots[self.shape.leaves[leaf].slot];
        if slot.options.is_empty() {
            return self.unwrapped(leaf, property);
        }
        let taken = slot.options.iter().take_while(|&&option| self.variant.taken[option]).count();
        let (mut template, mut inputs) = (quote!(__rt::None), Vec::new());
        if taken == slot.options.len() {
            let inner = hole(0);
            (template, inputs) = (quote!(#inner), vec![self.unwrapped(leaf, property)]);
        }
        for _ in 0..taken {
            template = quote!(__rt::Some(#template));
        }
        let ty = self.lowering.read_type(self.shape, leaf, property);
        let types: Vec<Type> = inputs.iter().map(|&input| self.type_of(input)).collect();
        let function = self.lowering.glue(template, &types, &ty, slot.place);
        let local = self.local(self.describe(Value::Child { leaf, property }), ty);
        self.define(local, Some(function), inputs, slot.place);
        local
    }

    /// The value of a leaf whose optional parts are all taken.
    pub fn unwrapped(&mut self, leaf: usize, property: Property) -> Operand {
        let slot = &self.shape.slots[self.shape.leaves[leaf].slot];
        let combine = self.lowering.combine_of(self.shape.leaves[leaf].symbols[0], property);
        match (self.position(leaf), slot.list, property) {
            (Some(position), None, Property::Span) => Operand::Span(position),
            (Some(position), None, Property::Text) => Operand::Text(position),
            (Some(position), None, Property::Attribute(word)) => {
                occurrence(position, self.lowering.table.id(self.block.symbols[position], word))
            }
            (Some(position), Some(list), _) if combine.is_none() => {
                let items = Carried::Items { leaf: leaf - slot.leaves.start, property };
                occurrence(position, self.lowering.carry(list, items))
            }
            (.., Property::Attribute(word)) if combine.is_some() => {
                self.folded(leaf, combine, word)
            }
            _ => {
                let ty = self.lowering.slot_type(self.shape, leaf, property);
                let local = self.local(self.describe(Value::Child { leaf, property }), ty);
                self.collect(local, None, &[]);
                local
            }
        }
    }

    pub fn local(&mut self, name: String, ty: Type) -> Operand {
        Operand::Local(self.block.locals.push(Local { name, ty }))
    }

    pub fn define(
        &mut self,
        output: Operand,
        function: Option<FunctionId>,
        inputs: Vec<Operand>,
        place: Place,
    ) {
        let (outputs, after) = (vec![output], Vec::new());
        self.block.equations.push(Equation {
            outputs,
            function,
            inputs,
            after,
            written: false,
            place,
        });
    }

    pub fn place(&self) -> Place {
        self.recipe.place
    }

    pub fn type_of(&self, operand: Operand) -> Type {
        match operand {
            Operand::Attribute(occurrence) => {
                &self.lowering.grammar.attributes[occurrence.attribute].ty
            }
            Operand::Local(local) => &self.block.locals[local].ty,
            Operand::Text(_) => &self.lowering.text_type,
            Operand::Span(_) | Operand::Tag => &self.lowering.span_type,
        }
        .clone()
    }

    /// `x.a`, to name a local in messages.
    pub fn describe(&self, value: Value) -> String {
        let (leaf, property) = match value {
            Value::Child { leaf, property } => (leaf, property),
            Value::ChainIn { slot, word } | Value::ChainOut { slot, word } => {
                let leaves = self.lowering.leaves_with(
                    self.shape,
                    self.shape.slots[slot].leaves.clone(),
                    word,
                );
                (leaves.first().copied().unwrap_or(0), Property::Attribute(word))
            }
            Value::Fixed(Operand::Attribute(Occurrence { attribute, .. })) => {
                return format!("self.{}", self.lowering.grammar.attributes[attribute].name);
            }
            _ => return String::new(),
        };
        let name = match property {
            Property::Span => "span",
            Property::Text => "text",
            Property::Attribute(word) => &self.lowering.table.words[word],
        };
        format!("{}.{name}", self.shape.leaves[leaf].name)
    }
}
