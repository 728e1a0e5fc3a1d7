//! Stage 3: checks on the core grammar.
