//! The equations that nobody writes: automatic copies, chains and folds. What is still undefined
//! after these is a mistake.

use super::attributes::{Field, Word};
use super::equations::shares;
use super::shape::{Leaf, Shape};
use super::step::{Code, Property, Recipe, Step, Value};
use super::{Lowering, listing};
use crate::grammar::{AttributeId, Kind, SymbolId, Type};
use crate::report::{Diagnostic, Place};

impl Lowering<'_> {
    pub(super) fn imply(&mut self, shape: &Shape, recipe: &mut Recipe) {
        for (index, leaf) in shape.leaves.iter().enumerate() {
            for field in self.inherited_fields(leaf) {
                let target =
                    Value::Child { leaf: index, property: Property::Attribute(field.word) };
                if recipe.definition(target).is_none() {
                    self.imply_inherited(leaf, field, target, recipe);
                }
            }
        }
        for (word, _) in self.table.chains(&shape.leaves) {
            let own = self.table.field(recipe.lhs, word);
            let ends = own.and_then(|field| Some((field.chain_in?, field.id)));
            self.thread(shape, word, ends, recipe);
        }
        for field in self.table.fields[recipe.lhs].clone() {
            let is_synthesized = self.grammar.attributes[field.id].kind == Kind::Synthesized;
            if is_synthesized && !field.faulty && recipe.definition(Value::own(field.id)).is_none()
            {
                self.imply_synthesized(shape, field, recipe);
            }
        }
    }

    /// Chains are not among them.
    pub(super) fn inherited_fields(&self, leaf: &Leaf) -> Vec<Field> {
        let Some(&symbol) = leaf.symbols.first() else { return Vec::new() };
        let fields = self.table.fields[symbol].iter().copied();
        fields
            .filter(|f| self.grammar.attributes[f.id].kind == Kind::Inherited && !f.faulty)
            .collect()
    }

    fn imply_inherited(&mut self, leaf: &Leaf, field: Field, target: Value, recipe: &mut Recipe) {
        let source = self.table.field(recipe.lhs, field.word).filter(|_| field.auto);
        if let Some(source) = source {
            let source = source.chain_in.unwrap_or(source.id);
            let from = (Value::own(source), self.grammar.attributes[source].ty.clone());
            let step = self.implied_copy(from, (target, field.id), true, leaf.place);
            return recipe.steps.push(step);
        }
        let name = self.table.words[field.word].clone();
        let (lhs, symbol) =
            (self.name(recipe.lhs).to_owned(), self.name(leaf.symbols[0]).to_owned());
        let line = format!("`{}.{name} = ...;`", leaf.name);
        let (message, help) = if field.auto {
            let message = format!(
                "the automatic copy into `{symbol}.{name}` has no source: `{lhs}` has no `{name}`"
            );
            (message, format!("add {line}, or declare `{name}` for `{lhs}` too"))
        } else if self.table.field(recipe.lhs, field.word).is_some() {
            let help = format!("add {line}, or declare it `auto inh` to have `self.{name}` copied");
            (format!("no equation defines the inherited attribute `{symbol}.{name}` here"), help)
        } else {
            let message =
                format!("no equation defines the inherited attribute `{symbol}.{name}` here");
            (message, format!("add {line} to this alternative's block"))
        };
        if let Some(error) = self.missing(recipe, field.word, leaf.place, message) {
            error.help(help);
        }
    }

    /// `ends` are the left side's attributes for what comes in and what goes out.
    pub(super) fn thread(
        &mut self,
        shape: &Shape,
        word: Word,
        ends: Option<(AttributeId, AttributeId)>,
        recipe: &mut Recipe,
    ) {
        let ty = |this: &Self, id: AttributeId| this.grammar.attributes[id].ty.clone();
        let mut current = ends.map(|(incoming, _)| (Value::own(incoming), ty(self, incoming)));
        for (index, slot) in shape.slots.iter().enumerate() {
            // In a list's own shape, the first slot stands for all the leaves.
            let leaves = if slot.leaves.is_empty() {
                &shape.leaves
            } else {
                &shape.leaves[slot.leaves.clone()]
            };
            let Some(&(_, symbol)) = self.table.chains(leaves).iter().find(|c| c.0 == word) else {
                continue;
            };
            let (target, id) = (Value::ChainIn { slot: index, word }, self.table.id(symbol, word));
            match current {
                _ if recipe.definition(target).is_some() => {}
                Some(from) => {
                    let mut step =
                        self.implied_copy(from, (target, id), shares(shape, target), slot.place);
                    if matches!(step.code, Code::Copy) {
                        step.code = Code::Thread;
                    }
                    recipe.steps.push(step);
                }
                None => self.unstarted_chain(leaves, symbol, word, recipe),
            }
            current = Some((Value::ChainOut { slot: index, word }, ty(self, id)));
        }
        if let (Some((_, outgoing)), Some(from)) = (ends, current)
            && recipe.definition(Value::own(outgoing)).is_none()
        {
            let step =
                self.implied_copy(from, (Value::own(outgoing), outgoing), false, recipe.place);
            recipe.steps.push(step);
        }
    }

    fn unstarted_chain(&mut self, leaves: &[Leaf], symbol: SymbolId, word: Word, recipe: &Recipe) {
        let Some(leaf) = leaves.iter().find(|leaf| leaf.symbols == [symbol]) else { return };
        let (name, lhs) = (&self.table.words[word], self.name(recipe.lhs));
        let message = format!("no equation starts the chain `{}.{name}` here", self.name(symbol));
        let help =
            format!("add `{}.{name} = ...;`, or declare the chain for `{lhs}` too", leaf.name);
        if let Some(error) = self.missing(recipe, word, leaf.place, message) {
            error.help(help);
        }
    }

    fn imply_synthesized(&mut self, shape: &Shape, field: Field, recipe: &mut Recipe) {
        let (target, word, place) = (Value::own(field.id), field.word, recipe.place);
        if let Some(combine) = field.combine {
            return recipe.steps.push(Step::implied(
                target,
                Code::Fold(combine, word),
                Vec::new(),
                place,
            ));
        }
        if field.chain_in.is_some() {
            return self.thread(shape, word, field.chain_in.zip(Some(field.id)), recipe);
        }
        let sources = self.leaves_with(shape, 0..shape.leaves.len(), word);
        let (lhs, name) = (self.name(recipe.lhs).to_owned(), self.table.words[word].clone());
        let mut help = format!("add `self.{name} = ...;` to this alternative's block");
        let copy = format!("the automatic copy into `{lhs}.{name}`");
        let message = match sources[..] {
            _ if self.grammar.cfg.is_token(recipe.lhs) => {
                help = format!("add `{name} = ...;` to its block");
                format!("no equation defines `{lhs}.{name}` for this pattern")
            }
            [leaf] if field.auto => match self.copy_source(shape, leaf, field) {
                Some(from) => {
                    let step = self.implied_copy(
                        from,
                        (target, field.id),
                        false,
                        shape.leaves[leaf].place,
                    );
                    return recipe.steps.push(step);
                }
                None => format!(
                    "{copy} has no single source: `{}` is optional or repeated",
                    shape.leaves[leaf].name
                ),
            },
            [] if field.auto => {
                format!("{copy} has no source: no symbol here has a synthesized `{name}`")
            }
            _ if field.auto => {
                let names: Vec<&str> =
                    sources.iter().map(|&leaf| &*shape.leaves[leaf].name).collect();
                format!("{copy} has several sources: {}", listing(&names))
            }
            _ => {
                if let [leaf] = sources[..]
                    && self.copy_source(shape, leaf, field).is_some()
                {
                    help += ", or declare it `auto syn` to have the child's copied";
                }
                format!("no equation defines the synthesized attribute `{lhs}.{name}` here")
            }
        };
        if !shape.broken
            && let Some(error) = self.missing(recipe, word, place, message)
        {
            error.help(help);
        }
    }

    /// Those of `leaves` that have a synthesized attribute of this name.
    pub(super) fn leaves_with(
        &self,
        shape: &Shape,
        leaves: std::ops::Range<usize>,
        word: Word,
    ) -> Vec<usize> {
        let has = |&symbol: &SymbolId| {
            let field = self.table.field(symbol, word);
            field.is_some_and(|field| self.grammar.attributes[field.id].kind == Kind::Synthesized)
        };
        let all_have = |symbols: &[SymbolId]| !symbols.is_empty() && symbols.iter().all(has);
        leaves.filter(|&leaf| all_have(&shape.leaves[leaf].symbols)).collect()
    }

    /// `None` if the leaf reads as an `Option` or a `Vec` of the very type that is wanted.
    fn copy_source(&self, shape: &Shape, leaf: usize, wanted: Field) -> Option<(Value, Type)> {
        let (word, Leaf { symbols, slot, .. }) = (wanted.word, &shape.leaves[leaf]);
        let source = &self.grammar.attributes[self.table.id(symbols[0], word)];
        if source.chained {
            return Some((Value::ChainOut { slot: *slot, word }, source.ty.clone()));
        }
        let property = Property::Attribute(word);
        let ty = self.read_type(shape, leaf, property);
        let fits = ty.text == source.ty.text
            || source.ty.text != self.grammar.attributes[wanted.id].ty.text;
        fits.then_some((Value::Child { leaf, property }, ty))
    }

    fn implied_copy(
        &mut self,
        from: (Value, Type),
        to: (Value, AttributeId),
        shares: bool,
        place: Place,
    ) -> Step {
        let ty = self.grammar.attributes[to.1].ty.clone();
        let code = self.conversion(&from.1, &ty, shares, place).map_or(Code::Copy, Code::Call);
        Step::implied(to.0, code, vec![from.0], place)
    }

    /// Reports a missing equation, unless an earlier mistake may be why.
    fn missing(
        &mut self,
        recipe: &Recipe,
        word: Word,
        place: Place,
        message: String,
    ) -> Option<&mut Diagnostic> {
        self.grammar.damage.equations = true;
        let name = &self.table.words[word];
        let excused = recipe.damaged || self.is_doubtful(name) || self.table.orphans.contains(name);
        if excused { None } else { Some(self.error(place, message)) }
    }
}
