//! A calculator that asks for another line while an expression is incomplete.
//!
//! ```text
//! cargo run --example repl
//! ```

use ag_runtime::grammar;
use std::io::{self, BufRead, IsTerminal, Write};

grammar! {
    mod calc;
    #![stream]

    skip r"\s+";
    skip r"/\*(?s:.)*?\*/";
    #[name("a number")]
    token NUM = r"[0-9]+(\.[0-9]+)?" { value: f64 = text.parse()?; };

    left "+" "-";
    left "*" "/";
    right NEG;

    attributes Entry { syn value: Option<f64> }
    attributes Expr { auto syn value: f64 }

    pub Entry = Expr? { self.value = Expr.value; };

    Expr = l:Expr "+" r:Expr { self.value = l.value + r.value; }
         | l:Expr "-" r:Expr { self.value = l.value - r.value; }
         | l:Expr "*" r:Expr { self.value = l.value * r.value; }
         | l:Expr "/" r:Expr {
             #[at(r)] ensure r.value != 0.0, "division by zero";
             self.value = l.value / r.value;
         }
         | #[prec(NEG)] "-" Expr { self.value = -Expr.value; }
         | "(" Expr ")"
         | NUM;
}

fn main() -> io::Result<()> {
    let mut input = io::stdin().lock();
    let mut is_over = false;
    while !is_over {
        // The text is kept only to draw errors on.
        let (mut parser, mut text) = (calc::Entry::push_parser(), Vec::new());
        loop {
            prompt(if text.is_empty() { "> " } else { ". " })?;
            let start = text.len();
            is_over = input.read_until(b'\n', &mut text)? == 0;
            if is_over || parser.feed(&text[start..]).is_err() || parser.is_complete() {
                break;
            }
        }
        match parser.finish() {
            Ok(calc::Entry { value: Some(value) }) => writeln!(io::stdout(), "{value}")?,
            Ok(_) => {}
            Err(error) => eprint!("{}", error.render("input", &String::from_utf8_lossy(&text))),
        }
    }
    Ok(())
}

fn prompt(text: &str) -> io::Result<()> {
    if io::stdin().is_terminal() {
        write!(io::stdout(), "{text}")?;
        io::stdout().flush()?;
    }
    Ok(())
}
