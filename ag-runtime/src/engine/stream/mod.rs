//! Parsing input that arrives in pieces.
