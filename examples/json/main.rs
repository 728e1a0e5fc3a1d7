//! Reads a JSON file into a value, and prints the value again without white space.
//!
//! ```text
//! cargo run --example json -- FILE
//! ```
//!
//! Exits 0 for valid JSON, 1 for anything else, and 2 for bad arguments.

mod grammar;
mod value;

use std::io::{self, BufWriter, Write};
use std::{env, fs, path::Path, process::ExitCode};

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: json FILE");
        return ExitCode::from(2);
    };
    if let Err(message) = reprint(Path::new(path)) {
        eprintln!("{}", message.trim_end());
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn reprint(path: &Path) -> Result<(), String> {
    let name = path.to_string_lossy();
    let bytes = fs::read(path).map_err(|error| format!("{name}: {error}"))?;
    let source = ag_runtime::decode(&bytes).map_err(|error| format!("{name}:{error}"))?;
    let value = grammar::parse(&source).map_err(|error| error.render(&name, &source))?;
    let mut output = BufWriter::new(io::stdout().lock());
    writeln!(output, "{value}")
        .and_then(|()| output.flush())
        .map_err(|error| format!("cannot write the value: {error}"))
}
