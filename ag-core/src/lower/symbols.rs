//! Numbers the symbols, tokens first, gives them their precedence, and resolves their names.

use super::{Lowering, suggestion};
use crate::grammar::{Precedence, Symbol, SymbolId, SymbolOrigin};
use crate::report::{Place, Report};
use crate::syntax::{Atom, Element, Marks, Repeat, SymbolName, place_of, stream_of};
use crate::util::Id;
use proc_macro2::{Span, TokenStream};
use std::collections::HashSet;

impl Lowering<'_> {
    pub(super) fn declare_symbols(&mut self) {
        self.add_symbol("end of input".into(), SymbolOrigin::Builtin, Span::call_site().into());
        let error =
            self.add_symbol("error".into(), SymbolOrigin::Builtin, Span::call_site().into());
        self.symbols.insert("error".into(), error);

        let mut used = Vec::new();
        for alternative in self.source.rules.iter().flat_map(|rule| &rule.alternatives) {
            names_in(&alternative.elements, &mut used);
        }
        self.declare_tokens(&used);
        self.grammar.cfg.token_count = self.grammar.cfg.symbols.len();
        self.declare_nonterminals();
        self.declare_precedences();
    }

    pub(super) fn add_symbol(
        &mut self,
        name: String,
        origin: SymbolOrigin,
        place: Place,
    ) -> SymbolId {
        self.grammar.attributes_of.push(Vec::new());
        self.table.fields.push(Vec::new());
        self.grammar.cfg.symbols.push(Symbol {
            display: name.clone(),
            name,
            origin,
            place,
            docs: TokenStream::new(),
            precedence: None,
            productions: Vec::new(),
            merge: None,
        })
    }

    /// The symbol that a `token` or a rule declares. Several declarations add up.
    pub(super) fn declare(&mut self, name: &SymbolName, marks: &Marks) -> Option<SymbolId> {
        let spelling = name.spelling();
        if spelling == "error" || spelling == "self" {
            let message = format!("`{spelling}` is built in, and cannot be declared");
            self.grave_error(name.span(), message).help("choose another name");
            return None;
        }
        let symbol = match self.symbols.get(&spelling) {
            Some(&symbol) => {
                self.mention(symbol, name);
                symbol
            }
            None => {
                let symbol =
                    self.add_symbol(spelling.clone(), SymbolOrigin::Written, name.span().into());
                if let SymbolName::Word(word) = name {
                    self.grammar.written.symbol_names.push((symbol, word.clone()));
                }
                symbol
            }
        };
        self.symbols.insert(spelling, symbol);
        if !marks.docs.is_empty() {
            self.grammar.cfg.symbols[symbol].docs.extend(marks.docs.clone());
        }
        if marks.allow_unused {
            self.grammar.written.allowed_unused.push(symbol);
        }
        Some(symbol)
    }

    fn declare_nonterminals(&mut self) {
        for rule in &self.source.rules {
            let name = &rule.name;
            let Some(symbol) = self.declare(&SymbolName::Word(name.clone()), &rule.marks) else {
                continue;
            };
            if self.grammar.cfg.is_token(symbol) {
                self.grave_error(name.span(), format!("`{name}` is both a token and a rule"))
                    .help("rename one of them");
            } else if let Some(path) = &rule.marks.merge
                && self.require_glr("merge", place_of(path))
            {
                let merge = &mut self.grammar.cfg.symbols[symbol].merge;
                if merge.replace((stream_of(path), place_of(path))).is_some() {
                    self.error(place_of(path), format!("`{name}` has a `#[merge]` already"));
                }
            }
        }
    }

    fn declare_precedences(&mut self) {
        let alternatives = self.source.rules.iter().flat_map(|rule| &rule.alternatives);
        let marks = alternatives.filter_map(|alternative| alternative.marks.prec.as_ref());
        let named_in_marks: HashSet<String> = marks.map(SymbolName::spelling).collect();
        for (index, line) in self.source.precedences.iter().enumerate() {
            let precedence =
                Precedence { level: index as u32 + 1, associativity: line.associativity };
            for name in &line.names {
                let spelling = name.spelling();
                let earlier = match self.token_named(&spelling) {
                    Some(token) => {
                        self.mention(token, name);
                        self.grammar.cfg.symbols[token].precedence.replace(precedence)
                    }
                    None => {
                        if !line.marks.allow_unused && !named_in_marks.contains(&spelling) {
                            let idle = (spelling.clone(), name.span());
                            self.grammar.written.idle_precedences.push(idle);
                        }
                        self.levels.insert(spelling.clone(), precedence)
                    }
                };
                if earlier.is_some() {
                    let message = format!("`{spelling}` is given a precedence twice");
                    self.grave_error(name.span(), message).help(
                        "for a second meaning, declare a level such as `right NEG;` and mark the \
                         alternative `#[prec(NEG)]`",
                    );
                }
            }
        }
    }

    fn token_named(&self, spelling: &str) -> Option<SymbolId> {
        self.symbols.get(spelling).copied().filter(|&symbol| self.grammar.cfg.is_token(symbol))
    }

    /// The level that `#[prec(name)]` asks for.
    pub(super) fn precedence_named(&mut self, name: &SymbolName) -> Option<Precedence> {
        let spelling = name.spelling();
        let found = match self.token_named(&spelling) {
            Some(token) => self.grammar.cfg.symbols[token].precedence,
            None => self.levels.get(&spelling).copied(),
        };
        if found.is_none() && !self.is_doubtful(&spelling) {
            let lines = self.source.precedences.iter().flat_map(|line| &line.names);
            let known: Vec<String> = lines.map(SymbolName::spelling).collect();
            let help = suggestion(&spelling, known.iter().map(String::as_str));
            self.grave_error(name.span(), format!("`{spelling}` has no precedence"))
                .help(help.unwrap_or(format!("add a line such as `right {spelling};`")));
        }
        found
    }

    fn mention(&mut self, symbol: SymbolId, name: &SymbolName) {
        if let SymbolName::Word(word) = name {
            self.grammar.written.symbol_mentions.push((symbol, word.clone()));
        }
    }

    pub(super) fn resolve_symbol(&mut self, name: &SymbolName) -> Option<SymbolId> {
        let spelling = name.spelling();
        if let Some(&symbol) = self.symbols.get(&spelling) {
            self.mention(symbol, name);
            if let Some(second) = self.shared_literals.remove(&spelling) {
                let (first, second) = (self.name(symbol), self.name(second));
                let message = format!("`{spelling}` is ambiguous: it is `{first}` and `{second}`");
                self.grave_error(name.span(), message).help("write the token's name");
            }
            return Some(symbol);
        }
        self.grammar.damage.productions = true;
        if !self.is_doubtful(&spelling) && self.table.unknown_symbols.insert(spelling.clone()) {
            let symbols = self.grammar.cfg.symbols.iter().skip(SymbolId::ERROR.index());
            let is_shown = self.table.unknown_symbols.len() <= Report::SHOWN;
            let near =
                is_shown.then(|| suggestion(&spelling, symbols.map(|it| &*it.name))).flatten();
            let help = match near {
                Some(near) => near,
                None if self.levels.contains_key(&spelling) => {
                    format!("a precedence line declares no token: add `token {spelling} = ...;`")
                }
                None => format!("add a rule `{spelling} = ...;` or a `token {spelling} = ...;`"),
            };
            self.grave_error(name.span(), format!("unknown symbol `{spelling}`")).help(help);
        }
        None
    }
}

fn names_in<'a>(elements: &'a [Element], found: &mut Vec<&'a SymbolName>) {
    for element in elements {
        match &element.atom {
            Atom::Symbols { names, .. } => found.extend(names),
            Atom::Group(inner) => names_in(inner, found),
        }
        if let Repeat::Many { separator: Some(separator), .. } = &element.repeat {
            names_in(std::slice::from_ref(separator), found);
        }
    }
}
