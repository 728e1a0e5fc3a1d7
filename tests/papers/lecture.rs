//! The lecture slides "Attribute Grammars": `let` expressions, and the orders of a tree.

use ag_runtime::grammar;
use std::collections::BTreeMap;

type Env<'a> = BTreeMap<&'a str, u32>;

grammar! {
    mod lets;

    skip " ";
    token NUM = r"[0-9]+" { value: u32 = text.parse()?; };
    token ID = r"[a-z]+";

    right "in";
    left "+";

    attributes Sentence, Expr { auto syn value: u32 }
    attributes Expr { auto inh env: Env<'input> }

    pub Sentence = Expr { Expr.env = Env::new(); };
    Expr = l:Expr "+" r:Expr { self.value = l.value + r.value; }
         | NUM
         | ID { self.value = *self.env.get(ID.text).ok_or("unbound")?; }
         | "let" ID "=" bound:Expr "in" body:Expr {
             body.env = self.env.clone().into_iter().chain([(ID.text, bound.value)]).collect();
             self.value = body.value;
         };
}

#[test]
fn the_sample_sentences_have_their_values() {
    assert_eq!(lets::Sentence::parse("let x = 1 in x").unwrap().value, 1);
    assert_eq!(lets::Sentence::parse("let x = 1 in let y = x+1 in x+y").unwrap().value, 3);
    assert_eq!(lets::Sentence::parse("let x = x in 1").err().unwrap().to_string(), "1:9: unbound");
}

grammar! {
    mod orders;

    token LETTER = r"[a-z]";

    param forwards: &mut String;
    param backwards: &mut String;
    traversal endorder(postorder, ltr);
    traversal mirrored(preorder, rtl);

    pub Node = LETTER ("(" Node Node ")")? {
        on endorder { forwards.push_str(LETTER.text); }
        on mirrored { backwards.push_str(LETTER.text); }
    };
}

#[test]
fn right_to_left_preorder_is_endorder_reversed() {
    let (mut forwards, mut backwards) = (String::new(), String::new());
    orders::Node::parse("a(b(cd)e(fg))", &mut forwards, &mut backwards).unwrap();
    assert_eq!((&*forwards, &*backwards), ("cdbfgea", "aegfbdc"));
}
