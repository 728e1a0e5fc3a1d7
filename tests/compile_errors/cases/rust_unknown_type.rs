use ag_runtime::grammar;

grammar! {
    mod unknown;
    param names: &Tabel;
    attributes S, A { auto syn tree: Tre }
    pub S = A | "(" S ")";
    A = "a" { self.tree = todo!(); };
}

fn main() {}
