//! Code for rust-analyzer alone, in which each name of the grammar is a Rust name with the span of
//! its declaration. Hover, go-to-definition, rename and completion follow from that.
//!
//! It is under `cfg(rust_analyzer)`, so rustc only parses it and reports no mistake twice. To
//! complete, the editor expands the macro again with a word at the cursor, and expects the same
//! text up to there. So this comes first in the expansion, and its mentions before what they use.

mod fields;

use super::module::public_name;
use crate::grammar::{Grammar, SymbolId, Variable};
use crate::syntax::is_keyword;
use crate::util::IndexVec;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// For the start of the expansion's anonymous constant.
pub fn emit(grammar: &Grammar) -> TokenStream {
    let (fields, symbols, variables) =
        (fields::emit(grammar), symbols(grammar), variables(grammar));
    let names = only(&quote!(fn __editor<'input>() { { #fields } { #symbols } { #variables } }));
    quote! {
        #names
        #[macro_use]
        #[allow(unexpected_cfgs, unused_macros)]
        mod __either {
            #[cfg(not(rust_analyzer))]
            macro_rules! __either { ([$($rustc:tt)*] $editor:tt) => { $($rustc)* }; }
            #[cfg(rust_analyzer)]
            macro_rules! __either { ($rustc:tt [$($editor:tt)*]) => { $($editor)* }; }
        }
    }
}

/// One expression in two spellings. rustc blames what stands between an expression's first and
/// last token. An editor takes whatever stands at a word for its meaning, even a `*`.
pub(super) fn either(rustc: &TokenStream, editor: &TokenStream) -> TokenStream {
    quote!(__either!([#rustc] [#editor]))
}

/// Hides an item from rustc.
pub(super) fn only(item: &TokenStream) -> TokenStream {
    quote! {
        #[allow(unexpected_cfgs)]
        const _: () = {
            #[cfg(rust_analyzer)]
            #[allow(nonstandard_style, unused)]
            #item
        };
    }
}

/// A type for each symbol, and a variable for each label. A start symbol has its public struct.
fn symbols(grammar: &Grammar) -> TokenStream {
    let written = &grammar.written;
    let mut names = IndexVec::<SymbolId, Option<&Ident>>::filled(None, grammar.cfg.symbols.len());
    let mut is_start = IndexVec::<SymbolId, bool>::filled(false, names.len());
    grammar.cfg.starts.iter().for_each(|start| is_start[start.symbol] = true);
    let mut types = TokenStream::new();
    for (symbol, name) in written.symbol_names.iter().filter(|(_, name)| !is_keyword(name)) {
        names[*symbol] = Some(name);
        if !is_start[*symbol] {
            let docs = &grammar.cfg.symbols[*symbol].docs;
            types.extend(quote!(#docs struct #name {}));
        }
    }
    let module = public_name(&grammar.module.name);
    let path = |symbol: SymbolId, name: &Ident| match is_start[symbol] {
        true => quote!(#module::#name),
        false => quote!(#name),
    };
    let mentions = written.symbol_mentions.iter().filter(|(symbol, _)| names[*symbol].is_some());
    let mentions = mentions.map(|(symbol, name)| path(*symbol, name));
    let labels = written.labels.iter().map(|label| {
        let (name, mentions) = (&label.name, &label.mentions);
        let symbol =
            label.symbol.and_then(|symbol| Some(path(symbol, &public_name(names[symbol]?))));
        let ty = symbol.unwrap_or_else(|| quote!(()));
        quote!(let #name: #ty = loop {}; #(&#mentions;)*)
    });
    quote!(#(#labels)* let _: (#(#mentions,)*); #types)
}

/// Each param and local attribute.
fn variables(grammar: &Grammar) -> TokenStream {
    let variables = grammar.written.variables.iter().map(|Variable { name, ty, mentions }| {
        let ty = &ty.tokens;
        quote!(let #name: #ty = loop {}; #(&#mentions;)*)
    });
    variables.collect()
}
