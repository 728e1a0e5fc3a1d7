//! What the author of a grammar with conflicts reads.

use ag_core::automaton::{self, conflicts};
use ag_core::report::Report;

fn messages(rules: &str) -> String {
    let (grammar, _) = ag_core::from_text(&format!("mod m; {rules}"));
    let mut report = Report::default();
    assert!(automaton::build(&grammar, &mut report).is_none());
    let mut text = String::new();
    for diagnostic in report.diagnostics {
        text += &format!("error: {}\n", diagnostic.message);
        diagnostic.notes.iter().for_each(|note| text += &format!("note: {note}\n"));
        diagnostic.help.iter().for_each(|help| text += &format!("help: {help}\n"));
    }
    text
}

#[test]
fn operators_without_precedence_are_one_mistake() {
    insta::assert_snapshot!(messages(
        r#"token NUM = r"[0-9]+";
        pub Expr = Expr "+" Expr | Expr "*" Expr | "-" Expr | Expr "!" | "(" Expr ")" | NUM;"#
    ));
}

#[test]
fn a_rule_without_a_token_needs_a_level() {
    insta::assert_snapshot!(messages(r#"pub Term = Term Term | "x";"#));
}

#[test]
fn the_dangling_else_is_shown_in_a_whole_input() {
    insta::assert_snapshot!(messages(
        r#"pub Program = "{" Statement* "}";
        Statement = "if" Test "then" Statement ("else" Statement)? | "skip";
        Test = "true";"#
    ));
}

#[test]
fn a_conflict_that_only_lalr_has_says_so() {
    insta::assert_snapshot!(messages(
        r#"pub S = "a" E "c" | "a" F "d" | "b" F "c" | "b" E "d"; E = "e"; F = "e";"#
    ));
}

#[test]
fn too_little_look_ahead_is_not_called_ambiguous() {
    insta::assert_snapshot!(messages(
        r#"pub Member = Modifiers "name" ";" | "name" "(" ")"; Modifiers = | "static";"#
    ));
}

#[test]
fn two_reductions_at_the_end_of_input() {
    insta::assert_snapshot!(messages(
        r#"pub Line = Call | Cast; Call = Atom; Atom = Primary; Primary = Name;
        Name = "x"; Cast = "x";"#
    ));
}

#[test]
fn thousands_of_conflicts_get_a_few_explanations() {
    let mut text = "mod m; pub S = E".to_owned();
    (0..30).for_each(|index| text += &format!(r#" | "k{index}" A{index} "z" "z""#));
    text += r#"; E = "x""#;
    (0..60).for_each(|index| text += &format!(r#" | E "o{index}" E"#));
    (0..30).for_each(|index| text += &format!(r#"; A{index} = E | E "z""#));
    let cfg = ag_core::from_text(&(text + ";")).0.cfg;
    let parser = automaton::construct(&cfg, Default::default()).unwrap();
    let explanations = conflicts::explain(&cfg, &parser.automaton, &parser.conflicts);
    assert_eq!((explanations.explained.len(), explanations.omitted), (20, 11));
    assert_eq!(explanations.explained[0].conflicts.len(), 3600);
}
