use ag_runtime::grammar;

grammar! {
    mod declarations;
    %token NUM
    %left "+" "-"
    %start Sum
    %type Sum
    %%
    pub Sum = Sum "+" Sum | NUM;
}

grammar! {
    mod rules;
    token NUM = r"[0-9]+" { value: i64 = text.parse()?; };
    attributes Sum { syn value: i64 }
    pub Sum = Sum "+" NUM { $$ = $1 + $3; }
            | Sum "^" NUM { self.value = i64::max($1, $3); }
            | Sum '-' NUM { self.value = Sum.value - NUM.value; }
            | "-" Sum %prec NEG { self.value = -Sum.value; }
            | %empty { self.value = 0; }
            | Atom { self.value = 0; };
    Atom : NUM | "(" Sum ")";
    Scope = "{" {} Sum "}";
}

fn main() {
    let _ = rules::Sum::parse("1").map(|sum| sum.value);
}
