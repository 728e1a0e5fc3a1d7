use ag_runtime::grammar;

grammar! {
    mod from_the_right;
    #![evaluator(on_parse)]
    attributes S, A, B { syn up: u32 }
    attributes A { inh down: u32 }
    pub S = a:A b:B { a.down = b.up; self.up = a.up; };
    A = "a" { self.up = self.down; };
    B = "b" { self.up = 1; };
}

grammar! {
    mod not_lr_attributed;
    #![evaluator(on_parse)]
    attributes S, A { auto syn up: u32 }
    attributes A { inh down: u32 }
    pub S = A "x" { A.down = 1; }
          | A "y" { A.down = 2; };
    A = "a" { self.up = self.down; };
}

grammar! {
    mod guess;
    #![evaluator(on_parse)]
    attributes S, A { auto syn up: u32 }
    attributes A { inh down: u32 }
    pub S = "(" A "x" { A.down = "1".parse()?; }
          | "(" "a" "y" { self.up = 0; };
    A = "a" { self.up = self.down; };
}

grammar! {
    mod kept;
    #![evaluator(on_parse)]
    #![tree]
    pub S = "x";
}

grammar! {
    mod traversed;
    #![evaluator(on_parse)]
    traversal emit(postorder, ltr);
    pub S = "x" { on emit {} };
}

grammar! {
    mod cycles;
    #![evaluator(visits)]
    #![cycles(runtime)]
    pub S = "x";
}

grammar! {
    mod zigzag;
    #![evaluator(passes)]
    attributes S, A { auto syn up: u32 }
    attributes A { inh down: u32 }
    pub S = A { A.down = 0; };
    A = "<" l:A r:A { l.down = self.down; r.down = l.up; self.up = r.up; }
      | ">" l:A r:A { r.down = self.down; l.down = r.up; self.up = l.up; }
      | "a" { self.up = self.down + 1; };
}

grammar! {
    mod depends_on_the_subtree;
    #![evaluator(visits)]
    attributes S { syn sum: u32 }
    attributes A { inh i: u32, inh j: u32, syn s: u32, syn t: u32 }
    pub S = A { A.i = A.t; A.j = A.s; self.sum = A.s + A.t; };
    A = "a" { self.s = self.i; self.t = 1; }
      | "b" { self.s = 2; self.t = self.j; };
}

fn main() {
    let _ = (from_the_right::S::parse("ab").map(|s| s.up), kept::S::parse_tree("x"));
}
