//! One grammar under each parser. Its equations are trivial, so the time is the parser's.

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use std::hint::black_box;

/// A function that evaluates a list of sums with the given parser.
macro_rules! evaluate_with {
    ($parser:ident) => {{
        ag_runtime::grammar! {
            mod sums;
            #![parser($parser)]

            skip r"[ \n]+";
            token NUMBER = r"[0-9]+" { value: u64 = text.parse()?; };

            attributes List, Sum, Product, Factor { auto syn value: u64 }

            pub List = { self.value = 0; }
                     | List Sum ";" { self.value = List.value.wrapping_add(Sum.value); };
            Sum = Product
                | Sum "+" Product { self.value = Sum.value.wrapping_add(Product.value); }
                | Sum "-" Product { self.value = Sum.value.wrapping_sub(Product.value); };
            Product = Factor
                    | Product "*" Factor { self.value = Product.value.wrapping_mul(Factor.value); };
            Factor = NUMBER | "(" Sum ")";
        }
        (stringify!($parser), |text| sums::List::parse(text).unwrap().value)
    }};
}

type Parser = (&'static str, fn(&str) -> u64);

/// Writes a random expression and returns its value.
fn expression(text: &mut String, state: &mut u64, depth: u32) -> u64 {
    *state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
    let roll = *state >> 33;
    if depth == 0 || roll.is_multiple_of(4) {
        *text += &(roll % 1000).to_string();
        return roll % 1000;
    }
    text.push('(');
    let left = expression(text, state, depth - 1);
    *text += [" + ", " - ", " * "][roll as usize % 3];
    let right = expression(text, state, depth - 1);
    text.push(')');
    [u64::wrapping_add, u64::wrapping_sub, u64::wrapping_mul][roll as usize % 3](left, right)
}

fn parsers(criterion: &mut Criterion) {
    let (mut text, mut state, mut total) = (String::new(), 1, 0_u64);
    while text.len() < 1_000_000 {
        total = total.wrapping_add(expression(&mut text, &mut state, 4));
        text += ";\n";
    }
    let parsers: [Parser; 4] =
        [evaluate_with!(lalr), evaluate_with!(lr1), evaluate_with!(glr), evaluate_with!(ll)];

    let mut group = criterion.benchmark_group("parsers");
    group.throughput(Throughput::Bytes(text.len() as u64));
    for (name, evaluate) in parsers {
        assert_eq!(evaluate(&text), total, "under {name}");
        group.bench_function(name, |b| b.iter(|| evaluate(black_box(&text))));
    }
}

criterion_group!(benches, parsers);
criterion_main!(benches);
