//! Passes values between spellings of one type. If they are two types after all, rustc says so
//! once, at the copy, and not at each use.

use super::function::beside;
use crate::grammar::Type;
use crate::plan::flow::Aliases;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

/// What an expression from the store is.
#[derive(Clone, Copy)]
pub enum Held {
    Owned,
    Borrowed,
    Fetched,
}

fn proof(edge: usize) -> Ident {
    format_ident!("alias{edge}")
}

pub fn proofs(aliases: &Aliases) -> TokenStream {
    let proofs = aliases.edges.iter().enumerate().map(|(edge, alias)| {
        let (name, ty, parent) = (proof(edge), &alias.ty.tokens, &alias.parent.tokens);
        let call = quote_spanned!(beside(alias.place.last)=> SameType::proof());
        // rustc shows the trait's path, which here has no name of ours in it.
        quote! {
            const _: () = {
                #[diagnostic::on_unimplemented(
                    message = "mismatched types: `{Self}` and `{Other}`",
                    label = "the copy of an inherited attribute needs one type at both ends",
                    note = "give them one type, or write an equation that converts"
                )]
                trait SameType<Other>: ::core::marker::Sized {
                    fn proof() -> __rt::eval::Same<Self, Other>;
                }
                #[diagnostic::do_not_recommend]
                impl<T> SameType<T> for T {
                    #[inline(always)]
                    fn proof() -> __rt::eval::Same<T, T> {
                        __rt::eval::Same::PROOF
                    }
                }
                impl __Aliases {
                    #[inline(always)]
                    fn #name<'input>() -> __rt::eval::Same<#parent, #ty> {
                        #call
                    }
                }
            };
        }
    });
    if aliases.edges.is_empty() { quote!() } else { quote!(enum __Aliases {} #(#proofs)*) }
}

/// `value` from the store, at the type that is spelled `ty`.
pub fn declared(aliases: &Aliases, ty: &Type, held: Held, value: TokenStream) -> TokenStream {
    let method = match held {
        Held::Owned => quote!(owned),
        Held::Borrowed => quote!(borrowed),
        Held::Fetched => quote!(fetched),
    };
    let proofs = Vec::from_iter(aliases.path(ty).map(proof));
    proofs.iter().rfold(value, |value, proof| quote!((__Aliases::#proof().#method)(#value)))
}

/// `value` of the type that is spelled `ty`, for the store.
pub fn stored(aliases: &Aliases, ty: &Type, value: TokenStream) -> TokenStream {
    let proofs = aliases.path(ty).map(proof);
    proofs.fold(value, |value, proof| quote!((__Aliases::#proof().stored)(#value)))
}
