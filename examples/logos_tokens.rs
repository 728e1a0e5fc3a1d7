//! A grammar over the tokens of a `logos` lexer.
//!
//! ```text
//! cargo run --example logos_tokens -- 'width = 2 * (3 + 4), height = 5'
//! ```

use ag_runtime::{Error, grammar};
use logos::Logos;

#[derive(Logos)]
#[logos(skip r"\s+", error = LexError)]
enum Token<'input> {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| LexError::TooLarge))]
    Number(u32),
    #[regex("[a-z]+")]
    Name(&'input str),
    #[regex("[=,+*()]", |lexer| lexer.slice().chars().next())]
    Sign(char),
}

#[derive(Clone, Debug, Default, PartialEq)]
enum LexError {
    #[default]
    Stray,
    TooLarge,
}

impl std::fmt::Display for LexError {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(match self {
            LexError::Stray => "this character starts no token",
            LexError::TooLarge => "this number is too large",
        })
    }
}

grammar! {
    mod settings;

    extern token Token<'input>;
    token NUMBER = Token::Number(number) { value: u32 = number; };
    token NAME = Token::Name(name) { name: &'input str = name; };
    token "=" = Token::Sign('=');
    token "," = Token::Sign(',');
    token "+" = Token::Sign('+');
    token "*" = Token::Sign('*');
    token "(" = Token::Sign('(');
    token ")" = Token::Sign(')');

    left "+";
    left "*";

    attributes Settings { syn entries: Vec<(&'input str, u32)> }
    attributes Setting { syn entry: (&'input str, u32) }
    attributes Expr { auto syn value: u32 }

    pub Settings = all:Setting ** "," { self.entries = move all.entry; };

    Setting = NAME "=" Expr { self.entry = (NAME.name, Expr.value); };

    Expr = l:Expr "+" r:Expr { self.value = l.value.checked_add(r.value).ok_or("overflow")?; }
         | l:Expr "*" r:Expr { self.value = l.value.checked_mul(r.value).ok_or("overflow")?; }
         | "(" Expr ")"
         | NUMBER;
}

const SAMPLE: &str = "width = 2 * (3 + 4), height = 5";

fn main() -> Result<(), Error> {
    let source = std::env::args().nth(1).unwrap_or_else(|| SAMPLE.to_owned());
    let tokens = Token::lexer(&source).spanned();
    let tokens = tokens.map(|(token, span)| token.map(|token| (span.start, token, span.end)));
    for (name, value) in settings::Settings::parse_tokens(&source, tokens)?.entries {
        println!("{name} = {value}");
    }
    Ok(())
}
