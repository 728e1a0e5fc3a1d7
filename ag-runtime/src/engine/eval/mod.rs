//! What the evaluators keep their values in. They move only `u64` words: a number is its own
//! word, and any other value stays in a slab while its handle travels.

mod conditions;
mod event;
mod frames;
mod nodes;
mod records;
mod slab;
mod waiting;
mod word;

pub use conditions::Conditions;
pub use event::{Event, blame, span};
pub use frames::Frames;
pub use nodes::Nodes;
pub use records::Records;
pub(crate) use records::Record;
pub use slab::{Only, Slab};
pub use waiting::Waiting;
pub use word::Word;

/// Makes a moved variable an expression, which may be changed although the variable may not.
#[inline(always)]
pub const fn moved<T>(value: T) -> T {
    value
}
