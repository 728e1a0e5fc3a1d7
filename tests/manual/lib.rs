//! Compiles and runs each code block of the manual, as a doctest.

#![cfg(doctest)]

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    cargo_ag: "docs/cargo-ag.md",
    diagnostics: "docs/diagnostics.md",
    evaluators: "docs/evaluators.md",
    lexing: "docs/lexing.md",
    library: "docs/library.md",
    migrating: "docs/migrating.md",
    parsers: "docs/parsers.md",
    recovery: "docs/recovery.md",
    streaming: "docs/streaming.md",
    tutorial: "docs/tutorial.md",
}
