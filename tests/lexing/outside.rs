//! Tokens from an outside lexer.

use crate::refusal;
use ag_runtime::grammar;
use std::cell::Cell;
use std::rc::Rc;

#[derive(Clone, Debug)]
enum Tok<'input> {
    Num(i64),
    Word(&'input str),
    Owned(String),
    Counted(Rc<()>),
    Op(char),
    Comma,
    Foreign,
}
use Tok::Comma;

/// Each word of `source` is a token.
fn lex(source: &str) -> impl Iterator<Item = Result<(usize, Tok<'_>, usize), String>> {
    source.split_whitespace().map(move |word| {
        let token = match word {
            "," => Comma,
            "+" | "-" => Tok::Op(word.chars().next().unwrap()),
            "?" => Tok::Foreign,
            "$" => return Err("no dollars".to_owned()),
            _ if word.starts_with('\'') => Tok::Owned(word[1..].to_owned()),
            _ => word.parse().map_or(Tok::Word(word), Tok::Num),
        };
        let start = word.as_ptr() as usize - source.as_ptr() as usize;
        Ok((start, token, start + word.len()))
    })
}

macro_rules! items {
    ($name:ident: $parser:ident, $evaluator:ident) => {
        grammar! {
            mod $name;
            #![parser($parser)]
            #![evaluator($evaluator)]
            extern token Tok<'input>;
            param prefix: &'input str;
            token NUM = Tok::Num(n) { value: i64 = n; };
            token WORD = Tok::Word(word) { name: &'input str = word; };
            token OWNED = Tok::Owned(text) { string: String = text; };
            token "+" = Tok::Op('+');
            token "," = Comma;
            attributes List { syn all: Vec<String> }
            attributes Item { syn shown: String }

            pub List = (items:Item ","?)+ { self.all = move items.shown; };
            Item = a:NUM "+" b:NUM { self.shown = format!("{} = {}", self.text, a.value + b.value); }
                 | WORD { self.shown = format!("{prefix}{}", WORD.name); }
                 | OWNED { self.shown = move OWNED.string; };
        }

        #[test]
        fn $name() {
            let parse = |source| $name::List::parse_tokens(source, lex(source), "_");
            assert_eq!(parse("1 + 2 , x , 'y").unwrap().all, ["1 + 2 = 3", "_x", "y"]);
            assert_eq!(refusal(parse("x ,\n  $ y")), "2:3: no dollars");
            assert_eq!(refusal(parse("1 +")), "1:4: unexpected end of input, expected NUM");
            assert_eq!(refusal(parse("1 - 2")), "1:3: unexpected `-`: the grammar has no such token");
        }
    };
}

items!(under_lalr: lalr, on_parse);
items!(under_lr1_and_visits: lr1, visits);
items!(under_ll: ll, on_parse);
items!(under_eager: lalr, eager);
items!(under_lazy: lalr, lazy);

#[test]
fn positions_that_are_not_in_the_source_do_not_panic() {
    for (start, end) in [(1, 2), (9, 3), (usize::MAX, usize::MAX)] {
        let tokens = [Ok((start, Tok::Num(1), end)), Ok::<_, String>((start, Comma, end))];
        let error = under_lalr::List::parse_tokens("é", tokens, "").err().unwrap();
        assert!(error.render("in", "é").contains("unexpected"));
    }
}

grammar! {
    mod counted;
    extern token Tok<'input>;
    token ONE = Tok::Counted(owner) { owners: usize = Rc::strong_count(&owner); };
    attributes All { syn most: usize }
    pub All = { self.most = 0; } | All ONE { self.most = All.most.max(ONE.owners); };
}

#[test]
fn payloads_do_not_pile_up() {
    let (owner, most) = (Rc::new(()), Cell::new(0));
    let tokens = (0..1000).map(|_| {
        most.set(most.get().max(Rc::strong_count(&owner)));
        Ok::<_, String>((0, Tok::Counted(owner.clone()), 0))
    });
    assert!(counted::All::parse_tokens("", tokens).unwrap().most <= 3);
    assert!(most.get() <= 3);
    assert_eq!(Rc::strong_count(&owner), 1);
}
