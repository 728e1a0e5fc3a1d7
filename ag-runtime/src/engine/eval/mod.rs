//! What the evaluators keep their values in. They move only `u64` words: a number is its own
//! word, and any other value stays in a slab while its handle travels.

mod conditions;
mod event;
mod frames;
mod nodes;
mod records;
mod same;
mod slab;
mod waiting;
mod word;

pub use conditions::Conditions;
pub use event::{Event, blame, span};
pub use frames::Frames;
pub use nodes::Nodes;
pub(crate) use nodes::stack_position;
pub(crate) use records::Record;
pub use records::Records;
pub use same::Same;
pub use slab::{Only, Slab};
pub use waiting::Waiting;
pub use word::Word;

/// For a `move` whose value the same equation needs again, or a guard or a merge has read.
#[inline(always)]
pub fn cloned<T: NeededAgain>(value: &T) -> T {
    value.again()
}

#[diagnostic::on_unimplemented(
    message = "this `move` has to clone, but `{Self}` is not `Clone`",
    label = "the value is still needed",
    note = "this equation uses it again, or moves it in a loop or closure; or a guard or merge reads it"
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
