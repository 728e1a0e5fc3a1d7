//! What the user wrote, as far as warnings and editors need it. Evaluation depends on none of it.

use super::{AttributeId, SymbolId};
use proc_macro2::{Ident, Span};

#[derive(Clone, Debug, Default)]
pub struct Written {
    pub fields: Vec<Declaration>,
    /// The symbols that are marked `#[allow(unused)]`.
    pub allowed_unused: Vec<SymbolId>,
    /// Entries of precedence lines that no rule can use, as spelled.
    pub idle_precedences: Vec<(String, Span)>,
    /// Each name of a symbol, but for the one that declares it.
    pub symbol_mentions: Vec<(SymbolId, Ident)>,
    pub attribute_mentions: Vec<AttributeMention>,
}

/// One field of an `attributes` item or of a token.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// What it declares, for all the symbols listed. Never empty.
    pub attributes: Vec<AttributeId>,
    pub allow_unused: bool,
}

/// `x.a`, read or assigned. The attribute may be unknown, or not typed yet.
#[derive(Clone, Debug)]
pub struct AttributeMention {
    pub symbol: SymbolId,
    /// `x`, and the dot after it. A token's own equations have neither.
    pub owner: Option<(Ident, Span)>,
    pub name: Option<Ident>,
}
