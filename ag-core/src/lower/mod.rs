//! Stage 2: the syntax tree to the core grammar.
