//! `eager` frees what nothing can read any more. These tests count every allocation, which would
//! slow others down, so they are a program of their own.

use ag_runtime::grammar;

grammar! {
    mod sums;
    #![evaluator(eager)]
    skip " ";
    token NUM = r"[0-9]+" { value: usize = text.parse()?; };

    attributes Total { syn sum: usize }
    attributes List { auto inh unit: String, syn sum: usize }
    attributes Line { auto inh unit: String, syn length: usize }
    attributes Words { auto inh prefix: String, syn text: String }

    pub Total = List { List.unit = "unit".to_owned(); self.sum = List.sum; }
              | "(" Total ")" { self.sum = Total.sum; };
    List = { self.sum = 0; } | List Line ";" { self.sum = List.sum + Line.length; };
    Line = NUM ":" Words { Words.prefix = "x".repeat(NUM.value); self.length = Words.text.len(); }
         | "unit" { self.length = self.unit.len(); };
    Words = { self.text = self.prefix.clone(); }
          | Words "w" { self.text = move Words.text + &self.prefix; };
}

/// The sum, and the most bytes in use at once.
fn parse(input: &str) -> (usize, u64) {
    let mut sum = 0;
    let counts = allocation_counter::measure(|| sum = sums::Total::parse(input).unwrap().sum);
    assert_eq!(counts.bytes_current, 0);
    (sum, counts.bytes_max)
}

#[test]
fn a_list_whose_values_are_ready_early_takes_constant_memory() {
    let (short, long) = (parse(&"3: w w;".repeat(10)), parse(&"3: w w;".repeat(50_000)));
    assert_eq!((short.0, long.0), (90, 450_000));
    assert_eq!(short.1, long.1);
}

#[test]
fn only_what_has_to_wait_takes_memory() {
    let (short, long) = (parse(&"unit;".repeat(10)), parse(&"unit;".repeat(50_000)));
    assert_eq!((short.0, long.0), (40, 200_000));
    assert!((short.1 * 100..50_000 * 400).contains(&long.1), "{} bytes", long.1);
}
