//! Both parsers, under both strategies, give the same answers.

use std::process::Command;

/// What each of the four combinations prints: `Ok` if it succeeds.
fn outcomes(sentence: &str) -> impl Iterator<Item = Result<String, String>> {
    let programs = [env!("CARGO_BIN_EXE_lalrpop"), env!("CARGO_BIN_EXE_descent")];
    let runs =
        programs.into_iter().flat_map(|program| [(program, None), (program, Some("--demand"))]);
    runs.map(move |(program, switch)| {
        let output = Command::new(program).args(switch).arg(sentence).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim_end().to_owned();
        if output.status.success() { Ok(text(&output.stdout)) } else { Err(text(&output.stderr)) }
    })
}

#[test]
fn values_and_semantic_errors_agree() {
    for (sentence, expected) in [
        ("x + y * 2 where x = 5, y = 6", Ok("x y 2 * + = 17")),
        ("(x + 1) * (x + 2) where x = 3", Ok("x 1 + x 2 + * = 20")),
        ("x + z where x = 5", Err("error: `z` is not declared")),
        ("x * x where x = 9999999999", Err("error: `*` overflows")),
    ] {
        for outcome in outcomes(sentence) {
            assert_eq!(outcome.as_deref().map_err(String::as_str), expected);
        }
    }
}

#[test]
fn a_syntax_error_is_refused() {
    for sentence in ["", "1 + where x = 1", "1 where x = 1 2", "é where x = 1"] {
        assert!(outcomes(sentence).all(|outcome| outcome.is_err_and(|e| e.starts_with("error: "))));
    }
}

#[test]
fn a_long_sum_is_evaluated() {
    for outcome in outcomes(&format!("{}0 where x = 2", "x+".repeat(10_000))) {
        assert!(outcome.unwrap().ends_with(" = 20000"));
    }
}
