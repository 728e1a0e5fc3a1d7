//! The push parser and the reader.

use crate::modes::{self, template};
use crate::refusal;
use ag_core::report::Report;
use ag_runtime::{Error, PushParser, grammar};
use std::io::{self, Read};

/// Defines the same grammar under other options, and a test that it streams as it parses.
macro_rules! records {
    ($name:ident: $parser:ident, $evaluator:ident) => {
        grammar! {
            mod $name;
            #![stream]
            #![parser($parser)]
            #![evaluator($evaluator)]
            param scale: &u64;
            skip r"\s+";
            token NUM = r"[0-9]+" { value: u64 = text.parse()?; };
            token KEY = r"\p{Alphabetic}+";
            attributes File, List, Record { syn sum: u64 }

            pub File = List { self.sum = List.sum * scale; };
            List = { self.sum = 0; } | List Record { self.sum = List.sum + Record.sum; };
            Record = NUM ";" { self.sum = NUM.value; }
                | KEY Gap "{" List "}" {
                    ensure List.sum != 7, "`{}` is seven", KEY.text;
                    #[at(Gap)] ensure List.sum != 8, "the gap";
                    #[at(List)] ensure List.sum != 9, "the list";
                    self.sum = List.sum.checked_sub(1).ok_or("empty")? + KEY.text.len() as u64;
                };
            Gap = ;
        }

        #[test]
        fn $name() {
            for input in records() {
                let whole = $name::File::parse(&input, &2).map(|it| it.sum);
                for pieces in cuttings(input.as_bytes()) {
                    let mut parser = $name::File::push_parser(&2);
                    let fed = pieces.iter().try_for_each(|piece| parser.feed(piece));
                    assert!(fed.is_ok() || !parser.is_complete());
                    assert_eq!(parser.finish().map(|it| it.sum), whole, "on {pieces:?}");
                }
            }
            let mut parser = $name::File::push_parser(&1);
            for (piece, is_complete) in [("", true), ("a {", false), ("1;}", true), ("2", false)] {
                parser.feed(piece).unwrap();
                assert_eq!(parser.is_complete(), is_complete, "after {piece:?}");
            }
        }
    };
}

records!(under_lalr: lalr, on_parse);
records!(under_lr1_and_visits: lr1, visits);
records!(under_ll: ll, on_parse);
records!(under_eager: lalr, eager);
records!(under_lazy: lalr, lazy);

/// With `_` for enough records that the text before them is forgotten.
fn records() -> impl Iterator<Item = String> {
    let inputs = [
        "",
        "\u{feff}12; größe {\r\n 3; 日本 { 40; } }",
        "_é\n {_ 7; _ } _ b {_ 7;}_",
        "_a \n {_ 8;_}_",
        "_a {\n _ b {_ 9; _} _}",
        "_ outer {_ 1; \n inner {_} }",
        "_1;\n 99999999999999999999999;",
        "_a { 1; _",
        "_1; é 2;",
        "_1; €",
    ];
    inputs.into_iter().map(|input| input.replace('_', &"00000000000000000;\n".repeat(20)))
}

/// Some of the ways to cut `input` in two, all of them if it is short, and in pieces of one size.
fn cuttings(input: &[u8]) -> impl Iterator<Item = Vec<&[u8]>> {
    let halves = (0..=input.len()).step_by(input.len() / 100 * 7 + 1);
    let halves = halves.map(|at| vec![&input[..at], &input[at..]]);
    halves.chain([1, 2, 3, 7, 64].map(|size| input.chunks(size).collect()))
}

#[test]
fn modes_and_hooks_survive_a_cut_at_every_byte() {
    let long = format!("a <<{} {{ b", "{c} text ".repeat(60));
    let unclosed = long.replace("{ b", "");
    let inputs = modes::GOOD.map(|case| case.0).into_iter().chain(modes::BAD.map(|case| case.0));
    for input in inputs.chain([&*long, &*unclosed]) {
        for pieces in cuttings(input.as_bytes()) {
            let mut parser = template::File::push_parser();
            let streamed = pieces.iter().try_for_each(|piece| parser.feed(piece));
            let streamed = streamed.and_then(|()| parser.finish()).map(|it| it.out);
            assert_eq!(streamed, template::File::parse(input).map(|it| it.out), "on {pieces:?}");
        }
    }
}

/// It would not end if each question read the token again.
#[test]
fn asking_after_each_piece_of_a_long_token_is_linear() {
    let mut parser = template::File::push_parser();
    parser.feed("a / '").unwrap();
    for _ in 0..20_000 {
        parser.feed([b'x'; 100]).unwrap();
        assert!(!parser.is_complete());
    }
    parser.feed("'").unwrap();
    assert!(parser.is_complete());
}

#[test]
fn incomplete_is_not_wrong() {
    let mut parser = template::File::push_parser();
    for (line, is_complete) in [("a /", false), (" b", true), (" (*\n", false), ("*)", true)] {
        parser.feed(line).unwrap();
        assert_eq!(parser.is_complete(), is_complete, "after {line:?}");
    }
    let error = parser.feed(" }").unwrap_err();
    assert!(!error.is_incomplete());
    assert_eq!(parser.feed("a"), Err(error));
}

#[test]
fn bytes_that_are_not_utf8_are_an_error() {
    let read = |bytes: &[u8]| template::File::push_parser().read(bytes).unwrap();
    assert!(refusal(read(b"a\nb\xE9 c")).starts_with("2:2: byte 0xE9 is not UTF-8"));
    assert!(read(b"a\xC3").err().is_some_and(|error| error.is_incomplete()));
}

#[test]
fn a_readers_errors_are_passed_on_but_for_interruptions() {
    struct Failing(Vec<io::ErrorKind>);
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            self.0.pop().map_or(Ok(0), |kind| Err(kind.into()))
        }
    }
    let failing = Failing(vec![io::ErrorKind::TimedOut, io::ErrorKind::Interrupted]);
    let outcome = template::File::push_parser().read(b"a".chain(failing));
    assert_eq!(outcome.err().unwrap().kind(), io::ErrorKind::TimedOut);
}

#[test]
fn a_parser_can_be_named_and_sent() -> Result<(), Error> {
    let mut parser: PushParser<template::File> = template::File::push_parser();
    parser.feed("a")?;
    assert_eq!(std::thread::spawn(|| parser.finish()).join().unwrap()?.out, "A");
    Ok(())
}

grammar! {
    mod short;
    #![stream]
    #![limits(input = 4)]
    pub Word = "é"*;
}

#[test]
fn the_limit_on_input_holds() {
    assert!(short::Word::push_parser().read("éé".as_bytes()).unwrap().is_ok());
    let streamed = short::Word::push_parser().read("ééé".as_bytes()).unwrap();
    assert_eq!(refusal(streamed), refusal(short::Word::parse("ééé")));
}

fn messages(options: &str, items: &str) -> Vec<String> {
    let text = format!("mod m; #![allow(unused)] {options} token A = \"a\"; {items}");
    let mut report = Report::default();
    ag_core::compile(text.parse().unwrap(), &mut report);
    report.diagnostics.into_iter().map(|diagnostic| diagnostic.message).collect()
}

#[test]
fn a_grammar_that_cannot_stream_is_told_why_only_if_it_asks() {
    let cases = [
        (
            "attributes S { syn s: &'input str } pub S = A { self.s = A.text; };",
            "`S.s` borrows the input",
        ),
        ("attributes S { syn n: usize } pub S = T { self.n = T.text.len(); }; T = A;", "`T.text`"),
        ("attributes S { syn n: usize } pub S = A { self.n = self.text.len(); };", "`S.text`"),
        ("attributes S { syn n: usize } pub S = a:A* { self.n = a.text.len(); };", "repeated"),
    ];
    for (items, reason) in cases {
        assert_eq!(messages("", items), [""; 0]);
        let refused = messages("#![stream]", items);
        assert!(matches!(&refused[..], [only] if only.contains(reason)), "{refused:?}");
    }
}

type Log<'a> = Vec<&'a str>;

grammar! {
    mod signs;
    #![stream]
    param log: &mut Log<'_>;
    param weigh: &dyn Fn(&str) -> usize;
    attributes Signs { syn weight: usize }
    traversal note(postorder, ltr);
    pub Signs = { self.weight = 0; }
        | Signs sign:("+" | "--") {
            self.weight = Signs.weight + weigh(sign.text);
            on note { log.push("sign"); }
        };
}

#[test]
fn params_may_borrow_and_traversals_run_at_the_end() -> Result<(), Error> {
    let mut log = Log::new();
    let mut parser = signs::Signs::push_parser(&mut log, &str::len);
    parser.feed("+-")?;
    parser.feed("-")?;
    assert_eq!((parser.finish()?.weight, log), (3, vec!["sign"; 2]));
    Ok(())
}
