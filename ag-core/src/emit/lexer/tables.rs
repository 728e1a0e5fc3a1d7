//! The automaton as the byte strings that the runtime's `Automaton` describes.

use crate::grammar::Lexicon;
use crate::lexer::{Dfa, DfaState};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub fn emit(lexicon: &Lexicon, dfa: &Dfa) -> TokenStream {
    let alphabet = &dfa.alphabet;
    let class_count = alphabet.class_count;
    let ascii = bytes(alphabet.ascii.iter().map(|&class| class as u8));
    let wide = words(
        alphabet
            .wide
            .iter()
            .flat_map(|&(start, class)| [start & 0xFFFF, start >> 16, class as u32]),
    );
    let transitions = words(dfa.transitions.iter().map(|state| state.0));
    let accepts = words(dfa.accepts.iter().map(|accept| accept.map_or(0, |pattern| pattern.0)));
    let aims = bytes(dfa.aims.iter().map(|&aim| aim as u8));

    let mut hooks = Vec::new();
    let patterns = words(lexicon.patterns.iter().flat_map(|pattern| {
        let hook = pattern.extend.as_ref().map_or(0, |path| {
            hooks.push(path);
            hooks.len() as u32
        });
        let push = pattern.push.map_or(0, |mode| DfaState::start(mode).0);
        [pattern.token.map_or(0, |token| token.0), u32::from(pattern.pop), push, hook]
    }));
    quote! {
        __rt::lex::Automaton {
            class_count: #class_count,
            ascii: #ascii,
            wide: #wide,
            transitions: #transitions,
            accepts: #accepts,
            aims: #aims,
            patterns: #patterns,
            hooks: &[#(#hooks),*],
        }
    }
}

fn bytes(values: impl Iterator<Item = u8>) -> Literal {
    Literal::byte_string(&Vec::from_iter(values))
}

fn words(values: impl Iterator<Item = u32>) -> Literal {
    let mut bytes = Vec::new();
    for value in values {
        bytes.push(value as u8);
        bytes.push((value >> 8) as u8);
    }
    Literal::byte_string(&bytes)
}
