//! The parts of Lua's tokens that a regular expression cannot say, or cannot explain.

/// The length of the rest of a long string or comment, whose `opening` ends in `[`, `=`s and `[`.
pub fn close_long_bracket(opening: &str, rest: &str) -> Option<usize> {
    let level = opening.bytes().filter(|&byte| byte == b'=').count();
    rest.match_indices(']').find_map(|(start, _)| {
        let after = &rest[start + 1..];
        let beyond = after.trim_start_matches('=');
        (after.len() - beyond.len() == level && beyond.starts_with(']')).then(|| start + level + 2)
    })
}

/// The word between the quotes or long brackets, if that is all that an `expression` is.
pub fn quoted_name(expression: &str) -> Option<&str> {
    let quotes = ['"', '\''];
    let word = match expression.strip_prefix('[') {
        Some(long) => {
            long.strip_suffix(']')?.trim_matches('=').strip_prefix('[')?.strip_suffix(']')?
        }
        None => expression.strip_prefix(quotes)?.strip_suffix(quotes)?,
    };
    let is_word = word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    (is_word && !word.is_empty()).then_some(word)
}

/// The first escape of a short string that Lua refuses.
pub fn bad_escape(mut text: &str) -> Option<&str> {
    while let Some(start) = text.find('\\') {
        let (length, is_valid) = measure(&text[start + 1..]);
        let (escape, rest) = text[start..].split_at(1 + length);
        if !is_valid {
            return Some(escape);
        }
        text = rest;
    }
    None
}

/// The length and the validity of the escape whose backslash precedes `text`.
fn measure(text: &str) -> (usize, bool) {
    match text.chars().next() {
        Some('0'..='9') => {
            let code = digits(text, 10, 3);
            (code.len(), code.parse::<u8>().is_ok())
        }
        Some('x') => {
            let code = digits(&text[1..], 16, 2);
            (1 + code.len(), code.len() == 2)
        }
        Some('u') if text.starts_with("u{") => {
            let code = digits(&text[2..], 16, usize::MAX);
            let is_closed = text[2 + code.len()..].starts_with('}');
            let fits = i32::from_str_radix(code, 16).is_ok();
            (2 + code.len() + usize::from(is_closed), is_closed && fits)
        }
        Some(letter) => (letter.len_utf8(), "abfnrtvz\\\"'\n\r".contains(letter)),
        None => (0, false),
    }
}

fn digits(text: &str, radix: u32, most: usize) -> &str {
    &text[..text.chars().take(most).take_while(|digit| digit.is_digit(radix)).count()]
}
