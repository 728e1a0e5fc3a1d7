//! Reading a regular expression, and refusing what a token cannot be.

use super::Problem;
use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::Hir;
use regex_syntax::{Error, ParserBuilder};

/// Bounds the recursion over a pattern.
const NESTING: u32 = 100;

pub fn parse(text: &str) -> Result<Hir, Problem> {
    let parsed = ParserBuilder::new().nest_limit(NESTING).build().parse(text);
    let hir = parsed.map_err(|error| syntax_problem(&error, text))?;
    if !hir.properties().look_set().is_empty() {
        return Err(Problem::LookAround);
    }
    Ok(hir)
}

fn syntax_problem(error: &Error, text: &str) -> Problem {
    let (reason, span) = match error {
        Error::Parse(error) if *error.kind() == ErrorKind::UnsupportedLookAround => {
            return Problem::LookAround;
        }
        Error::Parse(error) => (error.kind().to_string(), Some(error.span())),
        Error::Translate(error) => (error.kind().to_string(), Some(error.span())),
        _ => (error.to_string(), None),
    };
    let range = span.map_or(0..text.len(), |span| span.start.offset..span.end.offset);
    let character = text[..range.start].chars().count() + 1;
    Problem::Syntax { reason, character, part: text[range].to_owned() }
}
