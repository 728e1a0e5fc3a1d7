//! `cargo ag explain`, as text and JSON, and the command line itself.

use crate::{ag, counts, json, run, sample, scratch};
use serde_json::json;
use std::process::Command;

#[test]
fn every_grammar_of_a_file_is_found_in_order() {
    let grammars = json(&sample("grammars.rs"));
    let found =
        Vec::from_iter(grammars.iter().map(|g| json!([g["name"], g["line"], g["evaluator"]])));
    assert_eq!(
        found,
        [
            json!(["calc", 4, "visits"]),
            json!(["circular", 36, null]),
            json!(["ambiguous", 51, null])
        ]
    );
    assert_eq!(counts(&grammars[0]), [12, 0, 0]);
    assert_eq!(counts(&grammars[2]), [7, 4, 0]);
}

#[test]
fn the_classes_and_the_equation_in_the_way_are_told() {
    let calc = &json(&sample("grammars.rs"))[0];
    let classes = json!({
        "s_attributed": false, "l_attributed": false, "lr_attributed": false, "passes": 2,
        "ordered": true, "absolutely_non_circular": true, "non_circular": true,
    });
    assert_eq!(calc["classes"], classes);
    let obstacle = &calc["obstacles"][0];
    assert_eq!((&obstacle["evaluator"], &obstacle["line"]), (&json!("on_parse"), &json!(18)));
}

#[test]
fn the_text_has_plans_states_and_errors_with_carets() {
    let full = ag("explain", &sample("grammars.rs"), &[]);
    assert_eq!((full.status, &*full.err), (0, ""));
    let brief = ag("explain", &sample("grammars.rs"), &["--brief"]).out;
    for line in [
        "grammar calc (grammars.rs:4)",
        "  parser     lalr, 5 productions, 12 states",
        "  conflicts  4 shift/reduce, 0 reduce/reduce",
        "  --> grammars.rs:54:13",
    ] {
        assert!(
            [&full.out, &brief].iter().all(|text| text.lines().any(|l| l == line)),
            "{line}\n{brief}"
        );
    }
    for part in ["compute Expr.env", "Expr = Expr • \"+\" Expr", "reduce E = E \"+\" E  (conflict)"]
    {
        assert!(full.out.contains(part) && !brief.contains(part), "{part}\n{}", full.out);
    }
}

#[test]
fn a_named_evaluator_is_compared_with_the_cheapest() {
    let text = "grammar! { mod m; #![evaluator(lazy)] attributes S { syn n: u8 } pub S = \"s\" { self.n = 1; }; }";
    let out = ag("explain", &scratch("m.rs", text), &[]).out;
    assert!(out.contains("lazy, as named; auto picks on_parse"), "{out}");
}

#[test]
fn each_parser_is_reported() {
    let grammar = |parser: &str, rules: &str| {
        json(&scratch("m.rs", format!("grammar! {{ mod m; #![parser({parser})] {rules} }}")))
            .remove(0)
    };
    let merged = r#"pub S = "a" A "x" | "a" B "y" | "b" A "y" | "b" B "x"; A = "c"; B = "c";"#;
    assert_eq!(counts(&grammar("lalr", merged)), [13, 0, 2]);
    assert_eq!(counts(&grammar("lr1", merged)), [14, 0, 0]);
    assert_eq!(counts(&grammar("ll", r#"pub S = "a" S | "b";"#)), [0, 0, 0]);
    assert_eq!(grammar("ll", merged)["diagnostics"][0]["severity"], "error");
    let glr = grammar("glr", r#"pub E = E "+" E | "n";"#);
    assert_eq!(counts(&glr), [5, 1, 0]);
    assert_eq!(glr["diagnostics"][0]["severity"], "warning");
}

#[test]
fn yacc_files_are_read_directly() {
    assert_eq!(counts(&json(&sample("dangling.y"))[0]), [16, 2, 1]);
    let out = ag("explain", &sample("dangling.y"), &[]).out;
    assert!(out.contains("--> dangling.y:4:7") && !out.contains("#[prec"), "{out}");
    // The macro refuses a symbol that derives itself. Yacc does not.
    assert_eq!(counts(&json(&scratch("no-ending", "%%\ns: s | 'a';"))[0]), [3, 1, 0]);
}

#[test]
fn what_cannot_be_reported_is_an_error_with_its_place() {
    for (text, expected) in [
        (&b"fn main() {}"[..], "m.rs has no `grammar!` call"),
        (b"\ngrammar! { mod m; pub S = Missing; }", "--> m.rs:2:27"),
        (b"grammar! {}", "--> m.rs:1:"),
        (b"fn main() {\n  \"open }", "--> m.rs:2:3"),
        (b"\n// caf\xe9", "--> m.rs:2:7"),
        (b"macro_rules! m { ($n:ident) => { grammar! { mod $n; } } }", "this grammar is left out"),
    ] {
        let run = ag("explain", &scratch("m.rs", text), &["--json"]);
        assert_eq!((run.status, &*run.out), (1, ""));
        assert!(run.err.contains(expected), "{}", run.err);
    }
}

#[test]
fn a_broken_grammar_does_not_hide_the_others() {
    let text = "grammar! { mod bad; pub S = T; } grammar! { mod good; pub S = \"s\"; }";
    let run = ag("explain", &scratch("m.rs", text), &[]);
    assert!(
        run.status == 1 && run.out.starts_with("grammar good") && run.err.contains("m.rs:1:29")
    );
}

#[test]
fn deep_nesting_around_a_grammar_is_no_trouble() {
    let text = format!(
        "{}grammar! {{ mod m; pub S = \"s\"; }}{}",
        "(".repeat(100_000),
        ")".repeat(100_000)
    );
    assert_eq!(counts(&json(&scratch("m.rs", text))[0]), [3, 0, 0]);
}

#[test]
fn the_command_line_has_the_usual_statuses() {
    let tool =
        |arguments: &[&str]| run(Command::new(env!("CARGO_BIN_EXE_cargo-ag")).args(arguments));
    for help in [&["--help"][..], &["ag", "--help"]] {
        let help = tool(help);
        assert!(help.status == 0 && help.out.contains("Usage: cargo ag <COMMAND>"));
    }
    for wrong in [&[][..], &["ag"], &["explain"], &["explian", "x"], &["import", "a", "--json"]] {
        assert_eq!(tool(wrong).status, 2, "{wrong:?}");
    }
    let missing = tool(&["import", "missing.y"]);
    assert!(missing.status == 1 && missing.err.starts_with("error: cannot read missing.y: "));
    let file = scratch("s.y", "%%\ns: ;");
    for page in ["s.y", "missing/page.html"] {
        assert_eq!(ag("explain", &file, &["--html", page]).status, 1);
    }
    assert_eq!(std::fs::read_to_string(file).unwrap(), "%%\ns: ;");
}
