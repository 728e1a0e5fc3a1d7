//! The attributes of tokens, and the block of each pattern.

use super::Lowering;
use super::body::Body;
use super::glue::{fill, hole};
use super::instance::Instance;
use super::names::Scope;
use super::shape::{Shape, Variant};
use super::step::{Code, Recipe, Step, Value};
use crate::grammar::{
    Block, Kind, Matcher, Operand, Param, ParamId, PatternId, Piece, Role, SymbolId, Type,
};
use crate::syntax::{Pattern, PatternItem, StatementKind, Statements, Token, stream_of};
use crate::util::Id;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// The end of input and `error` come before the declared patterns.
const BUILT_IN: usize = 2;

impl Lowering<'_> {
    pub(super) fn declare_token_attributes(&mut self) {
        for (index, item) in self.source.patterns.iter().enumerate() {
            let pattern = &self.grammar.lexicon.patterns[PatternId::new(BUILT_IN + index)];
            let Some(token) = pattern.token else { continue };
            for statement in &item.block.list {
                let StatementKind::Declare(name, ty) = &statement.kind else { continue };
                let Some(earlier) = self.table.field_named(token, &name.to_string()) else {
                    let field =
                        self.add_field(token, name, Kind::Synthesized, ty, &statement.marks.docs);
                    self.record(
                        vec![field.id],
                        item.marks.allow_unused || statement.marks.allow_unused,
                    );
                    continue;
                };
                let earlier = &self.grammar.attributes[earlier.id];
                if earlier.ty.text != ty.text {
                    let (span, owner) = (earlier.name.span(), self.name(token));
                    self.error(name.span(), format!("`{owner}.{name}` is declared with two types"))
                        .help(format!("spell them alike, or write only `{name} = ...;` here"))
                        .related(span, "the first declaration");
                }
            }
        }
    }

    /// Adds the blocks of the next patterns, as far as they stand before the rule with this index.
    pub(super) fn lower_patterns(&mut self, blocks: &mut Vec<Block>, rule: usize) {
        while let Some(pattern) = self.grammar.lexicon.patterns.get(blocks.len()) {
            let item = blocks
                .len()
                .checked_sub(BUILT_IN)
                .and_then(|index| self.source.patterns.get(index));
            if item.is_some_and(|item| item.rules_before > rule) {
                return;
            }
            let (Some(token), place) = (pattern.token, pattern.place) else {
                blocks.push(Block::default());
                continue;
            };
            let shape = Shape::default();
            let is_broken = matches!(pattern.matcher, Matcher::Builtin);
            let mut recipe = match item {
                Some(item @ PatternItem { pattern: Pattern::Rust(tokens), .. })
                    if !item.block.list.is_empty() =>
                {
                    match is_broken {
                        true => Recipe { damaged: true, ..Recipe::new(token, place) },
                        false => self.payload_recipe(token, item, tokens),
                    }
                }
                Some(item) => self.written_steps(token, &shape, &item.block, None, place),
                None => self.written_steps(token, &shape, &Statements::default(), None, place),
            };
            self.imply(&shape, &mut recipe);
            blocks.push(Instance::new(self, &shape, &Variant::default(), &recipe).block);
        }
    }

    /// One function takes an outside token, matches it, and defines all its attributes, so that
    /// they can own what the pattern binds.
    fn payload_recipe(&mut self, token: SymbolId, item: &PatternItem, pattern: &[Token]) -> Recipe {
        let shape = Shape::default();
        let scope = Scope { lhs: Some(token), shape: &shape, locals: &[] };
        let mut recipe = Recipe { damaged: item.block.damaged, ..Recipe::new(token, item.place) };
        let (mut bodies, mut outputs) = (Vec::new(), Vec::new());
        for statement in &item.block.list {
            let is_single = match &statement.kind {
                StatementKind::Unfinished => continue,
                StatementKind::Define(paths) => paths.len() == 1,
                kind => matches!(kind, StatementKind::Declare(..)),
            };
            if !is_single {
                self.error(
                    statement.place,
                    "an outside token's block defines one attribute a line".into(),
                )
                .help("write `name: Type = ...;`, and check the value in a rule, or with `?`");
                recipe.damaged = true;
            } else if let Some(mut resolved) = self.targets(scope, statement, &mut recipe) {
                let (target, ty) = resolved.remove(0);
                recipe.steps.push(Step::implied(target, Code::Copy, Vec::new(), statement.place));
                bodies.push(&statement.body);
                outputs.push(ty);
            }
        }
        let targets: Vec<Value> = recipe.steps.drain(..).flat_map(|step| step.targets).collect();
        if targets.is_empty() {
            return recipe;
        }

        let param = self.payloads_param();
        let mut body = Body::new(self, scope);
        body.bind_pattern(pattern);
        let mut holes: Vec<Vec<Piece>> =
            bodies.iter().map(|tokens| body.expression(tokens)).collect();
        let values = (0..holes.len()).map(hole);
        let values = if holes.len() == 1 { quote!(#(#values)*) } else { quote!((#(#values),*)) };
        let (store, tag, pattern) = (hole(holes.len()), hole(holes.len() + 1), stream_of(pattern));
        holes.push(vec![body.param(param, Span::call_site())]);
        holes.push(vec![body.read(
            Value::Fixed(Operand::Tag),
            Type::new(quote!(u32)),
            Span::call_site().into(),
        )]);
        let template = quote! {
            match #store.take(#tag) {
                __rt::Some(#pattern) => #values,
                _ => __rt::lex::lost_payload(),
            }
        };
        let (function, inputs) =
            body.finish(Role::Value, fill(template, &holes), outputs, item.place);
        let code = Code::Call(self.grammar.functions.push(function));
        recipe.steps.push(Step {
            targets,
            code,
            inputs,
            after: Vec::new(),
            written: true,
            place: item.place,
        });
        recipe
    }

    fn payloads_param(&mut self) -> ParamId {
        let params = &mut self.grammar.params;
        let token = &self.grammar.lexicon.outside;
        params.ids().find(|&id| params[id].hidden).unwrap_or_else(|| {
            params.push(Param {
                name: Ident::new("__payloads", Span::call_site()),
                // Not borrowed: under `lazy`, a tree keeps the params.
                ty: Type::new(quote!(__rt::Rc<__rt::lex::Payloads<#token>>)),
                hidden: true,
                docs: TokenStream::new(),
            })
        })
    }
}
