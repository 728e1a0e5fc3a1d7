//! Code that exists only for rustc to complain about.

use super::function::beside;
use crate::grammar::Grammar;
use crate::report::{Report, Severity};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

/// On stable Rust, a macro can warn only by using a deprecated item.
pub fn warnings(report: &Report) -> TokenStream {
    // Beside an error, a warning is likely to follow from it.
    if report.has_errors() {
        return TokenStream::new();
    }
    let warnings = report.of(Severity::Warning).map(|warning| {
        let notes = warning.notes.iter().map(|note| format!("\n  = note: {note}"));
        let help = warning.help.iter().map(|help| format!("\n  = help: {help}"));
        let text = warning.message.clone() + &String::from_iter(notes.chain(help));
        let mention = Ident::new("warning", warning.place.first);
        quote!({ #[deprecated = #text] const warning: () = (); let () = #mention; })
    });
    quote!(#(#warnings)*)
}

/// A plain copy shares a value, so its two types must be one, however they are spelled.
pub fn same_types(grammar: &Grammar) -> TokenStream {
    let mut copies = grammar.copies_between_spellings();
    copies.dedup_by(|a, b| (&a.0.text, &a.1.text) == (&b.0.text, &b.1.text));
    let checks = copies.into_iter().map(|(from, to, place)| {
        let (from, to) = (&from.tokens, &to.tokens);
        let value = quote_spanned!(beside(place.last)=> __value);
        quote!({ fn __copy<'input>(__value: #from) -> #to { #value } })
    });
    quote!(#(#checks)*)
}
