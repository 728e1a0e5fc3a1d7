//! `cargo ag import`: a yacc file as a `grammar!`.

mod losses;
mod names;
mod print;

use super::Failure;
use super::source::Source;
use super::yacc::{self, Yacc};
use crate::automaton::Sets;
use crate::grammar::{ProductionId, SymbolId};
use crate::util::IndexVec;
use names::Name;

#[derive(Debug)]
pub struct Imported {
    /// A whole Rust file.
    pub rust: String,
    /// Rendered, with carets.
    pub warnings: String,
}

pub fn import(source: &Source) -> Result<Imported, Failure> {
    let (yacc, parser) = yacc::load(source)?;
    let import = Import::new(source, &yacc);
    let mut messages = import.losses();
    messages.extend(import.settled(&parser.conflicts));
    let remarks =
        messages.iter().map(|m| format!("Line {}: {}.", source.line(m.range.start), m.text));
    let remarks = [format!("Imported from {}.", source.file_name())].into_iter().chain(remarks);
    let module = names::module(source.stem());
    let rust = import.print(&module, &Vec::from_iter(remarks));
    Ok(Imported { rust, warnings: source.failure(&messages).0 })
}

struct Import<'a> {
    source: &'a Source,
    yacc: &'a Yacc,
    names: IndexVec<SymbolId, Name>,
    /// Whether a production is in the tree of some sentence.
    useful: IndexVec<ProductionId, bool>,
    /// Whether a useful production has the symbol on its right side.
    used: IndexVec<SymbolId, bool>,
    /// Whether a useful production takes its level from the token, by `%prec`.
    ranks: IndexVec<SymbolId, bool>,
}

impl<'a> Import<'a> {
    fn new(source: &'a Source, yacc: &'a Yacc) -> Self {
        let cfg = &yacc.cfg;
        let mut import = Import {
            source,
            yacc,
            names: names::choose(yacc),
            useful: IndexVec::filled(false, cfg.productions.len()),
            used: IndexVec::filled(false, cfg.symbols.len()),
            ranks: IndexVec::filled(false, cfg.symbols.len()),
        };
        let productive = Sets::new(cfg).productions;
        let mut work = Vec::from_iter(cfg.starts.iter().map(|start| start.accept));
        while let Some(production) = work.pop() {
            import.useful[production] = true;
            if let Some(token) = import.marked_level(production) {
                import.ranks[token] = true;
            }
            for &symbol in &cfg.productions[production].rhs {
                if !std::mem::replace(&mut import.used[symbol], true) {
                    work.extend(&productive[symbol]);
                }
            }
        }
        import
    }

    /// The token after `%prec`, if it has a level to give.
    fn marked_level(&self, production: ProductionId) -> Option<SymbolId> {
        let token = self.yacc.productions[production].precedence;
        token.filter(|&token| self.yacc.cfg.symbols[token].precedence.is_some())
    }

    /// The tokens that get a `token` line: not bare literals, nor names that are only a level.
    fn declared_tokens(&self) -> impl Iterator<Item = SymbolId> {
        self.yacc.cfg.symbols.ids().take(self.yacc.cfg.token_count).filter(|&token| {
            let unused = token != SymbolId::END && !self.ranks[token];
            token != SymbolId::ERROR
                && self.names[token].identifier.is_some()
                && (self.used[token] || unused)
        })
    }

    /// How a precedence line or mark spells a token. A level that is no token cannot be a literal.
    fn level_name(&self, token: SymbolId) -> String {
        let name = &self.names[token];
        name.identifier.clone().filter(|_| !self.used[token]).unwrap_or_else(|| name.in_rules())
    }
}
