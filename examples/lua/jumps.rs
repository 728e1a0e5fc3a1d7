//! The value of the chain `jumps`: the labels and unresolved `goto`s of one function.
//!
//! A label is visible in all of its block, so a `goto` is matched when a block closes. One that
//! finds no label there tries again in the enclosing block.

use crate::findings::{Finding, Problem};
use crate::scope::{self, Scope};
use ag_runtime::Span;
use std::collections::BTreeMap;

/// A label or a `goto`.
struct Point<'a> {
    name: &'a str,
    span: Span,
    /// The locals in scope there.
    locals: scope::Mark,
}

impl<'a> Point<'a> {
    fn finding(&self, problem: Problem<'a>) -> Finding<'a> {
        Finding { problem, name: self.name, span: self.span }
    }
}

/// How much there was when a block opened.
#[derive(Clone, Copy)]
pub struct Mark {
    labels: usize,
    gotos: usize,
    locals: scope::Mark,
}

#[derive(Default)]
pub struct Jumps<'a> {
    /// Those of the open blocks, in the order written.
    labels: Vec<Point<'a>>,
    label_indices: BTreeMap<&'a str, usize>,
    gotos: Vec<Point<'a>>,
    findings: Vec<Finding<'a>>,
}

impl<'a> Jumps<'a> {
    pub fn mark(&self, locals: scope::Mark) -> Mark {
        Mark { labels: self.labels.len(), gotos: self.gotos.len(), locals }
    }

    pub fn label(mut self, name: &'a str, span: Span, locals: scope::Mark) -> Self {
        let label = Point { name, span, locals };
        if self.label_indices.contains_key(name) {
            self.findings.push(label.finding(Problem::RepeatedLabel));
        } else {
            self.label_indices.insert(name, self.labels.len());
            self.labels.push(label);
        }
        self
    }

    pub fn goto(mut self, name: &'a str, span: Span, locals: scope::Mark) -> Self {
        self.gotos.push(Point { name, span, locals });
        self
    }

    /// Closes the block that opened at `mark`, whose locals are still in `scope`. Their scope
    /// does not include the `last_labels`, which no statement follows.
    pub fn close(mut self, mark: Mark, last_labels: usize, scope: &Scope<'a>) -> Self {
        for goto in self.gotos.split_off(mark.gotos) {
            match self.label_indices.get(goto.name) {
                Some(&index) if index >= mark.labels => {
                    let is_last = index + last_labels >= self.labels.len();
                    if !is_last && goto.locals < self.labels[index].locals {
                        let local = scope.declared_after(goto.locals);
                        self.findings.push(goto.finding(Problem::IntoScopeOf(local)));
                    }
                }
                _ => self.gotos.push(Point { locals: mark.locals, ..goto }),
            }
        }
        for label in self.labels.drain(mark.labels..) {
            self.label_indices.remove(label.name);
        }
        self
    }

    /// What is wrong with the function's jumps, once its body has closed.
    pub fn finish(mut self) -> Vec<Finding<'a>> {
        self.findings.extend(self.gotos.iter().map(|goto| goto.finding(Problem::NoLabel)));
        self.findings
    }
}
