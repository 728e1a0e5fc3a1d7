//! Lua 5.4, after chapters 3 and 9 of its reference manual.
//!
//! What a construct may contain comes down as inherited attributes (`in_loop`, `vararg`). What has
//! been declared so far is threaded through the text by two chains: `scope` for variables, and
//! `jumps`, which each function starts afresh, for labels. All of it is known from left to right,
//! so a file is checked during its parse, without a tree.

use crate::jumps::{self, Jumps};
use crate::lexical::{bad_escape, close_long_bracket, quoted_name};
use crate::scope::{self, Form, Kind, Local, Scope, Summary};
use ag_runtime::{Diagnostic, grammar};

grammar! {
    mod lua;
    #![evaluator(on_parse)]

    skip r"[ \t\n\r\x0B\x0C]+";
    skip r"--([^\[\n\r][^\n\r]*|\[=*([^=\[\n\r][^\n\r]*)?)?";
    #[extend(close_long_bracket)]
    skip r"--\[=*\[";

    #[name("a name")]
    token NAME = r"[a-zA-Z_][a-zA-Z0-9_]*";

    #[name("a string")]
    token STRING = r#""([^"\\\n\r]|\\(\r\n|\n\r|z[ \t\n\r\x0B\x0C]*|(?s:.)))*""#;
    token STRING = r#"'([^'\\\n\r]|\\(\r\n|\n\r|z[ \t\n\r\x0B\x0C]*|(?s:.)))*'"#;
    #[name("a string")]
    #[extend(close_long_bracket)]
    token LONG_STRING = r"\[=*\[";

    #[name("a number")]
    token NUMBER = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?";
    token NUMBER = r"0[xX]([[:xdigit:]]+\.?[[:xdigit:]]*|\.[[:xdigit:]]+)([pP][+-]?[0-9]+)?";
    // Lua takes all that looks like part of a numeral: `3x` and `1..2` are one bad token each.
    #[name("a number")]
    token BAD_NUMBER = r"\.?[0-9]([[:xdigit:].]|[eE][+-])*[a-zA-Z_]?";
    token BAD_NUMBER = r"0[xX]([[:xdigit:].]|[pP][+-]?)*[a-zA-Z_]?";

    left "or";
    left "and";
    left "<" ">" "<=" ">=" "~=" "==";
    left "|";
    left "~";
    left "&";
    left "<<" ">>";
    right "..";
    left "+" "-";
    left "*" "/" "//" "%";
    right UNARY;
    right "^";
    // A `(` continues a call, even on the next line, rather than start a statement.
    nonassoc COMPLETE;
    nonassoc "(";

    attributes Block, Body, Statements, Statement, Label, Loop, Function, FunctionName, Path,
               Parameters, LocalFunction, Target, Exps, Exp, Prefix, Arguments, Table, Field {
        chain scope: Scope<'input>
    }
    attributes Block, Body, Statements, Statement, Label { chain jumps: Jumps<'input> }
    attributes Block, Body, Statements, Statement { auto inh in_loop: bool }
    attributes Block, Body, Statements, Statement, Loop,
               Target, Exps, Exp, Prefix, Arguments, Table, Field { auto inh vararg: bool }

    // What was there when a block opened, and how many labels end it.
    attributes Body, Statements, Loop { auto syn outer: scope::Mark }
    attributes Body, Statements { auto syn earlier: jumps::Mark, auto syn last_labels: usize }

    attributes Function, Parameters { auto inh has_self: bool }
    attributes FunctionName { syn is_method: bool }
    attributes Parameters { syn is_vararg: bool }
    attributes Declared, Variable { syn local: Local<'input> }
    attributes Prefix, Path { syn form: Form }
    attributes Chunk { syn summary: Summary<'input> }

    pub Chunk = Block {
        Block.scope = Scope::default();
        Block.jumps = Jumps::default();
        Block.in_loop = false;
        Block.vararg = true;
        self.summary = move Block.scope.report(move Block.jumps.finish()).finish();
    };

    Block = Body {
        self.scope = move Body.scope.close(Body.outer);
        self.jumps = move Body.jumps.close(Body.earlier, Body.last_labels, &Body.scope);
    };
    Body = Statements
         | Statements "return" Exps? ";"? { self.last_labels = 0; };
    Statements = {
                   self.outer = self.scope.mark();
                   self.earlier = self.jumps.mark(self.scope.mark());
                   self.last_labels = 0;
               }
               | Statements Statement { self.last_labels = 0; }
               | Statements Label { self.last_labels = Statements.last_labels + 1; }
               | Statements ";";

    Label = "::" NAME "::" {
        self.jumps = move self.jumps.label(NAME.text, NAME.span, self.scope.mark());
    };

    Statement = Target ++ "," "=" Exps
              | #[prec(COMPLETE)] Prefix {
                  ensure Prefix.form == Form::Call, "only a call or an assignment is a statement";
              }
              | "break" { ensure self.in_loop, "`break` is outside a loop"; }
              | "goto" NAME {
                  self.jumps = move self.jumps.goto(NAME.text, NAME.span, self.scope.mark());
              }
              | "do" Block "end"
              | "if" Exp "then" Block ("elseif" Exp "then" Block)* ("else" Block)? "end"
              | Loop "do" Block "end" {
                  Block.in_loop = true;
                  self.scope = move Block.scope.close(Loop.outer);
              }
              // The condition sees the body's locals, so no label ends the body.
              | "repeat" Body "until" Exp {
                  Body.in_loop = true;
                  self.scope = move Exp.scope.close(Body.outer);
                  self.jumps = move Body.jumps.close(Body.earlier, 0, &Exp.scope);
              }
              | "function" FunctionName Function { Function.has_self = FunctionName.is_method; }
              | LocalFunction Function { Function.has_self = false; }
              | "local" names:Declared ++ "," ("=" Exps)? {
                  self.scope = move Exps.scope.declare_all(move names.local);
              };

    Loop = "while" Exp { self.outer = Exp.scope.mark(); }
         | "for" Variable "=" Exp "," Exp ("," step:Exp)? {
             self.outer = step.scope.mark();
             self.scope = move step.scope.open_loop(3, [Variable.local]);
         }
         | "for" names:Variable ++ "," "in" Exps {
             self.outer = Exps.scope.mark();
             self.scope = move Exps.scope.open_loop(4, move names.local);
         };

    Variable = NAME { self.local = Local::new(NAME.text, NAME.span, Kind::Plain); };
    Declared = Variable { self.local = Variable.local; }
             | NAME "<" word:NAME ">" {
                 let kind: Option<Kind> = Kind::from_attribute(word.text);
                 #[at(word)]
                 ensure kind.is_some(), "`{}` is not `const` or `close`", word.text;
                 self.local = Local::new(NAME.text, NAME.span, kind.unwrap_or(Kind::Plain));
             };

    LocalFunction = "local" "function" Variable {
        self.scope = move self.scope.declare_all([Variable.local]);
    };
    FunctionName = NAME {
                     self.scope = move self.scope.write(NAME.text, NAME.span);
                     self.is_method = false;
                 }
                 | Path separator:("." | ":") NAME {
                     self.is_method = separator.text == ":";
                     self.scope = move Path.scope.write_field(Path.form, Some(NAME.text));
                 };
    Path = NAME {
             self.scope = move self.scope.read(NAME.text, NAME.span);
             self.form = Form::of_name(NAME.text);
         }
         | Path "." NAME {
             self.scope = move Path.scope.read_field(Path.form, Some(NAME.text));
             self.form = Form::Other;
         };

    Function = Parameters Block "end" {
        Block.jumps = Jumps::default();
        Block.in_loop = false;
        Block.vararg = Parameters.is_vararg;
        self.scope = move Block.scope.close_function().report(move Block.jumps.finish());
    };
    Parameters = "(" names:Variable ** "," ")" {
                   self.scope = move self.scope.open_function(self.has_self, move names.local);
                   self.is_vararg = false;
               }
               | "(" (names:Variable ++ "," ",")? "..." ")" {
                   let named: Vec<Local<'input>> = move names.local.unwrap_or_default();
                   self.scope = move self.scope.open_function(self.has_self, move named);
                   self.is_vararg = true;
               };

    Target = NAME { self.scope = move self.scope.write(NAME.text, NAME.span); }
           | Prefix "[" Exp "]" {
               self.scope = move Exp.scope.write_field(Prefix.form, quoted_name(Exp.text));
           }
           | Prefix "." NAME {
               self.scope = move Prefix.scope.write_field(Prefix.form, Some(NAME.text));
           };

    Prefix = NAME {
               self.scope = move self.scope.read(NAME.text, NAME.span);
               self.form = Form::of_name(NAME.text);
           }
           | Prefix "." NAME {
               self.scope = move Prefix.scope.read_field(Prefix.form, Some(NAME.text));
               self.form = Form::Other;
           }
           | Prefix "[" Exp "]" {
               self.scope = move Exp.scope.read_field(Prefix.form, quoted_name(Exp.text));
               self.form = Form::Other;
           }
           | "(" Exp ")" { self.form = Form::Other; }
           | Prefix (":" NAME)? Arguments { self.form = Form::Call; };
    Arguments = "(" Exps? ")" | Table | String;

    Exps = Exp | Exps "," Exp;
    Exp = "nil" | "true" | "false" | NUMBER | String | Table
        | BAD_NUMBER { ensure false, "`{}` is not a valid number", BAD_NUMBER.text; }
        | "..." { ensure self.vararg, "`...` is outside a vararg function"; }
        | "function" Function { Function.has_self = false; }
        | #[prec(COMPLETE)] Prefix
        | #[prec(UNARY)] ("not" | "#" | "-" | "~") Exp
        | Exp "or" Exp
        | Exp "and" Exp
        | Exp ("<" | ">" | "<=" | ">=" | "~=" | "==") Exp
        | Exp "|" Exp
        | Exp "~" Exp
        | Exp "&" Exp
        | Exp ("<<" | ">>") Exp
        | Exp ".." Exp
        | Exp ("+" | "-") Exp
        | Exp ("*" | "/" | "//" | "%") Exp
        | Exp "^" Exp;

    String = LONG_STRING
           | STRING {
               let bad: Option<&'input str> = bad_escape(STRING.text);
               ensure bad.is_none(), "`{}` is not a valid escape", bad.unwrap_or_default();
           };

    Table = "{" (Field ("," | ";"))* Field? "}";
    Field = "[" Exp "]" "=" Exp | NAME "=" Exp | Exp;
}

/// Checks a chunk. There is no summary after a syntax error.
pub fn check(source: &str) -> (Option<Summary<'_>>, Vec<Diagnostic>) {
    let (chunk, diagnostics) = lua::Chunk::parse_recovering(source);
    (chunk.map(|chunk| chunk.summary), diagnostics)
}
