use ag_runtime::grammar;

grammar! {
    mod inherited;
    #![parser(glr)]
    attributes A { inh down: u8, syn up: u8 }
    pub S = #[guard(A.down > 0)] "1" A { A.down = 1; }
          | #[guard(A.up > 0)] "2" A { A.down = 1; };
    A = "a" { self.up = self.down; };
}

grammar! {
    mod circular;
    #![parser(glr)]
    #![cycles(runtime)]
    attributes S { syn a: u8, syn b: u8 }
    pub S = #[guard(self.a > 0)] "x" { self.a = self.b + 1; self.b = self.a + 1; };
}

grammar! {
    mod two_merges;
    #![parser(glr)]
    #[merge(first)] pub S = "x";
    #[merge(second)] S = #[prefer(high)] "x";
}

grammar! {
    mod types;
    #![parser(glr)]
    #[merge(by_length)]
    pub S = #[guard(self.text.len())] "x" | "x";
}

fn by_length(_: &str, _: &str) -> bool {
    true
}

fn main() {
    let _ = inherited::S::parse_all("1a");
}
