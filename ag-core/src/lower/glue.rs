//! The small functions that lowering adds: moves, and the building of `Option`s.

use super::Lowering;
use crate::grammar::{Function, FunctionId, Input, Piece, Role, Type, Use};
use crate::report::Place;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::format_ident;

/// Stands in a template for the pieces with this index.
pub fn hole(index: usize) -> Ident {
    format_ident!("__hole{index}")
}

pub fn fill(template: TokenStream, holes: &[Vec<Piece>]) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for tree in template {
        let index = |word: &Ident| word.to_string().strip_prefix("__hole")?.parse::<usize>().ok();
        match &tree {
            TokenTree::Group(group) => pieces.push(Piece::Group {
                delimiter: group.delimiter(),
                span: group.span(),
                pieces: fill(group.stream(), holes),
            }),
            TokenTree::Ident(word) => match index(word).and_then(|index| holes.get(index)) {
                Some(filling) => pieces.extend_from_slice(filling),
                None => pieces.push(Piece::Token(tree)),
            },
            _ => pieces.push(Piece::Token(tree)),
        }
    }
    pieces
}

/// A function with no body yet, and for each input a piece that gives its value.
pub fn consumer(inputs: &[Type], output: &Type, place: Place) -> (Function, Vec<Vec<Piece>>) {
    let input = |ty: &Type| Input {
        name: String::new(),
        ty: ty.clone(),
        moved: !ty.is_copy(),
        conditional: false,
        place,
    };
    let inputs: Vec<Input> = inputs.iter().map(input).collect();
    let mention = |(index, input): (usize, &Input)| {
        vec![Piece::Input { index, usage: if input.moved { Use::Move } else { Use::Read }, place }]
    };
    let holes = inputs.iter().enumerate().map(mention).collect();
    let function = Function {
        role: Role::Value,
        inputs,
        params: Vec::new(),
        outputs: vec![output.clone()],
        body: Vec::new(),
        fallible: false,
        place,
    };
    (function, holes)
}

/// Identifies a function by what it does and by its types.
pub fn key(what: &str, inputs: &[Type], output: &Type) -> String {
    let types: Vec<&str> = inputs.iter().chain([output]).map(|ty| &*ty.text).collect();
    format!("{what};{}", types.join(";"))
}

impl Lowering<'_> {
    /// A function whose body is `template`, in which each hole takes the input with its index.
    pub(super) fn glue(
        &mut self,
        template: TokenStream,
        inputs: &[Type],
        output: &Type,
        place: Place,
    ) -> FunctionId {
        let functions = &mut self.grammar.functions;
        *self.glue.entry(key(&template.to_string(), inputs, output)).or_insert_with(|| {
            let (function, holes) = consumer(inputs, output, place);
            functions.push(Function { body: fill(template, &holes), ..function })
        })
    }

    /// `None` if a plain copy does it. `shares` says that the target is an inherited attribute.
    pub(super) fn conversion(
        &mut self,
        from: &Type,
        to: &Type,
        shares: bool,
        place: Place,
    ) -> Option<FunctionId> {
        if from.text == to.text || shares && !from.is_copy() {
            return None;
        }
        // Not shared with others, so that rustc reports a wrong type at each place.
        let (function, holes) = consumer(std::slice::from_ref(from), to, place);
        Some(self.grammar.functions.push(Function { body: holes.concat(), ..function }))
    }
}
