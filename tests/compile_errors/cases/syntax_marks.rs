use ag_runtime::grammar;

grammar! {
    mod marks;
    #[nmae("a number")] token NUM = r"[0-9]+";
    #[name(word)] token ID = r"[a-z]+";
    #[pop] #[pop] token CLOSE = ")";
    #[inline] param depth: u32;
    attributes S { #[combine(0)] syn count: u32 }
    #[derive(Debug)]
    pub S = NUM ID CLOSE;
    #[prec(NEG)] S = "-" S;
    S = "+" S #[prec(NEG)];
}

grammar! {
    mod no_conflict_follows;
    left "+";
    right NEG;
    pub S = S "+" S | #[prce(NEG)] "-" S | "1";
}

grammar! {
    mod needs_glr;
    #[merge(pick)]
    pub S = #[guard(true)] "x" | #[prefer(1)] "x";
}

fn main() {}
