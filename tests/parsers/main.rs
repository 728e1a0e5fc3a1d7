//! The deterministic parsers: on random grammars, and through the macro.
//!
//! A build without debug assertions runs the same tests on the directly coded parsers.

mod agreement;
mod limits;
mod ll;
mod random;
mod recovery;
mod syntax;

use ag_runtime::{Diagnostic, Error};

/// Expands `$items` in one module for each parser, with `under_parser!` for `grammar!`.
macro_rules! for_each_parser {
    ($($parser:ident),*: $items:tt) => {$(
        crate::for_each_parser!(@one ($) $parser $items);
    )*};
    (@one ($d:tt) $parser:ident { $($items:tt)* }) => {
        mod $parser {
            macro_rules! under_parser {
                (mod $d name:ident; $d($d body:tt)*) => {
                    ag_runtime::grammar! { mod $d name; #![parser($parser)] $d($d body)* }
                };
            }
            $($items)*
        }
    };
}
pub(crate) use for_each_parser;

/// The one diagnostic of a parse that must fail.
#[track_caller]
fn fatal<T>(outcome: Result<T, Error>) -> Diagnostic {
    match outcome.err().expect("the input is refused").diagnostics() {
        [only] => only.clone(),
        several => panic!("a fatal error is reported alone: {several:?}"),
    }
}

fn expected(diagnostic: &Diagnostic) -> Vec<&str> {
    let mut names: Vec<&str> = diagnostic.expected().iter().map(|name| name.as_str()).collect();
    names.sort_unstable();
    names
}
