//! A JSON value. Printing and dropping use a stack on the heap, so any nesting works.

use std::borrow::Cow;
use std::fmt::{self, Write};

pub enum Value<'a> {
    Null,
    Bool(bool),
    /// As written, so that no digit is lost.
    Number(&'a str),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    /// In the order written, repeated keys included.
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

impl<'a> Value<'a> {
    /// The element or member at `index`, with a member's key.
    fn child(&self, index: usize) -> Option<(Option<&str>, &Value<'a>)> {
        match self {
            Value::Array(items) => items.get(index).map(|item| (None, item)),
            Value::Object(members) => members.get(index).map(|(key, value)| (Some(&**key), value)),
            _ => None,
        }
    }

    /// Drops the children, apart from those with children of their own, which go to `pending`.
    fn dismantle(&mut self, pending: &mut Vec<Value<'a>>) {
        let is_nested = |value: &Value| value.child(0).is_some();
        match self {
            Value::Array(items) => pending.extend(items.drain(..).filter(is_nested)),
            Value::Object(members) => {
                pending.extend(members.drain(..).map(|(_, value)| value).filter(is_nested));
            }
            _ => {}
        }
    }
}

impl Drop for Value<'_> {
    fn drop(&mut self) {
        if self.child(0).is_none() {
            return;
        }
        let mut pending = Vec::new();
        self.dismantle(&mut pending);
        while let Some(mut value) = pending.pop() {
            value.dismantle(&mut pending);
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // Each value that has been opened, and how many of its children are printed.
        let mut open = vec![(self, 0)];
        write_opening(f, self)?;
        while let Some((parent, printed)) = open.pop() {
            let Some((key, child)) = parent.child(printed) else {
                match parent {
                    Value::Array(_) => f.write_char(']')?,
                    Value::Object(_) => f.write_char('}')?,
                    _ => {}
                }
                continue;
            };
            if printed > 0 {
                f.write_char(',')?;
            }
            if let Some(key) = key {
                write_quoted(f, key)?;
                f.write_char(':')?;
            }
            write_opening(f, child)?;
            open.extend([(parent, printed + 1), (child, 0)]);
        }
        Ok(())
    }
}

/// Writes all of a value that comes before its children.
fn write_opening(f: &mut fmt::Formatter, value: &Value) -> fmt::Result {
    match value {
        Value::Null => f.write_str("null"),
        Value::Bool(truth) => write!(f, "{truth}"),
        Value::Number(text) => f.write_str(text),
        Value::String(text) => write_quoted(f, text),
        Value::Array(_) => f.write_char('['),
        Value::Object(_) => f.write_char('{'),
    }
}

fn write_quoted(f: &mut fmt::Formatter, mut text: &str) -> fmt::Result {
    f.write_char('"')?;
    while let Some(at) = text.bytes().position(|byte| matches!(byte, b'"' | b'\\' | ..b' ')) {
        f.write_str(&text[..at])?;
        match text.as_bytes()[at] {
            b'\n' => f.write_str("\\n")?,
            b'\r' => f.write_str("\\r")?,
            b'\t' => f.write_str("\\t")?,
            control @ ..b' ' => write!(f, "\\u{control:04x}")?,
            quoted => write!(f, "\\{}", char::from(quoted))?,
        }
        text = &text[at + 1..];
    }
    f.write_str(text)?;
    f.write_char('"')
}

/// Replaces the escapes of a string whose form the lexer has checked.
pub fn unescape(mut text: &str) -> Result<String, String> {
    let mut result = String::with_capacity(text.len());
    while let Some((plain, escape)) = text.split_once('\\') {
        result.push_str(plain);
        text = &text[plain.len()..];
        if escape.starts_with('u') {
            for character in char::decode_utf16(std::iter::from_fn(|| take_unit(&mut text))) {
                result.push(character.map_err(|error| {
                    format!("`\\u{:04x}` is half of a surrogate pair", error.unpaired_surrogate())
                })?);
            }
        } else {
            result.push(match escape.as_bytes()[0] {
                b'b' => '\u{8}',
                b'f' => '\u{c}',
                b'n' => '\n',
                b'r' => '\r',
                b't' => '\t',
                itself => char::from(itself),
            });
            text = &escape[1..];
        }
    }
    result.push_str(text);
    Ok(result)
}

/// Takes `\uXXXX` from the front of `text`.
fn take_unit(text: &mut &str) -> Option<u16> {
    let (digits, rest) = text.strip_prefix("\\u")?.split_at_checked(4)?;
    *text = rest;
    u16::from_str_radix(digits, 16).ok()
}
