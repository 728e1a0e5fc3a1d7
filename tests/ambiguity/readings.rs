//! What is ambiguous, what is not, and listing the readings.

use crate::fatal;
use ag_runtime::grammar;

grammar! {
    pub mod minus;
    #![parser(glr)]
    skip " ";
    token NUM = r"[0-9]+" { value: i64 = text.parse()?; };
    attributes Expr { auto syn value: i64 }
    pub Expr = l:Expr "-" r:Expr { self.value = l.value - r.value; } | "(" Expr ")" | NUM;
}

#[test]
fn an_ambiguous_input_is_shown_with_its_span_and_both_readings() {
    assert_eq!(minus::Expr::parse("(9 - 4) - 3").unwrap().value, 2);
    let error = fatal(minus::Expr::parse("1 - (9 - 4 - 3)"));
    assert_eq!(error.span().range(), 5..14);
    assert_eq!(
        error.message(),
        "`9 - 4 - 3` is ambiguous: it can be\n  \
         `Expr = Expr \"-\" Expr` with the parts `9 - 4`, `-`, `3`, or\n  \
         `Expr = Expr \"-\" Expr` with the parts `9`, `-`, `4 - 3`"
    );
}

grammar! {
    mod arguments;
    #![parser(glr)]
    pub Call = Argument ++ ",";
    Argument = "a" | "a" "," "a";
}

#[test]
fn an_ambiguous_repetition_is_put_in_words() {
    assert_eq!(
        fatal(arguments::Call::parse("a,a")).message(),
        "`a,a` is ambiguous: it can be\n  \
         `Argument ++ \",\"` as the one element `Argument`, or\n  \
         `Argument ++ \",\"` as earlier elements and `\",\" Argument` with the parts `a`, `,`, `a`"
    );
}

#[test]
fn a_later_syntax_error_comes_before_an_ambiguity() {
    let error = fatal(minus::Expr::parse("(1 - 2 - 3) 4"));
    assert_eq!(error.message(), "unexpected `4`, expected \"-\" or end of input");
}

#[test]
fn every_reading_is_listed_once() {
    let readings = minus::Expr::parse_all("8 - 4 - 2 - 1").unwrap();
    let mut values: Vec<i64> = readings.map(|reading| reading.unwrap().value).collect();
    values.sort_unstable();
    assert_eq!(values, [1, 3, 5, 5, 7]);
    assert_eq!(minus::Expr::parse_all(&["1"; 9].join("-")).unwrap().count(), 1430);
    assert_eq!(fatal(minus::Expr::parse_all("1 -")).span().start, 3);
}

#[test]
fn two_hundred_operands_share_one_forest() {
    let input = ["1"; 200].join("-");
    assert!(fatal(minus::Expr::parse(&input)).message().contains("ambiguous"));
    let first = minus::Expr::parse_all(&input).unwrap().next().unwrap().unwrap();
    assert_eq!(first.value % 2, 0);
}

grammar! {
    mod hard;
    #![parser(glr)]
    skip " ";
    attributes Hidden, Palindrome, Maybe { syn count: usize }
    attributes Spans, A, B { syn spans: Vec<std::ops::Range<usize>> }

    pub Hidden = Nothing Hidden "b" { self.count = Hidden.count + 1; } | "x" { self.count = 0; };
    Nothing = ;

    pub Palindrome = "a" p:Palindrome "a" { self.count = p.count + 1; }
                   | "b" p:Palindrome "b" { self.count = p.count + 1; }
                   | { self.count = 0; };

    pub Maybe = l:Dash r:Dash { self.count = l.text.len(); };
    Dash = "-" | ;

    pub Spans = "x" A "y" "1" { self.spans = move A.spans; }
              | "x" B "y" "2" { self.spans = move B.spans; };
    A = n:Nothing "z" m:Nothing {
        self.spans = [n.span, self.span, m.span].map(|span| span.range()).into();
    };
    B = "z" { self.spans = vec![self.span.range()]; };
}

#[test]
fn left_recursion_may_hide_behind_an_empty_rule() {
    assert_eq!(hard::Hidden::parse("x b b b").unwrap().count, 3);
    assert_eq!(fatal(hard::Hidden::parse("x b x")).span().start, 4);
}

#[test]
fn a_grammar_may_need_any_amount_of_look_ahead() {
    assert_eq!(hard::Palindrome::parse("abbaabba").unwrap().count, 4);
    assert!(hard::Palindrome::parse("abbaab").unwrap_err().is_incomplete());
}

#[test]
fn an_empty_input_is_a_sentence_if_the_start_symbol_can_be_empty() {
    assert_eq!(hard::Palindrome::parse("").unwrap().count, 0);
    assert_eq!(hard::Maybe::parse(" ").unwrap().count, 0);
    assert_eq!(hard::Maybe::parse_all("").unwrap().count(), 1);
    assert_eq!(hard::Maybe::parse_all("-").unwrap().count(), 2);
}

#[test]
fn spans_are_those_of_the_deterministic_parser() {
    assert_eq!(hard::Spans::parse("x  z  y 1").unwrap().spans, [1..1, 3..4, 4..4]);
    assert_eq!(hard::Spans::parse("x  z  y 2").unwrap().spans[0], 3..4);
}

grammar! {
    mod dangling;
    #![parser(glr)]
    skip " ";
    attributes If { syn shape: String }
    pub If = #[prefer(1)] "if" If { self.shape = format!("[{}]", If.shape); }
           | "if" a:If "else" b:If { self.shape = format!("[{}|{}]", a.shape, b.shape); }
           | "s" { self.shape = "s".into(); };

    pub Twins = "t" | "t";
}

#[test]
fn the_higher_preference_wins() {
    assert_eq!(dangling::If::parse("if if if s else s").unwrap().shape, "[[[s|s]]]");
    assert_eq!(dangling::If::parse_all("if if s else s").unwrap().count(), 1);
}

#[test]
fn alternatives_that_look_alike_are_told_apart_by_number() {
    let error = fatal(dangling::Twins::parse("t"));
    assert!(error.message().ends_with("`Twins = \"t\"` (alternative 2)"), "{}", error.message());
}

#[test]
fn a_symbol_that_derives_itself_is_a_compile_error() {
    let text = r#"mod m; #![parser(glr)] pub L = I | I L; I = "t" | ;"#;
    let (_, report) = ag_core::from_text(text);
    assert!(report.diagnostics[0].message.contains("derives itself"), "{report:?}");
}

grammar! {
    mod canonical;
    #![parser(lr1)]
    attributes S { syn first: bool }
    pub S = "a" E "c" { self.first = true; } | "a" F "d" { self.first = false; }
          | "b" F "c" { self.first = false; } | "b" E "d" { self.first = true; };
    E = "e";
    F = "e";
}

#[test]
fn lr1_takes_a_grammar_that_lalr_does_not() {
    let firsts = ["aec", "aed", "bec", "bed"].map(|text| canonical::S::parse(text).unwrap().first);
    assert_eq!(firsts, [true, false, false, true]);
    assert_eq!(canonical::INFO.states, 14);
}
