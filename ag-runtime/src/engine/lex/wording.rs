//! The words of lexical errors.

use super::automaton::Aim;
use crate::error::wording::{excerpt, quoted, quoted_end};
use alloc::format;
use alloc::string::String;

/// The automaton took `read`, which is no token, and then refused the character `next`. At the end
/// of input `next` is empty.
pub fn no_token(read: &str, next: &str, aim: Aim) -> String {
    match next {
        _ if read.is_empty() => stray(next),
        _ if aim == Aim::Literal => stray(read),
        "" => unclosed(read, "input"),
        "\n" | "\r" => unclosed(read, "line"),
        _ => format!("invalid token: {} cannot go on with {}", quoted_end(read), quoted(next)),
    }
}

fn stray(text: &str) -> String {
    let mut characters = text.chars();
    match (characters.next(), characters.next()) {
        // It may look like another character, or like none.
        (Some(only), None) if !only.is_ascii() => {
            format!("unexpected character {} (U+{:04X})", quoted(text), u32::from(only))
        }
        (_, None) => format!("unexpected character {}", quoted(text)),
        _ => format!("unexpected characters {}", quoted(text)),
    }
}

/// `ended` is "input" or "line".
pub fn unclosed(text: &str, ended: &str) -> String {
    // A line break beyond what is quoted changes nothing, and the text may be long.
    let shown = excerpt(text).len();
    let mut near = text.char_indices().take_while(|&(at, _)| at <= shown);
    let first_line = match near.find(|&(_, character)| matches!(character, '\r' | '\n')) {
        Some((end @ 1.., _)) => &text[..end],
        _ => text,
    };
    format!("unclosed {}: the {ended} ends inside it", quoted(first_line))
}

pub fn bad_hook(matched: &str, length: usize) -> String {
    format!(
        "the function that extends {} returned {length}, which is not a character boundary of the \
         rest of the input",
        quoted(matched)
    )
}

pub fn foreign(text: &str) -> String {
    match text {
        "" => "unexpected token: the grammar has no such token".into(),
        _ => format!("unexpected {}: the grammar has no such token", quoted(text)),
    }
}
