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

// Each line waits for its `;`. The first word is read at the end of input.
grammar! {
    mod lines;
    #![evaluator(eager)]
    #![stream]
    skip r"\s+";
    token WORD = r"[a-z]+";

    attributes File, List { syn letters: usize }
    attributes Line { inh most: usize, syn letters: usize }

    pub File = WORD List { self.letters = WORD.text.matches('l').count() + List.letters; };
    List = { self.letters = 0; }
         | List Line "." ";" { Line.most = 4; self.letters = List.letters + Line.letters; };
    Line = a:WORD "=" b:WORD {
        #[at(b)] ensure b.text.len() <= self.most, "`{}` is too long for `{}`", b.text, a.text;
        self.letters = a.text.matches('k').count().min(self.most);
    };
}

/// Cuts the input where an equation waits, every time.
fn stream(lines: usize, last: &str) -> (Result<usize, String>, u64) {
    let mut result = Ok(0);
    let counts = allocation_counter::measure(|| {
        let mut parser = lines::File::push_parser();
        parser.feed("label key = a . ").unwrap();
        (0..lines).for_each(|_| parser.feed(";\nkey = word . ").unwrap());
        last.bytes().for_each(|byte| parser.feed([byte]).unwrap());
        result = parser.finish().map(|file| file.letters).map_err(|error| error.to_string());
    });
    (result, counts.bytes_max)
}

#[test]
fn a_stream_forgets_the_text_that_no_waiting_equation_can_read() {
    let (short, long) = (stream(1000, ";"), stream(30_000, ";"));
    assert_eq!((short.0, long.0), (Ok(1003), Ok(30_003)));
    assert!(long.1 <= 2 * short.1, "{} and {} bytes", short.1, long.1);

    let gap = " ".repeat(5000);
    let wrong = stream(1000, &format!(";\nlast{gap}= longest{gap}.{gap};")).0;
    assert_eq!(wrong, Err("1002:5007: `longest` is too long for `last`".to_owned()));
}
