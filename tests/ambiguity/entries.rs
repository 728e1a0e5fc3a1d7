//! Streams, outside lexers, kept trees and traversals under `glr`.

use ag_runtime::grammar;

grammar! {
    mod flow;
    #![parser(glr)]
    #![stream]
    param least: &u64;
    skip r"\s+";
    token NUM = r"[0-9]+" { value: u64 = text.parse()?; };
    attributes List, Item { syn sum: u64 }
    pub List = { self.sum = 0; } | List Item { self.sum = List.sum + Item.sum; };
    Item = #[guard(NUM.value >= *least)] Add NUM ";" { self.sum = NUM.value; }
         | #[prefer(-1)] Skip NUM ";" { self.sum = NUM.text.len() as u64; };
    Add = "+";
    Skip = "+";
}

#[test]
fn a_stream_may_be_cut_anywhere() {
    let input = "+ 100; + 12; + 2000;".repeat(20);
    assert_eq!(flow::List::parse(&input, &50).unwrap().sum, 20 * 2102);
    let mut parser = flow::List::push_parser(&50);
    for byte in input.bytes() {
        parser.feed([byte]).unwrap();
        assert!(parser.is_complete() == (byte == b';') || byte == b' ');
    }
    assert_eq!(parser.finish().unwrap().sum, 20 * 2102);
}

#[derive(Clone)]
enum Tok {
    Word(String),
    Dash,
}

grammar! {
    mod outside;
    #![parser(glr)]
    extern token Tok;
    token WORD = Tok::Word(word) { shape: String = word; };
    token "-" = Tok::Dash;
    attributes Expr { auto syn shape: String }
    pub Expr = l:Expr "-" r:Expr { self.shape = format!("({}-{})", l.shape, r.shape); } | WORD;
}

#[test]
fn each_reading_gets_the_payloads_of_an_outside_lexer() {
    let token = |(at, character)| {
        let token = if character == '-' { Tok::Dash } else { Tok::Word(String::from(character)) };
        Ok::<_, &str>((at, token, at + 1))
    };
    let readings = outside::Expr::parse_tokens_all("a-b-c", "a-b-c".char_indices().map(token));
    let shapes: Vec<String> = readings.unwrap().map(|reading| reading.unwrap().shape).collect();
    assert_eq!(shapes, ["((a-b)-c)", "(a-(b-c))"]);
}

grammar! {
    mod kept;
    #![parser(glr)]
    #![tree]
    param out: &mut String;
    traversal emit(postorder, ltr);
    token ID = r"[a-z]";
    attributes Expr { syn shape: String }
    pub Top = Expr { on emit { out.push(' '); } };
    Expr = #[guard(l.shape != "(a-b)" || r.text == "c")] l:Expr "-" r:Expr {
               self.shape = format!("({}-{})", l.shape, r.shape);
               on emit { out.push('-'); }
           }
         | ID { self.shape = ID.text.into(); on emit { out.push_str(&self.shape); } };
}

#[test]
fn readings_take_turns_with_a_param() {
    let mut out = String::new();
    assert_eq!(kept::Top::parse_all("a-b-c", &mut out).unwrap().count(), 2);
    assert_eq!(out, "ab-c- abc-- ");
}

#[test]
fn a_kept_tree_has_what_a_guard_read() {
    let tree = kept::Top::parse_tree("a-b-d", &mut String::new()).unwrap();
    let expr = tree.root().children().next().unwrap();
    assert_eq!(*kept::types::symbols::Expr::shape(expr).unwrap(), "(a-(b-d))");
}
