//! Drawing a diagnostic under its line, as rustc does.
//!
//! Only a bounded stretch of text on each side of the span's start is read, so the cost does not
//! depend on the length of the line or of the input.

use super::wording::{escaped, push_escaped};
use super::{BYTE_ORDER_MARK, Diagnostic};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use unicode_width::UnicodeWidthStr;

/// Characters shown before the span's start, and from it on.
const BEFORE: usize = 80;
const AFTER: usize = 80;
const ELLIPSIS: &str = "...";

pub(super) fn draw(diagnostic: &Diagnostic, severity: &str, name: &str, source: &str) -> String {
    let (line, column) = (diagnostic.line().to_string(), diagnostic.column());
    let margin = " ".repeat(line.len());
    let message: Vec<String> = diagnostic.message().split('\n').map(escaped).collect();
    let message = message.join(&format!("\n{}  ", " ".repeat(severity.width())));
    let heading = format!("{severity}: {message}\n{margin}--> {}:{line}:{column}\n", escaped(name));

    let span = diagnostic.span();
    let Some((before, after)) = source.split_at_checked(span.start) else {
        // Not the text that was parsed.
        return heading;
    };
    // A span may start between the two characters of a CRLF.
    let before = before.strip_suffix('\r').filter(|_| after.starts_with('\n')).unwrap_or(before);
    let mut shown = line_before(before);
    let indent = shown.width();
    let after = if span.start == 0 { without_mark(after) } else { after };
    let start = source.len() - after.len();
    let (rest, cut) = line_after(after);
    let (blamed, rest) =
        rest.split_at_checked(span.end.saturating_sub(start)).unwrap_or((rest, ""));
    push_visible(&mut shown, blamed);
    let carets = "^".repeat(shown.width().saturating_sub(indent).max(1));
    push_visible(&mut shown, rest);
    shown += if cut { ELLIPSIS } else { "" };

    let numbered = format!("{line} | {shown}");
    let indent = " ".repeat(indent);
    format!("{heading}{margin} |\n{}\n{margin} | {indent}{carets}\n", numbered.trim_end())
}

fn without_mark(text: &str) -> &str {
    text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text)
}

/// The end of the last line of `text`, ready to print.
fn line_before(text: &str) -> String {
    let text = without_mark(text);
    let on_line = text.char_indices().rev().take_while(|&(_, character)| character != '\n');
    let start = on_line.take(BEFORE).last().map_or(text.len(), |(start, _)| start);
    let whole = start == 0 || text[..start].ends_with('\n');
    let mut shown = String::from(if whole { "" } else { ELLIPSIS });
    push_visible(&mut shown, &text[start..]);
    shown
}

/// The start of the first line of `text`, and whether the line goes on.
fn line_after(text: &str) -> (&str, bool) {
    let ends_line = |at: usize| text[at..].starts_with('\n') || text[at..].starts_with("\r\n");
    let mut starts = text.char_indices().map(|(at, _)| at).enumerate();
    match starts.find(|&(count, at)| count == AFTER || ends_line(at)) {
        Some((_, end)) => (&text[..end], !ends_line(end)),
        None => (text, false),
    }
}

fn push_visible(out: &mut String, text: &str) {
    for character in text.chars() {
        match character {
            '\t' => out.push_str("    "),
            _ => push_escaped(out, character),
        }
    }
}
