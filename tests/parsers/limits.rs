//! Deep and long inputs.

const MILLION: usize = 1_000_000;

fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

crate::for_each_parser!(lalr, lr1, ll: {
    use super::{MILLION, on_a_small_stack};
    use crate::{expected, fatal};

    under_parser! {
        mod nest;
        attributes S { syn depth: usize }
        pub S = "(" s:S ")" { self.depth = s.depth + 1; } | { self.depth = 0; };
    }

    #[test]
    fn a_million_levels_need_no_machine_stack() {
        on_a_small_stack(|| {
            let input = "(".repeat(MILLION) + &")".repeat(MILLION);
            assert_eq!(nest::S::parse(&input).unwrap().depth, MILLION);
            assert_eq!(expected(&fatal(nest::S::parse(&input[..input.len() - 1]))), [r#"")""#]);
        });
    }

    under_parser! {
        mod bounded;
        #![limits(depth = 100, input = 300, diagnostics = 2)]
        pub S = Item*;
        Item = "(" Item ")" | "é" | error ";";
    }

    #[test]
    fn nesting_stops_at_the_limit_on_depth() {
        let nested = |levels| format!("{}é{}", "(".repeat(levels), ")".repeat(levels));
        assert!(bounded::S::parse(&nested(98)).is_ok());
        let diagnostic = fatal(bounded::S::parse(&nested(99)));
        assert_eq!(diagnostic.message(), "the input nests too deeply: the limit `depth` is 100");
        assert_eq!(diagnostic.column(), 101);
        let (result, diagnostics) = bounded::S::parse_recovering(&nested(99));
        assert!(result.is_none() && diagnostics == [diagnostic]);
    }

    #[test]
    fn a_long_input_is_refused_before_it_is_read() {
        assert!(bounded::S::parse(&"é".repeat(150)).is_ok());
        let input = ")".to_owned() + &"é".repeat(150);
        let diagnostic = fatal(bounded::S::parse(&input));
        assert_eq!(diagnostic.message(), "the input is too long: the limit `input` is 300 bytes");
        assert_eq!(diagnostic.span().start, 299);
        assert_eq!(bounded::S::parse_recovering(&input).1, [diagnostic]);
    }

    #[test]
    fn recovery_keeps_the_earliest_diagnostics_and_still_finishes() {
        let (result, diagnostics) = bounded::S::parse_recovering(");););");
        assert!(result.is_some());
        assert!(diagnostics.iter().map(|diagnostic| diagnostic.span().start).eq([0, 2]));
    }
});

#[test]
fn an_automaton_that_explodes_is_refused() {
    // Each subset of the letters seen so far is a state.
    let letters: Vec<String> = (0..24).map(|letter| format!("\"t{letter}\"")).collect();
    let mut text = "mod m;".to_owned();
    for (index, own) in letters.iter().enumerate() {
        text += &format!("pub S = A{index}; A{index} = \"end{index}\"");
        letters
            .iter()
            .filter(|&other| other != own)
            .for_each(|other| text += &format!(" | {other} A{index}"));
        text += ";";
    }
    let (grammar, mut report) = ag_core::from_text(&text);
    assert!(ag_core::automaton::build(&grammar, &mut report).is_none());
    assert_eq!(report.diagnostics[0].message, "the parser for this grammar is too large");
}
