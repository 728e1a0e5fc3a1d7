//! Reads a yacc or Bison file into the compiler's own [`Cfg`], with Bison's meaning.

mod parse;
mod places;
mod resolve;
mod scan;
mod syntax;

pub use syntax::{Alias, Construct, Dropped, Spelling};

use super::Failure;
use super::message::{Message, range_of};
use super::source::Source;
use crate::automaton::lr0::{MAX_ITEMS, MAX_STATES};
use crate::automaton::{self, Parser};
use crate::grammar::{Associativity, Cfg, ParserKind, ProductionId, SymbolId};
use crate::util::IndexVec;
use std::ops::Range;

#[derive(Debug)]
pub struct Yacc {
    /// Its places are in the yacc file. A mid-rule action is an empty nonterminal, whose
    /// production comes just before the one that holds it.
    pub cfg: Cfg,
    pub parser: ParserKind,
    /// The parser whose automaton Bison builds. Its GLR splits no states, and ours may.
    automaton: ParserKind,
    pub symbols: IndexVec<SymbolId, SymbolDetails>,
    pub productions: IndexVec<ProductionId, ProductionDetails>,
    /// Loosest first.
    pub levels: Vec<(Associativity, Vec<SymbolId>)>,
    pub no_default_precedence: Option<Range<usize>>,
    pub dropped: Vec<Dropped>,
}

#[derive(Clone, Debug, Default)]
pub struct SymbolDetails {
    /// `None` for a mid-rule action, and for the left side of an accepting production.
    pub spelling: Option<Spelling>,
    pub alias: Option<Alias>,
    /// Whether it carries a value.
    pub typed: bool,
}

#[derive(Clone, Debug, Default)]
pub struct ProductionDetails {
    pub action: Option<Range<usize>>,
    /// The token after `%prec`.
    pub precedence: Option<SymbolId>,
}

/// The file's grammar and its automaton, conflicts or not.
pub fn load(source: &Source) -> Result<(Yacc, Parser), Failure> {
    let syntax = parse::parse(&source.text).map_err(|error| source.failure(&[error]))?;
    let yacc = resolve::resolve(syntax).map_err(|errors| source.failure(&errors))?;
    let parser = automaton::construct(&yacc.cfg, yacc.automaton).map_err(|_| {
        let start = &yacc.cfg.symbols[yacc.cfg.starts[0].symbol];
        let text = format!(
            "the automaton is too large: the limits are {MAX_STATES} states and {MAX_ITEMS} items"
        );
        source.failure(&[Message::error(range_of(start.place), text)])
    })?;
    Ok((yacc, parser))
}
