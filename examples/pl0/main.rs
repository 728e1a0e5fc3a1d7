//! Compiles a program in Wirth's PL/0 for a stack machine, and runs it.
//!
//! ```text
//! cargo run --example pl0 -- examples/pl0/primes.pl0
//! ```
//!
//! `? x` reads a number from standard input and `! x` prints one. `--code` lists the instructions
//! instead of running them. Exits 1 for an error in the program, and 2 for bad arguments.

mod compiler;
mod machine;
mod names;

use std::io::{self, Write};
use std::{env, fs, process::ExitCode};

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let outcome = match &arguments[..] {
        [option, path] if option == "--code" => load(path).and_then(|code| list(&code)),
        [path] if !path.starts_with('-') => load(path).and_then(|code| {
            machine::run(&code, io::stdin().lock(), io::stdout().lock())
                .map_err(|fault| format!("{path}: {fault}"))
        }),
        _ => {
            eprintln!("usage: pl0 [--code] FILE");
            return ExitCode::from(2);
        }
    };
    let Err(message) = outcome else { return ExitCode::SUCCESS };
    eprintln!("{}", message.trim_end());
    ExitCode::FAILURE
}

fn load(path: &str) -> Result<Vec<machine::Instruction>, String> {
    let bytes = fs::read(path).map_err(|error| format!("cannot read {path}: {error}"))?;
    let source = ag_runtime::decode(&bytes).map_err(|error| format!("{path}:{error}"))?;
    compiler::compile(&source).map_err(|error| error.render(path, &source))
}

fn list(code: &[machine::Instruction]) -> Result<(), String> {
    code.iter()
        .enumerate()
        .try_for_each(|(address, step)| writeln!(io::stdout(), "{address:4} {step:?}"))
        .map_err(|error| error.to_string())
}
