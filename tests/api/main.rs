//! The public API, as lists in `snapshots/`. A line that leaves a list breaks a promise.

extern crate alloc;

mod every_feature;
mod listing;

use ag_runtime::{Diagnostic, Error, Expected, Keep, PushParser, Span, graph, info};
use listing::{Listing, is_hidden};
use std::path::{Path, PathBuf};
use syn::{Item, UseTree};

fn items_of(path: &Path) -> Vec<Item> {
    syn::parse_file(&std::fs::read_to_string(path).unwrap()).unwrap().items
}

/// The files of a module and of the private modules in it.
fn files_of(path: PathBuf) -> Vec<PathBuf> {
    let inner = items_of(&path).into_iter().filter_map(|item| match item {
        Item::Mod(inner) if !listing::is_public(&inner.vis) && inner.ident != "tests" => {
            Some(files_of(file_of(&path, &inner.ident)))
        }
        _ => None,
    });
    let inner: Vec<PathBuf> = inner.flatten().collect();
    [vec![path], inner].concat()
}

fn file_of(parent: &Path, name: &syn::Ident) -> PathBuf {
    let plain = parent.with_file_name(format!("{name}.rs"));
    if plain.exists() { plain } else { parent.with_file_name(format!("{name}/mod.rs")) }
}

fn names_in(tree: &UseTree) -> Vec<String> {
    match tree {
        UseTree::Path(path) => names_in(&path.tree),
        UseTree::Name(name) => vec![name.ident.to_string()],
        UseTree::Group(group) => group.items.iter().flat_map(names_in).collect(),
        _ => panic!("export each item under its own name"),
    }
}

/// `elsewhere` holds the hidden files that the module exports items from.
fn list_module(listing: &mut Listing, name: &str, path: PathBuf, elsewhere: &[PathBuf]) {
    let (mut exported, mut modules) = (Vec::new(), Vec::new());
    for item in items_of(&path) {
        match item {
            Item::Use(import) if listing::is_public(&import.vis) => {
                exported.extend(names_in(&import.tree));
            }
            Item::Mod(inner) if listing::is_public(&inner.vis) && !is_hidden(&inner.attrs) => {
                modules.push(inner.ident);
            }
            other => exported.extend(listing::public_name(&other)),
        }
    }
    let files = [&files_of(path.clone()), elsewhere].concat();
    let items = Vec::from_iter(files.iter().flat_map(|file| items_of(file)));
    listing.module(name, &items, &exported);
    for inner in modules {
        list_module(listing, &format!("{name}::{inner}"), file_of(&path, &inner), &[]);
    }
}

#[test]
fn the_runtime() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("ag-runtime/src");
    let hidden = ["engine/glr/judge.rs", "engine/stream/push_parser.rs"].map(|it| source.join(it));
    let mut listing = Listing::default();
    list_module(&mut listing, "ag_runtime", source.join("lib.rs"), &hidden);
    insta::assert_snapshot!(listing.text);
}

#[test]
fn the_compilers_crates_show_nothing() {
    for file in ["ag-core/src/lib.rs", "ag-macros/src/lib.rs"] {
        for item in items_of(&Path::new(env!("CARGO_MANIFEST_DIR")).join(file)) {
            let shown = listing::head(&item).filter(|(marks, visibility, _)| {
                listing::is_public(visibility) && !is_hidden(marks)
            });
            assert!(shown.is_none(), "{file} shows {}", quote::quote!(#item));
        }
    }
}

#[test]
fn generated_modules() {
    let mut listing = Listing::default();
    for item in syn::parse_file(include_str!("every_feature.rs")).unwrap().items {
        let Item::Macro(call) = item else { continue };
        let mut report = ag_core::report::Report::default();
        let code = ag_core::expand(call.mac.tokens, &quote::quote!(ag_runtime), &mut report);
        listing.expansion(syn::parse2::<syn::File>(code).unwrap().items);
    }
    insta::assert_snapshot!(listing.text);
}

#[test]
fn each_generated_entry_point_works() -> Result<(), Error> {
    every_feature::exercise()
}

/// The lists cannot show these. The bounds are the test.
const _: () = {
    const fn crosses_threads<T: Send + Sync + Unpin + std::panic::UnwindSafe + 'static>() {}
    crosses_threads::<(Error, Diagnostic, Expected, Span, Keep, info::Info, graph::Error)>();
    const fn can_be_sent<T: Send>() {}
    can_be_sent::<PushParser<every_feature::sum::Sum, (&u32,)>>();
    can_be_sent::<every_feature::words::types::Tree>();
};
