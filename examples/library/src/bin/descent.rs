//! The attribution functions, called from a recursive descent parser.

use ag_runtime::graph::Graph;
use library::attribution::{self, Decls, Expr, Sentence};

/// Parentheses nest on the machine's stack.
const MAX_DEPTH: usize = 200;

type Parsed<T> = Result<T, Box<dyn std::error::Error>>;

struct Parser<'g, 'i> {
    graph: &'g mut Graph<'i>,
    rest: &'i str,
}

impl<'i> Parser<'_, 'i> {
    fn sentence(&mut self) -> Parsed<Sentence<'i>> {
        let expr = self.sum(0)?;
        self.expect("`where`", |token| token == "where")?;
        let mut decls = self.declaration(None)?;
        while self.eat(|token| token == ",").is_some() {
            decls = self.declaration(Some(decls))?;
        }
        self.expect("the end", str::is_empty)?;
        Ok(attribution::sentence(self.graph, expr, decls)?)
    }

    fn declaration(&mut self, earlier: Option<Decls<'i>>) -> Parsed<Decls<'i>> {
        let name = self.expect("a name", is_name)?;
        self.expect("`=`", |token| token == "=")?;
        let digits = self.expect("a number", is_number)?;
        Ok(attribution::declaration(self.graph, earlier, name, digits)?)
    }

    fn sum(&mut self, depth: usize) -> Parsed<Expr<'i>> {
        self.chain("+", |parser| parser.chain("*", |parser| parser.atom(depth)))
    }

    fn chain(
        &mut self,
        operator: &str,
        operand: impl Fn(&mut Self) -> Parsed<Expr<'i>>,
    ) -> Parsed<Expr<'i>> {
        let mut left = operand(self)?;
        while let Some(operator) = self.eat(|token| token == operator) {
            let right = operand(self)?;
            left = attribution::binary(self.graph, left, operator, right)?;
        }
        Ok(left)
    }

    fn atom(&mut self, depth: usize) -> Parsed<Expr<'i>> {
        if let Some(digits) = self.eat(is_number) {
            return Ok(attribution::number(self.graph, digits)?);
        }
        if let Some(name) = self.eat(is_name) {
            return Ok(attribution::constant(self.graph, name)?);
        }
        self.expect("a number, a name or `(`", |token| token == "(")?;
        if depth == MAX_DEPTH {
            return Err(format!("parentheses nest more than {MAX_DEPTH} deep").into());
        }
        let inner = self.sum(depth + 1)?;
        self.expect("`)`", |token| token == ")")?;
        Ok(inner)
    }

    fn expect(&mut self, what: &str, fits: impl Fn(&str) -> bool) -> Parsed<&'i str> {
        self.eat(fits).ok_or_else(|| match self.peek() {
            "" => format!("expected {what} at the end").into(),
            token => format!("expected {what}, found `{token}`").into(),
        })
    }

    fn eat(&mut self, fits: impl Fn(&str) -> bool) -> Option<&'i str> {
        let token = Some(self.peek()).filter(|token| fits(token))?;
        self.rest = &self.rest.trim_start()[token.len()..];
        Some(token)
    }

    /// A run of digits or of letters, or else one character. Empty at the end.
    fn peek(&self) -> &'i str {
        let rest = self.rest.trim_start();
        let run = |fits: fn(&u8) -> bool| rest.bytes().take_while(fits).count();
        let first = rest.chars().next().map_or(0, char::len_utf8);
        &rest[..first.max(run(u8::is_ascii_digit)).max(run(u8::is_ascii_lowercase))]
    }
}

fn is_number(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_digit())
}

fn is_name(token: &str) -> bool {
    token != "where" && token.starts_with(|c: char| c.is_ascii_lowercase())
}

fn main() -> std::process::ExitCode {
    library::main(|graph, rest| {
        Parser { graph, rest }.sentence().map_err(|error| error.to_string())
    })
}
