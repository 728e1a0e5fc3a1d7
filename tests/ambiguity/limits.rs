//! Deep and large inputs, and grammars that are too much.

use crate::fatal;
use ag_runtime::grammar;

grammar! {
    mod deep;
    #![parser(glr)]
    attributes Top, A, B { auto syn depth: u32 }
    // Nothing is decided before the last token.
    pub Top = A "a" | B "b";
    A = #[guard(A.depth < u32::MAX)] "(" A ")" { self.depth = A.depth + 1; } | { self.depth = 0; };
    B = "(" B ")" { self.depth = B.depth + 2; } | { self.depth = 0; };

    pub List = | Item List;
    Item = X "x" ";" | Y "x" "," | error ";";
    X = "-";
    Y = "-";
}

#[test]
fn a_million_undecided_levels_fit_a_small_stack() {
    let thread = std::thread::Builder::new().stack_size(256 * 1024).spawn(|| {
        let input = "(".repeat(1_000_000) + &")".repeat(1_000_000) + "a";
        assert_eq!(deep::Top::parse(&input).unwrap().depth, 1_000_000);
        let input = input.replacen(')', "", 1);
        assert_eq!(fatal(deep::Top::parse(&input)).message(), "unexpected `a`, expected \")\"");
    });
    thread.unwrap().join().unwrap();
}

#[test]
fn recovery_does_not_descend_a_deep_stack_at_each_mistake() {
    let (list, diagnostics) = deep::List::parse_recovering(&"-x;-x,,;".repeat(10_000));
    assert_eq!((list.is_some(), diagnostics.len()), (true, 10_000));
}

grammar! {
    mod small;
    #![parser(glr)]
    #![limits(forest = 500, depth = 8)]
    pub Expr = Expr "-" Expr | "a" | error ";";
    pub List = | List X "x" ";" | List Y "x" ",";
    pub Deep = X Deep ";" | Y Deep "," | "x";
    X = "-";
    Y = "-";
}

#[test]
fn the_forest_has_a_limit() {
    let input = ["a"; 30].join("-");
    let message = "the input has too many readings: the limit `forest` is 500";
    assert_eq!(fatal(small::Expr::parse(&input)).message(), message);
    assert_eq!(fatal(small::Expr::parse_all(&input)).message(), message);
    let (result, diagnostics) = small::Expr::parse_recovering(&input);
    assert_eq!((result.is_none(), diagnostics[0].message()), (true, message));
}

#[test]
fn the_forest_is_let_go_whenever_one_reading_is_left() {
    assert!(small::List::parse(&"-x;-x,".repeat(1000)).is_ok());
}

#[test]
fn the_limit_on_depth_holds_for_a_replayed_tree() {
    let nested = |depth| small::Deep::parse(&("-".repeat(depth) + "x" + &";".repeat(depth)));
    assert!(nested(5).is_ok());
    assert!(fatal(nested(8)).message().contains("`depth` is 8"));
}

/// Each choice of `"a"` or `"b"` is a context of its own, which `lr1` has to tell apart.
#[test]
fn splitting_states_has_a_limit() {
    let count = 20;
    let mut text = "mod m; #![parser(lr1)] pub S = X0;".to_owned();
    for index in 0..count {
        let next = index + 1;
        text += &format!(r#"X{index} = "a" X{next} | "b" X{next} | "b" X{next} "t{index}";"#);
    }
    text += &format!(r#"X{count} = "c""#);
    (0..count).for_each(|index| text += &format!(r#" | "c" "t{index}" "u""#));
    let mut report = ag_core::report::Report::default();
    ag_core::compile((text + ";").parse().unwrap(), &mut report);
    let messages: Vec<&str> = report.diagnostics.iter().map(|it| &*it.message).collect();
    assert_eq!(messages, ["the `lr1` parser is too large"]);
}
