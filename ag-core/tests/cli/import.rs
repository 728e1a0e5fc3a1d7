//! `cargo ag import`.

use crate::random::Random;
use crate::{ag, counts, json, sample, scratch};
use ag_core::cli::import::import;
use ag_core::cli::source::Source;
use ag_core::report::Report;
use proc_macro2::{TokenStream, TokenTree};

fn imported(bytes: impl AsRef<[u8]>) -> Result<String, String> {
    let outcome = import(&Source::decode("g.y".into(), bytes.as_ref()));
    outcome.map(|imported| imported.rust).map_err(|failure| failure.0)
}

/// The macro's messages about an import.
fn complaints(rust: &str) -> Vec<String> {
    let file: TokenStream = rust.parse().unwrap_or_else(|_| panic!("not Rust tokens:\n{rust}"));
    let Some(TokenTree::Group(body)) = file.into_iter().last() else { panic!("{rust}") };
    let mut report = Report::default();
    ag_core::compile(body.stream(), &mut report);
    report.diagnostics.into_iter().map(|diagnostic| diagnostic.message).collect()
}

#[test]
fn the_samples_are_carried_over() {
    for name in ["calc", "awkward", "dangling", "readings"] {
        let run = ag("import", &sample(&format!("{name}.y")), &[]);
        assert_eq!(run.status, 0);
        insta::assert_snapshot!(name, format!("{}\n{}", run.out, run.err));
    }
}

#[test]
fn an_import_has_the_automaton_of_its_yacc_file() {
    for name in ["calc.y", "awkward.y", "readings.y"] {
        let rust = scratch("imported.rs", ag("import", &sample(name), &[]).out);
        assert_eq!(counts(&json(&rust)[0]), counts(&json(&sample(name))[0]), "{name}");
    }
}

#[test]
fn the_macro_is_silent_on_every_import_without_conflicts() {
    let (mut random, mut silent) = (Random(2), 0);
    for _ in 0..1500 {
        let yacc = random.grammar();
        if let Some(rust) = imported(&yacc).ok().filter(|rust| !rust.contains(" conflict on ")) {
            assert_eq!(complaints(&rust), [""; 0], "{yacc}\n{rust}");
            silent += 1;
        }
    }
    assert!(silent > 300, "{silent}");
}

#[test]
fn the_kind_of_parser_is_carried_over() {
    for (declaration, option) in [
        ("%define lr.type ielr", "lr1"),
        ("%define lr.type {canonical-lr}", "lr1"),
        ("%skeleton \"glr.cc\"", "glr"),
        ("%glr-parser %define lr.type ielr", "glr"),
    ] {
        let rust = imported(format!("{declaration}\n%%\ns: 'a';")).unwrap();
        assert!(rust.contains(&format!("#![parser({option})]")), "{rust}");
    }
}

#[test]
fn what_has_no_form_is_told() {
    for (yacc, told) in [
        ("%tokne A\n%%\ns: ;", "Line 1: not carried over: `%tokne`"),
        ("%glr-parser\n%%\ns: %?{ ok } 'a';", "Line 3: not carried over: predicates"),
        ("%glr-parser\n%%\ns: 'a' %merge <f>;", "Line 3: not carried over: `%merge`"),
        ("%no-default-prec\n%%\ns: 'a';", "Line 1: `%no-default-prec` is not carried over"),
        ("%token EOF 0\n%%\ns: 'a' EOF;", "names the end of input"),
        ("%left 'a'\n%%\ns: 'a' %prec 'b';", "has a `%prec` without a level"),
    ] {
        let rust = imported(yacc).unwrap();
        assert!(rust.contains(told), "{rust}");
        assert_eq!(complaints(&rust), [""; 0], "{rust}");
    }
}

#[test]
fn a_faulty_file_gets_an_error_with_its_place() {
    for (yacc, message, place) in [
        ("", "expected `%%` before the rules", "1:1"),
        ("%token A\ns: A;", "expected `%%` before the rules", "2:1"),
        ("%%\n", "expected a rule", "1:3"),
        ("%%\ns: 'a' { if (x) {\n}", "this `{` is never closed", "2:8"),
        ("%{\nint x;\n%%\ns: ;", "this `%{` is never closed", "1:1"),
        ("%%\ns: \"a\n;", "this `\"` is never closed", "2:4"),
        ("/* \n%%\ns: ;", "this `/*` is never closed", "1:1"),
        ("%%\ns: 'ab';", "a character literal holds one character", "2:4"),
        ("%%\ns: '\\q';", "this literal has an invalid escape", "2:4"),
        ("%%\ns: é;", "unexpected character 'é'", "2:4"),
        ("%%\ns: t;", "`t` is not declared as a token and has no rule", "2:4"),
        ("%token s\n%%\ns: ;", "`s` is a token, so it cannot have a rule", "3:1"),
        ("%start t\n%%\ns: ;", "`t` is not declared as a token and has no rule", "1:8"),
        ("%%\ns: s 'a';", "the start symbol `s` derives no sentence", "2:1"),
        ("%%\ns: 'a' %empty;", "`%empty` in a rule that is not empty", "2:8"),
        ("%left A\n%right A\n%%\ns: A;", "`A` already has a precedence", "2:8"),
        ("%%\ns: 'a' %prec;", "expected a symbol", "2:13"),
    ] {
        let error = imported(yacc).unwrap_err();
        let placed = error.contains(&format!("--> g.y:{place}\n")) && error.contains('^');
        assert!(error.starts_with(&format!("error: {message}")) && placed, "{yacc}\n{error}");
    }
}

#[test]
fn encodings_and_line_endings_make_no_difference() {
    let text = std::fs::read_to_string(sample("calc.y")).unwrap();
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(bytes));
    let marked = format!("\u{feff}{text}");
    for variant in [
        marked.clone().into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        [b"/* caf\xe9 */", text.as_bytes()].concat(),
    ] {
        assert_eq!(imported(variant), imported(&text));
    }
    assert!(imported(b"%%\ns: \"caf\xe9\";").unwrap_err().contains("not valid UTF-8"));
}

#[test]
fn code_stays_a_comment() {
    let rust = imported("%%\ns: 'a' { x = \"*/\";\r!doc\n/doc /* \u{202e}\u{1b} */ };").unwrap();
    assert_eq!(complaints(&rust), [""; 0]);
    assert!(
        !rust.contains(['\u{202e}', '\u{1b}']) && !rust.contains("///") && !rust.contains("//!")
    );
}

#[test]
fn damaged_files_give_an_import_or_an_error() {
    let pieces = Vec::from_iter(
        "%% %{ %} { } ' \" \\ /* // < > [ ] : ; | = _( é \0 \n 0 error YYEOF %prec %start %left %? %empty".split(' '),
    );
    let (mut random, mut outcomes) = (Random(3), [0; 2]);
    let samples =
        ["calc.y", "awkward.y", "readings.y"].map(|name| std::fs::read(sample(name)).unwrap());
    for sample in samples.iter().cycle().take(3000) {
        let mut bytes = sample.clone();
        for _ in 0..=random.below(3) {
            let start = random.below(bytes.len());
            let end = if random.below(20) == 0 {
                bytes.len()
            } else {
                bytes.len().min(start + random.below(6))
            };
            bytes.splice(start..end, random.pick(&pieces).bytes());
        }
        let outcome = imported(&bytes);
        outcomes[usize::from(outcome.is_ok())] += 1;
        match outcome {
            Ok(rust) if rust.contains(" conflict on ") => {}
            Ok(rust) => assert_eq!(complaints(&rust), [""; 0], "{rust}"),
            Err(error) => assert!(error.contains("--> g.y:"), "{error}"),
        }
    }
    assert!(outcomes.iter().all(|&count| count > 300), "{outcomes:?}");
}
