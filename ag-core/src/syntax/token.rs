//! Token trees in a form that is cheap to look at: slices, with each token's text at hand.

use crate::report::{Place, Report};
use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use std::rc::Rc;

/// How deep brackets may nest. Everything that recurses on them relies on this.
const MAX_DEPTH: usize = 128;

#[derive(Clone, Debug)]
pub struct Token {
    pub tree: TokenTree,
    /// For a group, its opening bracket. Empty for the invisible group of a `macro_rules!`.
    pub text: String,
    /// What a group holds.
    pub inner: Rc<[Token]>,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn span(&self) -> Span {
        self.tree.span()
    }

    pub fn ident(&self) -> Option<&Ident> {
        match &self.tree {
            TokenTree::Ident(ident) => Some(ident),
            _ => None,
        }
    }

    pub fn is_ident(&self) -> bool {
        matches!(self.tree, TokenTree::Ident(_))
    }

    pub fn is_group(&self) -> bool {
        matches!(self.tree, TokenTree::Group(_))
    }

    /// Whether it is punctuation that touches the next.
    pub fn is_joint(&self) -> bool {
        matches!(&self.tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint)
    }

    /// The value of a string literal.
    pub fn string(&self) -> Option<String> {
        let TokenTree::Literal(literal) = &self.tree else { return None };
        if !self.text.starts_with(['"', 'r']) || !self.text.ends_with(['"', '#']) {
            return None;
        }
        match syn::Lit::new(literal.clone()) {
            syn::Lit::Str(string) => Some(string.value()),
            _ => None,
        }
    }

    /// Whether `tokens` begin with this operator of two characters.
    pub fn starts_with(tokens: &[Token], operator: &str) -> bool {
        let (first, second) = operator.split_at(1);
        matches!(tokens, [a, b, ..] if a.is(first) && a.is_joint() && b.is(second))
    }
}

/// Whether Rust reserves the word, in the latest edition.
pub fn is_keyword(word: &Ident) -> bool {
    word == "gen" || syn::parse2::<Ident>(TokenTree::from(word.clone()).into()).is_err()
}

pub fn place_of(tokens: &[Token]) -> Place {
    match (tokens.first(), tokens.last()) {
        (Some(first), Some(last)) => Place { first: first.span(), last: last.span() },
        _ => Span::call_site().into(),
    }
}

pub fn stream_of(tokens: &[Token]) -> TokenStream {
    tokens.iter().map(|token| token.tree.clone()).collect()
}

/// Gives nothing, and reports why, if brackets nest too deeply.
pub(super) fn read(stream: TokenStream, report: &mut Report) -> Option<Vec<Token>> {
    let nothing: Rc<[Token]> = Rc::new([]);
    read_level(stream, 0, &nothing)
        .map_err(|span| {
            report
                .error(span, format!("brackets are nested more than {MAX_DEPTH} deep"))
                .help("move the inner part into a rule or a function of its own");
        })
        .ok()
}

fn read_level(
    stream: TokenStream,
    depth: usize,
    nothing: &Rc<[Token]>,
) -> Result<Vec<Token>, Span> {
    let mut tokens = Vec::new();
    for tree in stream {
        let TokenTree::Group(group) = &tree else {
            tokens.push(Token { text: tree.to_string(), tree, inner: nothing.clone() });
            continue;
        };
        if depth == MAX_DEPTH {
            return Err(group.span_open());
        }
        let inner = read_level(group.stream(), depth + 1, nothing)?;
        let text = match group.delimiter() {
            Delimiter::Parenthesis => "(",
            Delimiter::Bracket => "[",
            Delimiter::Brace => "{",
            Delimiter::None if needs_grouping(&inner) => "",
            Delimiter::None => {
                tokens.extend(inner);
                continue;
            }
        };
        tokens.push(Token { tree, text: text.to_owned(), inner: inner.into() });
    }
    Ok(tokens)
}

/// Whether a fragment from `macro_rules!` would bind differently without its invisible brackets.
fn needs_grouping(tokens: &[Token]) -> bool {
    let lone_equals = |index: usize| {
        let joined = tokens[index].is_joint() || index > 0 && tokens[index - 1].is_joint();
        tokens[index].is("=") && !joined
    };
    let count = |text| tokens.iter().filter(|token| token.is(text)).count();
    let is_operator = |token: &Token| {
        let range = token.is(".") && token.is_joint();
        range || matches!(&*token.text, "+" | "-" | "*" | "/" | "%" | "|" | "^" | "=" | "as")
    };
    let prefixed = tokens.first().is_some_and(|token| token.is("!") || token.is("&"));
    let generic = count("<") > 0 && count("<") == count(">");
    let compares = !generic && count("<") + count(">") + count("&") > 0;
    let is_statement = (0..tokens.len()).any(lone_equals);
    !is_statement && (prefixed || compares || tokens.iter().any(is_operator))
}
