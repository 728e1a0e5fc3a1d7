//! An inherited copy shares its value, so its two types must be one.

use ag_runtime::grammar;

type Text = String;

macro_rules! shared {
    ($module:ident $($option:tt)*) => {
        grammar! {
            mod $module;
            $($option)*
            attributes S, A, B, C { auto syn found: Vec<u8> }
            attributes A { inh name: Text }
            attributes B, C { auto inh name: Vec<u8> }
            pub S = A { A.name = Text::new(); };
            A = B;
            B = C | "b" { self.found = if self.text.is_empty() { self.name.clone() } else { vec![] }; };
            C = "c" { self.found = move self.name; };
        }
    };
}

shared!(on_parse);
shared!(tree #![tree]);
shared!(lazy #![tree] #![evaluator(lazy)]);

grammar! {
    mod third_spelling;
    attributes S { syn n: usize }
    attributes A { inh name: Vec<u8> }
    attributes B { auto inh name: String }
    attributes C { auto inh name: Text }
    pub S = A { A.name = vec![]; self.n = 0; };
    A = B;
    B = C;
    C = "c" { ensure self.name.is_char_boundary(0), "no"; };
}

fn main() {}
