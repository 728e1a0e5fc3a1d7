//! One function for each production. It takes the attributes of the right side, makes those of
//! the left side, and adds the production's equations. The right side's are released on return.

use ag_runtime::graph::{Attribute, Error, Graph, Node};
use std::collections::HashMap;
use std::rc::Rc;

/// A number, or why there is none.
pub type Value = Result<i64, String>;
type Constants<'i> = HashMap<&'i str, Value>;

pub struct Sentence<'i> {
    pub value: Attribute<Value>,
    pub tree: Node<&'i str>,
}

pub struct Expr<'i> {
    /// Inherited.
    env: Attribute<Rc<Constants<'i>>>,
    value: Attribute<Value>,
    tree: Node<&'i str>,
}

pub struct Decls<'i> {
    constants: Attribute<Constants<'i>>,
}

impl<'i> Expr<'i> {
    fn new(graph: &mut Graph<'i>, tree: Node<&'i str>) -> Self {
        Expr { env: graph.attribute("Expr.env"), value: graph.attribute("Expr.value"), tree }
    }
}

/// `Sentence = Expr "where" Decls`
pub fn sentence<'i>(
    graph: &mut Graph<'i>,
    expr: Expr<'i>,
    decls: Decls<'i>,
) -> Result<Sentence<'i>, Error> {
    graph.define(&expr.env, decls.constants, Rc::new)?;
    Ok(Sentence { value: expr.value, tree: expr.tree })
}

/// `Expr = Expr "+" Expr | Expr "*" Expr`
pub fn binary<'i>(
    graph: &mut Graph<'i>,
    left: Expr<'i>,
    operator: &'i str,
    right: Expr<'i>,
) -> Result<Expr<'i>, Error> {
    let this = Expr::new(graph, Node::new(operator, [left.tree, right.tree]));
    graph.define((&left.env, &right.env), &this.env, |env| (env.clone(), env.clone()))?;
    let apply = if operator == "+" { i64::checked_add } else { i64::checked_mul };
    graph.define(&this.value, (left.value, right.value), move |(left, right)| {
        apply(left?, right?).ok_or_else(|| format!("`{operator}` overflows"))
    })?;
    Ok(this)
}

/// `Expr = NUM`
pub fn number<'i>(graph: &mut Graph<'i>, digits: &'i str) -> Result<Expr<'i>, Error> {
    let this = Expr::new(graph, Node::new(digits, []));
    graph.set(&this.value, value_of(digits))?;
    Ok(this)
}

/// `Expr = ID`. Its equation reads `env` long before the parser meets the declarations.
pub fn constant<'i>(graph: &mut Graph<'i>, name: &'i str) -> Result<Expr<'i>, Error> {
    let this = Expr::new(graph, Node::new(name, []));
    graph.define(&this.value, &this.env, move |env| {
        env.get(name).cloned().unwrap_or_else(|| Err(format!("`{name}` is not declared")))
    })?;
    Ok(this)
}

/// `Decls = ID "=" NUM | Decls "," ID "=" NUM`. The table is moved along the list, not cloned.
pub fn declaration<'i>(
    graph: &mut Graph<'i>,
    earlier: Option<Decls<'i>>,
    name: &'i str,
    digits: &'i str,
) -> Result<Decls<'i>, Error> {
    let constants = graph.attribute("Decls.constants");
    let declare = move |mut table: Constants<'i>| {
        table.insert(name, value_of(digits));
        table
    };
    match earlier {
        Some(earlier) => graph.define(&constants, earlier.constants, declare)?,
        None => graph.set(&constants, declare(HashMap::new()))?,
    }
    Ok(Decls { constants })
}

fn value_of(digits: &str) -> Value {
    digits.parse().map_err(|_| format!("{digits} is too large"))
}
