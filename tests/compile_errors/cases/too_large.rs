use ag_runtime::grammar;

/// Calls `then` with what is in the brackets, doubled once for each `x`.
macro_rules! doubled {
    ($then:ident [$($part:tt)*]) => { $then! { $($part)* } };
    ($then:ident [$($part:tt)*] x $($more:tt)*) => {
        doubled! { $then [$($part)* $($part)*] $($more)* }
    };
}

macro_rules! long_type {
    ($($references:tt)*) => {
        grammar! { mod long_type; param far: $($references)* u8; pub S = "x"; }
    };
}

macro_rules! deep_closures {
    ($($closures:tt)*) => {
        grammar! { mod deep_closures; pub S = "x" { let unit: () = drop($($closures)* 0); }; }
    };
}

doubled! { long_type [&] x x x x x x x x }
doubled! { deep_closures [|_|] x x x x x x x x }

grammar! {
    mod deep_brackets;
    pub S =
        (((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((
        (((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((
        "x"
        )))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
        )))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
    ;
}

fn main() {}
