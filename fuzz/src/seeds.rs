//! First inputs, taken from the repository's examples, tests and manual.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::fs;
use std::path::{Path, PathBuf};

const HOME: &str = env!("CARGO_MANIFEST_DIR");

/// Writes `seeds` where `cargo fuzz` looks for the corpus of `target`.
pub fn plant(target: &str, seeds: impl IntoIterator<Item = impl AsRef<[u8]>>) {
    let corpus = Path::new(HOME).join("corpus").join(target);
    fs::create_dir_all(&corpus).expect("the corpus can be made");
    for (index, seed) in seeds.into_iter().enumerate() {
        fs::write(corpus.join(format!("seed-{index}")), seed).expect("the corpus can be written");
    }
}

/// The texts of the files with this ending.
pub fn files(ending: &str) -> Vec<String> {
    let folders = ["ag-core/tests", "benches", "docs", "examples", "tests"];
    let mut work = Vec::from(folders.map(|folder| Path::new(HOME).join("..").join(folder)));
    let mut paths: Vec<PathBuf> = Vec::new();
    while let Some(path) = work.pop() {
        match fs::read_dir(&path) {
            Ok(_) if path.ends_with("target") => {}
            Ok(entries) => work.extend(entries.flatten().map(|entry| entry.path())),
            Err(_) => paths.push(path),
        }
    }
    paths.retain(|path| path.extension().is_some_and(|found| found == ending));
    paths.sort();
    paths.iter().filter_map(|path| fs::read_to_string(path).ok()).collect()
}

/// Whatever has a `pub` rule and stands in braces or in a string.
pub fn grammars() -> Vec<String> {
    let (sources, pages) = (files("rs"), files("md"));
    let blocks = pages.iter().flat_map(|page| page.split("```").skip(1).step_by(2));
    let texts = sources.iter().map(String::as_str).chain(blocks);
    let mut work: Vec<TokenStream> = texts.filter_map(|text| text.parse().ok()).collect();
    let mut found = Vec::new();
    while let Some(stream) = work.pop() {
        let tokens = Vec::from_iter(stream.clone());
        if tokens.windows(3).any(|three| is(&three[0], "pub") && is(&three[2], "=")) {
            let has_head = tokens.iter().any(|token| is(token, "mod"));
            found.push(format!("{}{stream}", if has_head { "" } else { "mod g; " }));
            continue;
        }
        work.extend(tokens.into_iter().filter_map(|token| match token {
            TokenTree::Group(group) if group.delimiter() != Delimiter::None => Some(group.stream()),
            TokenTree::Literal(literal) => match syn::Lit::new(literal) {
                syn::Lit::Str(string) => string.value().parse().ok(),
                _ => None,
            },
            _ => None,
        }));
    }
    // What a test's `macro_rules!` would fill in.
    found
        .iter()
        .map(|text| text.replace("$ parser", "lr1").replace("$ evaluator", "auto"))
        .collect()
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}
