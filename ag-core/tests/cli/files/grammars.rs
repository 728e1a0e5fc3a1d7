use ag_runtime::grammar;
use std::collections::HashMap;

grammar! {
    /// Arithmetic whose constants are declared after their use.
    pub mod calc;

    skip r"\s+";
    token NUM = r"[0-9]+" { value: i64 = text.parse()?; };
    token ID = r"[a-z]+";
    left "+";

    attributes Sentence { syn value: i64 }
    attributes Expr { auto inh env: HashMap<&'input str, i64>, auto syn value: i64 }
    attributes Decl { syn entry: (&'input str, i64) }

    pub Sentence = Expr "where" Decl {
        Expr.env = HashMap::from([Decl.entry]);
        self.value = Expr.value;
    };
    Expr = l:Expr "+" r:Expr { self.value = l.value + r.value; }
         | NUM
         | ID {
             let found: Option<i64> = self.env.get(ID.text).copied();
             ensure found.is_some(), "`{}` is not declared", ID.text;
             self.value = found.unwrap_or(0);
         };
    Decl = ID "=" NUM { self.entry = (ID.text, NUM.value); };
}

// grammar! { mod commented; }
const QUOTED: &str = "grammar! { mod quoted; }";

mod nested {
    fn body() {
        ag_runtime::grammar! { <
            mod circular;

            attributes Page { syn height: u32 }
            attributes Text { inh width: u32, syn height: u32 }

            pub Page = Text {
                Text.width = Text.height * 2;
                self.height = Text.height;
            };
            Text = "word" { self.height = 100 / self.width; };
        > }
    }
}

grammar!(
    mod ambiguous;

    pub E = E "+" E | E "*" E | "n";
);
