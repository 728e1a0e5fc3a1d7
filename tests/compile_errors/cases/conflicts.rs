use ag_runtime::grammar;

grammar! {
    mod operators;
    token NUM = r"[0-9]+";
    pub Expr = Expr "+" Expr
             | Expr "*" Expr
             | NUM;
}

grammar! {
    mod juxtaposed;
    left "+";
    pub Term = Term "+" Term
             | Term Term
             | "x";
}

grammar! {
    mod dangling;
    pub Statement = "if" "true" "then" Statement ("else" Statement)?
                  | "skip";
}

grammar! {
    mod merged;
    pub S = "a" E "c" | "a" F "d" | "b" F "c" | "b" E "d";
    E = "e";
    F = "e";
}

grammar! {
    mod look_ahead;
    pub Member = Modifiers "name" ";"
               | "name" "(" ")";
    Modifiers = | "static";
}

grammar! {
    mod two_readings;
    pub Line = Call | Cast;
    Call = "x";
    Cast = "x";
}

grammar! {
    mod lists;
    pub Words = "w"+ "w"*;
}

fn main() {
    let _ = operators::Expr::parse("1");
}
