//! What the checker finds only after the rule at fault has been left, and how it is worded.

use crate::scope::MOST_LOCALS;
use ag_runtime::Span;
use std::fmt;

pub struct Finding<'a> {
    pub problem: Problem<'a>,
    /// The variable or label that `span` holds.
    pub name: &'a str,
    pub span: Span,
}

pub enum Problem<'a> {
    Undefined,
    Unused,
    Shadows,
    ReadOnly,
    SecondClose,
    TooManyLocals,
    RepeatedLabel,
    NoLabel,
    IntoScopeOf(&'a str),
}

impl Finding<'_> {
    /// Whether Lua refuses the file for it. The others are warnings.
    pub fn is_error(&self) -> bool {
        !matches!(self.problem, Problem::Undefined | Problem::Unused | Problem::Shadows)
    }
}

impl fmt::Display for Finding<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let name = self.name;
        match self.problem {
            Problem::Undefined => write!(f, "undefined global `{name}`"),
            Problem::Unused => write!(f, "unused local `{name}`"),
            Problem::Shadows => write!(f, "local `{name}` shadows an earlier one"),
            Problem::ReadOnly => write!(f, "cannot assign to the const variable `{name}`"),
            Problem::SecondClose => write!(f, "`{name}` is a second `<close>` in one declaration"),
            Problem::TooManyLocals => {
                write!(f, "`{name}` is past the limit of {MOST_LOCALS} locals in a function")
            }
            Problem::RepeatedLabel => write!(f, "the label `{name}` is already defined"),
            Problem::NoLabel => write!(f, "no visible label `{name}` for this `goto`"),
            Problem::IntoScopeOf(local) => {
                write!(f, "`goto {name}` jumps into the scope of the local `{local}`")
            }
        }
    }
}
