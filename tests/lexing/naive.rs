//! A lexer that follows the definition: it tries every pattern, in every way, at each token.

use regex_syntax::hir::{Class, Hir, HirKind};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// The index of a pattern, and the start and end of its match.
pub type Match = (usize, usize, usize);

pub struct Naive {
    /// Each pattern, and whether it is a literal.
    patterns: Vec<(Hir, bool)>,
}

impl Naive {
    /// Takes each pattern's text, and whether it is a literal.
    pub fn new<'a>(patterns: impl IntoIterator<Item = (&'a str, bool)>) -> Self {
        let read = |(text, is_literal): (&str, bool)| match is_literal {
            true => (Hir::literal(text.as_bytes()), true),
            false => (regex_syntax::parse(text).unwrap(), false),
        };
        Naive { patterns: patterns.into_iter().map(read).collect() }
    }

    pub fn longest(&self, text: &str, start: usize) -> Option<Match> {
        let matches = self.patterns.iter().enumerate().filter_map(|(index, (hir, is_literal))| {
            Some((*ends(hir, text, &[start].into()).last()?, *is_literal, Reverse(index)))
        });
        matches.max().map(|(end, _, Reverse(index))| (index, start, end))
    }

    /// All the matches, or else the offset at which there is none.
    pub fn lex(&self, text: &str) -> Result<Vec<Match>, usize> {
        let (mut matches, mut at) = (Vec::new(), 0);
        while at < text.len() {
            let found = self.longest(text, at).ok_or(at)?;
            matches.push(found);
            at = found.2;
        }
        Ok(matches)
    }
}

/// Where matches of `hir` that start at one of `starts` can end.
fn ends(hir: &Hir, text: &str, starts: &BTreeSet<usize>) -> BTreeSet<usize> {
    let step = |length: &dyn Fn(&str) -> Option<usize>| {
        starts.iter().filter_map(|&start| Some(start + length(&text[start..])?)).collect()
    };
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => starts.clone(),
        HirKind::Literal(it) => {
            step(&|rest| rest.as_bytes().starts_with(&it.0).then_some(it.0.len()))
        }
        HirKind::Class(class) => {
            step(&|rest| rest.chars().next().filter(|&it| contains(class, it)).map(char::len_utf8))
        }
        HirKind::Capture(capture) => ends(&capture.sub, text, starts),
        HirKind::Concat(parts) => parts.iter().fold(starts.clone(), |at, it| ends(it, text, &at)),
        HirKind::Alternation(choices) => {
            choices.iter().flat_map(|it| ends(it, text, starts)).collect()
        }
        HirKind::Repetition(repetition) => {
            let again = |at: &BTreeSet<usize>| ends(&repetition.sub, text, at);
            let mut all = (0..repetition.min).fold(starts.clone(), |at, _| again(&at));
            let mut new = all.clone();
            for _ in repetition.min..repetition.max.unwrap_or(u32::MAX) {
                new = &again(&new) - &all;
                if new.is_empty() {
                    break;
                }
                all.extend(&new);
            }
            all
        }
    }
}

fn contains(class: &Class, character: char) -> bool {
    match class {
        Class::Unicode(class) => {
            let after = class.ranges().partition_point(|range| range.end() < character);
            class.ranges().get(after).is_some_and(|range| range.start() <= character)
        }
        Class::Bytes(class) => {
            class.iter().any(|it| (it.start().into()..=it.end().into()).contains(&character))
        }
    }
}
