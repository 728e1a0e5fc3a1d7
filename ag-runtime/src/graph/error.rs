//! What can be wrong with a graph of equations.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// How many instances of a cycle its message names.
const NAMED_IN_A_CYCLE: usize = 12;

/// A fault in the equations. It holds the names given to
/// [`Graph::attribute`](super::Graph::attribute).
///
/// ```
/// use ag_runtime::graph::{Error, Graph, Strategy};
///
/// let mut graph = Graph::new(Strategy::DemandDriven);
/// let [a, b] = ["a", "b"].map(|name| graph.attribute::<i32>(name));
/// graph.define(&a, &b, |b| b + 1)?;
/// graph.define(&b, &a, |a| a - 1)?;
/// let error = graph.get(&a).unwrap_err();
/// assert_eq!(error.to_string(), "a cycle: `a` needs `b` needs `a`");
/// assert_eq!(graph.set(&a, 0), Err(Error::SecondEquation("a".into())));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// Each of these instances needs the next, and the last needs the first.
    Cycle(Vec<String>),
    /// This instance is needed, and has neither a value nor an equation.
    MissingEquation(String),
    /// This instance already has a value or an equation.
    SecondEquation(String),
    /// The instance was made by another graph.
    OtherGraph,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Cycle(names) => {
                f.write_str("a cycle: ")?;
                for name in names.iter().take(NAMED_IN_A_CYCLE) {
                    write!(f, "`{name}` needs ")?;
                }
                if names.len() > NAMED_IN_A_CYCLE {
                    write!(f, "({} more) needs ", names.len() - NAMED_IN_A_CYCLE)?;
                }
                write!(f, "`{}`", names.first().map_or("", String::as_str))
            }
            Error::MissingEquation(name) => write!(f, "`{name}` has no equation"),
            Error::SecondEquation(name) => write!(f, "`{name}` already has an equation or a value"),
            Error::OtherGraph => f.write_str("the attribute belongs to another graph"),
        }
    }
}

impl core::error::Error for Error {}
