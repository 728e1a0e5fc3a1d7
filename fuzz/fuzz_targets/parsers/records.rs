//! An L-attributed LL(1) grammar that streams, so that all twenty combinations admit it. Its lexer
//! has modes, a hook and matches that fall back.

use crate::outcome::{FAILED, compare, streamed_outcome};

/// Comments nest.
fn comment(_opening: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        let (step, length) = match rest.as_bytes().get(at..at + 2)? {
            b"/*" => (1, 2),
            b"*/" => (-1, 2),
            _ => (0, 1),
        };
        (depth, at) = (depth + step, at + length);
    }
    Some(at)
}

macro_rules! combination {
    ($parser:ident, $evaluator:ident, $text:ident, $piece:ident) => {{
        ag_runtime::grammar! {
            mod records;
            #![parser($parser)]
            #![evaluator($evaluator)]
            #![stream]

            skip r"\s+";
            skip r"\.\.\.|\.";
            #[extend(comment)] skip "/*";
            token NUM = r"[0-9]+" { value: u8 = text.parse().map_err(|_| FAILED)?; };
            token NAME = r"[a-zα-ω]+";
            #[push(string)] token OPEN = "<";
            #[mode(string)] token CHARS = r"[^>{]+";
            #[mode(string)] #[pop] token CLOSE = ">";
            #[mode(string)] #[push(main)] token ENTER = r"\{";
            #[push(main)] token BEGIN = "{";
            #[pop] token END = "}";

            attributes File, Record, Sum, Term, Part { auto syn shown: String }
            attributes Record, Sum, Term, Part { auto inh path: String, chain count: u32 }
            attributes File, Record, Sum, Term, Part { #[combine(0, |a, b| a + b)] syn lost: usize }

            pub File = all:Record* {
                all.path = String::new();
                all.count = 0;
                self.shown = format!("{:?} {}", all.shown, all.count);
            };
            Record = NAME "=" Sum ";" {
                    Sum.path = format!("{:.9}{}", NAME.text, self.path.len());
                    self.shown = format!("{:?}={}", self.span, Sum.shown);
                }
                | "{" all:Record* "}" { self.shown = all.shown.concat(); }
                | error ";" {
                    self.shown = format!("{:?}", error.span);
                    self.lost = error.text.len();
                };
            Sum = Term | l:Sum "-" Term { self.shown = move l.shown + "-" + &Term.shown; };
            Term = NUM {
                    ensure NUM.value != 13, "unlucky in {}", self.path;
                    self.shown = format!("{}#{}", NUM.value, self.count);
                    self.count = self.count + 1;
                }
                | NUM "(" all:Sum ** "," ")" {
                    self.shown = format!("{}({})", NUM.value, all.shown.join(","));
                }
                | NAME mark:("!" | "?")? { self.shown = format!("{}{:?}", self.path, mark.span); }
                | "<" all:Part* ">" { self.shown = all.shown.concat(); }
                | "[" Sum "]"
                | "[" error "]" { self.shown = error.text.into(); };
            Part = CHARS { self.shown = CHARS.text.into(); } | ENTER Sum "}";
        }
        (stringify!($parser, $evaluator), streamed_outcome!(records::File, $text, $piece))
    }};
}

macro_rules! with_every_evaluator {
    ($parser:ident, $text:ident, $piece:ident) => {
        [
            combination!($parser, on_parse, $text, $piece),
            combination!($parser, passes, $text, $piece),
            combination!($parser, visits, $text, $piece),
            combination!($parser, eager, $text, $piece),
            combination!($parser, lazy, $text, $piece),
        ]
    };
}

pub fn check(text: &str, piece: usize) {
    let outcomes = [
        with_every_evaluator!(lalr, text, piece),
        with_every_evaluator!(lr1, text, piece),
        with_every_evaluator!(ll, text, piece),
        with_every_evaluator!(glr, text, piece),
    ];
    compare(text, outcomes.as_flattened());
}
