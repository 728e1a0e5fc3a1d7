//! What `ll` rewrites, and what it refuses.

use ag_runtime::grammar;

grammar! {
    mod forms;
    #![parser(ll)]
    skip " ";
    token ID = r"[a-z]";
    token NUM = r"[0-9]+" { value: i64 = text.parse()?; };

    attributes Program { syn values: Vec<i64> }
    attributes Statement, Difference, Atom { auto syn value: i64 }

    pub Program = all:Statement ** ";" { self.values = move all.value; };
    Statement = ID "=" Difference
        | ID "(" arguments:Difference ** "," ")" { self.value = arguments.value.iter().sum(); }
        | "if" c:Difference ("else" e:Difference)? "end" { self.value = e.value.unwrap_or(c.value); }
        | "[" (k:Atom ":" v:Atom)* "]" { self.value = k.value.iter().chain(&v.value).product(); };
    Difference = Atom | l:Difference "-" Atom { self.value = l.value - Atom.value; }
        | l:Difference "-" "?" { self.value = l.value; };
    Atom = NUM | "(" Difference ")";
}

#[test]
fn left_recursion_prefixes_lists_and_options_keep_their_meaning() {
    let input = "a = 9 - 3 - ? - 2; f(); f(1, 2); if 1 end; if 1 else 2 end; []; [2:3 4:(6 - 1)]";
    assert_eq!(forms::Program::parse(input).unwrap().values, [4, 0, 3, 1, 2, 1, 120]);
    assert!(forms::Program::parse("").unwrap().values.is_empty());
    assert_eq!((forms::INFO.parser.to_string().as_str(), forms::INFO.states), ("ll", 0));
}

grammar! {
    mod markers;
    #![parser(ll)]
    #![evaluator(on_parse)]
    attributes S, A, B, Empty { auto syn value: u8 }
    attributes A, B, Empty { auto inh given: u8 }
    pub S = A "a" { A.given = 1; } | B "b" { B.given = 2; } | "(" T { self.value = T.value; };
    attributes T { auto syn value: u8 }
    T = A "b" { A.given = 3; } | B "a" { B.given = 4; };
    A = Empty { Empty.given = self.given + 10; };
    B = Empty { Empty.given = self.given + 20; };
    Empty = { self.value = self.given; };
}

#[test]
fn an_ll1_grammar_that_is_not_lalr_inherits_on_the_parse() {
    let values = ["a", "b", "(b", "(a"].map(|input| markers::S::parse(input).unwrap().value);
    assert_eq!(values, [11, 22, 13, 24]);
}

/// The lines of each error.
fn refusal(rules: &str) -> Vec<String> {
    let (grammar, mut report) = ag_core::from_text(&format!("mod m; #![parser(ll)] {rules}"));
    assert!(ag_core::automaton::build(&grammar, &mut report).is_none());
    let errors = report.of(ag_core::report::Severity::Error);
    errors
        .flat_map(|error| [&error.message].into_iter().chain(&error.notes).chain(&error.help))
        .cloned()
        .collect()
}

const USE_LALR: &str = "`#![parser(lalr)]` accepts this grammar";

#[test]
fn alternatives_that_start_alike_are_shown_with_the_token() {
    assert_eq!(
        refusal(r#"pub S = "(" A "x" | "(" B "y"; A = "a"; B = "a" "b";"#),
        [
            r#"LL(1) conflict in `S`: on "a", the parser cannot choose between `S = "(" • A "x"` and `S = "(" • B "y"`"#,
            USE_LALR
        ]
    );
}

#[test]
fn a_dangling_else_is_refused() {
    assert_eq!(
        refusal(r#"pub S = "if" a:S ("else" b:S)? | "x";"#)[1..],
        [r#"`S` can end at the mark, and "else" can follow it"#]
    );
}

#[test]
fn precedence_does_not_help() {
    let lines = refusal(r#"left "+"; pub E = l:E "+" r:E | "1";"#);
    assert!(lines[0].ends_with(r#"between `E = E • "+" E` and `E = E "+" E •`"#), "{lines:?}");
    assert_eq!((&*lines[1], &*lines[3]), ("`ll` does not use precedence", USE_LALR));
}

#[test]
fn indirect_left_recursion_is_named() {
    let lines = refusal(r#"pub A = B "x" | "y"; B = A "z";"#);
    assert!(lines[1].starts_with("`A` is left-recursive through another symbol"), "{lines:?}");
}

#[test]
fn a_list_that_its_own_separator_can_follow_is_refused() {
    let lines = refusal(r#"pub S = "[" "x" ++ "," ","? "]";"#);
    assert!(
        lines[0].contains(r#"on ",", the parser cannot choose between one more element and `S"#),
        "{lines:?}"
    );
}
