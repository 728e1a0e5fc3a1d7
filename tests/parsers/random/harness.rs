//! Runs the runtime's drivers on tables that are built at run time, with an evaluator that holds
//! the parser to its contract. Token `i` of an input spans byte `i`.

use ag_core::automaton::{self, Site, tables};
use ag_core::grammar::{Cfg, ParserKind, ProductionId, SymbolId};
use ag_runtime::__private::parse::{self, Parser, Tables};
use ag_runtime::__private::{
    Evaluator, Failure, Findings, Lexeme, Limits, Outcome, Reduction, Source, Tokens,
};
use ag_runtime::{Diagnostic, Span};
use std::cell::Cell;

const TEXT: &str = "................";
const NAMES: [&str; 6] = ["0", "1", "2", "3", "4", "5"];

thread_local!(static TABLES: Cell<Option<&'static Tables>> = const { Cell::new(None) });

struct Current;

impl Parser for Current {
    fn tables() -> &'static Tables {
        TABLES.get().expect("a parse is under way")
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Shift(u16, Span),
    Reduce(u32),
}

pub struct Built<'a> {
    pub cfg: &'a Cfg,
    pub kind: ParserKind,
    tables: &'static Tables,
    sites: Vec<Site>,
}

impl<'a> Built<'a> {
    /// `None` if the grammar has a conflict.
    pub fn new(cfg: &'a Cfg, kind: ParserKind) -> Option<Self> {
        let parser = automaton::construct(cfg, kind).ok().filter(|p| p.conflicts.is_empty())?;
        let packed = tables::pack(cfg, &parser.automaton);
        let tables = Box::leak(Box::new(Tables {
            states: packed.states.leak(),
            cells: packed.cells.leak(),
            productions: packed.productions.leak(),
            names: &NAMES,
            recovers: true,
        }));
        Some(Built { cfg, kind, tables, sites: parser.sites(cfg) })
    }

    /// The tree, or the index of the first bad token and the expected ones, sorted.
    pub fn parse(&self, start: usize, input: &[u16]) -> Result<Vec<Event>, (usize, Vec<u16>)> {
        let (tokens, mut checker) = self.begin(input);
        let outcome =
            parse::run::<Current, _, _>(start, tokens, TEXT, &mut checker, &Limits::DEFAULT);
        outcome.map(|()| checker.events).map_err(|error| {
            let diagnostic = &error.diagnostics()[0];
            let expected =
                crate::expected(diagnostic).into_iter().map(|name| name.parse().unwrap());
            (diagnostic.span().start, expected.collect())
        })
    }

    pub fn parse_recovering(&self, input: &[u16]) -> (Option<Vec<Event>>, Vec<Diagnostic>) {
        let (tokens, mut checker) = self.begin(input);
        let (has_tree, diagnostics) =
            parse::run_recovering::<Current, _, _>(0, tokens, TEXT, &mut checker, &Limits::DEFAULT);
        (has_tree.then_some(checker.events), diagnostics)
    }

    fn begin<'i>(&self, input: &'i [u16]) -> (Input<'i>, Checker<'_>) {
        TABLES.set(Some(self.tables));
        let (symbols, events, findings) = (Vec::new(), Vec::new(), Findings::new(1));
        (Input(input, 0), Checker { built: self, symbols, entered: None, events, findings })
    }
}

struct Input<'a>(&'a [u16], usize);

impl Tokens for Input<'_> {
    fn next(&mut self) -> Outcome<Lexeme> {
        let token = self.0.get(self.1).copied().unwrap_or(Lexeme::END);
        let span = Span { start: self.1, end: self.1 + usize::from(token != Lexeme::END) };
        self.1 = span.end;
        match token {
            Lexeme::ERROR => Err(Failure::new(span, "stray".into())),
            _ => Ok(Lexeme { token, pattern: token, tag: 0, span }),
        }
    }
}

struct Checker<'a> {
    built: &'a Built<'a>,
    /// Those of the frames from 1.
    symbols: Vec<SymbolId>,
    entered: Option<(&'a Site, usize)>,
    events: Vec<Event>,
    findings: Findings,
}

impl Evaluator<'_> for Checker<'_> {
    const ENTERS: bool = true;

    fn enter(&mut self, _: &Source, site: u32, token: u16, frame: usize) -> Outcome {
        let site = &self.built.sites[site as usize];
        assert_eq!(frame, self.symbols.len());
        assert!(self.entered.replace((site, token.into())).is_none());
        for (item, _) in &site.kernel {
            let rhs = &self.built.cfg.productions[item.production].rhs;
            assert!(self.symbols.ends_with(&rhs[..item.dot as usize]));
        }
        Ok(())
    }

    fn shift(&mut self, _: &Source, lexeme: Lexeme, frame: usize) -> Outcome {
        let (site, token) = self.entered.take().expect("a site is entered before a shift");
        assert!(site.shifts.contains(token) && token == usize::from(lexeme.token));
        self.symbols.push(SymbolId(lexeme.token.into()));
        assert_eq!(frame, self.symbols.len());
        self.events.push(Event::Shift(lexeme.token, lexeme.span));
        Ok(())
    }

    fn reduce(&mut self, _: &Source, production: u32, at: Reduction) -> Outcome {
        let id = ProductionId(production);
        let rule = &self.built.cfg.productions[id];
        assert_eq!(self.entered.is_some(), rule.rhs.is_empty());
        if let Some((site, token)) = self.entered.take() {
            assert!(site.empty_reductions.iter().any(|(p, on)| *p == id && on.contains(token)));
        }
        assert_eq!(self.symbols.split_off(at.frame - 1), rule.rhs);
        self.symbols.push(rule.lhs);
        self.events.push(Event::Reduce(production));
        Ok(())
    }

    fn findings(&mut self) -> &mut Findings {
        &mut self.findings
    }
}
