//! What several test targets share.

/// Makes a module for each evaluator, each holding the grammar as `g` and a copy of the items.
macro_rules! under_each {
    ([$($evaluator:ident),*] $grammar:tt $items:tt) => {
        $($crate::support::under_each!(@one $evaluator $grammar $items);)*
    };
    (@one $evaluator:ident { $($grammar:tt)* } { $($items:tt)* }) => {
        mod $evaluator {
            #[allow(unused_imports)]
            use super::*;

            ag_runtime::grammar! { pub mod g; #![evaluator($evaluator)] $($grammar)* }

            $($items)*
        }
    };
}
pub(crate) use under_each;
