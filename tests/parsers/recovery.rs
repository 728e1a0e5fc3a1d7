//! `parse_recovering`.

crate::for_each_parser!(lalr, lr1, ll: {
    use crate::{expected, fatal};

    under_parser! {
        mod script;
        skip r"\s+";
        token ID = r"[a-z]+";
        token NUM = r"[0-9]+" { value: u8 = text.parse()?; };

        attributes Script, Statement, Sum, Term {
            #[combine(Vec::new(), |mut all: Vec<_>, more| { all.extend(more); all })]
            syn seen: Vec<String>
        }

        pub Script = Statement*;
        Statement = ID "=" Sum ";" { self.seen = [vec![ID.text.to_owned()], move Sum.seen].concat(); }
            | "{" Statement* "}"
            | error ";" { self.seen = vec![format!("<{}>", error.text)]; };
        Sum = Term | Sum "+" Term;
        Term = NUM { ensure NUM.value != 13, "unlucky"; }
            | "(" Sum ")"
            | "(" error ")" { self.seen = vec![format!("({})", error.text)]; };
    }

    /// What the equations saw, and where the diagnostics start.
    fn recover(input: &str) -> (Option<String>, Vec<usize>) {
        let (script, diagnostics) = script::Script::parse_recovering(input);
        let starts = diagnostics.iter().map(|diagnostic| diagnostic.span().start).collect();
        (script.map(|script| script.seen.join(" ")), starts)
    }

    #[track_caller]
    fn check(input: &str, seen: &str, starts: &[usize]) {
        assert_eq!(recover(input), (Some(seen.to_owned()), starts.to_vec()));
    }

    #[test]
    fn a_valid_input_has_no_diagnostics() {
        check("a = 1; { b = (2 + 3); }", "a b", &[]);
    }

    #[test]
    fn each_mistake_is_reported_and_equations_see_what_was_skipped() {
        check("a = ; b = 1; c = 1 2 3; d = 4;", "<a => b <c = 1 2 3> d", &[4, 19]);
        check("+; ; +;", "<+> <> <+>", &[0, 3, 5]);
    }

    #[test]
    fn the_first_diagnostic_is_that_of_parse() {
        let input = "a = 1 2; b = ;";
        let diagnostics = script::Script::parse_recovering(input).1;
        assert_eq!(diagnostics[0], fatal(script::Script::parse(input)));
        assert_eq!(expected(&diagnostics[1]), [r#""(""#, "NUM"]);
    }

    #[test]
    fn the_nearest_token_decides_which_rule_recovers() {
        check("a = (1 + + 2) + 3;", "a (1 + + 2)", &[9]);
        check("a = (1 + ; b = (2);", "<a = (1 +> b", &[9]);
    }

    #[test]
    fn a_complete_phrase_is_not_opened_again() {
        check("{ a = 1; } + ; b = 2;", "a <+> b", &[11]);
        check("a = (1) 2 ) ;", "<a = (1) 2 )>", &[8]);
    }

    #[test]
    fn stray_characters_are_mistakes_and_a_run_of_them_is_one() {
        check("a = $$$ 1; b = 2; c = + ?;", "<a = $$$ 1> b <c = + ?>", &[4, 22, 24]);
    }

    #[test]
    fn conditions_are_reported_in_order_but_not_in_skipped_text() {
        check("a = 13; b = 13 13; c = 13;", "a <b = 13 13> c", &[4, 15, 23]);
    }

    #[test]
    fn a_token_that_is_skipped_runs_no_equation() {
        check("a = 999 999;", "<a = 999 999>", &[8]);
        assert_eq!(recover("a = 13; b = ; c = 999;"), (None, vec![12, 18]));
    }

    #[test]
    fn a_mistake_that_no_rule_covers_leaves_no_result() {
        assert_eq!(recover("a = 13; b = ; c = 1 1 $"), (None, vec![12, 20]));
        assert_eq!(recover("{ a = 1 } b = 2;"), (None, vec![8]));
    }

    under_parser! {
        mod bare;
        skip " ";
        pub Sum = Term ++ "+" ";";
        pub Never = Junk+ "end";
        Term = "1" | error;
        Junk = error | "x";
    }

    #[test]
    fn a_mistake_right_after_an_open_ended_repair_is_its_consequence() {
        let (result, diagnostics) = bare::Sum::parse_recovering("+ + + 1 + 1 + ;");
        assert!(result.is_some());
        assert!(diagnostics.iter().map(|diagnostic| diagnostic.span().start).eq([0, 14]));
    }

    #[test]
    fn recovery_ends_on_input_that_never_fits() {
        let (result, diagnostics) = bare::Never::parse_recovering(&"+ x ".repeat(100));
        assert!(result.is_none());
        assert_eq!(diagnostics.len(), 1);
    }

    under_parser! {
        mod plain;
        pub S = "a"*;
    }

    #[test]
    fn without_error_rules_the_first_mistake_is_fatal() {
        assert!(matches!(plain::S::parse_recovering("aa"), (Some(_), none) if none.is_empty()));
        assert_eq!(plain::S::parse_recovering("a$a$").1, [fatal(plain::S::parse("a$a$"))]);
    }
});

ag_runtime::grammar! {
    mod deep;
    pub List = Item List | ;
    Item = "x" ";" | error ";" | "(" Nest ")";
    Nest = "(" Nest ")" | "x";
}

/// Quadratic work would take many minutes on either input.
#[test]
fn mistakes_on_a_deep_stack_take_linear_time() {
    let (result, diagnostics) = deep::List::parse_recovering(&"xx;".repeat(20_000));
    assert!(result.is_some());
    assert_eq!(diagnostics.len(), 20_000);
    let (result, diagnostics) =
        deep::List::parse_recovering(&("(".repeat(50_000) + &")".repeat(50_000)));
    assert!(result.is_none());
    assert_eq!(diagnostics.len(), 1);
}
