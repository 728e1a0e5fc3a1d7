//! What the equations of the random grammars compute with.

use ag_runtime::Span;

/// A value that lives in a slab.
#[derive(Clone)]
pub struct Big(Box<u64>);

pub trait Value {
    fn word(&self) -> u64;
}

impl Value for u64 {
    fn word(&self) -> u64 {
        *self
    }
}

impl Value for u32 {
    fn word(&self) -> u64 {
        u64::from(*self)
    }
}

impl Value for Big {
    fn word(&self) -> u64 {
        *self.0
    }
}

impl Value for Span {
    fn word(&self) -> u64 {
        (self.start * 1000 + self.end) as u64
    }
}

impl From<u32> for Big {
    fn from(value: u32) -> Self {
        Big(Box::new(value.into()))
    }
}

/// A hash of an equation's number and inputs, in 31 bits so that every type holds it.
pub fn mix(number: u64, words: &[u64]) -> u64 {
    let stir = |hash: u64| {
        let hash = (hash ^ hash >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        (hash ^ hash >> 27).wrapping_mul(0x94d0_49bb_1331_11eb)
    };
    words.iter().fold(stir(number), |hash, word| stir(hash.wrapping_add(*word))) >> 33
}

pub fn of<T: From<u32>>(word: u64) -> T {
    T::from(word as u32)
}

pub fn pair<A: From<u32>, B: From<u32>>(word: u64) -> (A, B) {
    (of(word), of(word + 1))
}

pub fn holds(word: u64) -> bool {
    !word.is_multiple_of(4)
}
