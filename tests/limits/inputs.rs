//! Inputs that are too large, or have too many mistakes.

use crate::support::under_each;

mod false_conditions {
    use super::*;

    // The last item's condition is the first that can be checked.
    under_each!([passes, visits, eager, lazy] {
        #![limits(diagnostics = 3)]
        attributes List { syn rest: usize, inh total: usize }
        pub S = List { List.total = List.rest; };
        List = { self.rest = 0; }
             | "x" l:List {
                 ensure l.rest > self.total, "{} follow", l.rest;
                 self.rest = l.rest + 1;
                 l.total = self.total;
             };
    } {
        #[test]
        fn the_earliest_are_kept() {
            let input = "x".repeat(1000);
            let error = g::S::parse(&input).unwrap_err();
            assert_eq!(error.to_string(), "1:1: 999 follow\n1:2: 998 follow\n1:3: 997 follow");
            assert_eq!(g::S::parse_recovering(&input).1, error.diagnostics());
        }
    });
}

/// To feed it 4 GiB would take minutes. `tests/parsers` shows that the limit is enforced.
#[test]
fn a_tree_that_holds_positions_lowers_the_limit_on_input() {
    let limit_is_lowered = |read: &str| {
        let grammar = format!(
            r#"mod m; #![evaluator(visits)] #![limits(input = 5_000_000_000)]
            attributes Word {{ inh end: usize, syn left: usize }}
            pub S = Word {{ Word.end = self.span.end; }};
            Word = w:"w" {{ self.left = self.end - {read}; }};
            attributes S {{ auto syn left: usize }}"#
        );
        let (runtime, mut report) = (quote::quote!(ag_runtime), Default::default());
        let code = ag_core::expand(grammar.parse().unwrap(), &runtime, &mut report);
        code.to_string().contains(&format!("input = __rt :: Limits :: bound ({}u64)", u32::MAX))
    };
    assert!(limit_is_lowered("w.span.start"));
    assert!(!limit_is_lowered("1"));
}
