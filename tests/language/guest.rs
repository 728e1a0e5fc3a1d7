//! The expansion compiles wherever it stands, and lints find nothing in it.

/// Documented, as the lints demand.
#[deny(missing_docs, clippy::pedantic, unused_lifetimes)]
pub mod crowded {
    #[allow(dead_code)]
    mod names {
        pub struct Result;
        pub struct Option;
        pub struct Box;
        pub struct Vec;
        pub struct String;
        pub struct Some;
        pub struct None;
        pub struct Ok;
        pub struct Err;
        pub trait Iterator {}
        pub mod core {}
        pub mod std {}
        pub mod alloc {}
    }
    #[allow(unused_imports, clippy::wildcard_imports)]
    use names::*;

    ag_runtime::grammar! {
        pub mod sums;
        token N = r"[0-9]" { n: u32 = text.parse()?; };
        attributes Sum { #[combine(0, |x, y| x + y)] syn n: u32, syn count: usize }
        pub Sum = first:N? "," rest:N* {
            ensure first.n != ::core::option::Option::Some(0), "a zero";
            self.count = rest.text.len();
        };
    }
}

#[test]
fn the_modules_own_result_option_and_core_do_no_harm() {
    let sum: crowded::sums::Sum = crowded::sums::Sum::parse("1,23").unwrap();
    assert_eq!((sum.n, sum.count), (6, 2));
}

fn triple(n: u32) -> u32 {
    3 * n
}

#[test]
fn a_grammar_in_a_function_sees_the_enclosing_module() {
    ag_runtime::grammar! {
        mod local;
        attributes S { syn n: u32 }
        pub S = "x" { self.n = triple(2); };
    }
    assert_eq!(local::S::parse("x").unwrap().n, 6);
}

macro_rules! doubler {
    ($(#[$doc:meta])* $vis:vis $name:ident, $ty:ty, $word:literal, $value:expr, $($rule:tt)*) => {
        ag_runtime::grammar! {
            $(#[$doc])* $vis mod $name;
            attributes S { syn n: $ty, syn text: &'input str }
            pub S = word:$word { self.n = $value * 2; self.text = word.text; } $($rule)*;
        }
    };
}

doubler!(
    /// From a macro.
    pub(crate) made, Number<u8>, "x", 1 + 2, | "y" { (self.n, self.text) = (0, ""); }
);

type Number<T> = T;

#[test]
fn fragments_of_macro_rules_keep_their_meaning() {
    let result = made::S::parse("x").unwrap();
    assert_eq!((result.n, result.text), (6, "x"));
    assert_eq!(made::S::parse("y").unwrap().n, 0);
}

mod renamed {
    pub use ag_runtime as elsewhere;

    elsewhere::grammar! { pub mod dot; pub Dot = "."; }
}

#[test]
fn the_macro_works_through_a_re_export() {
    assert!(renamed::dot::Dot::parse(".").is_ok() && renamed::dot::Dot::parse("..").is_err());
}
