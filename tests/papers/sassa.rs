//! Sassa, Ishizuka and Nakata, "A Contribution to LR-attributed Grammars".
//!
//! Their G2, which is not LR-attributed, is among the compile errors.

use ag_runtime::grammar;

grammar! {
    mod g1;
    #![evaluator(on_parse)]

    skip " ";
    token NAME = r"[a-z]";

    attributes Assignment, Variable, Sum, Power, Primary { auto inh env: Vec<&'input str> }

    // The paper's grammar is partial; its appendix puts declarations in front.
    pub Program = "var" declared:NAME* ";" Assignment { Assignment.env = move declared.text; };
    Assignment = Variable ":=" Sum;
    Variable = NAME { ensure self.env.contains(&NAME.text), "cannot assign {}", NAME.text; };
    Sum = Sum "+" Power | Power;
    Power = Primary "**" Power | Primary;
    Primary = "(" Sum ")"
            | NAME { ensure self.env.contains(&NAME.text), "cannot read {}", NAME.text; };
}

#[test]
fn g1_passes_the_environment_through_left_recursion() {
    assert!(g1::Program::parse("var a b c; a := b + c").is_ok());
    let error = g1::Program::parse("var b; a := b + (b ** c)").err().unwrap();
    assert_eq!(error.to_string(), "1:8: cannot assign a\n1:23: cannot read c");
}

grammar! {
    mod g4;
    #![evaluator(on_parse)]

    attributes S, A, B { syn result: u32 }
    attributes A, B { inh given: u32 }

    pub S = A "b" B { A.given = 1; B.given = 10 * A.result; self.result = B.result; }
          | A "c" B { A.given = 2; B.given = 10 * A.result; self.result = B.result; };
    A = { self.result = self.given; };
    B = "x" { self.result = self.given; };
}

#[test]
fn g4_needs_the_look_ahead_to_choose_an_inherited_value() {
    assert_eq!(g4::S::parse("bx").unwrap().result, 10);
    assert_eq!(g4::S::parse("cx").unwrap().result, 20);
}
