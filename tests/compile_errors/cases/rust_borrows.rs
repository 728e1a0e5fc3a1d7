use ag_runtime::grammar;

grammar! {
    mod borrows;
    param out: Vec<u8>;
    token ID = r"[a-z]+" { name: String = text.to_owned(); };
    attributes S { syn names: Vec<String> }
    attributes T { syn name: &'input str }
    pub S = ID { self.names = vec![ID.name]; }
          | rest:S "," ID { self.names = { rest.names.push(move ID.name); Vec::new() }; }
          | "!" { self.names = { out.push(1); Vec::new() }; };
    pub T = ID { self.name = &ID.name; };
}

fn main() {}
