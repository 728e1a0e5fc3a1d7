//! The multipass job in many shapes, after Ghete 5.1.2. `inputs.py` writes the module `shapes`.

mod shapes;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use std::hint::black_box;

pub struct Shape {
    passes: u32,
    /// How many pairs of an inherited and a synthesized attribute each pass computes.
    width: u64,
    /// The children of an inner node.
    children: u64,
    evaluate: fn(&str) -> u64,
}

/// A full tree under one more inner node, which makes the number of leaves odd, so that no power
/// of it wraps to zero. Returns the text and that number.
fn tree(children: u64) -> (String, u64) {
    let (mut text, mut leaves) = (String::from("0"), 1);
    while leaves < if cfg!(debug_assertions) { 16 } else { 65_536 } {
        text = format!("{text}1").repeat(children as usize);
        leaves *= children;
    }
    (format!("{text}1{}", "01".repeat(children as usize - 1)), leaves + children - 1)
}

fn multipass(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("multipass");
    for &Shape { passes, width, children, evaluate } in shapes::SHAPES {
        let (text, leaves) = tree(children);
        let starts: u64 = (1..=width).sum();
        assert_eq!(evaluate(&text), starts.wrapping_mul(leaves.wrapping_pow(passes)));

        let nodes = leaves + (leaves - 1) / (children - 1);
        group.throughput(Throughput::Elements(nodes * 2 * width * u64::from(passes)));
        let name = format!("{passes}-{width}-{children}");
        group.bench_function(name, |b| b.iter(|| evaluate(black_box(&text))));
    }
}

criterion_group!(benches, multipass);
criterion_main!(benches);
