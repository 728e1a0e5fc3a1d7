//! An alternative's equations before it is known which of its optional parts are there.

use super::Lowering;
use super::attributes::Word;
use super::folds::CombineId;
use super::shape::Shape;
use crate::grammar::{
    AttributeId, FunctionId, Local, Occurrence, Operand, SymbolId, TraversalId, Type,
};
use crate::report::Place;
use quote::quote;

/// What an equation can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    /// The same in every variant: a part of the left side, or a local.
    Fixed(Operand),
    /// Read, it is wrapped in an `Option` or a `Vec` as the leaf is.
    Child {
        leaf: usize,
        property: Property,
    },
    ChainIn {
        slot: usize,
        word: Word,
    },
    ChainOut {
        slot: usize,
        word: Word,
    },
    /// The span of a slot, or that of the left side if the slot is not there.
    Blame {
        slot: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Span,
    Text,
    Attribute(Word),
}

#[derive(Clone, Copy)]
pub enum Code {
    Copy,
    /// A copy into a chain, which passes a slot that is not there.
    Thread,
    Call(FunctionId),
    Action(TraversalId, FunctionId),
    Guard(FunctionId),
    /// Over the children that have the attribute.
    Fold(CombineId, Word),
}

pub struct Step {
    pub targets: Vec<Value>,
    pub code: Code,
    pub inputs: Vec<Value>,
    pub after: Vec<Value>,
    pub written: bool,
    pub place: Place,
}

/// The steps of one alternative, list or token pattern.
pub struct Recipe {
    pub lhs: SymbolId,
    pub locals: Vec<Local>,
    pub steps: Vec<Step>,
    /// Whether a statement was lost, which may have defined anything.
    pub damaged: bool,
    pub place: Place,
}

impl Value {
    pub fn own(attribute: AttributeId) -> Value {
        Value::Fixed(Operand::Attribute(Occurrence { position: 0, attribute }))
    }
}

impl Step {
    pub fn implied(target: Value, code: Code, inputs: Vec<Value>, place: Place) -> Step {
        Step { targets: vec![target], code, inputs, after: Vec::new(), written: false, place }
    }
}

impl Recipe {
    pub fn new(lhs: SymbolId, place: Place) -> Recipe {
        Recipe { lhs, locals: Vec::new(), steps: Vec::new(), damaged: false, place }
    }

    pub fn definition(&self, target: Value) -> Option<&Step> {
        self.steps.iter().find(|step| step.targets.contains(&target))
    }
}

pub fn option_of(ty: &Type) -> Type {
    let inner = &ty.tokens;
    Type::new(quote!(__rt::Option<#inner>))
}

pub fn vec_of(ty: &Type) -> Type {
    let inner = &ty.tokens;
    Type::new(quote!(__rt::Vec<#inner>))
}

impl Lowering<'_> {
    /// The type that `property` of a leaf reads as.
    pub(super) fn read_type(&self, shape: &Shape, leaf: usize, property: Property) -> Type {
        let options = &shape.slots[shape.leaves[leaf].slot].options;
        options.iter().fold(self.slot_type(shape, leaf, property), |ty, _| option_of(&ty))
    }

    /// The same, where the optional parts around the leaf's slot are taken.
    pub(super) fn slot_type(&self, shape: &Shape, leaf: usize, property: Property) -> Type {
        let slot = &shape.slots[shape.leaves[leaf].slot];
        let symbol = shape.leaves[leaf].symbols[0];
        match slot.list {
            Some(list) if self.combine_of(symbol, property).is_none() => {
                let inner = &self.lists.all[list].shape;
                vec_of(&self.read_type(inner, leaf - slot.leaves.start, property))
            }
            _ => self.property_type(symbol, property).clone(),
        }
    }

    pub(super) fn property_type(&self, symbol: SymbolId, property: Property) -> &Type {
        match property {
            Property::Span => &self.span_type,
            Property::Text => &self.text_type,
            Property::Attribute(word) => &self.grammar.attributes[self.table.id(symbol, word)].ty,
        }
    }

    pub(super) fn combine_of(&self, symbol: SymbolId, property: Property) -> Option<CombineId> {
        let Property::Attribute(word) = property else { return None };
        self.table.field(symbol, word)?.combine
    }
}
