use ag_runtime::grammar;

grammar! {
    mod misspelt;
    #![parsre(glr)]
    #![evaluator(visit)]
    #![tre]
    #![cycles(never)]
    #![limits(deep = 3)]
    #![fast]
    pub S = #[prefer(1)] "x" | "x";
}

grammar! {
    mod misplaced;
    #![tree]
    #![tree]
    #![parser("lr1")]
    #![limits(depth = 0)]
    #![limits(input = 1, input = 2)]
    pub S = "x";
    #![stream]
}

fn main() {
    let _ = (misspelt::S::parse_all("x"), misspelt::S::parse_tree("x"), misplaced::S::parse_tree("x"));
}
