use ag_runtime::grammar;

grammar! {
    mod bodies;
    token N = r"[0-9]" { n: u32 = 1; double: fn(u32) -> u32 = |n| 2 * n; };
    attributes S { syn n: u32 }
    attributes T { #[combine(self.n, |x, y| x + y)] syn n: u32 }
    pub S = "a" { self.n = size(self); }
          | "b" N { self.n = N.double(2); }
          | "c" N { self.n = N.n(); }
          | "d" { self.n = { let own = 1; move own }; };
    pub T = N*;
}

fn main() {}
