use ag_runtime::grammar;

grammar! {
    mod missing;
    token NUM = r"[0-9]+" { value: i64 = text.parse()?; };
    token NUM = r"0x[0-9]+";
    attributes Top, Expr { syn value: i64 }
    attributes Expr { inh depth: u32 }
    attributes Item { chain count: u32 }

    pub Top = Expr { self.value = Expr.value; }
            | "[" Item* "]" { self.value = 0; };
    Expr = "(" inner:Expr ")" { self.value = inner.value; }
         | NUM;
    Item = "x";
}

grammar! {
    mod twice;
    traversal emit(postorder, ltr);
    attributes S { syn a: u32 }
    pub S = "x" {
        self.a = 1;
        self.a = 2;
        on emit {}
        on emit {}
    };
}

grammar! {
    mod copies;
    attributes S, A { auto syn value: i64 }
    attributes B { auto inh env: u32 }
    pub S = "none"
          | l:A "," r:A
          | "[" A* "]"
          | "(" B ")" { self.value = 0; };
    A = "a" { self.value = 1; };
    B = "b";
}

fn main() {
    let _ = missing::Top::parse("1").map(|top| top.value);
}
