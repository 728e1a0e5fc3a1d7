//! Counts zeroes and ones: synthesized attributes only, computed as the parser reduces.

use ag_runtime::{Error, grammar};

grammar! {
    mod bincount;
    #![evaluator(on_parse)]

    attributes Bits { auto syn zeroes: u64, auto syn ones: u64 }

    pub Bits = { self.zeroes = 0; self.ones = 0; }
             | before:Bits "0" { self.zeroes = before.zeroes + 1; }
             | before:Bits "1" { self.ones = before.ones + 1; };
}

pub fn run(input: &str) -> Result<String, Error> {
    let bits = bincount::Bits::parse(input)?;
    Ok(format!("zeroes={} ones={}", bits.zeroes, bits.ones))
}
