//! Plans for evaluation.

pub mod flow;
pub mod names;
pub mod ownership;
pub mod columns;
pub mod on_parse;
pub mod visits;
