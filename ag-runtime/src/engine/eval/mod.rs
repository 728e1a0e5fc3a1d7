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
pub(crate) use records::Record;
pub use records::Records;
pub use slab::{Only, Slab};
pub use waiting::Waiting;
pub use word::Word;

/// Makes a moved variable an expression, which may be changed although the variable may not.
#[inline(always)]
pub const fn moved<T>(value: T) -> T {
    value
}

/// For a `move` whose value the same equation needs again.
#[inline(always)]
pub fn cloned<T: NeededAgain>(value: &T) -> T {
    value.again()
}

#[diagnostic::on_unimplemented(
    message = "this `move` has to clone, but `{Self}` is not `Clone`",
    label = "the same equation needs the value afterwards, or may get here more than once"
)]
pub trait NeededAgain {
    fn again(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> NeededAgain for T {
    fn again(&self) -> T {
        self.clone()
    }
}

/// `T`, in a form that lints about the types of arguments do not look into.
pub type Plain<T> = T;
