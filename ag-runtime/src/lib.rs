//! Attribute grammars for Rust.

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[doc(hidden)]
#[path = "engine/mod.rs"]
pub mod __private;
mod error;
pub mod graph;
mod span;

#[allow(unused_imports)]
pub use error::*;
pub use span::Span;
