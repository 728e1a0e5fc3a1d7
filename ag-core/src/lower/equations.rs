//! The written statements of a block, as steps and functions.

use super::Lowering;
use super::body::Body;
use super::glue::{fill, hole};
use super::names::{Scope, Variable};
use super::shape::Shape;
use super::step::{Code, Recipe, Step, Value};
use crate::grammar::{FunctionId, Local, LocalId, Operand, Piece, Role, SymbolId, Type};
use crate::report::Place;
use crate::syntax::{Path, Statement, StatementKind, Statements, Token, place_of};
use crate::util::Id;
use proc_macro2::{Ident, Span};
use quote::{quote, quote_spanned};

impl Lowering<'_> {
    pub(super) fn written_steps(
        &mut self,
        lhs: SymbolId,
        shape: &Shape,
        block: &Statements,
        guard: Option<&[Token]>,
        place: Place,
    ) -> Recipe {
        self.table.unknown_labels.clear();
        self.refuse_repeated_labels(shape);
        let locals = self.declare_locals(shape, block);
        let scope = Scope { lhs: Some(lhs), shape, locals: &locals };
        let mut recipe = Recipe { damaged: block.damaged, ..Recipe::new(lhs, place) };
        for statement in &block.list {
            if let Some(step) = self.statement(scope, statement, &mut recipe) {
                recipe.steps.push(step);
            }
        }
        if let Some(guard) = guard.filter(|guard| self.require_glr("guard", place_of(guard))) {
            let mut body = Body::new(self, scope);
            let pieces = body.expression(guard);
            let (function, inputs) = body.finish(Role::Guard, pieces, Vec::new(), place_of(guard));
            let code = Code::Guard(self.grammar.functions.push(function));
            let (targets, after, place) = (Vec::new(), Vec::new(), place_of(guard));
            recipe.steps.push(Step { targets, code, inputs, after, written: true, place });
        }
        self.grammar.damage.equations |= recipe.damaged;
        Recipe { locals, ..recipe }
    }

    fn refuse_repeated_labels(&mut self, shape: &Shape) {
        for (index, leaf) in
            shape.leaves.iter().enumerate().filter(|(_, leaf)| leaf.label.is_some())
        {
            let clashes = |(other, rival): (usize, &super::shape::Leaf)| {
                rival.name == leaf.name && (other < index || rival.label.is_none())
            };
            if shape.leaves.iter().enumerate().any(clashes) {
                let message = format!("`{}` is ambiguous: it names two symbols here", leaf.name);
                self.error(leaf.place.first, message).help("give each its own label");
            }
        }
    }

    fn declare_locals(&mut self, shape: &Shape, block: &Statements) -> Vec<Local> {
        let mut locals: Vec<Local> = Vec::new();
        for statement in &block.list {
            let StatementKind::Let(name, ty) = &statement.kind else { continue };
            if shape.leaves.iter().any(|leaf| *name == leaf.name) {
                let message = format!("`{name}` is ambiguous: it is a label and a local attribute");
                self.error(name.span(), message).help("rename one of them");
            }
            if locals.iter().all(|local| *name != local.name) {
                self.note_variable(name, ty);
                locals.push(Local { name: name.to_string(), ty: ty.clone() });
            }
        }
        locals
    }

    fn statement(
        &mut self,
        scope: Scope,
        statement: &Statement,
        recipe: &mut Recipe,
    ) -> Option<Step> {
        let place = statement.place;
        let mut targets = Vec::new();
        let (code, inputs) = match &statement.kind {
            StatementKind::Unfinished => {
                Body::new(self, scope).mentions_only(&statement.body);
                return None;
            }
            StatementKind::Ensure(message) => self.condition(scope, statement, message),
            StatementKind::Action(name) => self.action(scope, statement, name, recipe)?,
            _ => {
                let resolved = self.targets(scope, statement, recipe);
                let mut body = Body::new(self, scope);
                let pieces = body.expression(&statement.body);
                let outputs: Vec<Type>;
                (targets, outputs) = resolved?.into_iter().unzip();
                let (function, inputs) = body.finish(Role::Value, pieces, outputs, place);
                let function = match (&function.body[..], &targets[..]) {
                    (&[Piece::Input { place, .. }], &[target]) if !is_textual(scope, inputs[0]) => {
                        let (from, to) = (&function.inputs[0].ty, &function.outputs[0]);
                        self.conversion(from, to, shares(scope.shape, target), place)
                    }
                    _ => Some(self.grammar.functions.push(function)),
                };
                (function.map_or(Code::Copy, Code::Call), inputs)
            }
        };
        let after = statement.marks.after.iter().filter_map(|path| self.dependency(scope, path));
        Some(Step { targets, code, inputs, after: after.collect(), written: true, place })
    }

    /// `None` if any has a mistake.
    pub(super) fn targets(
        &mut self,
        scope: Scope,
        statement: &Statement,
        recipe: &mut Recipe,
    ) -> Option<Vec<(Value, Type)>> {
        let mut resolved = Vec::new();
        match &statement.kind {
            StatementKind::Define(paths) => {
                for path in paths {
                    resolved.push((self.resolve_target(scope, path), path.place(), spell(path)));
                }
            }
            StatementKind::Declare(name, _) => {
                let path = Path { owner: None, name: name.clone() };
                resolved.push((self.resolve_target(scope, &path), path.place(), spell(&path)));
            }
            StatementKind::Let(name, ty) => {
                let index = scope.locals.iter().position(|local| *name == local.name)?;
                let local = Value::Fixed(Operand::Local(LocalId::new(index)));
                resolved.push((Some((local, ty.clone())), name.span().into(), name.to_string()));
            }
            _ => {}
        }
        let count = resolved.len();
        let mut targets: Vec<(Value, Type)> = Vec::new();
        for (target, place, spelling) in resolved {
            let Some((value, ty)) = target else { continue };
            let earlier = recipe.definition(value).map(|step| step.place);
            if earlier.is_none() && targets.iter().all(|other| other.0 != value) {
                targets.push((value, ty));
                continue;
            }
            let error = self.error(place, format!("`{spelling}` is defined twice"));
            error.note("an attribute has one equation: the block is not a sequence of assignments");
            if let Some(earlier) = earlier {
                error.related(earlier, "the first equation");
            }
        }
        recipe.damaged |= targets.len() < count;
        (targets.len() == count).then_some(targets)
    }

    fn condition(
        &mut self,
        scope: Scope,
        statement: &Statement,
        message: &[Token],
    ) -> (Code, Vec<Value>) {
        let at = statement.marks.at.as_ref().filter(|label| *label != "self");
        let blame = match at.and_then(|label| self.leaf_named(scope, label)) {
            Some(leaf) => Value::Blame { slot: scope.shape.leaves[leaf].slot },
            None => Value::Fixed(Operand::Span(0)),
        };
        let mut body = Body::new(self, scope);
        let holes = [body.expression(&statement.body), body.format_arguments(message)];
        let (condition, message) = (hole(0), hole(1));
        // rustc points at this type and sign if the condition is no `bool`, or half typed.
        let keyword = Span::call_site().located_at(statement.place.first);
        let assignment = quote_spanned!(keyword=> ::core::primitive::bool = #condition;);
        let template = quote!({
            let __holds: #assignment
            if __holds { __rt::None } else { __rt::Some(__rt::format!(#message)) }
        });
        let pieces = fill(template, &holes);
        let (function, mut inputs) =
            body.finish(Role::Condition, pieces, Vec::new(), statement.place);
        inputs.push(blame);
        (Code::Call(self.grammar.functions.push(function)), inputs)
    }

    fn action(
        &mut self,
        scope: Scope,
        statement: &Statement,
        name: &Ident,
        recipe: &Recipe,
    ) -> Option<(Code, Vec<Value>)> {
        let mut body = Body::new(self, scope);
        let mut pieces = body.expression(&statement.body);
        // The braces are the grammar's, so no lint may call them unnecessary.
        if let [Piece::Group { span, .. }] = &mut pieces[..] {
            *span = Span::call_site().located_at(*span);
        }
        let (function, inputs) = body.finish(Role::Action, pieces, Vec::new(), statement.place);
        let traversals = &self.grammar.traversals;
        let Some(traversal) = traversals.ids().find(|&id| traversals[id].name == *name) else {
            if !self.is_doubtful(&name.to_string()) {
                let known: Vec<String> = traversals.iter().map(|t| t.name.to_string()).collect();
                let help = super::suggestion(&name.to_string(), known.iter().map(String::as_str));
                self.error(name.span(), format!("unknown traversal `{name}`")).help(
                    help.unwrap_or(format!("declare it: `traversal {name}(postorder, ltr);`")),
                );
            }
            return None;
        };
        let is_same =
            |step: &Step| matches!(step.code, Code::Action(other, _) if other == traversal);
        if recipe.steps.iter().any(is_same) {
            self.error(name.span(), format!("this block has two actions for `{name}`"))
                .help("join them into one");
            return None;
        }
        let function: FunctionId = self.grammar.functions.push(function);
        Some((Code::Action(traversal, function), inputs))
    }

    /// An entry of `#[after]`.
    fn dependency(&mut self, scope: Scope, path: &Path) -> Option<Value> {
        if let Some((label, dot)) = &path.owner {
            return Some(self.resolve_read(scope, (label, *dot), Some(&path.name))?.0);
        }
        if let Some(Variable::Value(value, _)) = self.variable(scope, &path.name.to_string()) {
            self.note_variable_mention(scope, &path.name);
            return Some(value);
        }
        self.error(path.name.span(), format!("unknown local attribute `{}`", path.name))
            .help("`#[after]` takes attributes, such as `x.a`, and local ones");
        None
    }
}

fn spell(path: &Path) -> String {
    match &path.owner {
        Some((owner, _)) => format!("{owner}.{}", path.name),
        None => path.name.to_string(),
    }
}

/// Whether `value` is `.span` or `.text` itself, which a plain copy cannot read.
fn is_textual(scope: Scope, value: Value) -> bool {
    match value {
        Value::Fixed(operand) => matches!(operand, Operand::Span(_) | Operand::Text(_)),
        Value::Child { leaf, property } => {
            let slot = &scope.shape.slots[scope.shape.leaves[leaf].slot];
            let is_bare = slot.list.is_none() && slot.options.is_empty();
            is_bare && !matches!(property, super::step::Property::Attribute(_))
        }
        _ => false,
    }
}

/// Whether `target` is an inherited attribute in every variant that defines it.
pub fn shares(shape: &Shape, target: Value) -> bool {
    match target {
        Value::Child { .. } => true,
        Value::ChainIn { slot, .. } => shape.slots[slot].is_certain(),
        _ => false,
    }
}
