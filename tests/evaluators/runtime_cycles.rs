//! `#![cycles(runtime)]`.

use crate::support::under_each;

under_each!([auto, eager, lazy] {
    #![cycles(runtime)]
    skip r"\s+";
    attributes S { syn values: Vec<String> }
    attributes Item { syn value: String }
    attributes A { auto inh down: String, auto syn up: String }
    pub S = items:Item* { self.values = move items.value; };
    Item = A ";" { A.down = format!("<{}>", A.up); self.value = A.down.clone(); }
         | "?" { let a: u32 = b; let b: u32 = a; self.value = a.to_string(); }
         | "=" A { A.down = String::new(); self.value = move A.up + "="; };
    A = "fine" { self.up = "é".to_owned(); } | "loop" { self.up = self.down.clone(); } | "(" A ")";
} {
    #[test]
    fn other_inputs_work() {
        assert_eq!(g::S::parse("(fine); =(loop)").unwrap().values, ["<é>", "="]);
    }

    #[test]
    fn the_error_lists_the_instances_with_their_positions() {
        let error = g::S::parse("fine;\n (\n  loop);").unwrap_err();
        assert_eq!(
            error.to_string(),
            "2:2: circular definition: `A.down` at 2:2 needs `A.up` at 2:2 needs `A.up` at 3:3 \
             needs `A.down` at 3:3 needs `A.down` at 2:2"
        );
        assert_eq!(error.diagnostics()[0].span().range(), 7..16);
    }

    #[test]
    fn a_ring_of_copies_is_a_cycle() {
        let error = g::S::parse("fine; ?").unwrap_err().to_string();
        assert!(error.starts_with("1:7: circular definition: `"), "{error}");
    }

    #[test]
    fn a_long_cycle_is_abridged() {
        let input = format!("{}loop{};", "(".repeat(20_000), ")".repeat(20_000));
        let error = g::S::parse(&input).unwrap_err().to_string();
        assert!(error.ends_with("needs (39962 more) needs `A.down` at 1:1"), "{error}");
    }
});

mod in_a_branch {
    use super::*;

    under_each!([lazy] {
        #![cycles(runtime)]
        attributes S { syn a: u32, syn b: u32 }
        pub S = t:("1" | "2" | "3") {
            self.a = if t.text == "1" { 1 } else { self.b + 1 };
            self.b = if t.text == "2" { 2 } else { self.a + 1 };
        };
    } {
        #[test]
        fn a_cycle_counts_only_if_it_is_reached() {
            let parse = |input| g::S::parse(input).map(|s| (s.a, s.b)).map_err(|e| e.to_string());
            assert_eq!((parse("1"), parse("2")), (Ok((1, 2)), Ok((3, 2))));
            assert_eq!(
                parse("3").unwrap_err(),
                "1:1: circular definition: `S.a` at 1:1 needs `S.b` at 1:1 needs `S.a` at 1:1"
            );
        }
    });
}
