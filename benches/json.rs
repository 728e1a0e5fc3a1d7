//! The `json` example against `serde_json`, each building its value from a 10 MB document.
//!
//! Dropping the value is not timed.

#[path = "../examples/json/grammar.rs"]
mod grammar;
#[path = "../examples/json/value.rs"]
mod value;

use criterion::{BatchSize, Criterion, Throughput, criterion_group, criterion_main};
use serde_json::{Value, from_str, json};
use std::hint::black_box;

/// A list of records with every kind of value, some of them indented.
fn document(bytes: usize) -> String {
    let mut text = String::from("[null");
    let mut id: u64 = 0;
    while text.len() < bytes {
        id += 1;
        let noise = id.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 24;
        let note =
            if noise.is_multiple_of(8) { "two \"quoted\"\nlines" } else { "plain text, café" };
        let record = json!({
            "id": id,
            "name": format!("item {noise:x}"),
            "active": noise.is_multiple_of(3),
            "parent": (!noise.is_multiple_of(4)).then_some(noise % id),
            "position": [(noise % 36_000) as f64 / 100.0 - 180.0, (noise % 9_000) as f64 / 100.0],
            "tags": (0..noise % 5).map(|tag| format!("tag-{tag}")).collect::<Vec<_>>(),
            "details": { "note": note.repeat(noise as usize % 7), "size": noise },
        });
        text += &if id.is_multiple_of(4) { format!(",\n{record:#}") } else { format!(",{record}") };
    }
    text + "]"
}

fn build_value(criterion: &mut Criterion) {
    let text = document(if cfg!(debug_assertions) { 100_000 } else { 10_000_000 });
    let ours = || grammar::parse(black_box(&text)).unwrap();
    let theirs = || from_str::<Value>(black_box(&text)).unwrap();
    assert!(from_str::<Value>(&ours().to_string()).unwrap() == theirs(), "the values differ");

    let mut group = criterion.benchmark_group("json");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group
        .bench_function("grammar", |b| b.iter_batched(|| (), |()| ours(), BatchSize::PerIteration));
    group.bench_function("serde_json", |b| {
        b.iter_batched(|| (), |()| theirs(), BatchSize::PerIteration);
    });
}

criterion_group!(benches, build_value);
criterion_main!(benches);
