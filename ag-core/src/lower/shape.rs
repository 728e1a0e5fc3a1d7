//! What may stand on the right side of an alternative, and the productions that this makes.
//!
//! Options and choices are spelled out, so they need no decision that the parser would not need
//! anyway. That is exponential in their number, and stops at [`MAX_VARIANTS`].

use super::Lowering;
use super::lists::ListId;
use crate::grammar::{Label, SymbolId};
use crate::report::Place;
use crate::syntax::{Atom, Element, Repeat, SymbolName};
use proc_macro2::Ident;
use std::ops::Range;

const MAX_VARIANTS: usize = 1024;

#[derive(Default)]
pub struct Shape {
    pub slots: Vec<Slot>,
    pub leaves: Vec<Leaf>,
    /// How many parts are marked `?`.
    option_count: usize,
    /// Whether a symbol is unknown.
    pub broken: bool,
}

/// What takes one position in a production, if it is there.
pub struct Slot {
    /// `None` if the slot is a leaf itself.
    pub list: Option<ListId>,
    /// Whether the list is `*` and not `+`.
    pub may_be_empty: bool,
    /// The optional parts around it, outermost first.
    pub options: Vec<usize>,
    /// In a list's own shape: whether it stands only after an earlier element.
    pub recursive: bool,
    pub leaves: Range<usize>,
    pub place: Place,
}

/// A symbol as written, however deep in groups and lists.
#[derive(Clone)]
pub struct Leaf {
    /// Its label, or else its own name. Empty for a literal or a choice without a label.
    pub name: String,
    /// Its index among the written labels.
    pub label: Option<usize>,
    /// Several for a choice of tokens, and none if unknown.
    pub symbols: Vec<SymbolId>,
    pub slot: usize,
    pub place: Place,
}

/// One production of a shape.
#[derive(Clone, Default)]
pub struct Variant {
    pub rhs: Vec<SymbolId>,
    /// Of each slot that is there.
    pub positions: Vec<Option<usize>>,
    /// Whether each optional part is taken.
    pub taken: Vec<bool>,
    pub recursive: bool,
}

impl Slot {
    pub fn is_certain(&self) -> bool {
        self.options.is_empty() && !self.may_be_empty && !self.recursive
    }
}

impl Lowering<'_> {
    /// Appends `elements` to `shape`, and returns a spelling that identifies them.
    pub(super) fn extend_shape(
        &mut self,
        shape: &mut Shape,
        elements: &[Element],
        options: &[usize],
    ) -> String {
        let mut spellings = Vec::new();
        for element in elements {
            spellings.push(match &element.repeat {
                Repeat::Once => self.add_atom(shape, element, options),
                Repeat::Optional => {
                    let options = [options, &[shape.option_count]].concat();
                    shape.option_count += 1;
                    self.add_atom(shape, element, &options) + "?"
                }
                Repeat::Many { may_be_empty, separator } => {
                    let spelling =
                        self.add_list(shape, element, separator.as_deref(), *may_be_empty);
                    if let Some(slot) = shape.slots.last_mut() {
                        slot.options = options.to_vec();
                    }
                    spelling
                }
            });
        }
        spellings.join(" ")
    }

    /// Ignores the element's `?`, `*` or `+`.
    pub(super) fn add_atom(
        &mut self,
        shape: &mut Shape,
        element: &Element,
        options: &[usize],
    ) -> String {
        let (label, names) = match &element.atom {
            Atom::Group(inner) => return format!("({})", self.extend_shape(shape, inner, options)),
            Atom::Symbols { label, names } => (label, names),
        };
        let symbols = self.leaf_symbols(names);
        shape.broken |= symbols.is_empty();
        let spellings: Vec<&str> = symbols.iter().map(|&symbol| self.name(symbol)).collect();
        let spelling = match spellings[..] {
            [one] => one.to_owned(),
            _ => format!("({})", spellings.join(" | ")),
        };
        let name = match (label, &names[..]) {
            (Some(name), _) | (None, [SymbolName::Word(name)]) => Ident::to_string(name),
            _ => String::new(),
        };
        if label.is_some() && name == "error" {
            self.error(element.place.first, "`error` is built in, and cannot be a label".into());
        }
        let (slot, place) = (shape.slots.len(), element.place);
        shape.slots.push(Slot {
            list: None,
            may_be_empty: false,
            options: options.to_vec(),
            recursive: false,
            leaves: shape.leaves.len()..shape.leaves.len() + 1,
            place,
        });
        let labels = &mut self.grammar.written.labels;
        let label = label.clone().map(|name| {
            labels.push(Label { name, symbol: symbols.first().copied(), mentions: Vec::new() });
            labels.len() - 1
        });
        shape.leaves.push(Leaf { name, label, symbols, slot, place });
        spelling
    }

    fn leaf_symbols(&mut self, names: &[SymbolName]) -> Vec<SymbolId> {
        let mut symbols = Vec::new();
        for name in names {
            let Some(symbol) = self.resolve_symbol(name) else { continue };
            if names.len() > 1 && !self.grammar.cfg.is_token(symbol) {
                let message = format!("`{}` is not a token", name.spelling());
                self.grave_error(name.span(), message).help(
                    "`( | )` chooses among tokens; for a choice of anything else, write a rule",
                );
                return Vec::new();
            } else if symbols.contains(&symbol) {
                let message = format!("`{}` is in this choice twice", name.spelling());
                self.grave_error(name.span(), message);
            } else {
                symbols.push(symbol);
            }
        }
        if symbols.len() < names.len() { Vec::new() } else { symbols }
    }

    /// `None` if there are too many, which is reported.
    pub(super) fn variants(
        &mut self,
        lhs: SymbolId,
        shape: &Shape,
        place: Place,
    ) -> Option<Vec<Variant>> {
        let empty = Variant { taken: vec![false; shape.option_count], ..Variant::default() };
        let mut variants = vec![empty];
        if shape.slots.first().is_some_and(|slot| slot.recursive) {
            variants.push(Variant { recursive: true, ..variants[0].clone() });
        }
        let mut decided = 0;
        for slot in &shape.slots {
            for (depth, &option) in slot.options.iter().enumerate() {
                if option >= decided && variants.len() <= MAX_VARIANTS {
                    decided = option + 1;
                    variants = decide(variants, slot, depth);
                }
            }
            let list = slot.list.map(|list| self.lists.all[list].symbol);
            let symbols = match &list {
                Some(symbol) => std::slice::from_ref(symbol),
                None => &shape.leaves[slot.leaves.start].symbols,
            };
            variants = fill(variants, slot, symbols);
            if variants.len() > MAX_VARIANTS {
                let message = format!("this stands for more than {MAX_VARIANTS} alternatives");
                self.grave_error(place, message)
                    .note("each `?` and `*` doubles their number, and a choice multiplies it")
                    .help("move some of the optional parts into rules of their own");
                return None;
            }
        }
        self.has_room(lhs, &variants, place).then_some(variants)
    }
}

fn reaches(variant: &Variant, slot: &Slot, depth: usize) -> bool {
    (variant.recursive || !slot.recursive)
        && slot.options[..depth].iter().all(|&option| variant.taken[option])
}

/// Splits the variants that get as far as the slot's option at `depth`.
fn decide(variants: Vec<Variant>, slot: &Slot, depth: usize) -> Vec<Variant> {
    let mut split = Vec::new();
    for variant in variants {
        if reaches(&variant, slot, depth) {
            let mut taking = variant.clone();
            taking.taken[slot.options[depth]] = true;
            split.push(taking);
        }
        split.push(variant);
    }
    split
}

/// Stops soon after there are too many.
fn fill(variants: Vec<Variant>, slot: &Slot, symbols: &[SymbolId]) -> Vec<Variant> {
    let mut filled = Vec::new();
    for mut variant in variants {
        let mut choices: Vec<Option<SymbolId>> = Vec::new();
        if reaches(&variant, slot, slot.options.len()) {
            choices.extend(symbols.iter().copied().map(Some));
        }
        if choices.is_empty() || slot.may_be_empty {
            choices.push(None);
        }
        for (index, &choice) in choices.iter().enumerate() {
            let is_last = index + 1 == choices.len();
            let mut next = if is_last { std::mem::take(&mut variant) } else { variant.clone() };
            next.rhs.extend(choice);
            next.positions.push(choice.map(|_| next.rhs.len()));
            filled.push(next);
        }
        if filled.len() > MAX_VARIANTS {
            break;
        }
    }
    filled
}
