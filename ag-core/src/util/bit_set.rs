//! A set of small numbers. Its loops are plain `while`s, which need no inlining to be fast.

/// A set of numbers below a bound that is fixed at creation. Sets that meet have the same bound.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitSet {
    words: Box<[u64]>,
}

impl BitSet {
    pub fn new(bound: usize) -> Self {
        BitSet { words: vec![0; bound.div_ceil(64)].into() }
    }

    pub fn of(bound: usize, members: impl IntoIterator<Item = usize>) -> Self {
        let mut set = Self::new(bound);
        for member in members {
            set.insert(member);
        }
        set
    }

    /// Returns whether `member` is new.
    pub fn insert(&mut self, member: usize) -> bool {
        let (word, bit) = (&mut self.words[member / 64], 1 << (member % 64));
        let new = *word & bit == 0;
        *word |= bit;
        new
    }

    pub fn remove(&mut self, member: usize) {
        self.words[member / 64] &= !(1 << (member % 64));
    }

    pub fn contains(&self, member: usize) -> bool {
        self.words[member / 64] & (1 << (member % 64)) != 0
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Returns whether the set grew.
    pub fn union_with(&mut self, other: &BitSet) -> bool {
        let (ours, theirs) = (&mut *self.words, &*other.words);
        let (mut index, mut added) = (theirs.len(), 0);
        while index > 0 {
            index -= 1;
            added |= theirs[index] & !ours[index];
            ours[index] |= theirs[index];
        }
        added != 0
    }

    pub fn intersect_with(&mut self, other: &BitSet) {
        self.keep(other, 0);
    }

    pub fn subtract(&mut self, other: &BitSet) {
        self.keep(other, u64::MAX);
    }

    fn keep(&mut self, other: &BitSet, flip: u64) {
        let (ours, theirs) = (&mut *self.words, &*other.words);
        let mut index = theirs.len();
        while index > 0 {
            index -= 1;
            ours[index] &= theirs[index] ^ flip;
        }
    }

    pub fn intersects(&self, other: &BitSet) -> bool {
        self.meets(other, 0)
    }

    pub fn is_subset(&self, other: &BitSet) -> bool {
        !self.meets(other, u64::MAX)
    }

    fn meets(&self, other: &BitSet, flip: u64) -> bool {
        let (ours, theirs) = (&*self.words, &*other.words);
        let mut index = theirs.len();
        while index > 0 {
            index -= 1;
            if ours[index] & (theirs[index] ^ flip) != 0 {
                return true;
            }
        }
        false
    }

    pub fn is_empty(&self) -> bool {
        !self.meets(self, 0)
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members, in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        let (words, mut next, mut rest) = (&*self.words, 0, 0u64);
        std::iter::from_fn(move || {
            while rest == 0 {
                if next == words.len() {
                    return None;
                }
                rest = words[next];
                next += 1;
            }
            let bit = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            Some((next - 1) * 64 + bit)
        })
    }
}

impl std::fmt::Debug for BitSet {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
