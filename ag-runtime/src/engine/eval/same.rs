//! Proof that two spellings name one type.

use crate::__private::dynamic::Fetched;

/// Each function gives its argument back.
pub struct Same<Stored, Declared> {
    pub stored: fn(Declared) -> Stored,
    pub owned: fn(Stored) -> Declared,
    pub borrowed: fn(&Stored) -> &Declared,
    pub fetched: fn(Fetched<Stored>) -> Fetched<Declared>,
}

impl<T> Same<T, T> {
    pub const PROOF: Self =
        Same { stored: |it| it, owned: |it| it, borrowed: |it| it, fetched: |it| it };
}
