//! Which types are stored together, and in what form.

use super::{Form, StoredType, TypeId};
use crate::grammar::{Block, Grammar, Operand, Type};
use crate::util::IndexVec;
use quote::quote;
use std::collections::HashMap;

pub(super) struct Types {
    pub stored: IndexVec<TypeId, StoredType>,
    by_text: HashMap<String, TypeId>,
    /// A spelling that a plain copy shows to be another's alias, and that other.
    aliases: HashMap<String, Type>,
}

impl Types {
    pub fn new(grammar: &Grammar) -> Self {
        let builtin = |tokens, form| StoredType { ty: Type::new(tokens), form };
        let stored = vec![
            builtin(quote!(()), Form::Signal),
            builtin(quote!(usize), Form::Wide),
            builtin(quote!(u32), Form::Narrow),
        ];
        let mut types =
            Types { stored: stored.into(), by_text: HashMap::new(), aliases: HashMap::new() };
        for (from, to, _) in grammar.copies_between_spellings() {
            let (from, to) = (types.canonical(from).clone(), types.canonical(to).clone());
            if from.text != to.text {
                types.aliases.insert(to.text, from);
            }
        }
        types
    }

    fn canonical<'a>(&'a self, mut ty: &'a Type) -> &'a Type {
        while let Some(other) = self.aliases.get(&ty.text) {
            ty = other;
        }
        ty
    }

    pub fn id(&mut self, ty: &Type) -> TypeId {
        if let Some(&id) = self.by_text.get(&ty.text) {
            return id;
        }
        let canonical = self.canonical(ty).clone();
        let id = if canonical.text == ty.text {
            self.stored.push(StoredType { form: form_of(&ty.text), ty: canonical })
        } else {
            self.id(&canonical)
        };
        self.by_text.insert(ty.text.clone(), id);
        id
    }
}

/// The plain words are the types that implement the runtime's `Word`.
fn form_of(spelling: &str) -> Form {
    match spelling {
        "()" | "bool" | "char" | "f32" | "i8" | "i16" | "i32" | "u8" | "u16" | "u32" => {
            Form::Narrow
        }
        "f64" | "i64" | "isize" | "u64" | "usize" => Form::Wide,
        _ => Form::Handle,
    }
}

impl Grammar {
    /// The plain copies whose two types are spelled differently, which rustc must find equal.
    pub fn copies_between_spellings(&self) -> Vec<(&Type, &Type, crate::report::Place)> {
        let mut copies = Vec::new();
        for block in self.blocks.iter() {
            for copy in block.equations.iter().filter(|equation| equation.function.is_none()) {
                let ends =
                    self.type_of(block, copy.inputs[0]).zip(self.type_of(block, copy.outputs[0]));
                if let Some((from, to)) = ends.filter(|(from, to)| from.text != to.text) {
                    copies.push((from, to, copy.place));
                }
            }
        }
        copies
    }

    /// The type of an attribute or a local.
    pub fn type_of<'a>(&'a self, block: &'a Block, operand: Operand) -> Option<&'a Type> {
        match operand {
            Operand::Attribute(occurrence) => Some(&self.attributes[occurrence.attribute].ty),
            Operand::Local(local) => Some(&block.locals[local].ty),
            Operand::Span(_) | Operand::Text(_) | Operand::Tag => None,
        }
    }
}
