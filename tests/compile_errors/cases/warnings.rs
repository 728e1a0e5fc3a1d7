#![deny(warnings)]

use ag_runtime::grammar;

grammar! {
    mod unused;
    token NUM = r"[0-9]+" { value: i64 = text.parse()?; };
    token ID = r"[a-z]+";
    token IF = r"if";
    token SPACE = r" +";
    token NOTHING = r"[a&&b]";
    left "+";
    right NEG;
    attributes Item { syn size: usize }
    pub S = Item "+" NUM | IF | NOTHING;
    Item = ID { self.size = 1; };
    Orphan = "orphan";
}

grammar! {
    mod allowed_one_by_one;
    token ID = r"[a-z]+";
    #[allow(unused)] token IF = r"if";
    #[allow(unused)] right NEG;
    attributes Item { #[allow(unused)] syn size: usize }
    pub S = Item;
    Item = ID { self.size = 1; };
    #[allow(unused)] Orphan = "orphan";
}

grammar! {
    mod allowed_at_once;
    #![allow(unused)]
    token ID = r"[a-z]+";
    token IF = r"if";
    right NEG;
    attributes Item { syn size: usize }
    pub S = Item;
    Item = ID { self.size = 1; };
    Orphan = "orphan";
}

grammar! {
    mod rusts_own_lints;
    attributes S { syn n: u32 }
    pub S = "x" { self.n = { let spare = 1; 2 }; };
}

fn main() {}
