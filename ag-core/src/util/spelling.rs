//! Guesses what a misspelt word was meant to be, by Damerau and Levenshtein's distance.

/// The first of the candidates that are nearest to `word`, if any is near.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_ascii_lowercase();
    let allowed = (word.len().max(3) / 3).min(3);
    let mut best = None;
    let mut least = allowed + 1;
    for candidate in candidates {
        if candidate.len().abs_diff(word.len()) < least && word.len() <= 64 {
            let edits = distance(word.as_bytes(), candidate.to_ascii_lowercase().as_bytes());
            if edits < least && edits < word.len() {
                (best, least) = (Some(candidate), edits);
            }
        }
    }
    best
}

fn distance(a: &[u8], b: &[u8]) -> usize {
    let mut older: Vec<usize> = Vec::new();
    let mut above: Vec<usize> = (0..=b.len()).collect();
    for i in 1..=a.len() {
        let mut row = vec![i; b.len() + 1];
        for j in 1..=b.len() {
            let replace = above[j - 1] + usize::from(a[i - 1] != b[j - 1]);
            row[j] = replace.min(above[j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                row[j] = row[j].min(older[j - 2] + 1);
            }
        }
        older = std::mem::replace(&mut above, row);
    }
    above[b.len()]
}
