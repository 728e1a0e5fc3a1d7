//! The evaluators that schedule at run time.
