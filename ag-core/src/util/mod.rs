//! Containers that stay quick without optimisation, which is how Cargo builds a macro.

mod bit_set;
mod index;
mod sorted;
mod spelling;

pub use bit_set::BitSet;
pub(crate) use index::ids;
pub use index::{Id, IndexVec};
pub use sorted::{SortedMap, SortedSet};
pub use spelling::closest;
