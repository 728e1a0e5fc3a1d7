//! Plans for evaluation.

pub mod flow;
