//! The four jobs of `benches/yardstick/README.md`, each an attribute grammar.
//!
//! ```text
//! cargo run --release --example yardstick -- scopes FILE
//! ```
//!
//! Exits 2 for a lexical or syntax error, and 1 for bad arguments or an unreadable file.

mod bincount;
mod multipass;
mod scopes;
mod scopes_forward;
mod symbols;

use ag_runtime::{Error, decode};
use std::{env, fs, process::ExitCode};

const USAGE: &str = "usage: yardstick scopes|scopes-forward|bincount|multipass FILE";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [job, path] = &arguments[..] else { return fail(1, USAGE) };
    let run: fn(&str) -> Result<String, Error> = match job.as_str() {
        "scopes" => scopes::run,
        "scopes-forward" => scopes_forward::run,
        "bincount" => bincount::run,
        "multipass" => multipass::run,
        _ => return fail(1, USAGE),
    };
    let bytes = match fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) => return fail(1, &format!("{path}: {error}")),
    };
    match decode(&bytes).and_then(|source| run(&source)) {
        Ok(line) => {
            println!("{line}");
            ExitCode::SUCCESS
        }
        Err(error) => fail(2, &format!("{path}:{error}")),
    }
}

fn fail(status: u8, message: &str) -> ExitCode {
    eprintln!("{message}");
    ExitCode::from(status)
}
