//! C's `T * x;` declares a pointer if `T` names a type, and multiplies otherwise.
//!
//! The grammar is ambiguous, as C's is. `glr` finds both readings, and guards keep the right one.

use ag_runtime::grammar;
use std::cell::RefCell;
use std::collections::HashSet;

grammar! {
    /// Says what each statement of a C fragment does.
    mod c;
    #![parser(glr)]
    // A statement is evaluated as soon as it has one reading, so later guards see its `typedef`.
    #![evaluator(on_parse)]

    param types: RefCell<HashSet<&'input str>>;

    skip r"\s+";
    token NAME = r"[A-Za-z_]\w*";
    token NUM = r"[0-9]+";

    left "*";
    right CAST;

    attributes Program { syn meanings: Vec<String> }
    attributes Statement, Type, Declarator, Expr { auto syn meaning: String }
    attributes Declarator { auto syn name: &'input str }

    pub Program = all:Statement* { self.meanings = move all.meaning; };

    Statement = "typedef" t:Type d:Declarator ";" {
                    self.meaning = {
                        types.borrow_mut().insert(d.name);
                        format!("define `{}` as {}{}", d.name, d.meaning, t.meaning)
                    };
                }
              | t:Type d:Declarator ";" {
                    self.meaning = format!("declare `{}` as {}{}", d.name, d.meaning, t.meaning);
                }
              | Expr ";" { self.meaning = format!("compute {}", Expr.meaning); };

    Type = "int" { self.meaning = "int".into(); }
         | #[guard(types.borrow().contains(NAME.text))] NAME { self.meaning = NAME.text.into(); };

    Declarator = NAME { self.name = NAME.text; self.meaning = String::new(); }
               | "*" d:Declarator { self.meaning = format!("{}pointer to ", d.meaning); };

    Expr = l:Expr "*" r:Expr { self.meaning = format!("{} times {}", l.meaning, r.meaning); }
         | #[prec(CAST)] "*" e:Expr { self.meaning = format!("the target of {}", e.meaning); }
         | #[prec(CAST)] "(" t:Type ")" e:Expr {
               self.meaning = format!("{} as {}", e.meaning, t.meaning);
           }
         | "(" Expr ")"
         | NUM { self.meaning = NUM.text.into(); }
         | #[guard(!types.borrow().contains(NAME.text))] NAME { self.meaning = NAME.text.into(); };
}

const PROGRAM: &str = "T * x;  (T) * x;  typedef int T;  T * x;  (T) * x;";

fn main() -> Result<(), ag_runtime::Error> {
    let text = std::env::args().nth(1).unwrap_or_else(|| PROGRAM.into());
    let program = c::Program::parse(&text, RefCell::default())?;
    for (statement, meaning) in text.split_inclusive(';').zip(program.meanings) {
        println!("{:16}{meaning}", statement.trim());
    }
    Ok(())
}

#[test]
fn a_name_is_a_type_from_its_typedef_on() {
    let meanings = c::Program::parse(PROGRAM, RefCell::default()).unwrap().meanings;
    let expected = [
        "compute T times x",
        "compute T times x",
        "define `T` as int",
        "declare `x` as pointer to T",
        "compute the target of x as T",
    ];
    assert_eq!(meanings, expected);
}
