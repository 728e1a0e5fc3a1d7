//! The error for a cycle in one input, under `#![cycles(runtime)]`.

use super::tasks::Tasks;
use crate::__private::{Failure, Source};
use crate::Span;
use crate::error::Position;
use alloc::{boxed::Box, format, string::String, vec::Vec};

/// The most attribute instances that the message lists.
const LISTED: usize = 40;

/// Each task of `cycle` needs the next, and the last the first.
#[cold]
pub(super) fn circular(
    tasks: &Tasks,
    cycle: impl Iterator<Item = usize>,
    source: &Source,
) -> Box<Failure> {
    let instance = |task: usize| {
        let (name, written) = tasks.program.names[tasks.shape(task).name.checked_sub(1)?];
        Some((tasks.span(task), name, written))
    };
    let mut instances = Vec::from_iter(cycle.filter_map(instance));
    if instances.iter().any(|&(_, _, written)| written) {
        instances.retain(|&(_, _, written)| written);
    }
    // The same message wherever evaluation came upon the cycle.
    let first = (0..instances.len()).min_by_key(|&index| instances[index]).unwrap_or(0);
    instances.rotate_left(first);

    let show = |&(span, name, _): &(Span, &str, bool)| {
        let Position { line, column, .. } = source.position(span.start, Position::START);
        format!("`{name}` at {line}:{column}")
    };
    let mut chain: Vec<String> = instances.iter().take(LISTED).map(show).collect();
    if instances.len() > LISTED {
        chain.push(format!("({} more)", instances.len() - LISTED));
    }
    chain.extend(chain.first().cloned());
    let span = instances.first().map(|&(span, ..)| span).unwrap_or_default();
    Failure::new(span, format!("circular definition: {}", chain.join(" needs ")))
}
