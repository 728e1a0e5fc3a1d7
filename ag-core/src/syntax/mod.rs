//! Stage 1: tokens to a syntax tree of the `grammar!` language.
