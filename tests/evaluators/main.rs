//! What holds under every evaluator.

mod random;
mod values;
