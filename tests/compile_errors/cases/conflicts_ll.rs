use ag_runtime::grammar;

grammar! {
    mod operators;
    #![parser(ll)]
    left "+";
    pub Expr = Expr "+" Expr | "1";
}

grammar! {
    mod same_start;
    #![parser(ll)]
    pub S = A "x"
          | B "y";
    A = "a";
    B = "a";
}

grammar! {
    mod indirect;
    #![parser(ll)]
    pub A = B "a" | "x";
    B = A "b";
}

grammar! {
    mod trailing;
    #![parser(ll)]
    pub List = "x" ++ "," ","?;
}

grammar! {
    mod dangling;
    #![parser(ll)]
    pub If = "if" If ("else" If)? | "skip";
}

fn main() {}
