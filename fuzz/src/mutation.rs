//! Edits of whole tokens, bracketed groups and statements. Unlike edits of bytes, they often leave
//! a grammar that the later stages get to see.

use fastrand::Rng;
use std::ops::Range;

/// Edits the first `size` bytes of `data` in place, and returns their new number. `phrases` are
/// what the language has to insert.
pub fn mutate(data: &mut [u8], size: usize, max_size: usize, seed: u32, phrases: &[&str]) -> usize {
    let mut random = Rng::with_seed(seed.into());
    if size == 0 || random.u8(..16) == 0 {
        return libfuzzer_sys::fuzzer_mutate(data, size, max_size);
    }
    let text = String::from_utf8_lossy(&data[..size]).into_owned();
    write(&edit(&Text::new(&text), &mut random, phrases), &mut data[..max_size])
}

/// Writes `first`, with one statement of `second`, to `out`.
pub fn cross(first: &[u8], second: &[u8], out: &mut [u8], seed: u32) -> usize {
    let mut random = Rng::with_seed(seed.into());
    let [first, second] = [first, second].map(String::from_utf8_lossy);
    let (first, second) = (Text::new(&first), Text::new(&second));
    let at = first.statement(first.any(&mut random), ";").end;
    let statement = second.spell(second.statement(second.any(&mut random), ";"));
    write(&first.replace(at..at, &statement), out)
}

fn write(text: &str, out: &mut [u8]) -> usize {
    let size = text.len().min(out.len());
    out[..size].copy_from_slice(&text.as_bytes()[..size]);
    size
}

fn edit(text: &Text, random: &mut Rng, phrases: &[&str]) -> String {
    let (at, other) = (text.any(random), text.any(random));
    let ends = if random.bool() { ";" } else { ";|," };
    let (statement, phrase) = (text.statement(at, ends), phrases[random.usize(..phrases.len())]);
    let (unit, copied) = (text.unit(at), text.spell(text.statement(other, ends)));
    match random.u8(..16) {
        0..=3 => text.replace(unit, &text.spell(text.unit(text.alike(at, other)))),
        4 => text.replace(unit, ""),
        5 => text.replace(at..at, &text.spell(text.unit(other))),
        6 | 7 => text.replace(statement, ""),
        8 => text.replace(statement.end..statement.end, &copied),
        9 => text.replace(unit.clone(), &format!("({})", text.spell(unit))),
        10 => text.replace(unit, &format!(" {phrase} ")),
        11 => {
            let mut bytes = text.spell(at..at + 1).into_bytes();
            let size = bytes.len();
            bytes.resize(size + 16, b' ');
            let size = libfuzzer_sys::fuzzer_mutate(&mut bytes, size, size + 16);
            text.replace(at..at + 1, &String::from_utf8_lossy(&bytes[..size]))
        }
        _ => {
            let at = match phrase {
                _ if phrase.starts_with("#!") => text.statement(0, ";").end,
                _ if phrase.ends_with([';', ']', '\n']) => statement.start,
                _ => unit.end,
            };
            text.replace(at..at, &format!(" {phrase} "))
        }
    }
}

/// Words, quoted strings and single signs, each with the space after it. The last is empty.
struct Text<'a>(Vec<&'a str>);

impl<'a> Text<'a> {
    fn new(mut text: &'a str) -> Self {
        let mut tokens = Vec::new();
        while let Some(first) = text.chars().next() {
            let is_word = |character: char| character.is_alphanumeric() || character == '_';
            let quoted = text.strip_prefix("r\"").or(text.strip_prefix('"'));
            let rest = match quoted.and_then(|quoted| quoted.split_once('"')) {
                Some((_, rest)) => rest,
                None if is_word(first) => text.trim_start_matches(is_word),
                None => &text[first.len_utf8()..],
            };
            let (token, rest) = text.split_at(text.len() - rest.trim_start().len());
            tokens.push(token);
            text = rest;
        }
        tokens.push("");
        Text(tokens)
    }

    fn any(&self, random: &mut Rng) -> usize {
        random.usize(..self.0.len())
    }

    /// The first token from `start` on that is of the kind of the one `at`, and not the same.
    fn alike(&self, at: usize, start: usize) -> usize {
        let kind = |index: usize| {
            let (token, after_dot) = (self.0[index], index > 0 && self.0[index - 1].trim() == ".");
            let starts = [char::is_uppercase, char::is_lowercase, char::is_numeric];
            (starts.map(|test| token.starts_with(test)), token.contains('"'), after_dot)
        };
        let mut all = (start..self.0.len()).chain(0..start);
        all.find(|&index| kind(index) == kind(at) && self.0[index].trim() != self.0[at].trim())
            .unwrap_or(start)
    }

    fn nesting(&self, at: usize) -> isize {
        let token = self.0[at];
        isize::from(token.starts_with(['(', '[', '{']))
            - isize::from(token.starts_with([')', ']', '}']))
    }

    /// The token `at`, or the group that it opens.
    fn unit(&self, at: usize) -> Range<usize> {
        let mut depth = 0;
        let last = (at..self.0.len()).find(|&index| {
            depth += self.nesting(index);
            depth <= 0
        });
        at..last.unwrap_or(at) + 1
    }

    /// The tokens around `at` in its group, up to and with one of the signs `ends`.
    fn statement(&self, at: usize, ends: &str) -> Range<usize> {
        let is_end = |index: usize| self.0[index].starts_with(|sign| ends.contains(sign));
        let mut depth = 0;
        let before = (0..at).rev().find(|&index| {
            depth -= self.nesting(index);
            depth < 0 || depth == 0 && is_end(index)
        });
        let mut end = at;
        while end < self.0.len() && self.nesting(end) >= 0 && !is_end(end) {
            end = self.unit(end).end;
        }
        let has_sign = end < self.0.len() && is_end(end);
        before.map_or(0, |index| index + 1)..end + usize::from(has_sign)
    }

    fn spell(&self, range: Range<usize>) -> String {
        self.0[range].concat()
    }

    fn replace(&self, range: Range<usize>, new: &str) -> String {
        self.spell(0..range.start) + new + &self.spell(range.end..self.0.len())
    }
}
