use ag_runtime::grammar;

grammar! { pub S = "x"; }

grammar! { mod twice; mod again; pub S = "x"; }

grammar! { mod no_start; Sum = "x"; }

grammar! {
    mod items;
    use std::collections::HashMap;
    tokn NUM = r"[0-9]+";
    pub token ID = r"[a-z]+";
    pub(crate) S = NUM ID
    pub T = "t";
    frobnicate;
}

fn main() {
    let _ = no_start::Sum::parse("x");
}
