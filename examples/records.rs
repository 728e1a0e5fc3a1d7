//! Totals a list of any length from standard input, in constant memory.
//!
//! ```text
//! yes 'width = 12;' | head -n 1000000 | cargo run --release --example records
//! ```

use ag_runtime::{decode, grammar};
use std::io::{self, BufRead};
use std::{error::Error, process::ExitCode};

grammar! {
    mod records;
    #![stream]
    #![evaluator(on_parse)]

    skip r"\s+";
    token KEY = r"[a-z]+";
    token NUM = r"[0-9]+" { value: u32 = text.parse()?; };

    attributes Totals { syn records: u64, syn sum: u128 }

    pub Totals = { (self.records, self.sum) = (0, 0); }
        | before:Totals KEY "=" NUM ";" {
            #[at(KEY)] ensure KEY.text.len() <= 16, "the key `{}` is too long", KEY.text;
            self.records = before.records + 1;
            self.sum = before.sum + u128::from(NUM.value);
        };
}

fn main() -> ExitCode {
    match total(io::stdin().lock()) {
        Ok(totals) => {
            println!("records={} sum={}", totals.records, totals.sum);
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn total(mut input: impl BufRead) -> Result<records::Totals, Box<dyn Error>> {
    // A stream is UTF-8. What starts like UTF-16 is read whole, and decoded.
    if let [0 | 0xFE | 0xFF, ..] | [_, 0, ..] = input.fill_buf()? {
        let mut bytes = Vec::new();
        input.read_to_end(&mut bytes)?;
        return Ok(records::Totals::parse(&decode(&bytes)?)?);
    }
    Ok(records::Totals::push_parser().read(input)??)
}
