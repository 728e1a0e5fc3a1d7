//! The last stage: Rust code.

pub mod dynamic;
pub mod editor;
pub mod glr;
pub mod lexer;
pub mod parser;
pub mod stream;
