//! Totals a list of any length from standard input, in constant memory.
//!
//! ```text
//! yes 'width = 12;' | head -n 1000000 | cargo run --release --example records
//! ```

use ag_runtime::grammar;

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

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let totals = records::Totals::push_parser().read(std::io::stdin().lock())??;
    println!("records={} sum={}", totals.records, totals.sum);
    Ok(())
}
