//! The first stage: tokens to a [`Source`], which is the grammar as written.
//!
//! It never fails. A mistake costs one statement, field or item, and Rust code is kept as tokens,
//! so a half-typed equation is no mistake here. Linear in the input.

mod ast;
mod cursor;
mod declarations;
mod items;
mod marks;
mod options;
mod rules;
mod statements;
mod token;
mod types;

pub use ast::*;
pub use items::parse;
pub use token::{Token, is_keyword, place_of, stream_of};
