//! A grammar that needs several passes, with precedence, moves, conditional reads and a traversal.
//! A name is visible in its whole block, also before its definition.

use crate::outcome::{FAILED, Outcome, compare};
use std::fmt::Write;

macro_rules! combination {
    ($parser:ident, $evaluator:ident, $text:ident) => {{
        ag_runtime::grammar! {
            mod blocks;
            #![parser($parser)]
            #![evaluator($evaluator)]
            #![limits(demands = 1000)]
            param listing: &mut String;
            traversal list(preorder, rtl);

            skip r"\s+";
            token NUM = r"[0-9]+" { value: u8 = text.parse().map_err(|_| FAILED)?; };
            token NAME = r"[a-z]+";

            right "?" ":";
            nonassoc "<";
            left "+";
            left "*" "/";

            attributes Program, Block, Statement, Expr { auto syn value: u8 }
            attributes Block, Statement, Expr { auto inh visible: Vec<&'input str> }
            attributes Statement { syn defines: Option<&'input str> }

            pub Program = Block { Block.visible = Vec::new(); };
            Block = all:Statement* {
                all.visible = {
                    let mut visible = move self.visible;
                    visible.extend(move all.defines.into_iter().flatten());
                    visible
                };
                self.value = all.value.iter().fold(0, |sum, value| sum.rotate_left(1) ^ value);
            };
            Statement = NAME "=" Expr ";" {
                    self.defines = Some(NAME.text);
                    on list { write!(listing, "{}={} ", self.text, Expr.value)?; }
                }
                | "{" Block "}" { self.defines = None; }
                | error ";" { (self.defines, self.value) = (None, error.text.len() as u8); };
            Expr = c:Expr "?" l:Expr ":" r:Expr {
                    self.value = if c.value > 0 { l.value } else { r.value };
                }
                | l:Expr "<" r:Expr { self.value = u8::from(l.value < r.value); }
                | l:Expr "+" r:Expr { self.value = l.value.wrapping_add(r.value); }
                | l:Expr "*" r:Expr { self.value = l.value.wrapping_mul(r.value); }
                | l:Expr "/" r:Expr {
                    let quotient: u8 = l.value.checked_div(r.value).ok_or(FAILED)?;
                    ensure quotient > 0, "nothing is left";
                    self.value = quotient;
                }
                | "(" Expr ")"
                | "(" error ")" { self.value = 1; }
                | NUM { ensure NUM.value != 13, "unlucky"; }
                | NAME {
                    let place: Option<usize> = self.visible.iter().rposition(|it| *it == NAME.text);
                    ensure place.is_some(), "`{}` is not defined", NAME.text;
                    self.value = place.unwrap_or(0) as u8;
                };
        }
        let (mut first, mut second) = (String::new(), String::new());
        let plain = blocks::Program::parse($text, &mut first);
        let (value, diagnostics) = blocks::Program::parse_recovering($text, &mut second);
        let outcome = Outcome {
            plain: plain.map(|value| format!("{value:?} {first}")),
            recovered: (value.map(|value| format!("{value:?} {second}")), diagnostics),
        };
        (stringify!($parser, $evaluator), outcome)
    }};
}

pub fn check(text: &str) {
    let outcomes = [
        combination!(lalr, visits, text),
        combination!(lalr, passes, text),
        combination!(lr1, eager, text),
        combination!(lr1, lazy, text),
        combination!(glr, visits, text),
    ];
    compare(text, &outcomes);
}
