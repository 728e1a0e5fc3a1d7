//! The order in which equations run.
