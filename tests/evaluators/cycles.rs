//! What the grammar's author is told of cycles.

use crate::lower;
use ag_core::dependencies::analyse;
use ag_core::report::Report;
use std::fmt::Write;

/// Each error's message, related places and notes.
fn errors(items: &str) -> Vec<Vec<String>> {
    let mut report = Report::default();
    let analysis = analyse(&lower(items), &mut report);
    assert_eq!(analysis.is_none(), report.has_errors());
    let lines = report.diagnostics.into_iter().map(|error| {
        let related = error.related.into_iter().map(|(_, text)| text);
        std::iter::once(error.message).chain(related).chain(error.notes).collect()
    });
    lines.collect()
}

#[test]
fn a_cycle_that_needs_a_subtree_three_rules_away() {
    let errors = errors(
        r#"token NUM = r"[0-9]+";
        attributes A, B, C { auto inh down: u32, auto syn up: u32 }
        pub S = "let" A NUM { A.down = A.up + 1; };
        A = "a" { self.up = 0; } | "(" B ")";
        B = "b" { self.up = 0; } | "long" "way" "round" C | "[" C;
        C = "c" { self.up = 0; } | "!" { let twice: u32 = self.down * 2; self.up = twice; };"#,
    );
    assert_eq!(
        errors,
        [[
            "circular definition: `A.down` needs `A.up` needs `B.up` needs `C.up` needs `twice` \
         needs `C.down` needs `B.down` needs `A.down`",
            "on the cycle: here `C.up` needs `twice`",
            "on the cycle: here `twice` needs `C.down`",
            "the other steps are implied, by `auto`, `chain`, `#[combine]`, `?` or a repetition",
            r#"a shortest input with this cycle: "let" "(" "[" "!" ")" NUM"#,
        ]]
    );
}

#[test]
fn a_note_tells_namesakes_apart_and_brackets_a_repetition() {
    let notes = |rule: &str| {
        let shared = r#"attributes E { inh down: usize, syn up: usize }
            E = "x" { self.up = self.down; };"#;
        errors(&format!("{shared} {rule}")).concat().join("\n")
    };
    let pair = notes("pub S = a:E b:E { b.down = a.up + 1; a.down = b.down + 1; };");
    assert!(pair.contains("here `E[1].down` needs `E[2].down`"), "{pair}");
    let list = notes("pub S = all:E+ { let n: usize = all.up.len(); all.down = n + 1; };");
    assert!(list.contains("`(E+)."), "{list}");
}

#[test]
fn independent_cycles_are_all_reported() {
    let errors = errors(
        r#"attributes S { syn a: u32, syn b: u32 } attributes A { inh down: u32, syn up: u32 }
        pub S = { self.a = self.a + 1; self.b = 0; }
              | "x" A { A.down = A.up; self.a = 0; self.b = 0; }
              | "y" { self.a = self.b; self.b = self.a; };
        A = "a" { self.up = self.down; };"#,
    );
    let ends = errors.iter().map(|lines| [&lines[0][..], &lines[lines.len() - 1][..]]);
    assert_eq!(
        Vec::from_iter(ends),
        [
            [
                "circular definition: `S.a` needs `S.a`",
                "a shortest input with this cycle: the empty input"
            ],
            [
                "circular definition: `S.a` needs `S.b` needs `S.a`",
                r#"a shortest input with this cycle: "y""#
            ],
            [
                "circular definition: `A.down` needs `A.up` needs `A.down`",
                r#"a shortest input with this cycle: "x" "a""#
            ],
        ]
    );
}

#[test]
fn one_mistake_is_reported_once() {
    let attributes = "attributes A { inh down: u32, syn up: u32 }";
    for rules in [
        r#"pub S = A { A.down = A.up; }; A = "a" { self.up = self.down; } | "b" { self.up = self.down + 1; };"#,
        r#"pub S = "x" A { A.down = A.up; } | "y" A { A.down = A.up + 1; }; A = "a" { self.up = self.down; };"#,
        r#"pub S = "x"? "y"? A "z"? { A.down = 0; let a: u32 = b; let b: u32 = a; }; A = "a" { self.up = 0; };"#,
    ] {
        assert_eq!(errors(&format!("{attributes} {rules}")).len(), 1, "{rules}");
    }
}

#[test]
fn a_cycle_through_a_repetition_shows_only_what_was_written() {
    let errors = errors(
        r#"attributes Item { inh all: usize, syn size: usize }
        pub S = items:Item ** "," { items.all = items.size.len(); };
        Item = "a" { self.size = 1; } | "b" { self.size = self.all; };"#,
    );
    assert_eq!(errors.len(), 1);
    assert_eq!(errors[0][0], "circular definition: `Item.size` needs `Item.all` needs `Item.size`");
    assert_eq!(errors[0].last().unwrap(), r#"a shortest input with this cycle: "b""#);
}

#[test]
fn a_chain_that_is_fed_its_own_end() {
    let errors = errors(
        r#"attributes Item { chain count: u32 }
        pub S = "[" items:Item* "]" { items.count = items.count; };
        Item = "a" { self.count = self.count + 1; };"#,
    );
    assert_eq!(
        errors,
        [[
            "circular definition: `items.count` needs `items.count`",
            r#"a shortest input with this cycle: "[" "]""#,
        ]]
    );
}

#[test]
fn rules_that_are_in_no_tree_have_no_cycle() {
    let rules = r#"pub S = "s"; attributes A { syn a: u32 } A = "a" { self.a = self.a; };"#;
    assert!(errors(rules).is_empty());
}

#[test]
fn an_example_avoids_the_symbol_error() {
    let rules = r#"pub S = A { let a: u32 = a; }; A = error | "x" "y";"#;
    assert_eq!(errors(rules)[0][1], r#"a shortest input with this cycle: "x" "y""#);
}

#[test]
fn an_example_that_is_too_long_is_left_out() {
    let mut rules = "pub S = N0 { let a: u32 = a; }; N80 = \"x\";".to_owned();
    (0..80).for_each(|n| write!(rules, "N{n} = N{0} N{0};", n + 1).unwrap());
    assert_eq!(errors(&rules), [["circular definition: `a` needs `a`"]]);
}

/// Each subtree of `A` connects `width` inherited attributes to as many synthesized ones in some
/// order. `close` is the equation for an inherited one at the root.
fn permutations(width: usize, close: impl Fn(usize) -> String) -> String {
    let each = |text: &dyn Fn(usize) -> String| String::from_iter((0..width).map(text));
    let swap = |n: usize| if n < 2 { 1 - n } else { n };
    format!(
        r#"attributes A {{ {} inh p: u32, syn q: u32, inh r: u32, syn t: u32 }}
        pub S = A {{ {} A.p = A.t; A.r = A.q + {}0; }};
        A = "." {{ {} self.q = self.p; self.t = 0; }}
          | "," {{ {} self.q = 0; self.t = self.r; }}
          | "turn" A {{ {} {copies} }}
          | "swap" A {{ {} {copies} }};"#,
        each(&|n| format!("inh i{n}: u32, syn s{n}: u32, ")),
        each(&|n| format!("A.i{n} = {};", close(n))),
        each(&|n| format!("A.s{n} + ")),
        each(&|n| format!("self.s{n} = self.i{n};")),
        each(&|n| format!("self.s{n} = 0;")),
        each(&|n| format!("A.i{n} = self.i{}; self.s{n} = A.s{n};", (n + 1) % width)),
        each(&|n| format!("A.i{n} = self.i{}; self.s{n} = A.s{n};", swap(n))),
        copies = "A.p = self.p; A.r = self.r; self.q = A.q; self.t = A.t;",
    )
}

#[test]
fn the_exact_test_stops_at_its_limit() {
    let hard = |width| permutations(width, |_| "A.t".to_owned());
    assert!(errors(&hard(4)).is_empty());
    assert_eq!(
        errors(&hard(14))[0][0],
        "the test for circular definitions reached its limit on this alternative"
    );
    assert!(errors(&format!("#![cycles(runtime)] {}", hard(14))).is_empty());
}

#[test]
fn relations_that_can_close_no_cycle_cost_the_exact_test_nothing() {
    assert!(errors(&permutations(14, |_| "0".to_owned())).is_empty());
}
