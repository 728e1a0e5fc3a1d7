//! `cargo ag`: explains grammars, and imports them from yacc.

fn main() -> std::process::ExitCode {
    ag_core::cli::main()
}
