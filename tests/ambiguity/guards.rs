//! Guards and merges: what they see, in which order they apply, and what they cost.

use crate::fatal;
use ag_runtime::{Keep, grammar};
use std::cell::RefCell;

type Log = RefCell<Vec<String>>;

fn note<T>(log: &Log, what: String, value: T) -> T {
    log.borrow_mut().push(what);
    value
}

/// Neither `Clone` nor `Copy`.
#[derive(Debug)]
struct Word(String);

grammar! {
    mod words;
    #![parser(glr)]
    param log: &Log;
    skip " ";
    token ID = r"[a-zA-Z]+" { word: Word = note(log, format!("token {text}"), Word(text.into())); };
    attributes Name { syn word: Word }
    attributes Line, Item { auto syn said: String }

    pub Line = "(" Item ")";
    Item = #[guard(upper.0.starts_with(&Name.word.0))] Name "!" {
               let upper: Word = note(log, "upper".into(), Word(Name.word.0.to_uppercase()));
               self.said = note(log, "shout".into(), format!("{upper:?}"));
           }
         | #[guard(ID.word.0 != "no")] ID "!" {
               self.said = note(log, "say".into(), ID.word.0.to_lowercase());
           };
    Name = ID { self.word = note(log, "name".into(), Word(ID.word.0.clone())); };
}

#[test]
fn what_a_guard_reads_is_computed_once_and_a_discarded_reading_runs_nothing_else() {
    let log = Log::default();
    assert_eq!(words::Line::parse("(Yes !)", &log).unwrap().said, "yes");
    assert_eq!(log.take(), ["token Yes", "name", "upper", "say"]);

    let readings = words::Line::parse_all("(YES !)", &log).unwrap();
    let said: Vec<String> = readings.map(|reading| reading.unwrap().said).collect();
    assert_eq!(said, ["Word(\"YES\")", "yes"]);
    assert_eq!(log.take(), ["token YES", "name", "upper", "shout", "say"]);
}

#[test]
fn an_input_whose_every_reading_is_discarded_is_an_error_that_names_a_guard() {
    let log = Log::default();
    let message = "no reading is left: the guard of `Item = ID \"!\"` rejects `no !`";
    for error in
        [fatal(words::Line::parse("(no !)", &log)), fatal(words::Line::parse_all("(no !)", &log))]
    {
        assert_eq!((error.message(), error.span().range()), (message, 1..5));
    }
}

grammar! {
    mod target;
    #![parser(glr)]
    token NUM = r"[0-9]+" { value: i64 = text.parse()?; };
    attributes Equation, Expr { auto syn shape: String }
    attributes Expr { auto syn value: i64 }

    pub Equation = #[guard(Expr.value == NUM.value)] Expr "=" NUM;
    Expr = l:Expr "-" r:Expr {
               self.value = l.value - r.value;
               self.shape = format!("({}-{})", l.shape, r.shape);
           }
         | l:Expr "/" r:Expr {
               self.value = l.value.checked_div(r.value).ok_or("division by zero")?;
               self.shape = format!("({}/{})", l.shape, r.shape);
           }
         | NUM { self.shape = NUM.text.into(); };

    pub Short = #[guard(digits.value.len() < 3 && sign.text != Some("-"))]
                sign:("+" | "-")? digits:NUM ++ ",";
}

#[test]
fn a_guard_chooses_among_the_readings_of_a_child() {
    assert_eq!(target::Equation::parse("8-4-2-1=7").unwrap().shape, "(8-((4-2)-1))");
    assert!(fatal(target::Equation::parse("8-4-2-1=5")).message().contains("ambiguous"));
    assert_eq!(target::Equation::parse_all("8-4-2-1=5").unwrap().count(), 2);
    assert!(fatal(target::Equation::parse("8-4-2-1=6")).message().contains("guard"));
}

#[test]
fn a_failure_in_what_a_guard_reads_ends_the_parse() {
    let error = fatal(target::Equation::parse("8/2-2=2"));
    assert_eq!((error.message(), error.span().range()), ("division by zero", 0..5));
    let readings = target::Equation::parse_all("8/2-2=2").unwrap();
    assert_eq!(readings.filter(Result::is_ok).count(), 1);
}

#[test]
fn a_guard_applies_without_a_conflict_and_reads_repeated_and_optional_symbols() {
    assert!(target::Short::parse("+1,2").is_ok() && target::Short::parse("1").is_ok());
    for input in ["1,2,3", "-1"] {
        assert!(fatal(target::Short::parse(input)).message().contains("guard"));
    }
    assert!(fatal(target::Short::parse("1,2,3=")).message().starts_with("unexpected `=`"));
}

grammar! {
    mod merged;
    #![parser(glr)]
    param keep: Keep;
    token ID = r"[a-z]";
    attributes Top, Expr { auto syn shape: String }
    attributes Expr { auto inh depth: usize, syn deep: usize }

    pub Top = Expr { Expr.depth = 0; ensure Expr.deep == 0, "deep"; };
    #[merge(by_left_operand)]
    Expr = l:Expr "-" r:Expr { self.shape = format!("({}-{})", l.shape, r.shape); self.deep = 0; }
         | #[prefer(1)] #[guard(!r.text.contains('!'))] l:Expr "+" r:Expr {
               self.shape = format!("({}+{})", l.shape, r.shape);
               self.deep = 0;
           }
         | ID "!"? { self.shape = ID.text.into(); self.deep = self.depth; };
}

fn by_left_operand(
    first: &merged::types::ExprReading,
    second: &merged::types::ExprReading,
    keep: &Keep,
) -> Keep {
    assert_eq!((first.text, first.span), (second.text, second.span));
    assert_eq!(first.alternative, second.alternative, "preference comes before the merge");
    assert_ne!(first.shape, second.shape);
    let first_is_longer = first.parts[0].end > second.parts[0].end;
    match *keep {
        Keep::Both => Keep::Both,
        wanted if first_is_longer == (wanted == Keep::First) => Keep::First,
        _ => Keep::Second,
    }
}

#[test]
fn a_merge_sees_two_readings_and_the_params() {
    let shape = |input, keep| merged::Top::parse(input, keep).map(|top| top.shape);
    assert_eq!(shape("a-b-c-d", Keep::First).unwrap(), "(((a-b)-c)-d)");
    assert_eq!(shape("a-b-c-d", Keep::Second).unwrap(), "(a-(b-(c-d)))");
    assert!(fatal(shape("a-b-c-d", Keep::Both)).message().contains("ambiguous"));
    assert_eq!(merged::Top::parse_all("a-b-c-d", Keep::Both).unwrap().count(), 5);
}

#[test]
fn guards_come_before_preferences_and_those_before_merges() {
    let shape = |input| merged::Top::parse(input, Keep::First).unwrap().shape;
    assert_eq!(shape("a+b-c"), "(a+(b-c))");
    assert_eq!(shape("a+b-c!"), "((a+b)-c)");
}

fn errors(text: &str) -> Vec<String> {
    let mut report = ag_core::report::Report::default();
    ag_core::compile(text.parse().unwrap(), &mut report);
    report.of(ag_core::report::Severity::Error).map(|error| error.message.clone()).collect()
}

#[test]
fn a_guard_cannot_depend_on_an_inherited_attribute() {
    let grammar = |guard: &str| {
        errors(&format!(
            r#"mod m; #![parser(glr)] attributes A {{ inh down: u8, syn up: u8 }}
            pub S = #[guard({guard})] A "x"? {{ A.down = 1; }};
            A = "a" {{ self.up = self.down; }};"#
        ))
    };
    assert_eq!(grammar("A.down > 0"), ["a guard cannot read the inherited attribute `A.down`"]);
    assert_eq!(
        grammar("A.up > 0"),
        ["a guard cannot read `A.up`, which depends on the inherited `A.down`"]
    );
}

#[test]
fn a_guard_cannot_depend_on_a_cycle() {
    let errors = errors(
        r#"mod m; #![parser(glr)] #![cycles(runtime)] attributes S { syn a: u8, syn b: u8 }
        pub S = #[guard(self.a > 0)] "x" { self.a = self.b + 1; self.b = self.a + 1; };"#,
    );
    assert_eq!(errors, ["this equation is circular, and a guard or a merge needs it"]);
}
