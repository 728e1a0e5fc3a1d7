//! The declared attributes of each symbol, and the inference of their kinds.

use super::Lowering;
use super::folds::CombineId;
use super::productions::Shaped;
use super::shape::{Leaf, Shape};
use crate::grammar::{Attribute, AttributeId, Declaration, Kind, SymbolId, Type};
use crate::report::Place;
use crate::syntax::{self, Path, StatementKind};
use crate::util::{IndexVec, ids};
use proc_macro2::{Ident, TokenStream};
use std::collections::{HashMap, HashSet};

/// Of one symbol. The analyses of dependencies are cubic in this.
const MAX_FIELDS: usize = 1024;

ids! {
    /// The name of an attribute. Copies, chains and folds match attributes by it.
    Word
}

#[derive(Default)]
pub struct Table {
    pub fields: IndexVec<SymbolId, Vec<Field>>,
    pub words: IndexVec<Word, String>,
    by_spelling: HashMap<String, Word>,
    /// Each is reported once.
    pub unknown_symbols: HashSet<String>,
    /// Likewise, since the mistake may be in the declaration.
    pub unknown_attributes: HashSet<(SymbolId, String)>,
    /// Likewise, within the block at hand.
    pub unknown_labels: HashSet<String>,
    /// The attributes that were declared for an unknown symbol, which may be any other misspelt.
    pub orphans: HashSet<String>,
    /// The symbols that have been reported to have too many attributes.
    crowded: HashSet<SymbolId>,
}

#[derive(Clone, Copy)]
pub struct Field {
    pub word: Word,
    /// For a chain, what comes out.
    pub id: AttributeId,
    pub chain_in: Option<AttributeId>,
    pub auto: bool,
    pub combine: Option<CombineId>,
    /// Whether its declaration has a mistake, so that its equations cannot be judged.
    pub faulty: bool,
}

impl Table {
    pub fn word(&self, spelling: &str) -> Option<Word> {
        self.by_spelling.get(spelling).copied()
    }

    pub fn field(&self, symbol: SymbolId, word: Word) -> Option<Field> {
        self.fields[symbol].iter().find(|field| field.word == word).copied()
    }

    pub fn field_named(&self, symbol: SymbolId, spelling: &str) -> Option<Field> {
        self.field(symbol, self.word(spelling)?)
    }

    /// Of a field that the symbol is known to have.
    pub fn id(&self, symbol: SymbolId, word: Word) -> AttributeId {
        self.field(symbol, word).expect("the attribute has been resolved").id
    }

    fn field_mut(&mut self, symbol: SymbolId, word: Word) -> Option<&mut Field> {
        self.fields[symbol].iter_mut().find(|field| field.word == word)
    }

    /// The chains that run through `leaves`, each once, with the first symbol that has it.
    pub fn chains(&self, leaves: &[Leaf]) -> Vec<(Word, SymbolId)> {
        let mut chains: Vec<(Word, SymbolId)> = Vec::new();
        for &symbol in leaves.iter().flat_map(|leaf| leaf.symbols.first()) {
            for field in &self.fields[symbol] {
                if field.chain_in.is_some() && chains.iter().all(|chain| chain.0 != field.word) {
                    chains.push((field.word, symbol));
                }
            }
        }
        chains
    }
}

impl Lowering<'_> {
    pub(super) fn declare_attributes(&mut self, alternatives: &[Shaped]) {
        let mut open = HashMap::new();
        for item in &self.source.attributes {
            let symbols = item.symbols.iter().filter_map(|name| self.resolve_symbol(name));
            let symbols: Vec<SymbolId> = symbols.collect();
            for field in &item.fields {
                if symbols.len() < item.symbols.len() {
                    self.table.orphans.insert(field.name.to_string());
                }
                let combine = self.declare_combine(field);
                let mut attributes = Vec::new();
                for &symbol in &symbols {
                    let Some(added) = self.declare_field(symbol, field, combine) else { continue };
                    if field.kind.is_none() && !field.chain && !self.grammar.cfg.is_token(symbol) {
                        open.insert(added.id, None);
                    }
                    attributes.extend(added.chain_in.into_iter().chain([added.id]));
                }
                self.record(attributes, item.marks.allow_unused || field.marks.allow_unused);
            }
        }
        self.declare_token_attributes();
        if !open.is_empty() {
            self.infer_kinds(alternatives, open);
        }
        self.refuse_inherited_on_starts();
    }

    pub(super) fn record(&mut self, attributes: Vec<AttributeId>, allow_unused: bool) {
        if !attributes.is_empty() {
            self.grammar.written.fields.push(Declaration { attributes, allow_unused });
        }
    }

    fn declare_field(
        &mut self,
        symbol: SymbolId,
        written: &syntax::Field,
        combine: Option<CombineId>,
    ) -> Option<Field> {
        let (name, ty, docs) = (&written.name, &written.ty, &written.marks.docs);
        let owner = self.name(symbol).to_owned();
        if symbol == SymbolId::ERROR {
            self.error(name.span(), "`error` has only `.span` and `.text`".into());
            return None;
        }
        if let Some(earlier) = self.table.field_named(symbol, &name.to_string()) {
            let earlier = self.grammar.attributes[earlier.id].name.span();
            self.error(name.span(), format!("`{owner}.{name}` is declared twice"))
                .related(earlier, "the first declaration");
            return None;
        }
        if self.table.fields[symbol].len() == MAX_FIELDS {
            self.table.orphans.insert(name.to_string());
            if self.table.crowded.insert(symbol) {
                self.error(name.span(), format!("`{owner}` has more than {MAX_FIELDS} attributes"))
                    .help("put those that flow together into one struct");
            }
            return None;
        }
        let kind = written.kind.unwrap_or(Kind::Synthesized);
        let is_refused =
            self.grammar.cfg.is_token(symbol) && (written.chain || kind == Kind::Inherited);
        let faulty = is_refused || written.faulty;
        self.grammar.damage.equations |= faulty;
        if is_refused {
            self.error(
                name.span(),
                format!("the token `{owner}` cannot have the inherited `{name}`"),
            )
            .note("a token's attributes are synthesized from its text");
        }
        let chained = written.chain && !faulty;
        let kind = if faulty { Kind::Synthesized } else { kind };
        let chain_in =
            chained.then(|| self.add_attribute(symbol, name, Kind::Inherited, ty.clone(), true));
        let mut field = self.add_field(symbol, name, kind, ty, docs);
        self.grammar.attributes[field.id].chained = chained;
        field = Field { chain_in, auto: written.auto, combine, faulty, ..field };
        *self.table.field_mut(symbol, field.word)? = field;
        Some(field)
    }

    pub(super) fn add_field(
        &mut self,
        symbol: SymbolId,
        name: &Ident,
        kind: Kind,
        ty: &Type,
        docs: &TokenStream,
    ) -> Field {
        let id = self.add_attribute(symbol, name, kind, ty.clone(), false);
        self.grammar.attributes[id].docs = docs.clone();
        let Table { words, by_spelling, .. } = &mut self.table;
        let word =
            *by_spelling.entry(name.to_string()).or_insert_with_key(|s| words.push(s.clone()));
        let field = Field { word, id, chain_in: None, auto: false, combine: None, faulty: false };
        self.table.fields[symbol].push(field);
        field
    }

    pub(super) fn add_attribute(
        &mut self,
        symbol: SymbolId,
        name: &Ident,
        kind: Kind,
        ty: Type,
        chained: bool,
    ) -> AttributeId {
        let (name, docs) = (name.clone(), TokenStream::new());
        let id = self.grammar.attributes.push(Attribute { symbol, name, kind, ty, chained, docs });
        self.grammar.attributes_of[symbol].push(id);
        id
    }

    /// `open` holds the attributes without a kind, and where each was first defined.
    fn infer_kinds(
        &mut self,
        alternatives: &[Shaped],
        mut open: HashMap<AttributeId, Option<Place>>,
    ) {
        for Shaped { lhs, shape, written, .. } in alternatives {
            for statement in &written.block.list {
                let StatementKind::Define(paths) = &statement.kind else { continue };
                for path in paths {
                    let Some((symbol, kind)) = defined_symbol(*lhs, shape, path) else { continue };
                    let field = self.table.field_named(symbol, &path.name.to_string());
                    let Some(field) = field.filter(|field| !field.faulty) else { continue };
                    match open.get_mut(&field.id) {
                        Some(first @ None) => {
                            *first = Some(path.place());
                            self.grammar.attributes[field.id].kind = kind;
                        }
                        Some(&mut Some(first))
                            if self.grammar.attributes[field.id].kind != kind =>
                        {
                            self.kinds_differ(symbol, field, path, first);
                        }
                        _ => {}
                    }
                }
            }
        }
    }

    fn kinds_differ(&mut self, symbol: SymbolId, field: Field, path: &Path, first: Place) {
        let (here, there) = match self.grammar.attributes[field.id].kind {
            Kind::Synthesized => ("inherited", "synthesized"),
            Kind::Inherited => ("synthesized", "inherited"),
        };
        let (owner, name) = (self.name(symbol), &path.name);
        let message = format!("`{owner}.{name}` is defined as {here} here, but as {there} earlier");
        self.error(path.place(), message)
            .note(format!(
                "`self.{name} = ...` makes it synthesized, and `x.{name} = ...` inherited"
            ))
            .help(
                "for a value that goes down and comes back up, declare two attributes or a `chain`",
            )
            .related(first, format!("defined as {there} here"));
        self.condemn(symbol, field.word);
    }

    fn condemn(&mut self, symbol: SymbolId, word: Word) {
        if let Some(field) = self.table.field_mut(symbol, word) {
            field.faulty = true;
        }
    }

    fn refuse_inherited_on_starts(&mut self) {
        for (name, symbol) in self.start_symbols() {
            for field in self.table.fields[symbol].clone() {
                let attribute = &self.grammar.attributes[field.chain_in.unwrap_or(field.id)];
                if attribute.kind == Kind::Inherited && !field.faulty {
                    let (what, span) = (attribute.name.to_string(), attribute.name.span());
                    let kind = if attribute.chained { "chain" } else { "inherited attribute" };
                    self.error(
                        span,
                        format!("the start symbol `{name}` cannot have the {kind} `{what}`"),
                    )
                    .note("no rule stands above a start symbol to give it an inherited value")
                    .help(format!(
                        "make it a `param`, or start from a new rule: \
                             `pub Start = {name} {{ {name}.{what} = ...; }};`"
                    ))
                    .related(name.span(), "`pub` makes it a start symbol");
                }
            }
        }
    }
}

/// Whose attribute `path` defines, and the kind that this implies.
fn defined_symbol(lhs: SymbolId, shape: &Shape, path: &Path) -> Option<(SymbolId, Kind)> {
    let owner = path.owner.as_ref()?.0.to_string();
    if owner == "self" {
        return Some((lhs, Kind::Synthesized));
    }
    let leaf = shape.leaves.iter().find(|leaf| leaf.name == owner)?;
    Some((*leaf.symbols.first()?, Kind::Inherited))
}
