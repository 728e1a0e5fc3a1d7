use ag_runtime::grammar;

grammar! {
    mod half_typed;
    token N = r"[0-9]" { n: u32 = 1; };
    attributes S { syn n: u32 }
    pub S = "a" N { self.n = N.n + ; }
          | "b" N { self.n = N.n.; }
          | "c" N { self.n = "1".parse::<u32>()? * ; }
          | "d" N { ensure N.n >, "small"; self.n = 0; };
}

fn main() {
    let _ = half_typed::S::parse("a1").map(|s| s.n);
}
