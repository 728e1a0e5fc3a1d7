//! Resolves names where a method sees every field of the file, also those declared after it.
//!
//! The fields are collected by a `chain`, and what comes out at its end goes down to every method
//! as an inherited attribute. That takes a second pass, which the macro works out.

use crate::symbols::{Fields, Locals};
use ag_runtime::{Error, grammar};

grammar! {
    mod scopes_forward;

    skip r"[ \t\r\n]+";
    skip r"/\*([^*]|\*+[^*/])*\*+/";
    token NAME = r"[a-zA-Z_][a-zA-Z0-9_]*";
    token NUMBER = r"[0-9]+|0x[0-9a-fA-F]+";

    attributes Program { syn report: String }
    attributes Item, Field { chain declared: Fields<'input> }
    attributes Item, Block, Statement,
               Expr, Difference, Product, Either, Term, Place { auto inh fields: Fields<'input> }
    attributes Item, Parameter, Scope, Block, Statement,
               Expr, Difference, Product, Either, Term, Place { chain locals: Locals<'input> }
    attributes Scope { syn outer: usize }

    pub Program = (items:Item ";")* {
        items.locals = Locals::default();
        items.declared = Fields::default();
        items.fields = items.declared;
        self.report = items.locals.report(&items.declared);
    };

    Item = "struct" Field* "end"
         | "method" NAME Scope "(" Parameter* ")" Block "end" {
             self.locals = move Block.locals.leave(Scope.outer);
         };
    Field = NAME { self.declared = move self.declared.define(NAME.text); };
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
          | Term "." NAME { self.locals = move Term.locals.use_field(NAME.text, &self.fields); };
}

pub fn run(input: &str) -> Result<String, Error> {
    Ok(scopes_forward::Program::parse(input)?.report)
}
