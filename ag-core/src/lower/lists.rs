//! The left-recursive nonterminals that stand for `+` and `*`.
//!
//! Repetitions of the same symbols share one, whatever their labels, or the parser would have to
//! tell them apart. A list gets an attribute when some use of it first needs that attribute.

use super::Lowering;
use super::attributes::Word;
use super::folds::{CombineId, Member};
use super::instance::{Instance, occurrence};
use super::shape::{Leaf, Shape, Slot};
use super::step::{Code, Property, Recipe, Step, Value, vec_of};
use crate::grammar::{AttributeId, Kind, SymbolId, SymbolOrigin};
use crate::syntax::Element;
use crate::util::{Id, IndexVec, ids};
use proc_macro2::Ident;
use std::collections::HashMap;
use std::rc::Rc;

ids! { ListId }

#[derive(Default)]
pub struct Lists {
    /// A list comes after those inside it.
    pub all: IndexVec<ListId, List>,
    by_spelling: HashMap<String, ListId>,
    /// How the users of a list take an attribute: with one `#[combine]`, or gathered.
    pub ways: HashMap<(ListId, Word), Option<CombineId>>,
}

pub struct List {
    pub symbol: SymbolId,
    /// The list itself, the separator, then one element.
    pub shape: Rc<Shape>,
    carried: Vec<(Carried, AttributeId)>,
}

/// An attribute of a list. Leaves are those of the list's own shape.
#[derive(Clone, PartialEq)]
pub enum Carried {
    Down {
        leaf: usize,
        word: Word,
    },
    ChainIn(Word),
    ChainOut(Word),
    /// A `Vec` of what the leaf reads as in each element.
    Items {
        leaf: usize,
        property: Property,
    },
    /// Folded, or without a `combine` gathered in a flat `Vec`.
    Fold {
        combine: Option<CombineId>,
        word: Word,
        leaves: Vec<usize>,
    },
}

impl Lowering<'_> {
    /// Appends a slot for a repeated element, and returns its spelling.
    pub(super) fn add_list(
        &mut self,
        outer: &mut Shape,
        element: &Element,
        separator: Option<&Element>,
        may_be_empty: bool,
    ) -> String {
        let place = element.place;
        let slot = |list, recursive, may_be_empty, leaves| Slot {
            list,
            may_be_empty,
            options: Vec::new(),
            recursive,
            leaves,
            place,
        };
        let mut shape = Shape::default();
        shape.slots.push(slot(None, true, false, 0..0));
        let separator = separator.map(|separator| self.add_atom(&mut shape, separator, &[]));
        shape.slots.iter_mut().for_each(|slot| slot.recursive = true);
        let body = self.add_atom(&mut shape, element, &[]);
        let spell = |sign: &str| match &separator {
            Some(separator) => format!("{body} {sign}{sign} {separator}"),
            None => format!("{body}{sign}"),
        };

        let start = outer.leaves.len();
        let leaves =
            shape.leaves.iter().map(|leaf| Leaf { slot: outer.slots.len(), ..leaf.clone() });
        outer.leaves.extend(leaves);
        outer.broken |= shape.broken;
        let known = self.lists.by_spelling.get(&spell("+")).copied().filter(|_| !shape.broken);
        let list = known.unwrap_or_else(|| {
            let symbol = self.add_symbol(spell("+"), SymbolOrigin::List, place);
            let list = ListId::new(self.lists.all.len());
            shape.slots[0].list = Some(list);
            self.lists.by_spelling.insert(spell("+"), list);
            self.lists.all.push(List { symbol, shape: Rc::new(shape), carried: Vec::new() })
        });
        outer.slots.push(slot(Some(list), false, may_be_empty, start..outer.leaves.len()));
        spell(if may_be_empty { "*" } else { "+" })
    }

    pub(super) fn carry_fold(
        &mut self,
        list: ListId,
        combine: Option<CombineId>,
        word: Word,
        leaves: Vec<usize>,
    ) -> AttributeId {
        let shape = &self.lists.all[list].shape;
        let slot = &shape.slots[shape.leaves[leaves[0]].slot];
        match leaves[..] {
            [leaf] if combine.is_none() && slot.list.is_none() && slot.options.is_empty() => {
                self.carry(list, Carried::Items { leaf, property: Property::Attribute(word) })
            }
            _ => self.carry(list, Carried::Fold { combine, word, leaves }),
        }
    }

    pub(super) fn carry(&mut self, list: ListId, wanted: Carried) -> AttributeId {
        let List { symbol, shape, carried } = &self.lists.all[list];
        if let Some(&(_, id)) = carried.iter().find(|(other, _)| *other == wanted) {
            return id;
        }
        let (leaf, property) = match wanted {
            Carried::Items { leaf, property } => (leaf, property),
            Carried::Down { leaf, word } => (leaf, Property::Attribute(word)),
            Carried::Fold { word, ref leaves, .. } => (leaves[0], Property::Attribute(word)),
            Carried::ChainIn(word) | Carried::ChainOut(word) => {
                let has =
                    |leaf: &[Leaf]| self.table.chains(leaf).iter().any(|chain| chain.0 == word);
                (shape.leaves.chunks(1).position(has).unwrap_or(0), Property::Attribute(word))
            }
        };
        let Leaf { symbols, place, .. } = &shape.leaves[leaf];
        let name = match property {
            Property::Span => Ident::new("span", place.first),
            Property::Text => Ident::new("text", place.first),
            Property::Attribute(word) => {
                self.grammar.attributes[self.table.id(symbols[0], word)].name.clone()
            }
        };
        let own = self.property_type(symbols[0], property);
        let (kind, ty) = match wanted {
            Carried::Down { .. } | Carried::ChainIn(_) => (Kind::Inherited, own.clone()),
            Carried::ChainOut(_) => (Kind::Synthesized, own.clone()),
            Carried::Items { .. } => {
                (Kind::Synthesized, vec_of(&self.read_type(shape, leaf, property)))
            }
            Carried::Fold { combine: None, .. } => (Kind::Synthesized, vec_of(own)),
            Carried::Fold { combine: Some(id), .. } => {
                (Kind::Synthesized, self.combines[id.index()].ty.clone())
            }
        };
        let chained = matches!(wanted, Carried::ChainIn(_) | Carried::ChainOut(_));
        let id = self.add_attribute(*symbol, &name, kind, ty, chained);
        self.lists.all[list].carried.push((wanted, id));
        id
    }

    /// Outer lists go first, since they ask inner ones for attributes.
    pub(super) fn lower_lists(&mut self) {
        for list in self.lists.all.ids().rev() {
            let (symbol, shape) = (self.lists.all[list].symbol, self.lists.all[list].shape.clone());
            if shape.broken {
                continue;
            }
            let recipe = self.list_recipe(list, &shape);
            let carried = self.lists.all[list].carried.clone();
            for variant in self.variants(symbol, &shape, recipe.place).unwrap_or_default() {
                let mut instance = Instance::new(self, &shape, &variant, &recipe);
                for (what, attribute) in &carried {
                    instance.carry_on(what, *attribute);
                }
                let block = instance.block;
                self.add_production(symbol, block, u32::from(variant.recursive), recipe.place);
            }
        }
    }

    /// What goes down into the element.
    fn list_recipe(&mut self, list: ListId, shape: &Shape) -> Recipe {
        let mut recipe = Recipe::new(self.lists.all[list].symbol, shape.slots[0].place);
        for (leaf, written) in shape.leaves.iter().enumerate() {
            for field in self.inherited_fields(written) {
                let own = Value::own(self.carry(list, Carried::Down { leaf, word: field.word }));
                let target = Value::Child { leaf, property: Property::Attribute(field.word) };
                recipe.steps.push(Step::implied(target, Code::Copy, vec![own], written.place));
            }
        }
        for (word, _) in self.table.chains(&shape.leaves) {
            let ends = (
                self.carry(list, Carried::ChainIn(word)),
                self.carry(list, Carried::ChainOut(word)),
            );
            self.thread(shape, word, Some(ends), &mut recipe);
        }
        recipe
    }
}

impl Instance<'_, '_> {
    /// Links an attribute of the list with the same attribute of the shorter list before it.
    fn carry_on(&mut self, what: &Carried, attribute: AttributeId) {
        let own = occurrence(0, attribute);
        let earlier = self.variant.recursive.then(|| occurrence(1, attribute));
        match *what {
            Carried::ChainIn(_) | Carried::ChainOut(_) => {}
            Carried::Down { .. } => {
                if let Some(earlier) = earlier {
                    self.define(earlier, None, vec![own], self.place());
                }
            }
            Carried::Items { leaf, property } => {
                let is_separator = self.shape.slots[self.shape.leaves[leaf].slot].recursive;
                let item = (earlier.is_some() || !is_separator).then(|| Member {
                    operand: self.read(Value::Child { leaf, property }),
                    is_many: false,
                });
                self.collect(own, earlier, item.as_slice());
            }
            Carried::Fold { combine, word, ref leaves } => {
                self.fold(own, combine, word, leaves, earlier)
            }
        }
    }
}
