//! No lint finds anything in the code of any parser, evaluator or option.

#![deny(missing_docs, clippy::pedantic, rust_2018_idioms, unused_qualifications)]
#![deny(unused_lifetimes, trivial_casts, trivial_numeric_casts)]

macro_rules! names {
    ($($name:ident: $(#![$($option:tt)*])*;)*) => {$(
        ag_runtime::grammar! {
            pub mod $name;
            $(#![$($option)*])*
            param limit: usize;
            skip r"\s+";
            #[extend(line)] skip "#";
            token ID = r"[a-z]+" { owned: String = text.to_owned(); };
            token NUM = r"[0-9]+" { value: usize = text.parse()?; };
            attributes List { syn names: Vec<String> }
            attributes List, Item { #[combine(0, |x, y| x + y)] syn sum: usize }
            attributes Item { inh scale: usize, chain seen: usize, syn name: String }

            pub List = "[" items:Item ** "," "]" {
                items.scale = limit + 1;
                items.seen = 0;
                self.names = move items.name;
                ensure items.seen <= limit, "over {limit} items";
            };
            Item = ID ("=" NUM)? {
                     self.name = move ID.owned;
                     self.seen = self.seen + 1;
                     self.sum = if limit > 0 { NUM.value.unwrap_or(0) * self.scale } else { 0 };
                 }
                 | error "!" { self.name = String::new(); };
        }
    )*

        #[test]
        fn each_combination_runs() {
            $(assert_eq!($name::List::parse("[a = 2, b] # c", 2).unwrap().sum, 6);)*
        }
    };
}

fn line(_: &str, rest: &str) -> Option<usize> {
    rest.split('\n').next().map(str::len)
}

names! {
    lalr: #![evaluator(on_parse)] #![stream];
    lr1: #![parser(lr1)] #![evaluator(passes)];
    visits: #![evaluator(visits)] #![tree];
    ll: #![parser(ll)] #![evaluator(eager)] #![cycles(runtime)];
    glr: #![parser(glr)] #![evaluator(lazy)] #![tree] #![limits(depth = 100_000)];
}

/// What an outside lexer yields.
pub enum Token<'input> {
    /// Letters.
    Word(&'input str),
    /// `,`.
    Comma,
}

ag_runtime::grammar! {
    pub mod judged;
    #![parser(glr)]
    extern token Token<'input>;
    param out: &mut Vec<String>;
    traversal list(postorder, rtl);
    token WORD = Token::Word(word) { owned: String = word.to_owned(); };
    token "," = Token::Comma;

    #[merge(first)]
    pub Words = Words "," Words
              | #[guard(!WORD.owned.is_empty())] WORD { on list { out.push(WORD.owned.clone()) } };
}

fn first<Reading>(_: &Reading, _: &Reading, _: &&mut Vec<String>) -> ag_runtime::Keep {
    ag_runtime::Keep::First
}

#[test]
fn an_outside_lexer_runs_with_guards_merges_and_a_traversal() {
    let tokens = [(0, Token::Word("a"), 1), (1, Token::Comma, 2), (2, Token::Word("b"), 3)];
    let tokens = tokens.map(Ok::<_, String>);
    let mut out = Vec::new();
    judged::Words::parse_tokens("a,b", tokens, &mut out).unwrap();
    assert_eq!(out, ["b", "a"]);
}

ag_runtime::grammar! {
    pub mod wide;
    #![evaluator(visits)]
    attributes Top { syn sum: u8 }
    attributes Leaf { inh a: u8, inh b: u8, inh c: u8, inh d: u8, inh e: u8, inh f: u8, inh g: u8, inh h: u8 }
    attributes Leaf { syn sum: u8 }
    attributes Check { inh sum: u8 }

    pub Top = Leaf Check {
        (Leaf.a, Leaf.b, Leaf.c, Leaf.d, Leaf.e, Leaf.f, Leaf.g, Leaf.h) = (1, 2, 3, 4, 5, 6, 7, 8);
        Check.sum = Leaf.sum;
        self.sum = Leaf.sum;
    };
    Leaf = "x" { self.sum = self.a + self.b + self.c + self.d + self.e + self.f + self.g + self.h; };
    Check = "?" { ensure self.sum > 0, "zero"; } | "!";
}

#[test]
fn a_visit_takes_many_values_or_gives_none() {
    assert_eq!(wide::Top::parse("x?").unwrap().sum, 36);
}
