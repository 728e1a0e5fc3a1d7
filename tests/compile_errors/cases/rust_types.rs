use ag_runtime::grammar;

pub struct Silent;

fn fails() -> Result<u32, Silent> {
    Err(Silent)
}

grammar! {
    mod mismatches;
    token N = r"[0-9]" { n: u32 = text; };
    attributes S { syn n: u32 }
    attributes A { syn name: String }
    pub S = "a" N { self.n = N.text; }
          | "b" A { self.n = A.name; }
          | "c" N* { self.n = N.n; }
          | "d" A { self.n = A.name.size(); }
          | "e" { self.n = undefined(1); }
          | "f" N { ensure N.n, "zero"; self.n = 0; }
          | "g" { self.n = fails()?; }
          | "h" N { self.n = Some(N.n)?; }
          | "i" N { ensure true, "{} and {}", N.n; self.n = 0; };
    A = "x" { self.name = String::new(); };
}

grammar! {
    mod copies;
    attributes S { auto syn value: u32 }
    attributes A { syn value: String, inh depth: u32 }
    attributes B { auto inh depth: bool }
    pub S = A { A.depth = 0; };
    A = B { self.value = format!("{}", B.depth); };
    B = "b";
}

grammar! {
    mod folds;
    token N = r"[0-9]" { sum: u32 = 1; };
    attributes S { #[combine("", |x, y| x + y)] syn sum: u32 }
    pub S = N* | "(" N N ")";
}

grammar! {
    mod hooks;
    #[extend(fails)] token OPEN = "[";
    pub S = OPEN;
}

fn main() {}
