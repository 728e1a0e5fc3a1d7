use ag_runtime::grammar;

grammar! {
    mod misspelt;
    token NUM = r"[0-9]+" { value: i64 = text.parse()?; };
    right NEGATE;
    traversal emit(postorder, ltr);
    attributes Expr, Term { syn value: i64 }
    pub Expr = left:Expr "+" Trem { self.value = left.value + Trem.value; }
             | left:Expr "-" Term { self.value = lfet.value - Term.value; }
             | Term { self.value = Term.valeu; on emti {} };
    Term = NUM { self.vaule = NUM.value; }
         | #[prec(NEGTAE)] "-" Term { self.value = -Term.value; };
}

grammar! {
    mod unknown;
    token NUM = r"[0-9]+";
    left PLUS;
    attributes S { syn n: usize }
    pub S = Missing PLUS { self.n = 0; }
          | "a" n:NUM { self.n = NUM.text.len(); }
          | "b" { self.n = S.n; }
          | "c" NUM { self.n = other.n; }
          | "d" NUM { self.n = NUM.digits; }
          | "e" S { self.n = S.height; }
          | "f" { #[after(first)] self.n = 0; }
          | #[prec(HIGH)] "g" { self.n = 0; on print {} };
}

grammar! {
    mod one_cause;
    attributes Sum { syn vlaue: i64 }
    pub Sum = lfet:Sum "+" "1" { self.value = left.vlaue + left.vlaue; }
            | "1" { self.value = 1; };
}

fn main() {
    let _ = misspelt::Expr::parse("1").map(|expr| expr.value + 1);
}
