//! A whole small grammar, from text to value.

use ag_runtime::grammar;
use ag_runtime::info::Evaluator;
use std::collections::HashMap;

grammar! {
    /// Arithmetic whose constants are declared after their use.
    pub mod calc;

    skip r"\s+";
    token NUM = r"[0-9]+" { value: i64 = text.parse()?; };
    token ID = r"[a-z]+";

    left "+";
    left "*";

    attributes Sentence { syn value: i64 }
    attributes Expr { auto inh env: HashMap<&'input str, i64>, auto syn value: i64 }
    attributes Decl { syn entry: (&'input str, i64) }

    pub Sentence = Expr "where" decls:Decl ++ "," {
        Expr.env = decls.entry.iter().copied().collect();
        self.value = Expr.value;
    };

    Expr = l:Expr "+" r:Expr { self.value = l.value + r.value; }
         | l:Expr "*" r:Expr { self.value = l.value * r.value; }
         | "(" Expr ")"
         | NUM
         | ID {
             ensure self.env.contains_key(ID.text), "`{}` is not declared", ID.text;
             self.value = self.env.get(ID.text).copied().unwrap_or(0);
         };

    Decl = ID "=" NUM { self.entry = (ID.text, NUM.value); };
}

#[test]
fn constants_are_used_before_they_are_declared() {
    assert_eq!(calc::Sentence::parse("x + y * 2 where x = 5, y = 6").unwrap().value, 17);
    assert_eq!(calc::INFO.evaluator, Evaluator::Visits);
}

#[test]
fn each_kind_of_bad_input_is_an_error_with_its_place() {
    let error = |input| calc::Sentence::parse(input).unwrap_err().to_string();
    assert_eq!(error("a +\n b where c = 1"), "1:1: `a` is not declared\n2:2: `b` is not declared");
    assert_eq!(error("1 + 99999999999999999999"), "1:5: number too large to fit in target type");
    assert!(error("1 + where").starts_with("1:5: "));
    assert!(error("1 ? 2").starts_with("1:3: "));
}
