//! Arithmetic whose constants are declared after their use, evaluated with `ag_runtime::graph`.
//!
//! The two programs in `src/bin` differ only in their parser. Both call [`attribution`].

pub mod attribution;

use ag_runtime::graph::{Direction, Graph, Order, Strategy};
use attribution::Sentence;
use std::process::ExitCode;

/// A parser that calls the attribution functions.
pub type Parser = for<'i> fn(&mut Graph<'i>, &'i str) -> Result<Sentence<'i>, String>;

/// Reads `[--demand] SENTENCE` from the command line, and prints its postfix form and its value.
pub fn main(parse: Parser) -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match arguments.as_slice() {
        [input] => run(parse, Strategy::DataDriven, input),
        [switch, input] if switch == "--demand" => run(parse, Strategy::DemandDriven, input),
        _ => Err("expected [--demand] SENTENCE, such as 'x + y * 2 where x = 5, y = 6'".into()),
    };
    match &outcome {
        Ok(line) => println!("{line}"),
        Err(message) => eprintln!("error: {message}"),
    }
    if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn run(parse: Parser, strategy: Strategy, input: &str) -> Result<String, String> {
    let mut graph = Graph::new(strategy);
    let sentence = parse(&mut graph, input)?;
    let value = graph.get(&sentence.value).map_err(|error| error.to_string())?.clone()?;
    let nodes = sentence.tree.traverse(Order::Postorder, Direction::LeftToRight);
    let postfix: Vec<&str> = nodes.map(|node| node.data).collect();
    Ok(format!("{} = {value}", postfix.join(" ")))
}
