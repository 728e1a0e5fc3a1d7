//! Inherited attributes on the parser's stack.

use crate::support::under_each;
use ag_runtime::grammar;
use ag_runtime::info::Evaluator;
use std::cell::RefCell;

macro_rules! both {
    ($named:ident, $auto:ident, $($grammar:tt)*) => {
        grammar! { mod $named; #![evaluator(on_parse)] $($grammar)* }
        grammar! { mod $auto; $($grammar)* }
    };
}

both! { guessing, not_guessing,
    param log: &RefCell<Vec<&'static str>>;
    attributes S, A, B { auto syn text: String }
    attributes A, B { inh prefix: String }
    pub S = A { A.prefix = { log.borrow_mut().push("A"); "first ".to_owned() }; }
          | B { B.prefix = { log.borrow_mut().push("B"); "second ".to_owned() }; };
    A = "x" "a" { self.text = move self.prefix + "a"; };
    B = "x" "b" { self.text = move self.prefix + "b"; };
}

#[test]
fn only_a_named_evaluator_runs_an_equation_on_a_guess() {
    let log = RefCell::default();
    assert_eq!(guessing::S::parse("xb", &log).unwrap().text, "second b");
    assert_eq!(log.take(), ["A", "B"]);
    assert_eq!(not_guessing::S::parse("xb", &log).unwrap().text, "second b");
    assert_eq!(log.take(), ["B"]);
    assert_eq!(not_guessing::INFO.evaluator, Evaluator::Visits);
    const { assert!(not_guessing::INFO.classes.lr_attributed) };
}

grammar! {
    mod alike;
    attributes S, Stmt { auto syn deepest: u32 }
    attributes Stmt { inh depth: u32 }
    nonassoc "if";
    nonassoc "else";
    pub S = Stmt { Stmt.depth = 0; };
    Stmt = "x" { self.deepest = self.depth; }
         | "if" then:Stmt { then.depth = self.depth + 1; }
         | "if" yes:Stmt "else" no:Stmt {
             yes.depth = self.depth + 1;
             no.depth = self.depth + 10;
             self.deepest = yes.deepest.max(no.deepest);
         };
}

#[test]
fn equations_with_the_same_tokens_are_one() {
    assert_eq!(alike::INFO.evaluator, Evaluator::OnParse);
    assert_eq!(alike::S::parse("ififxelseifx").unwrap().deepest, 12);
}

grammar! {
    mod split;
    attributes S, A { auto syn n: u32 }
    attributes A { inh n_in: u32 }
    pub S = A "b" { A.n_in = 1; } | A "c" { A.n_in = 2; };
    A = { self.n = self.n_in * 10; };
}

#[test]
fn the_look_ahead_tells_alternatives_apart() {
    assert_eq!(split::INFO.evaluator, Evaluator::OnParse);
    assert_eq!(["b", "c"].map(|input| split::S::parse(input).unwrap().n), [10, 20]);
}

grammar! {
    mod swapped;
    attributes S, A, B { auto syn pair: (u32, u32) }
    attributes A, B { inh x: u32, inh y: u32 }
    pub S = A { A.x = 1; A.y = 2; };
    A = B { B.x = self.y; B.y = self.x; };
    B = "." { self.pair = (self.x, self.y); } | "(" A ")" { A.x = self.x; A.y = self.y + 10; };
}

#[test]
fn attributes_of_one_type_do_not_share_a_cell_where_they_differ() {
    assert_eq!(swapped::INFO.evaluator, Evaluator::OnParse);
    assert_eq!(
        [".", "(.)", "((.))"].map(|input| swapped::S::parse(input).unwrap().pair),
        [(2, 1), (11, 2), (12, 11)]
    );
}

grammar! {
    mod trailing;
    attributes S, Table, Field { #[combine(0, |a, b| a + b)] syn sum: u32 }
    attributes Table, Field { auto inh depth: u32 }
    pub S = Table { Table.depth = 1; };
    Table = "{" (Field ",")* Field? "}";
    Field = "x" { self.sum = self.depth; } | Table { Table.depth = self.depth * 10; };
}

#[test]
fn a_copy_further_up_the_stack_is_the_same_value() {
    assert_eq!(trailing::INFO.evaluator, Evaluator::OnParse);
    assert_eq!(trailing::S::parse("{x,{x,x,{x},},x}").unwrap().sum, 122);
}

mod an_early_failure {
    use super::*;

    under_each!([on_parse, visits, eager] {
        skip " ";
        token WORD = r"[a-z0-9]+";
        attributes S, Item, Body { #[combine(0, |a, b| a + b)] syn sum: u8 }
        attributes Body { inh scale: u8 }
        pub S = Item+;
        Item = WORD "(" Body ")" { Body.scale = WORD.text.parse()?; };
        Body = "." { self.sum = self.scale; } | Item;
    } {
        #[test]
        fn is_at_the_span_of_its_rule() {
            assert_eq!(g::S::parse("1(.) 2(3(.))").unwrap().sum, 4);
            let error = g::S::parse("1(.) x(3(.)) 4(.)").unwrap_err();
            assert_eq!(error.diagnostics()[0].span().range(), 5..12);
            assert_eq!(error.to_string(), "1:6: invalid digit found in string");
        }
    });
}

/// After the empty `A`, the parser is in one state wherever `T` began, so it lets `"b"` follow `T`.
macro_rules! merged_after_an_empty_symbol {
    ($name:ident, $evaluator:ident, $winner:ident) => {
        grammar! {
            mod $name;
            #![evaluator($evaluator)]
            #![allow(unused)]
            left SHIFT;
            left "b";
            left REDUCE;
            attributes S, U, T, B { auto syn text: String }
            attributes T, B { inh prefix: String }
            pub S = U
                  | T "c" { T.prefix = "t".into(); }
                  | "x" U
                  | "x" T "b" { T.prefix = "xt".into(); };
            U = A "b" { self.text = "u".into(); };
            T = A B { B.prefix = self.prefix.to_uppercase(); };
            A = ;
            B = #[prec($winner)] { self.text = self.prefix.clone(); };
        }
    };
}

merged_after_an_empty_symbol!(shifts, on_parse, SHIFT);
merged_after_an_empty_symbol!(reduces, on_parse, REDUCE);
merged_after_an_empty_symbol!(reduces_under_auto, auto, REDUCE);

#[test]
fn a_rule_that_the_look_ahead_ruled_out_reads_no_empty_cell_in_a_merged_state() {
    let texts = ["b", "c", "xb"].map(|input| shifts::S::parse(input).unwrap().text);
    assert_eq!(texts, ["u", "T", "u"]);
    assert_eq!(reduces::S::parse("xb").unwrap().text, "XT");
    assert_eq!(reduces::S::parse("b").unwrap_err(), reduces_under_auto::S::parse("b").unwrap_err());
}

ag_runtime::grammar! {
    mod siblings;
    attributes Marks { auto syn dots: u32, auto syn digit: u8 }
    pub Marks = { self.dots = 0; self.digit = 0; }
              | m:Marks "." { self.dots = m.dots + 1; }
              | m:Marks d:DIGIT { self.digit = d.text.parse()?; }
              | m:Marks "-";
    token DIGIT = r"[0-9]+";
}

#[test]
fn alternatives_that_differ_in_their_last_token_keep_their_own_equations() {
    let marks = siblings::Marks::parse(".7-..-").unwrap();
    assert_eq!((marks.dots, marks.digit), (3, 7));
    let message = |input| siblings::Marks::parse(input).unwrap_err().to_string();
    assert!(message(".300.").starts_with("1:1: number too large"));
    assert!(message(".300?").starts_with("1:5: unexpected"));
}

grammar! {
    mod copies_in_vain;
    attributes S, U, T, B { auto syn text: String }
    attributes T, B { auto inh prefix: String }
    pub S = U | T { T.prefix = "t".into(); };
    U = A "b" { self.text = "u".into(); };
    T = A B;
    A = ;
    B = "d" { self.text = self.prefix.clone(); };
}

#[test]
fn a_copy_for_a_rule_that_the_look_ahead_ruled_out_is_harmless() {
    assert_eq!(copies_in_vain::INFO.evaluator, Evaluator::OnParse);
    assert_eq!(["b", "d"].map(|input| copies_in_vain::S::parse(input).unwrap().text), ["u", "t"]);
}
