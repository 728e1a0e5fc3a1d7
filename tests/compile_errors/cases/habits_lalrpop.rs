use ag_runtime::grammar;

grammar! {
    mod typed;
    grammar;
    pub Sum: i64 = {
        <l:Sum> "+" <r:Num> => l + r,
        Num,
    };
}

grammar! {
    mod actions;
    token NUM = r"[0-9]+" { value: i64 = text.parse()?; };
    attributes A, B, C, D { syn value: i64 }
    pub A = n:NUM => n.value;
    pub B = { NUM => 1, "x" => 2 };
    pub C = <n:NUM> { self.value = n.value; };
    pub D = n:NUM { self.value = n; };
}

fn main() {
    let _ = (typed::Sum::parse("1"), actions::A::parse("1").map(|a| a.value));
}
