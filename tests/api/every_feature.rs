//! Grammars that between them have every entry point and generated type. The installation check
//! builds this file too, without `std` and in each edition.

use ag_runtime::{Keep, grammar};
use alloc::string::String;
use alloc::vec::Vec;

grammar! {
    /// Has its own lexer, and borrows from the input.
    pub mod words;
    #![parser(glr)]
    #![tree]
    #![limits(depth = 100)]
    param log: &mut Vec<usize>;
    traversal measure(postorder, ltr);

    skip " ";
    #[extend(rest_of_line)] skip "#";
    #[name("a word")] token WORD = r"[a-z]+" { length: usize = text.len(); };
    #[push(quoted)] token OPEN = "<";
    #[mode(quoted)] #[pop] token QUOTED = r"[^>]*>";

    attributes Phrase, Pair { auto syn first: &'input str }
    attributes Phrase, Pair { #[combine(0, |a, b| a + b)] syn length: usize }
    attributes Pair { auto inh depth: u32, chain seen: u32 }

    pub Phrase = Pair ","? { Pair.depth = 0; Pair.seen = 0; };
    #[merge(longer_first_part)]
    Pair = l:Pair r:Pair { self.first = l.first; l.depth = self.depth + 1; }
         | #[guard(WORD.length < 20)] WORD {
             ensure self.depth < 10, "word {} is too deep", self.seen;
             (self.first, self.seen) = (WORD.text, self.seen + 1);
             on measure { log.push(WORD.length); }
         }
         | #[prefer(1)] OPEN QUOTED { self.first = QUOTED.text; }
         | "(" error ")" { self.first = error.text; };
}

fn rest_of_line(_matched: &str, rest: &str) -> Option<usize> {
    Some(rest.find('\n').map_or(rest.len(), |end| end + 1))
}

type Reading<'a> = words::types::PairReading<'a, 'a>;

fn longer_first_part(first: &Reading, second: &Reading, _log: &&mut Vec<usize>) -> Keep {
    if first.parts[0].end > second.parts[0].end { Keep::First } else { Keep::Second }
}

grammar! {
    /// Streams.
    pub mod sum;
    #![parser(ll)]
    #![stream]
    param scale: &u32;
    token NUM = r"[0-9]+" { value: u32 = text.parse()?; };
    attributes Sum { syn value: u32 }
    pub Sum = all:NUM ++ "+" { self.value = scale * all.value.iter().sum::<u32>(); };
}

/// What an outside lexer gives.
#[derive(Clone)]
pub enum Token {
    /// The only kind.
    Name(String),
}

grammar! {
    /// Takes its tokens from an outside lexer.
    pub mod names;
    #![parser(glr)]
    #![evaluator(lazy)]
    #![tree]
    extern token Token;
    token NAME = Token::Name(name) { name: String = name; };
    attributes Names { syn all: Vec<String> }
    pub Names = NAME* { self.all = move NAME.name; };
}

/// Calls each entry point.
///
/// # Errors
///
/// If a parser refuses a sentence.
///
/// # Panics
///
/// If one gives a wrong answer.
pub fn exercise() -> Result<(), ag_runtime::Error> {
    let mut log = Vec::new();
    let phrase = words::Phrase::parse("a bc <d> def, # end", &mut log)?;
    assert_eq!((phrase.first, phrase.length, &log[..]), ("a", 6, &[1, 2, 3][..]));
    let (phrase, diagnostics) = words::Phrase::parse_recovering("(a) b", &mut log);
    assert_eq!((phrase.map(|phrase| phrase.first), diagnostics.len()), (Some("a"), 1));
    assert_eq!(words::Phrase::parse_all("a b c", &mut log)?.count(), 1);
    let tree: words::types::Tree = words::Phrase::parse_tree("a bc", &mut log)?;
    assert_eq!(*words::types::symbols::Phrase::length(tree.root())?, 3);

    let mut parser: ag_runtime::PushParser<sum::Sum, (&u32,)> = sum::Sum::push_parser(&2);
    parser.feed("1+20")?;
    assert_eq!(parser.finish()?.value, 42);

    let tokens = || [Ok::<_, &str>((0, Token::Name("x".into()), 1))];
    assert_eq!(names::Names::parse_tokens("x", tokens())?.all, ["x"]);
    assert!(names::Names::parse_tokens_recovering("x", tokens()).1.is_empty());
    assert_eq!(names::Names::parse_tokens_all("x", tokens())?.count(), 1);
    let tree = names::Names::parse_tree("x", tokens())?;
    assert_eq!(*names::types::symbols::Names::all(tree.root())?, ["x"]);
    Ok(())
}
