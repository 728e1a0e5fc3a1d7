//! The deterministic parsers.
