use ag_runtime::grammar;

grammar! {
    mod borrows;
    #![stream]
    param prefix: &'input str;
    token ID = r"[a-z]+";
    attributes S { syn name: &'input str }
    pub S = ID { self.name = ID.text; };
}

grammar! {
    mod texts;
    #![stream]
    token ID = r"[a-z]";
    attributes S { syn n: usize }
    pub S = Pair { self.n = Pair.text.len(); }
          | "[" ID* "]" { self.n = ID.text.len(); };
    Pair = ID ID;
}

grammar! {
    mod outside;
    #![stream]
    extern token char;
    token A = 'a';
    pub S = A;
}

fn main() {
    let _ = texts::S::push_parser().feed("ab");
}
