//! Grammars on which `glr` follows several readings, against deterministic ones that must agree.

use crate::outcome::{compare, outcome, streamed_outcome};
use std::collections::BTreeSet;

/// `$left` and `$right` derive the same. If they are two symbols, only a later token tells which.
macro_rules! late_decisions {
    ($parser:ident, $evaluator:ident, $left:ident, $right:ident, $text:ident, $piece:ident) => {{
        ag_runtime::grammar! {
            mod late;
            #![parser($parser)]
            #![evaluator($evaluator)]
            #![stream]
            #![allow(unused)]
            skip " ";
            attributes List, Item, Head, Twin { auto syn shown: String }

            pub List = all:Item* { self.shown = all.shown.concat(); };
            Item = h:$left "x" ";" { self.shown = format!("{};", h.shown); }
                | h:$right "x" "," { self.shown = format!("{},", h.shown); }
                | h:$left List ")" "a" { self.shown = format!("{}[{}]", h.shown, List.shown); }
                | h:$right List ")" "b" {
                    ensure !List.shown.is_empty(), "empty";
                    self.shown = format!("{}<{}>", h.shown, List.shown);
                }
                | "!" error ";" { self.shown = format!("{:?}", error.span); };
            Head = ("-" | "(") { self.shown = format!("{:?}", self.span); };
            Twin = ("-" | "(") { self.shown = format!("{:?}", self.span); };
        }
        (stringify!($parser, $evaluator), streamed_outcome!(late::List, $text, $piece))
    }};
}

pub fn check_late_decisions(text: &str, piece: usize) {
    let outcomes = [
        late_decisions!(lalr, on_parse, Head, Head, text, piece),
        late_decisions!(glr, on_parse, Head, Twin, text, piece),
        late_decisions!(glr, eager, Head, Twin, text, piece),
    ];
    compare(text, &outcomes);
}

macro_rules! differences {
    ($name:ident, [$($head:tt)*], [$($mark:tt)*]) => {
        ag_runtime::grammar! {
            mod $name;
            $($head)*
            #![allow(unused)]
            token DIGIT = r"[0-9]";
            attributes Expr { syn shown: String, syn operands: u64, syn readings: u64 }
            pub Expr = $($mark)* l:Expr "-" r:Expr {
                    self.shown = format!("[{}-{}]", l.shown, r.shown);
                    self.operands = l.operands + r.operands;
                    // From one Catalan number to the next, where `r` is a single operand.
                    self.readings = (l.readings * r.readings * (4 * l.operands - 2)
                        / (l.operands + 1)).min(MANY);
                }
                | "(" Expr ")" {
                    (self.shown, self.operands) = (format!("({})", Expr.shown), 1);
                    self.readings = Expr.readings;
                }
                | DIGIT { (self.shown, self.operands, self.readings) = (DIGIT.text.into(), 1, 1); };
        }
    };
}

const MANY: u64 = 100;

differences!(guarded, [#![parser(glr)]], [#[guard(r.operands == 1)]]);
differences!(ambiguous, [#![parser(glr)]], []);

/// A guard keeps the reading that leans left, and `parse_all` lists each reading once.
pub fn check_readings(text: &str) {
    if text.len() > 40 {
        return;
    }
    let only = ("guarded", outcome!(guarded::Expr, text));
    compare(text, &[only]);
    match (guarded::Expr::parse(text), ambiguous::Expr::parse_all(text)) {
        (Ok(leaning), Ok(all)) => {
            let all = Vec::from_iter(all.take(MANY as usize).map(|it| it.unwrap().shown));
            assert_eq!(BTreeSet::from_iter(&all).len() as u64, leaning.readings);
            assert!(leaning.readings == MANY || all.contains(&leaning.shown));
            assert_eq!(ambiguous::Expr::parse(text).is_ok(), leaning.readings == 1);
        }
        (first, second) => assert_eq!(first.err(), second.err()),
    }
}
