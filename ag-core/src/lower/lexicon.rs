//! Tokens and their patterns: those declared, then the literals that only rules mention.

use super::Lowering;
use crate::grammar::{Matcher, ModeId, Pattern, SymbolId, SymbolOrigin};
use crate::report::Place;
use crate::syntax::{self, PatternItem, SymbolName, spell_literal, stream_of};
use crate::util::Id;
use proc_macro2::{Ident, Span};
use std::collections::HashSet;

impl Lowering<'_> {
    /// `used` holds every name on a right side, in order.
    pub(super) fn declare_tokens(&mut self, used: &[&SymbolName]) {
        self.grammar.lexicon.outside = self.source.outside.as_ref().map(|ty| ty.tokens.clone());
        self.grammar.lexicon.modes.push("main".into());
        for token in [SymbolId::END, SymbolId::ERROR] {
            self.add_plain_pattern(token, Matcher::Builtin, Span::call_site().into());
        }
        for item in &self.source.patterns {
            self.declare_pattern(item);
        }
        let mut spelled = HashSet::new();
        for name in used {
            let spelling = name.spelling();
            match (self.symbols.get(&spelling), name) {
                (Some(&token), _) if spelled.insert(token) => self.display_as(token, spelling),
                (None, SymbolName::Literal(text, span)) => self.add_literal(text, *span),
                _ => {}
            }
        }
    }

    /// A token with a name and a literal is shown as the rules first spell it.
    fn display_as(&mut self, token: SymbolId, spelling: String) {
        let symbol = &mut self.grammar.cfg.symbols[token];
        if symbol.display == symbol.name && symbol.name != spelling {
            let patterns = self.grammar.lexicon.patterns.iter();
            if patterns.filter(|pattern| pattern.token == Some(token)).count() == 1 {
                symbol.display = spelling;
            }
        }
    }

    fn add_literal(&mut self, text: &str, span: Span) {
        let spelling = spell_literal(text);
        if self.source.outside.is_some() && !self.is_doubtful(&spelling) {
            self.grave_error(
                span,
                format!("`{spelling}` stands for no token of the outside lexer"),
            )
            .help(format!("bind it: `token {spelling} = Token::Variant;`"));
        }
        let token = self.add_symbol(spelling.clone(), SymbolOrigin::Written, span.into());
        self.symbols.insert(spelling, token);
        let matcher = match self.source.outside {
            Some(_) => Matcher::Builtin,
            None => Matcher::Literal(text.to_owned()),
        };
        self.add_plain_pattern(token, matcher, span.into());
    }

    fn add_plain_pattern(&mut self, token: SymbolId, matcher: Matcher, place: Place) {
        self.grammar.lexicon.patterns.push(Pattern {
            token: Some(token),
            matcher,
            modes: vec![ModeId::MAIN],
            pop: false,
            push: None,
            extend: None,
            allow_unused: false,
            place,
        });
    }

    /// Adds exactly one pattern, so that items and patterns stay in step.
    fn declare_pattern(&mut self, item: &PatternItem) {
        let marks = &item.marks;
        let token = item.name.as_ref().and_then(|name| self.declare(name, marks));
        if let Some(token) = token {
            if let Some(name) = &marks.name {
                self.grammar.cfg.symbols[token].display.clone_from(name);
            }
            if let syntax::Pattern::Literal(text) = &item.pattern
                && *self.symbols.entry(spell_literal(text)).or_insert(token) != token
            {
                self.shared_literals.insert(spell_literal(text), token);
            }
        }
        let mut modes: Vec<ModeId> = marks.modes.iter().map(|name| self.mode(name)).collect();
        modes.sort();
        modes.dedup();
        if modes.is_empty() {
            modes.push(ModeId::MAIN);
        }
        let pattern = Pattern {
            token,
            matcher: self.matcher(item),
            modes,
            pop: marks.pop,
            push: marks.push.as_ref().map(|name| self.mode(name)),
            extend: marks.extend.clone(),
            allow_unused: marks.allow_unused,
            place: item.place,
        };
        self.grammar.lexicon.patterns.push(pattern);
    }

    fn matcher(&mut self, item: &PatternItem) -> Matcher {
        let marks = &item.marks;
        let steers = !marks.modes.is_empty() || marks.pop || marks.push.is_some();
        let (message, help) = match (&item.pattern, self.source.outside.is_some()) {
            (syntax::Pattern::Literal(text), false) => return Matcher::Literal(text.clone()),
            (syntax::Pattern::Regex(text), false) => return Matcher::Regex(text.clone()),
            (syntax::Pattern::Rust(_), true) if steers || marks.extend.is_some() => (
                "an outside token has no modes and no `#[extend]`",
                "with `extern token`, the outside lexer does all the lexing",
            ),
            (syntax::Pattern::Rust(tokens), true) => {
                let has_payload = !item.block.list.is_empty();
                return Matcher::Outside { pattern: stream_of(tokens), has_payload };
            }
            (syntax::Pattern::Rust(_), false) if self.is_doubtful("extern") => {
                return Matcher::Builtin;
            }
            (syntax::Pattern::Rust(_), false) => (
                "expected a literal `\"...\"` or a regular expression `r\"...\"`",
                "for the tokens of an outside lexer, declare their type: `extern token Token;`",
            ),
            (_, true) => (
                "a grammar with `extern token` matches no text itself",
                "a token is a Rust pattern, `token NUM = Token::Num(_);`, and nothing is skipped",
            ),
        };
        self.grave_error(item.place, message.into()).help(help);
        Matcher::Builtin
    }

    fn mode(&mut self, name: &Ident) -> ModeId {
        let modes = &mut self.grammar.lexicon.modes;
        let known = modes.iter().position(|mode| name == mode).map(ModeId::new);
        known.unwrap_or_else(|| modes.push(name.to_string()))
    }
}
