use ag_runtime::grammar;

grammar! {
    mod within_a_rule;
    attributes S { syn a: u32, syn b: u32 }
    pub S = "x" {
        self.a = total + 1;
        let total: u32 = self.b * 2;
        self.b = self.a + 1;
    };
}

grammar! {
    mod three_rules_away;
    token NUM = r"[0-9]+";
    attributes S, A, B, C { auto syn up: u32 }
    attributes A, B, C { auto inh down: u32 }
    pub S = "begin" A "end" { A.down = A.up + 1; };
    A = "(" B ")";
    B = C | "b" { self.up = 0; };
    C = NUM { self.up = 0; }
      | "-" NUM { self.up = self.down * 2; };
}

grammar! {
    mod through_a_list;
    attributes Item { chain offset: usize }
    pub S = items:Item* { items.offset = items.offset + 1; };
    Item = "x";
}

grammar! {
    mod by_after;
    attributes S { syn a: u32, syn b: u32 }
    pub S = "x" {
        #[after(self.b)] self.a = 1;
        self.b = self.a + 1;
    };
}

fn main() {
    let _ = three_rules_away::S::parse("").map(|s| s.up);
}
