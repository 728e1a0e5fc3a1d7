//! Attribute grammars for Rust.
//!
//! [`grammar!`] turns rules and attribute equations into a parser that computes the attributes.
//! [`graph`] evaluates attributes for a parser of your own, without the macro.

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[doc(hidden)]
#[path = "engine/mod.rs"]
pub mod __private;
mod error;
pub mod graph;
pub mod info;
mod span;
pub mod tree;

#[doc(inline)]
pub use __private::glr::Keep;
#[doc(inline)]
pub use __private::stream::PushParser;
pub use error::*;
pub use span::Span;

/// Expands an attribute grammar to a module that parses and evaluates it.
///
/// The equations are checked at compile time: each attribute has exactly one, and no input can
/// make them circular. Each `pub` rule becomes a struct of its synthesized attributes, with the
/// functions `parse` and `parse_recovering`. The repository's `docs` folder has a tutorial and
/// the reference.
///
/// ```
/// ag_runtime::grammar! {
///     mod outline;
///     skip r"\s+";
///     attributes Doc, Item { syn deepest: u32 }
///     attributes Item { inh depth: u32 }
///
///     pub Doc = Item { Item.depth = 0; self.deepest = Item.deepest; };
///     Item = "x" { self.deepest = self.depth; }
///          | "[" items:Item* "]" {
///              items.depth = self.depth + 1;
///              self.deepest = items.deepest.iter().copied().max().unwrap_or(self.depth);
///          };
/// }
///
/// assert_eq!(outline::Doc::parse("[x [[x]] []]")?.deepest, 3);
/// # Ok::<(), ag_runtime::Error>(())
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! grammar {
    // `$crate` finds this crate even if the user has renamed it, or has it only through another.
    ($($grammar:tt)*) => {
        $crate::__private::expand! { $crate $($grammar)* }
    };
}
