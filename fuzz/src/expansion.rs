//! What must hold of the macro's work on any tokens.

use ag_core::grammar::{Function, Piece, Role};
use ag_core::report::Report;
use proc_macro2::{Group, TokenStream};
use quote::{ToTokens, quote};

/// Panics unless `grammar` gives an error or valid Rust.
pub fn check(grammar: TokenStream) -> Report {
    let mut report = Report::default();
    let compiled = ag_core::compile(grammar, &mut report);
    let code = ag_core::emit::expansion(&compiled, &quote!(::ag_runtime), &report);
    if report.has_errors() {
        return report;
    }
    let is_whole = compiled.lexer.is_some() && compiled.parser.is_some() && compiled.plan.is_some();
    assert!(is_whole, "a stage gave up without an error");
    // The macro leaves it to rustc to judge the user's equations.
    if compiled.written().functions.iter().all(is_rust)
        && let Err(error) = syn::parse2::<syn::File>(code)
    {
        panic!("the expansion is not Rust: {error}, at {:?}", error.span().source_text());
    }
    report
}

fn is_rust(function: &Function) -> bool {
    let body = tokens(&function.body);
    let body = if function.role == Role::Action { quote!({ #body }) } else { body };
    syn::parse2::<syn::Expr>(body).is_ok()
}

fn tokens(pieces: &[Piece]) -> TokenStream {
    let spell = |piece: &Piece| match piece {
        Piece::Token(token) => token.to_token_stream(),
        Piece::Group { delimiter, pieces, .. } => {
            Group::new(*delimiter, tokens(pieces)).into_token_stream()
        }
        Piece::Capture { .. } => TokenStream::new(),
        _ => quote!((*mention)),
    };
    pieces.iter().map(spell).collect()
}
