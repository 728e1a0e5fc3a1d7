//! How tokens are recognised.

use super::SymbolId;
use crate::report::Place;
use crate::util::{IndexVec, ids};
use proc_macro2::TokenStream;

ids! { PatternId, ModeId }

impl PatternId {
    pub const END: PatternId = PatternId(0);
    pub const ERROR: PatternId = PatternId(1);
}

impl ModeId {
    pub const MAIN: ModeId = ModeId(0);
}

#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    /// After the two built-in ones, in the order declared.
    pub patterns: IndexVec<PatternId, Pattern>,
    pub modes: IndexVec<ModeId, String>,
    /// The token type of an outside lexer, from `extern token Type;`.
    pub outside: Option<TokenStream>,
}

/// One `token` or `skip` declaration, or a literal that only rules mention.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// `None` for skipped text.
    pub token: Option<SymbolId>,
    pub matcher: Matcher,
    /// The modes in which it is tried, from `#[mode(a, b)]`.
    pub modes: Vec<ModeId>,
    /// `#[pop]`. With `push` too, it comes first.
    pub pop: bool,
    /// `#[push(mode)]`.
    pub push: Option<ModeId>,
    /// The path in `#[extend(path)]`.
    pub extend: Option<TokenStream>,
    pub allow_unused: bool,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub enum Matcher {
    /// The end of input and `error`, which no text matches.
    Builtin,
    Literal(String),
    Regex(String),
    /// A Rust pattern over the outside token type.
    Outside {
        pattern: TokenStream,
        /// Whether the pattern's block takes the token itself, by its tag.
        has_payload: bool,
    },
}
