//! `parse_all`: the forest of a whole input, whose trees are replayed one at a time.

use super::driver::Halt;
use super::forks::Ground;
use super::graph::EdgeId;
use super::readings::{Court, Readings, TreeId};
use super::replay::Replay;
use super::{Full, Generalised, Judge, NONE, wording};
use crate::__private::parse::driver::{check_length, conclude};
use crate::__private::{Evaluator, Limits, Outcome, Source, Tokens};
use crate::Error;
use alloc::vec;
use core::marker::PhantomData;

pub struct Forest<'input, P> {
    readings: Readings,
    source: Source<'input>,
    limits: Limits,
    root: EdgeId,
    accept: u32,
    /// The last tree replayed. `None` once there are no more.
    last: Option<TreeId>,
    parser: PhantomData<fn() -> P>,
}

impl<'input, P: Generalised> Forest<'input, P> {
    /// Fails unless the input has a reading. All calls must be given judges with the same store.
    pub fn new(
        start: usize,
        mut tokens: impl Tokens,
        input: &'input str,
        judge: &mut impl Judge<'input>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let (readings, source) = (Readings::default(), Source::new(input));
        let (limits, last, parser) = (*limits, Some(NONE), PhantomData);
        let mut forest = Forest { readings, source, limits, root: NONE, accept: 0, last, parser };
        let grown = check_length(input, &limits).map_err(Halt::from);
        match grown.and_then(|()| forest.grow(start as u16, &mut tokens, judge)) {
            Ok(()) => Ok(forest),
            Err(halt) => Err(Error::new(vec![halt.explain::<P>(&source)], &source)),
        }
    }

    /// Evaluates the next reading, if there is one, with a fresh `evaluator`.
    pub fn next(
        &mut self,
        evaluator: &mut (impl Evaluator<'input> + Judge<'input>),
    ) -> Option<Result<(), Error>> {
        let (last, source) = (self.last.take()?, &{ self.source });
        let replayed = self.after(last, evaluator).transpose()?.and_then(|tree| {
            self.last = Some(tree);
            let replay = Replay::new(&self.readings, 0, source, evaluator, &self.limits);
            replay.run(Ground::new::<P>(&[]), &mut vec![(self.root, tree, 0)], Some(self.accept))
        });
        Some(match replayed {
            Ok(()) => conclude(source, evaluator),
            Err(failure) => Err(Error::from_failure(*failure, source)),
        })
    }

    fn grow(
        &mut self,
        start: u16,
        tokens: &mut impl Tokens,
        judge: &mut impl Judge<'input>,
    ) -> Result<(), Halt> {
        let (ground, readings) = (Ground::new::<P>(&[]), &mut self.readings);
        readings.begin(ground, start, None, self.limits.forest);
        let (node, accept) = loop {
            let next = tokens.next()?;
            if !readings
                .take(ground, next)
                .map_err(|Full| wording::full(next.span, &self.limits))?
            {
                return Err(Halt::Unexpected(next, readings.graph.possible(ground)));
            }
            if let Some(accepted) = readings.graph.accepted {
                break accepted;
            }
        };
        (self.root, self.accept) = (readings.graph.node(node).edges, accept);
        if self.after(NONE, judge)?.is_none() {
            let court = &Court { ground, frames: &[], source: &self.source, judge };
            return Err(wording::no_reading(&self.readings, court, self.root).into());
        }
        Ok(())
    }

    fn after(&mut self, tree: TreeId, judge: &mut impl Judge<'input>) -> Outcome<Option<TreeId>> {
        let ground = Ground::new::<P>(&[]);
        let court = &mut Court { ground, frames: &[], source: &self.source, judge };
        let found = self.readings.after(court, self.root, tree);
        let whole = self.readings.part(&[], self.root, 0).span();
        found.map_err(|Full| wording::full(whole, &self.limits))
    }
}
