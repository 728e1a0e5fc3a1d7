//! The attribution functions, called from the actions of a LALRPOP grammar.

lalrpop_util::lalrpop_mod!(calc);

fn main() -> std::process::ExitCode {
    library::main(|graph, input| {
        calc::SentenceParser::new().parse(graph, input).map_err(|error| error.to_string())
    })
}
