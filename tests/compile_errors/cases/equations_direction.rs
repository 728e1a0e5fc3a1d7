use ag_runtime::grammar;

grammar! {
    mod direction;
    token N = r"[0-9]" { n: u32 = 1; };
    attributes A { syn up: u32, inh down: u32 }
    pub S = A { A.down = 1; A.up = 2; }
          | N { N.n = 2; self.span = N.span; };
    A = "a" { self.up = 1; self.down = 2; };
}

grammar! {
    mod inferred;
    attributes A { size: u32 }
    pub S = A { A.size = 1; };
    A = "a" { self.size = 2; };
}

grammar! {
    mod starts;
    token N = r"[0-9]";
    attributes S { inh depth: u32, syn value: u32 }
    attributes T { chain count: u32 }
    attributes N { inh base: u32 }
    pub S = N { self.value = self.depth; };
    pub T = "t";
}

grammar! {
    mod chains;
    attributes A { chain count: u32 }
    pub S = (a:A "," b:A)* { a.count = 0; b.count = 1; };
    A = "a";
}

fn main() {}
