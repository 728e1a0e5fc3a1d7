//! Resolves `x.a`, as read and as assigned, in one alternative.

use super::attributes::Field;
use super::shape::Shape;
use super::step::{Property, Value};
use super::{Lowering, listing, suggestion};
use crate::grammar::{
    self, AttributeMention, Kind, Local, LocalId, Operand, ParamId, SymbolId, Type,
};
use crate::report::Place;
use crate::syntax::Path;
use crate::util::Id;
use proc_macro2::{Ident, Span};

/// What the code of an alternative, a token or a `#[combine]` can name.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    /// `None` in a `#[combine]`.
    pub lhs: Option<SymbolId>,
    pub shape: &'a Shape,
    pub locals: &'a [Local],
}

/// What a word alone stands for.
pub enum Variable {
    Value(Value, Type),
    Param(ParamId),
}

/// The `x` of `x.a`.
#[derive(Clone, Copy)]
struct Owner {
    /// `None` for `self`.
    leaf: Option<usize>,
    symbol: SymbolId,
}

impl Scope<'_> {
    pub fn has_label(&self, name: &str) -> bool {
        name == "self" || self.shape.leaves.iter().any(|leaf| leaf.name == name)
    }
}

impl Lowering<'_> {
    pub(super) fn variable(&self, scope: Scope, name: &str) -> Option<Variable> {
        let fixed = |operand, ty: &Type| Some(Variable::Value(Value::Fixed(operand), ty.clone()));
        if let Some(index) = scope.locals.iter().position(|local| local.name == name) {
            return fixed(Operand::Local(LocalId::new(index)), &scope.locals[index].ty);
        }
        match (name, scope.lhs) {
            ("text", Some(lhs)) if self.grammar.cfg.is_token(lhs) => {
                fixed(Operand::Text(0), &self.text_type)
            }
            ("span", Some(lhs)) if self.grammar.cfg.is_token(lhs) => {
                fixed(Operand::Span(0), &self.span_type)
            }
            _ => {
                let mut params = self.grammar.params.entries();
                params.find(|(_, param)| param.name == name).map(|(id, _)| Variable::Param(id))
            }
        }
    }

    /// Records a param or a local, for editors.
    pub(super) fn note_variable(&mut self, name: &Ident, ty: &Type) {
        let (name, ty) = (name.clone(), ty.clone());
        self.grammar.written.variables.push(grammar::Variable { name, ty, mentions: Vec::new() });
    }

    pub(super) fn note_variable_mention(&mut self, scope: Scope, word: &Ident) {
        let variable = self.variable(scope, &word.to_string());
        let declared = &mut self.grammar.written.variables;
        let index = match variable {
            Some(Variable::Param(param)) => param.index(),
            Some(Variable::Value(Value::Fixed(Operand::Local(local)), _)) => {
                declared.len() - scope.locals.len() + local.index()
            }
            _ => return,
        };
        declared[index].mentions.push(word.clone());
    }

    pub(super) fn leaf_named(&mut self, scope: Scope, label: &Ident) -> Option<usize> {
        let name = label.to_string();
        let leaves = &scope.shape.leaves;
        let mut found = (0..leaves.len()).filter(|&leaf| leaves[leaf].name == name);
        match (found.next(), found.next()) {
            (Some(leaf), None) => {
                let written = &mut self.grammar.written;
                match (leaves[leaf].label, leaves[leaf].symbols.first()) {
                    (Some(index), _) => written.labels[index].mentions.push(label.clone()),
                    (None, Some(&symbol)) => written.symbol_mentions.push((symbol, label.clone())),
                    (None, None) => {}
                }
                return Some(leaf);
            }
            (None, _) => self.unknown_label(scope, label),
            // Two labels of one name have been reported.
            (Some(first), Some(second))
                if leaves[first].label.is_some() || leaves[second].label.is_some() => {}
            (Some(_), Some(_)) => {
                let message = format!("`{name}` is ambiguous: this alternative has more than one");
                self.error(label.span(), message).help(format!(
                    "label them, as in `l:{name}` and `r:{name}`, and use the labels"
                ));
            }
        }
        None
    }

    pub(super) fn unknown_label(&mut self, scope: Scope, label: &Ident) {
        let name = label.to_string();
        let symbol = self.symbols.get(&name).copied();
        let leaves = scope.shape.leaves.iter().filter(|leaf| !leaf.name.is_empty());
        let labels = leaves.clone().filter(|leaf| symbol.is_some_and(|s| leaf.symbols == [s]));
        let labels: Vec<&str> = labels.map(|leaf| &*leaf.name).collect();
        let known: Vec<&str> = ["self"].into_iter().chain(leaves.map(|leaf| &*leaf.name)).collect();
        let near = suggestion(&name, known.iter().copied());
        let may_be_lost = scope.shape.broken && (symbol.is_some() || near.is_some());
        if may_be_lost || self.is_doubtful(&name) || !self.table.unknown_labels.insert(name.clone())
        {
            self.grammar.damage.equations = true;
            return;
        }
        let help = if !labels.is_empty() {
            format!("a symbol with a label goes by that label: {}", listing(&labels))
        } else if symbol.is_some() && symbol == scope.lhs {
            "the left side is `self`".to_owned()
        } else {
            near.unwrap_or_else(|| format!("this alternative has {}", listing(&known)))
        };
        self.error(label.span(), format!("unknown label `{name}`")).help(help);
    }

    /// Also records the mention, for editors.
    fn owner(
        &mut self,
        scope: Scope,
        (label, dot): (&Ident, Span),
        name: Option<&Ident>,
    ) -> Option<Owner> {
        let owner = match scope.lhs {
            Some(symbol) if label == "self" => Owner { leaf: None, symbol },
            None => {
                self.error(label.span(), "a `#[combine]` cannot read attributes".into());
                return None;
            }
            _ => {
                let leaf = self.leaf_named(scope, label)?;
                Owner { leaf: Some(leaf), symbol: *scope.shape.leaves[leaf].symbols.first()? }
            }
        };
        self.note_mention(owner.symbol, dot, name);
        Some(owner)
    }

    fn note_mention(&mut self, symbol: SymbolId, dot: Span, name: Option<&Ident>) {
        let field = name.and_then(|name| self.table.field_named(symbol, &name.to_string()));
        let (name, attribute) = (name.cloned(), field.map(|field| field.id));
        let mention = AttributeMention { symbol, dot, name, attribute, wrapped: None };
        self.grammar.written.attribute_mentions.push(mention);
    }

    /// Whether `label.name` could be an attribute, without reporting anything.
    pub(super) fn has_attribute(&self, scope: Scope, label: &str, name: &str) -> bool {
        let leaf = scope.shape.leaves.iter().find(|leaf| leaf.name == label);
        let symbol = leaf.map_or(scope.lhs, |leaf| leaf.symbols.first().copied());
        matches!(name, "span" | "text")
            || symbol.is_some_and(|symbol| self.table.field_named(symbol, name).is_some())
    }

    /// `name` is `None` where only `x.` has been typed.
    pub(super) fn resolve_read(
        &mut self,
        scope: Scope,
        label: (&Ident, Span),
        name: Option<&Ident>,
    ) -> Option<(Value, Type)> {
        let owner = self.owner(scope, label, name)?;
        let Some(name) = name else {
            let message = format!("expected the name of an attribute after `{}.`", label.0);
            let help = self.attributes_help(owner.symbol);
            self.error(Place { first: label.0.span(), last: label.1 }, message).help(help);
            return None;
        };
        let (property, field) = self.property(scope, owner, name)?;
        let ty = self.property_type(owner.symbol, property).clone();
        Some(match (owner.leaf, field) {
            (None, Some(field)) => (Value::own(field.chain_in.unwrap_or(field.id)), ty),
            (None, None) if property == Property::Span => (Value::Fixed(Operand::Span(0)), ty),
            (None, None) => (Value::Fixed(Operand::Text(0)), ty),
            (Some(leaf), Some(Field { chain_in: Some(_), word, .. })) => {
                (Value::ChainOut { slot: scope.shape.leaves[leaf].slot, word }, ty)
            }
            (Some(leaf), _) => {
                let read = self.read_type(scope.shape, leaf, property);
                if let Some(mention) = self.grammar.written.attribute_mentions.last_mut() {
                    mention.wrapped = (read.text != ty.text).then(|| read.clone());
                }
                (Value::Child { leaf, property }, read)
            }
        })
    }

    fn property(
        &mut self,
        scope: Scope,
        owner: Owner,
        name: &Ident,
    ) -> Option<(Property, Option<Field>)> {
        let spelling = name.to_string();
        let symbols = match owner.leaf {
            Some(leaf) => &scope.shape.leaves[leaf].symbols,
            None => std::slice::from_ref(&owner.symbol),
        };
        let lacking = symbols.iter().find(|&&s| self.table.field_named(s, &spelling).is_none());
        let Some(&lacking) = lacking else {
            let field = self.table.field_named(owner.symbol, &spelling)?;
            return Some((Property::Attribute(field.word), Some(field)));
        };
        match &*spelling {
            "span" => return Some((Property::Span, None)),
            "text" => return Some((Property::Text, None)),
            _ => self.unknown_attribute(lacking, name),
        }
        None
    }

    pub(super) fn unknown_attribute(&mut self, symbol: SymbolId, name: &Ident) {
        let spelling = name.to_string();
        self.grammar.damage.equations = true;
        let is_new = self.table.unknown_attributes.insert((symbol, spelling.clone()));
        if !is_new || self.is_doubtful(&spelling) || self.table.orphans.contains(&spelling) {
            return;
        }
        let owner = self.name(symbol).to_owned();
        let help = match suggestion(&spelling, self.attribute_names(symbol)) {
            Some(near) => vec![near],
            None if self.grammar.cfg.is_token(symbol) => vec![self.attributes_help(symbol)],
            None => {
                let line = format!("to declare it: `attributes {owner} {{ {name}: Type }}`");
                vec![self.attributes_help(symbol), line]
            }
        };
        self.error(name.span(), format!("`{owner}` has no attribute `{name}`")).help = help;
    }

    fn attribute_names(&self, symbol: SymbolId) -> Vec<&str> {
        let declared = self.table.fields[symbol].iter().map(|field| &*self.table.words[field.word]);
        let builtin = ["span", "text"].into_iter();
        declared
            .chain(builtin.filter(|name| self.table.field_named(symbol, name).is_none()))
            .collect()
    }

    fn attributes_help(&self, symbol: SymbolId) -> String {
        format!("`{}` has {}", self.name(symbol), listing(&self.attribute_names(symbol)))
    }

    pub(super) fn resolve_target(&mut self, scope: Scope, path: &Path) -> Option<(Value, Type)> {
        let name = &path.name;
        let owner = match &path.owner {
            Some((label, dot)) => self.owner(scope, (label, *dot), Some(name))?,
            None => {
                let symbol = scope.lhs?;
                self.note_mention(symbol, Span::call_site(), Some(name));
                Owner { leaf: None, symbol }
            }
        };
        let (property, field) = self.property(scope, owner, name)?;
        let Some(field) = field else {
            self.error(path.place(), format!("`{name}` is built in, and cannot be defined"))
                .help(format!("an attribute that you declare as `{name}` hides the built-in one"));
            return None;
        };
        if field.faulty {
            return None;
        }
        let attribute = &self.grammar.attributes[field.id];
        let value = match (owner.leaf, attribute.kind) {
            (Some(leaf), _) if attribute.chained => self.chain_target(scope, leaf, field, path)?,
            (None, Kind::Synthesized) => Value::own(field.id),
            (Some(leaf), Kind::Inherited) => Value::Child { leaf, property },
            (_, kind) => {
                self.wrong_direction(owner.symbol, kind, path);
                return None;
            }
        };
        Some((value, self.grammar.attributes[field.id].ty.clone()))
    }

    fn chain_target(
        &mut self,
        scope: Scope,
        leaf: usize,
        field: Field,
        path: &Path,
    ) -> Option<Value> {
        let slot = scope.shape.leaves[leaf].slot;
        let before = &scope.shape.leaves[scope.shape.slots[slot].leaves.start..leaf];
        if self.table.chains(before).iter().any(|chain| chain.0 == field.word) {
            let message = format!("the chain `{}` cannot be set inside a repetition", path.name);
            self.error(path.place(), message).help(
                "assign it to the first symbol of the group that has it, or make the group a rule",
            );
            return None;
        }
        Some(Value::ChainIn { slot, word: field.word })
    }

    fn wrong_direction(&mut self, symbol: SymbolId, kind: Kind, path: &Path) {
        let (owner, name) = (self.name(symbol).to_owned(), &path.name);
        let (kind, help) = match kind {
            Kind::Synthesized if self.grammar.cfg.is_token(symbol) => {
                ("synthesized", format!("the declaration of the token `{owner}` defines it"))
            }
            Kind::Synthesized => (
                "synthesized",
                format!(
                    "the rules of `{owner}` define it, as `self.{name}`; to pass a value down, declare it `inh`"
                ),
            ),
            Kind::Inherited => (
                "inherited",
                format!(
                    "the rules that use `{owner}` define it; to pass a value up, declare it `syn`"
                ),
            ),
        };
        self.error(
            path.place(),
            format!("`{owner}.{name}` is {kind}, so it cannot be defined here"),
        )
        .help(help);
    }
}
