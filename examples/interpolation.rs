//! Strings with nested interpolation, through lexer modes, and nested comments, through a hook.
//!
//! ```text
//! cargo run --example interpolation -- 'let who = "world"; "hello, ${upper "${who}!"}"'
//! ```

use ag_runtime::grammar;
use std::collections::HashMap;
use std::process::ExitCode;

grammar! {
    mod template;

    skip r"\s+";
    #[extend(rest_of_comment)]
    skip "/*";
    #[name("a name")]
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";

    // A quote opens a string in code, and closes it in a string.
    #[name("a string")] #[push(string)]
    token OPEN = r#"""#;
    #[name("a closing quote")] #[mode(string)] #[pop]
    token CLOSE = r#"""#;

    #[name("text")] #[mode(string)]
    token TEXT = r#"[^"\\$]+|\$"# { value: &'input str = text; };
    #[mode(string)]
    token TEXT = r#"\\["\\$]"# { value: &'input str = &text[1..]; };

    // Between these two, a string holds code again.
    #[mode(string)] #[push(main)]
    token ENTER = "${";
    #[pop]
    token LEAVE = "}";

    attributes Program, Expr, Part { auto syn value: String }
    attributes Expr, Part { auto inh names: HashMap<&'input str, String> }

    pub Program = Expr { Expr.names = HashMap::new(); };

    Expr = "let" NAME "=" bound:Expr ";" body:Expr {
             body.names = {
                 let mut names = move self.names;
                 names.insert(NAME.text, move bound.value);
                 names
             };
             self.value = move body.value;
         }
         | "upper" Expr { self.value = Expr.value.to_uppercase(); }
         | OPEN parts:Part* CLOSE { self.value = parts.value.concat(); }
         | NAME {
             ensure self.names.contains_key(NAME.text), "`{}` is not defined", NAME.text;
             self.value = self.names.get(NAME.text).cloned().unwrap_or_default();
         };

    Part = TEXT { self.value = TEXT.value.to_owned(); }
         | "${" Expr "}";
}

/// How much of `rest` it takes to close the comment that was just opened.
fn rest_of_comment(_opening: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut length) = (1_usize, 0);
    while depth > 0 {
        match rest.as_bytes()[length..].first_chunk()? {
            b"/*" => (depth, length) = (depth + 1, length + 2),
            b"*/" => (depth, length) = (depth - 1, length + 2),
            _ => length += 1,
        }
    }
    Some(length)
}

const SAMPLE: &str =
    r#"let who = "world"; /* a /* nested */ comment */ "hello, ${upper "${who}!"}""#;

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or_else(|| SAMPLE.to_owned());
    match template::Program::parse(&source) {
        Ok(program) => {
            println!("{}", program.value);
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprint!("{}", error.render("argument", &source));
            ExitCode::FAILURE
        }
    }
}
