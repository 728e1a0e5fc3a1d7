use ag_runtime::grammar;

grammar! {
    mod labels;
    token N = r"[0-9]" { n: u32 = 1; };
    attributes S { syn n: u32 }
    pub S = "a" N N { self.n = N.n; }
          | "b" x:N x:N { self.n = x.n; }
          | "c" x:N { let x: u32 = 1; self.n = x; }
          | "d" x:N { self.n = with!(x => x.n); };
}

grammar! {
    mod symbols;
    token Item = "i";
    token MINUS = "-";
    token DASH = "-";
    left "+";
    right "+";
    pub S = Item "-" "+";
    Item = "j";
    pub types = "t";
}

grammar! {
    mod declared_twice;
    token N = r"[0-9]" { n: u32 = 1; };
    token N = r"0x[0-9]" { n: u64 = 1; };
    attributes S { syn a: u32 }
    attributes S { syn a: u64 }
    attributes error { syn b: u32 }
    pub S = N { self.a = N.n; };
}

fn main() {}
