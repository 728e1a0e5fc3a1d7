//! Finds the `grammar!` calls of a Rust file, at any depth, without parsing the Rust.

use crate::cli::message::Message;
use crate::cli::source::Source;
use proc_macro2::{TokenStream, TokenTree};
use std::ops::Range;

pub struct Call {
    /// The word `grammar`.
    pub range: Range<usize>,
    pub body: TokenStream,
    /// Whether it stands in a `macro_rules!` and holds a `$`, so that it is no grammar yet.
    pub is_template: bool,
}

/// In the order written.
pub fn calls(source: &Source) -> Result<Vec<Call>, Message> {
    if let Some(at) = source.undecoded {
        let error = Message::error(at..at, "this is not valid UTF-8");
        return Err(error.help("rustc reads only UTF-8: save the file so"));
    }
    let file: TokenStream = source.text.parse().map_err(|error: proc_macro2::LexError| {
        Message::error(error.span().byte_range(), "cannot split this into Rust tokens")
            .help("look for a bracket, quote or comment that is not closed")
    })?;
    let (mut calls, mut work) = (Vec::new(), vec![(file, false)]);
    while let Some((stream, in_macro)) = work.pop() {
        let tokens = Vec::from_iter(stream);
        for (index, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            match &tokens[..index] {
                [.., TokenTree::Ident(name), TokenTree::Punct(bang)]
                    if name == "grammar" && bang.as_char() == '!' =>
                {
                    let is_template = in_macro && has_dollar(group.stream());
                    calls.push(Call {
                        range: name.span().byte_range(),
                        body: group.stream(),
                        is_template,
                    });
                }
                [.., TokenTree::Ident(word), _, _] if word == "macro_rules" => {
                    work.push((group.stream(), true));
                }
                _ => work.push((group.stream(), in_macro)),
            }
        }
    }
    calls.sort_by_key(|call| call.range.start);
    Ok(calls)
}

fn has_dollar(stream: TokenStream) -> bool {
    let mut work = Vec::from_iter(stream);
    while let Some(token) = work.pop() {
        match token {
            TokenTree::Punct(punct) if punct.as_char() == '$' => return true,
            TokenTree::Group(group) => work.extend(group.stream()),
            _ => {}
        }
    }
    false
}
