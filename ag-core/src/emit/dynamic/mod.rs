//! The `eager` and `lazy` evaluators.
