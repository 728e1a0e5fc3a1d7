//! Spans, expected tokens, start symbols and precedence.

crate::for_each_parser!(lalr, lr1, ll: {
    use crate::{expected, fatal};

    under_parser! {
        mod spans;
        skip " ";
        attributes S { syn a: std::ops::Range<usize> }
        pub S = A "z" { self.a = A.span.range(); };
        A = "x" Tail;
        Tail = "y" | ;
    }

    #[test]
    fn an_empty_tail_does_not_stretch_a_span() {
        assert_eq!(spans::S::parse("x   z").unwrap().a, 0..1);
        assert_eq!(spans::S::parse(" x y z").unwrap().a, 1..4);
    }

    under_parser! {
        mod merged;
        pub S = N "p" | "q" N "r";
        pub Pair = "(" N ")" Sign Sign ";";
        N = "n";
        Sign = ;
    }

    #[test]
    fn merged_states_do_not_add_expected_tokens() {
        assert_eq!(expected(&fatal(merged::S::parse("n"))), [r#""p""#]);
        assert_eq!(expected(&fatal(merged::S::parse("nr"))), [r#""p""#]);
        assert_eq!(expected(&fatal(merged::S::parse("qnp"))), [r#""r""#]);
    }

    #[test]
    fn a_token_after_a_sentence_of_either_start_symbol_is_an_error() {
        assert!(merged::S::parse("np").is_ok() && merged::Pair::parse("(n);").is_ok());
        let extra = [fatal(merged::S::parse("np(")), fatal(merged::Pair::parse("(n);n"))];
        assert_eq!(extra.each_ref().map(|diagnostic| diagnostic.span().range()), [2..3, 4..5]);
        assert!(extra.iter().all(|diagnostic| expected(diagnostic) == ["end of input"]));
        assert_eq!(expected(&fatal(merged::Pair::parse("np"))), [r#""(""#]);
    }

    under_parser! {
        mod quotient;
        skip " ";
        token N = r"[0-9]+" { value: u8 = text.parse()?; };
        attributes S, Q { auto syn value: u8 }
        pub S = Q | "(" Q ")";
        Q = N { ensure N.value != 7, "seven"; }
          | l:Q "/" N { self.value = l.value.checked_div(N.value).ok_or("division by zero")?; };
    }

    #[test]
    fn a_failure_that_only_a_bad_token_leads_to_does_not_hide_it() {
        let message = |input| fatal(quotient::S::parse(input)).message().to_owned();
        assert_eq!(message("1/0"), "division by zero");
        assert_eq!(message("(1/0))"), "division by zero");
        assert!(message("999").contains("too large"));
        for (input, at) in [("1/0)", 3), ("1/0 1", 4), ("(1/0", 4), ("1 999", 2), ("7/7)", 3)] {
            let diagnostic = fatal(quotient::S::parse(input));
            assert_eq!(diagnostic.span().start, at, "{input}");
            assert!(expected(&diagnostic).contains(&r#""/""#), "{input}");
        }
    }
});

mod precedence {
    crate::for_each_parser!(lalr, lr1: {
        use crate::{expected, fatal};

        under_parser! {
            mod shape;
            token X = r"[a-z]";
            nonassoc "<";
            left "+" "-";
            right "^";
            right NEG;
            attributes E { syn shape: String }
            pub E = X { self.shape = X.text.to_owned(); }
                | l:E "<" r:E { self.shape = format!("({}<{})", l.shape, r.shape); }
                | l:E "+" r:E { self.shape = format!("({}+{})", l.shape, r.shape); }
                | l:E "-" r:E { self.shape = format!("({}-{})", l.shape, r.shape); }
                | l:E "^" r:E { self.shape = format!("({}^{})", l.shape, r.shape); }
                | #[prec(NEG)] "-" e:E { self.shape = format!("(-{})", e.shape); };
        }

        #[test]
        fn levels_and_associativity_mean_what_they_do_in_yacc() {
            let shape = |input| shape::E::parse(input).unwrap().shape;
            assert_eq!(shape("a-b+c"), "((a-b)+c)");
            assert_eq!(shape("a^b^c"), "(a^(b^c))");
            assert_eq!(shape("a<b+c^d-e"), "(a<((b+(c^d))-e))");
            assert_eq!(shape("-a^b"), "((-a)^b)");
        }

        #[test]
        fn a_nonassociative_operator_is_not_expected_twice() {
            let diagnostic = fatal(shape::E::parse("a<b+c<d"));
            assert_eq!(diagnostic.span().start, 5);
            assert_eq!(expected(&diagnostic), [r#""+""#, r#""-""#, r#""^""#, "end of input"]);
        }

        under_parser! {
            mod endless;
            left "y";
            left EARLY;
            pub S = N S "x" | "y";
            N = #[prec(EARLY)] {};
        }

        #[test]
        fn an_empty_rule_that_precedence_prefers_for_ever_is_a_syntax_error() {
            assert_eq!(fatal(endless::S::parse("yx")).span().start, 0);
        }
    });
}
