//! The tests and loops that generated scanners are made of.

/// The lowest and the highest bit of each byte of a word.
const EACH: u64 = u64::MAX / 0xFF;
const TOPS: u64 = EACH << 7;

#[inline(always)]
fn word(text: &[u8], at: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*text.get(at..)?.first_chunk()?))
}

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

/// As [`run`], for a set of ASCII bytes given as inclusive ranges. It reads eight bytes at a time,
/// so that the length of a short run costs no branch, which would seldom be predicted.
#[inline]
pub fn run_within<const N: usize>(text: &[u8], mut at: usize, ranges: [(u8, u8); N]) -> usize {
    while let Some(word) = word(text, at) {
        // Adding to seven bits carries into the top bit of that byte, and no further.
        let (low, mut inside) = (word & !TOPS, 0);
        for (first, last) in ranges {
            inside |=
                (low + EACH * u64::from(0x80 - first)) ^ (low + EACH * u64::from(0x7F - last));
        }
        let outside = (!inside | word) & TOPS;
        if outside != 0 {
            return at + outside.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    run_within_tail(text, at, &ranges)
}

#[cold]
fn run_within_tail(text: &[u8], at: usize, ranges: &[(u8, u8)]) -> usize {
    let is_inside = |byte: &&u8| ranges.iter().any(|(first, last)| (first..=last).contains(byte));
    at + text[at..].iter().take_while(is_inside).count()
}

/// The first offset from `at` on whose byte is less than `below` or one of `stops`, all of which
/// are ASCII. Reads eight bytes at a time.
#[inline]
pub fn run_until<const N: usize>(text: &[u8], mut at: usize, below: u8, stops: [u8; N]) -> usize {
    while let Some(word) = word(text, at) {
        // A subtraction sets the top bit of the first byte that is too small, and of none before.
        let mut hits = word.wrapping_sub(EACH * u64::from(below));
        for stop in stops {
            hits |= (word ^ (EACH * u64::from(stop))).wrapping_sub(EACH);
        }
        hits &= !word & TOPS;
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
