//! The `glr` parser.
