//! Defines `__Parser`: the grammar's tables.

use crate::automaton::{Parser, tables};
use crate::grammar::{Grammar, SymbolId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub fn emit(grammar: &Grammar, parser: &Parser) -> TokenStream {
    let cfg = &grammar.cfg;
    let packed = tables::pack(cfg, &parser.automaton);
    let [states, cells, productions] =
        [packed.states, packed.cells, packed.productions].map(|bytes| Literal::byte_string(&bytes));
    let names = cfg.symbols.iter().take(cfg.token_count).map(|token| &token.display);
    let recovers =
        cfg.productions.iter().any(|production| production.rhs.contains(&SymbolId::ERROR));
    quote! {
        struct __Parser;

        impl __rt::parse::Parser for __Parser {
            const TABLES: &'static __rt::parse::Tables = &__rt::parse::Tables {
                states: #states,
                cells: #cells,
                productions: #productions,
                names: &[#(#names),*],
                recovers: #recovers,
            };
        }
    }
}
