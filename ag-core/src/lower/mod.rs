//! The second stage: a [`Source`] to the core [`Grammar`].
//!
//! An alternative first becomes a `Shape` (what may stand on its right side) and a list of `Step`s
//! (its equations, written or implied), and all mistakes are found there, once. Each way to take
//! or leave its optional parts then gives a production, whose block instantiates those steps.

mod attributes;
mod body;
mod equations;
mod folds;
mod glue;
mod implied;
mod instance;
mod lexicon;
mod lists;
mod names;
mod productions;
mod shape;
mod size;
mod step;
mod symbols;
#[cfg(test)]
mod tests;
mod token_blocks;

use crate::grammar::{FunctionId, Grammar, Param, ParserKind, Precedence, SymbolId, Type};
use crate::report::{Diagnostic, Place, Report};
use crate::syntax::Source;
use crate::util::{IndexVec, closest};
use quote::quote;
use std::collections::HashMap;

pub fn to_core(source: &Source, report: &mut Report) -> Grammar {
    let mut lowering = Lowering::new(source, report);
    lowering.declare_params_and_traversals();
    lowering.declare_symbols();
    let alternatives = lowering.shape_alternatives();
    lowering.declare_attributes(&alternatives);
    lowering.lower_blocks(alternatives);
    lowering.grammar
}

struct Lowering<'a> {
    source: &'a Source,
    report: &'a mut Report,
    grammar: Grammar,
    /// By spelling. A token may have two: its name and its literal.
    symbols: HashMap<String, SymbolId>,
    /// The literals that several tokens are declared with, and the second of those.
    shared_literals: HashMap<String, SymbolId>,
    /// The entries of precedence lines that are not tokens.
    levels: HashMap<String, Precedence>,
    table: attributes::Table,
    lists: lists::Lists,
    combines: Vec<folds::Combine>,
    /// The functions that lowering adds, by what they do and their types.
    glue: HashMap<String, FunctionId>,
    /// Of attributes, in the productions so far.
    occurrences: usize,
    span_type: Type,
    text_type: Type,
}

impl<'a> Lowering<'a> {
    fn new(source: &'a Source, report: &'a mut Report) -> Self {
        let mut grammar = Grammar {
            module: source.module.clone(),
            options: source.options.clone(),
            cfg: Default::default(),
            lexicon: Default::default(),
            attributes: IndexVec::default(),
            attributes_of: IndexVec::default(),
            blocks: IndexVec::default(),
            functions: IndexVec::default(),
            params: IndexVec::default(),
            traversals: IndexVec::default(),
            damage: Default::default(),
            written: Default::default(),
        };
        grammar.damage.productions = source.damaged;
        grammar.damage.equations = source.damaged || !source.doubtful.is_empty();
        Lowering {
            source,
            report,
            grammar,
            symbols: HashMap::new(),
            shared_literals: HashMap::new(),
            levels: HashMap::new(),
            table: Default::default(),
            lists: Default::default(),
            combines: Vec::new(),
            glue: HashMap::new(),
            occurrences: 0,
            span_type: Type::new(quote!(__rt::Span)),
            text_type: Type::new(quote!(&'input str)),
        }
    }

    fn declare_params_and_traversals(&mut self) {
        for item in &self.source.params {
            let name = item.name.clone();
            if self.grammar.params.iter().any(|other| other.name == name) {
                self.error(name.span(), format!("the param `{name}` is declared twice"));
                continue;
            }
            let (ty, docs) = (item.ty.clone(), item.marks.docs.clone());
            self.note_variable(&name, &ty);
            self.grammar.params.push(Param { name, ty, hidden: false, docs });
        }
        for traversal in &self.source.traversals {
            let name = &traversal.name;
            if self.grammar.traversals.iter().any(|other| other.name == *name) {
                self.error(name.span(), format!("the traversal `{name}` is declared twice"));
                continue;
            }
            self.grammar.traversals.push(traversal.clone());
        }
    }

    /// A mistake that leaves equations missing.
    fn error(&mut self, place: impl Into<Place>, message: String) -> &mut Diagnostic {
        self.grammar.damage.equations = true;
        self.report.error(place, message)
    }

    /// A mistake that leaves productions missing or wrong.
    fn grave_error(&mut self, place: impl Into<Place>, message: String) -> &mut Diagnostic {
        self.grammar.damage.productions = true;
        self.error(place, message)
    }

    /// Whether `name` may have been declared in what could not be read. A mention of it is then
    /// no new mistake.
    fn is_doubtful(&self, name: &str) -> bool {
        self.source.doubtful.contains(name)
    }

    fn name(&self, symbol: SymbolId) -> &str {
        self.grammar.cfg.name(symbol)
    }

    /// Whether `mark` can be used.
    fn require_glr(&mut self, mark: &str, place: Place) -> bool {
        let is_glr = self.grammar.options.parser == ParserKind::Glr;
        if !is_glr && !self.source.damaged {
            self.grave_error(place, format!("`#[{mark}]` needs the `glr` parser"))
                .help("add `#![parser(glr)]` after the `mod` line");
        }
        is_glr
    }
}

/// "did you mean ...?", if a candidate is near.
fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    closest(word, candidates).map(|near| format!("did you mean `{near}`?"))
}

/// `` `a`, `b` and `c` ``, cut short if there are many.
fn listing<S: AsRef<str>>(words: &[S]) -> String {
    const SHOWN: usize = 12;
    let mut quoted: Vec<String> =
        words.iter().take(SHOWN).map(|word| format!("`{}`", word.as_ref())).collect();
    if words.len() > SHOWN {
        quoted.push(format!("{} more", words.len() - SHOWN));
    }
    match quoted.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}
