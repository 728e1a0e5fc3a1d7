//! Resolves names where a method sees the fields declared before it.
//!
//! Everything flows from left to right, so the grammar is evaluated during the parse. The tables
//! are `chain`s and every change is a `move`: each exists once, and is updated in place.

use crate::symbols::{Fields, Locals};
use ag_runtime::{Error, grammar};

grammar! {
    mod scopes;
    #![evaluator(on_parse)]

    skip r"[ \t\r\n]+";
    skip r"/\*([^*]|\*+[^*/])*\*+/";
    token NAME = r"[a-zA-Z_][a-zA-Z0-9_]*";
    token NUMBER = r"[0-9]+|0x[0-9a-fA-F]+";

    attributes Program { syn report: String }
    attributes Item, Field, Block, Statement,
               Expr, Difference, Product, Either, Term, Place { chain fields: Fields<'input> }
    attributes Item, Parameter, Scope, Block, Statement,
               Expr, Difference, Product, Either, Term, Place { chain locals: Locals<'input> }
    attributes Scope { syn outer: usize }

    pub Program = (items:Item ";")* {
        items.locals = Locals::default();
        items.fields = Fields::default();
        self.report = items.locals.report(&items.fields);
    };

    Item = "struct" Field* "end"
         | "method" NAME Scope "(" Parameter* ")" Block "end" {
             self.locals = move Block.locals.leave(Scope.outer);
         };
    Field = NAME { self.fields = move self.fields.define(NAME.text); };
    Parameter = NAME { self.locals = move self.locals.define(NAME.text); };

    Scope = { self.outer = self.locals.count(); };
    Block = Scope (body:Statement ";")* { self.locals = move body.locals.leave(Scope.outer); };

    Statement = "var" NAME ":=" Expr { self.locals = move Expr.locals.define(NAME.text); }
              | Place ":=" Expr
              | Expr
              | "if" Expr "then" Block ("else" Block)? "end"
              | "while" Expr "do" Block "end"
              | "return" Expr;

    Expr = Term | "not" Term | Term "<" Term | Term "=" Term | Difference | Product | Either;
    Difference = Term "-" Term | Difference "-" Term;
    Product = Term "*" Term | Product "*" Term;
    Either = Term "or" Term | Either "or" Term;

    Term = "(" Expr ")" | "-"? NUMBER | "this" | Place
         | (Term ".")? NAME "(" (Expr ",")* Expr? ")";

    Place = NAME { self.locals = move self.locals.use_name(NAME.text, &self.fields); }
          | Term "." NAME { self.locals = move Term.locals.use_field(NAME.text, &Term.fields); };
}

pub fn run(input: &str) -> Result<String, Error> {
    Ok(scopes::Program::parse(input)?.report)
}
