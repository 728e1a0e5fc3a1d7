use crate::program::{prints_however_saved, run, run_on};

const DOCUMENT: &str = r#"{
  "name": "Zoë 🦀", "escaped": "\"\\\/\b\f\n\r\t\u00e9\ud83e\udd80\u0000",
  "numbers": [0, -1.50, 2E+400],
  "empty": [{}, [], ""], "name": [true, false, null]
}
"#;
const PRINTED: &str = concat!(
    r#"{"name":"Zoë 🦀","escaped":"\"\\/\u0008\u000c\n\r\té🦀\u0000","numbers":[0,-1.50,2E+400],"#,
    r#""empty":[{},[],""],"name":[true,false,null]}"#,
    "\n"
);

#[test]
fn prints_the_value_however_the_file_was_saved() {
    prints_however_saved("json", &[], DOCUMENT, PRINTED);
}

#[test]
fn refuses_what_is_not_json_and_says_where() {
    for (text, place) in [
        ("", "1:1"),
        ("[1,]", "1:4"),
        ("[1 2]", "1:4"),
        ("{\n1: 2}", "2:1"),
        ("01", "1:2"),
        ("{} {}", "1:4"),
        ("[\"\\ud800\"]", "1:2"),
        ("\"a\tb\"", "1:"),
        ("\"\\x\"", "1:"),
    ] {
        run_on("json", &[], text).fails(1, &format!("FILE:{place}"));
    }
}

#[test]
fn names_an_unknown_encoding_and_a_missing_file() {
    let latin1 = run_on("json", &[], b"[\n\"caf\xE9\"]");
    latin1.fails(1, "FILE:2:5");
    latin1.fails(1, "UTF-8");
    run("json", &["no-such-file"], "").fails(1, "no-such-file");
    run("json", &[], "").fails(2, "usage");
}

#[test]
fn deep_nesting_is_printed_and_dropped() {
    let opening = "[{\"k\":".repeat(100_000);
    let deep = format!("{opening}0{}\n", "}]".repeat(100_000));
    run_on("json", &[], &deep).prints(&deep);
    run_on("json", &[], format!("[{deep}")).fails(1, "end of input");
}
