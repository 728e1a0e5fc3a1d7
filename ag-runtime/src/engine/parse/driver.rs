//! The entry points: each runs a parser and turns whatever stops it into diagnostics.

use super::probe::{Probe, View};
use super::recogniser::{OneStack, Recogniser};
use super::stack::Stack;
use super::{Parser, Stop, Tables, recover};
use crate::__private::{Cause, Evaluator, Failure, Lexeme, Limits, Outcome, Source, Tokens};
use crate::error::{locate, wording};
use crate::{Diagnostic, Error, Span};
use alloc::vec::Vec;
use alloc::{boxed::Box, vec};
use core::marker::PhantomData;

/// Parses all of `input`, runs the traversals, and reports the findings.
#[inline]
pub fn run<'input, P: Parser, T: Tokens, E: Evaluator<'input>>(
    start: usize,
    tokens: T,
    input: &'input str,
    evaluator: &mut E,
    limits: &Limits,
) -> Result<(), Error> {
    run_inlined::<P, T, E>(start, tokens, input, evaluator, limits)
}

/// As [`run`], in the caller's frame, which spares a load at each use of the lexer and evaluator.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_inlined<'input, P: Parser, T: Tokens, E: Evaluator<'input>>(
    start: usize,
    mut tokens: T,
    input: &'input str,
    evaluator: &mut E,
    limits: &Limits,
) -> Result<(), Error> {
    let source = &Source::new(input);
    check_length(input, limits).map_err(|failure| Error::from_failure(*failure, source))?;
    Driver::<P>::new(start).resume(&mut tokens, source, evaluator, limits).map(drop)
}

/// As [`run`], but goes on after syntax errors. Returns whether `evaluator` has a result.
pub fn run_recovering<'input, P: Parser, T: Tokens, E: Evaluator<'input>>(
    start: usize,
    tokens: T,
    input: &'input str,
    evaluator: &mut E,
    limits: &Limits,
) -> (bool, Vec<Diagnostic>) {
    let parse = |tokens: &mut Repaired<T>, source: &Source<'input>, evaluator: &mut E| {
        let mut driver = Driver::<P>::new(start);
        let outcome = driver.stack.advance::<P>(tokens, source, evaluator, limits);
        outcome.map_err(|stop| driver.explain(stop, source))
    };
    let recogniser = || OneStack::new(P::tables(), start as u16);
    recover_with(P::tables(), recogniser, parse, tokens, input, evaluator, limits)
}

/// Repairs the input if the grammar has `error`, and then has `parse` evaluate it.
pub(crate) fn recover_with<'input, R: Recogniser, T: Tokens, E: Evaluator<'input>>(
    tables: &Tables,
    recogniser: impl FnOnce() -> R,
    parse: impl FnOnce(&mut Repaired<T>, &Source<'input>, &mut E) -> Result<(), Diagnostic>,
    mut tokens: T,
    input: &'input str,
    evaluator: &mut E,
    limits: &Limits,
) -> (bool, Vec<Diagnostic>) {
    let source = &Source::new(input);
    if let Err(failure) = check_length(input, limits) {
        return (false, locate(vec![Diagnostic::from_failure(*failure)], source));
    }
    let (repaired, diagnostics) = if tables.recovers {
        let (sentence, diagnostics) =
            recover::repair(tables, &mut recogniser(), &mut tokens, source, limits);
        (sentence.map(|sentence| Repaired::Sentence(sentence.into_iter())), diagnostics)
    } else {
        (Some(Repaired::Untouched(tokens)), Vec::new())
    };
    let outcome = repaired.map(|mut tokens| parse(&mut tokens, source, evaluator));
    conclude_recovering(outcome, diagnostics, source, evaluator, limits)
}

/// A parse that can wait for more input.
pub struct Driver<P> {
    stack: Stack,
    parser: PhantomData<fn() -> P>,
}

impl<P: Parser> Driver<P> {
    #[inline]
    pub fn new(start: usize) -> Self {
        Driver { stack: Stack::new(start as u16), parser: PhantomData }
    }

    /// Returns whether the parse is finished. If not, `tokens` is starved: call again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn resume<'input>(
        &mut self,
        tokens: &mut impl Tokens,
        source: &Source<'input>,
        evaluator: &mut impl Evaluator<'input>,
        limits: &Limits,
    ) -> Result<bool, Error> {
        match self.stack.advance::<P>(tokens, source, evaluator, limits) {
            Ok(()) => conclude(source, evaluator).map(|()| true),
            Err((Stop::Fatal(failure), _)) if failure.cause == Cause::Starved => Ok(false),
            Err(stop) => Err(Error::new(vec![self.explain(stop, source)], source)),
        }
    }

    /// Whether `tokens` can come next. If the last is the end of input, they complete a sentence.
    pub fn accepts(&mut self, tokens: &[u16]) -> bool {
        Probe::new(P::tables()).takes(self.stack.rewind(P::tables()), tokens)
    }

    fn explain(&mut self, stop: (Stop, Lexeme), source: &Source) -> Diagnostic {
        explain(P::tables(), self.stack.rewind(P::tables()), stop, source)
    }
}

#[cold]
fn explain(
    tables: &Tables,
    stack: View,
    (stop, next): (Stop, Lexeme),
    source: &Source,
) -> Diagnostic {
    let mut probe = Probe::new(tables);
    match stop {
        Stop::Fatal(failure) => Diagnostic::from_failure(*failure),
        // Otherwise only a default reduction, or a merged state, led to the failure.
        Stop::Failed(failure) if probe.takes(stack, &[next.token]) => {
            Diagnostic::from_failure(*failure)
        }
        Stop::Failed(_) | Stop::Stuck => tables.syntax_error(next, probe.possible(stack), source),
    }
}

#[inline]
pub(crate) fn check_length(input: &str, limits: &Limits) -> Outcome {
    if input.len() <= limits.input { Ok(()) } else { Err(too_long(input, limits.input)) }
}

#[cold]
fn too_long(input: &str, limit: usize) -> Box<Failure> {
    let start = (0..=limit).rfind(|&offset| input.is_char_boundary(offset)).unwrap_or(0);
    Failure::new(Span { start, end: start }, wording::too_long(limit))
}

/// What follows the last reduction.
#[inline]
pub(crate) fn conclude<'input>(
    source: &Source<'input>,
    evaluator: &mut impl Evaluator<'input>,
) -> Result<(), Error> {
    if evaluator.findings().is_empty() {
        evaluator.traverse(source).map_err(|failure| Error::from_failure(*failure, source))?;
    }
    match evaluator.findings() {
        findings if findings.is_empty() => Ok(()),
        findings => Err(Error::from_findings(findings.take(), source)),
    }
}

/// What follows recovery, which found `diagnostics`, and then evaluation, if there was a sentence.
fn conclude_recovering<'input>(
    mut evaluation: Option<Result<(), Diagnostic>>,
    mut diagnostics: Vec<Diagnostic>,
    source: &Source<'input>,
    evaluator: &mut impl Evaluator<'input>,
    limits: &Limits,
) -> (bool, Vec<Diagnostic>) {
    if matches!(evaluation, Some(Ok(())))
        && diagnostics.is_empty()
        && evaluator.findings().is_empty()
    {
        let traversal = evaluator.traverse(source);
        evaluation = Some(traversal.map_err(|failure| Diagnostic::from_failure(*failure)));
    }
    let has_result = matches!(evaluation, Some(Ok(())));
    if has_result {
        diagnostics.extend(evaluator.findings().take().into_iter().map(Diagnostic::from_finding));
    }
    diagnostics.extend(evaluation.and_then(Result::err));
    let mut diagnostics = locate(diagnostics, source);
    diagnostics.truncate(limits.diagnostics.max(1));
    (has_result, diagnostics)
}

/// The tokens that recovery leaves.
pub(crate) enum Repaired<T> {
    Untouched(T),
    Sentence(vec::IntoIter<Lexeme>),
}

impl<T: Tokens> Tokens for Repaired<T> {
    #[inline]
    fn next(&mut self) -> Outcome<Lexeme> {
        match self {
            Repaired::Untouched(tokens) => tokens.next(),
            Repaired::Sentence(sentence) => Ok(sentence.next().unwrap_or_default()),
        }
    }
}
