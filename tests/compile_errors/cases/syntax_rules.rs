use ag_runtime::grammar;

grammar! {
    mod rules;
    pub S = A B C D E F G H;
    A = r"[0-9]+";
    B = "b"+?;
    C = ();
    D = pair:("a" "b");
    E = ("a" "b" | "c");
    F = (A | "f");
    G = ("g" | "g");
    H = error:"h";
}

grammar! {
    mod statements;
    token N = r"[0-9]" { value: u32 = 1; };
    attributes S { syn a: u32 }
    pub S = "a" { let n = 1; self.a = n; }
          | "b" { ensure true; self.a = 1; }
          | "c" { println!("c"); self.a = 1; }
          | "d" { a = 1; }
          | "e" { self.a += 1; }
          | "f" { self.a = ; }
          | "g" { let n: u32 = 1 self.a = n; }
          | "," { let n: u32 = 1, self.a = n; }
          | "mut" { let mut n: u32 = 1; self.a = n; }
          | "h" N { self.a = N.; };
}

fn main() {
    let _ = statements::S::parse("a").map(|s| s.a);
}
