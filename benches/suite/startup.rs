//! A 20-byte program of the scopes language, so that setting up a parse is most of the work.
//!
//! Both sides are the yardstick's own code, and both create the tables and format the result.
//! `crates.py` lays the modules out beside this file.

#[expect(dead_code, reason = "one tree belongs to another job")]
mod ast;
mod lexer;
mod ours;
#[allow(dead_code, reason = "one pass belongs to another job")]
mod passes;
mod symbols;

use criterion::{Criterion, criterion_group, criterion_main};
use logos::Logos;
use std::hint::black_box;

lalrpop_util::lalrpop_mod!(scopes);

const PROGRAM: &str = "method m(a)a-1; end;";

fn startup(criterion: &mut Criterion) {
    let ours = || ours::run(black_box(PROGRAM)).unwrap();
    let theirs = || {
        let tokens = lexer::Token::lexer(black_box(PROGRAM.as_bytes()));
        passes::check(&scopes::ProgramParser::new().parse(tokens).unwrap(), false).to_string()
    };
    assert_eq!([ours(), theirs()], ["variables=1 fields=0 errors=0"; 2]);

    let mut group = criterion.benchmark_group("startup");
    group.bench_function("grammar", |b| b.iter(ours));
    group.bench_function("lalrpop", |b| b.iter(theirs));
}

criterion_group!(benches, startup);
criterion_main!(benches);
