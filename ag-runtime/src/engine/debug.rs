//! Shows a value if its type is `Debug`, without asking that of it.
//!
//! `(&Probe(&value)).debug()` finds [`WithDebug`] first, and the other only if that does not apply.

use core::fmt::{self, Debug};

pub struct Probe<'a, T>(pub &'a T);

pub trait WithDebug<'a> {
    fn debug(&self) -> Option<&'a dyn Debug>;
}

impl<'a, T: Debug> WithDebug<'a> for Probe<'a, T> {
    fn debug(&self) -> Option<&'a dyn Debug> {
        Some(self.0)
    }
}

pub trait WithoutDebug<'a> {
    fn debug(&self) -> Option<&'a dyn Debug> {
        None
    }
}

impl<'a, T> WithoutDebug<'a> for &Probe<'a, T> {}

/// Stands for a value that cannot be shown.
pub struct Hidden;

impl Debug for Hidden {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("..")
    }
}
