//! The tests and loops that generated scanners are made of.

#[inline(always)]
pub fn byte(text: &[u8], at: usize) -> Option<u8> {
    if at < text.len() { Some(text[at]) } else { None }
}

/// Whether `byte` is in the set that has the bit `mask` of `sets`.
#[inline(always)]
pub fn has(byte: u8, sets: &[u8; 256], mask: u8) -> bool {
    sets[byte as usize] & mask != 0
}

/// The first offset from `at` on whose byte is not in a set.
#[inline]
pub fn run(text: &[u8], mut at: usize, sets: &[u8; 256], mask: u8) -> usize {
    while at < text.len() && has(text[at], sets, mask) {
        at += 1;
    }
    at
}

/// The first offset from `at` on whose byte is less than `below` or one of `stops`, all of which
/// are ASCII. Reads eight bytes at a time.
#[inline]
pub fn run_until<const N: usize>(text: &[u8], mut at: usize, below: u8, stops: [u8; N]) -> usize {
    const EACH: u64 = u64::MAX / 0xFF;
    while let Some(chunk) = text.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(*chunk);
        // A subtraction sets the top bit of the first byte that is too small, and of none before.
        let mut hits = word.wrapping_sub(EACH * u64::from(below));
        for stop in stops {
            hits |= (word ^ (EACH * u64::from(stop))).wrapping_sub(EACH);
        }
        hits &= !word & (EACH << 7);
        if hits != 0 {
            return at + hits.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while at < text.len() && text[at] >= below && !stops.contains(&text[at]) {
        at += 1;
    }
    at
}
