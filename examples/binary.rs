//! Knuth's binary numbers ("Semantics of context-free languages", 1968).
//!
//! A bit is worth two to the power of its scale. In the fraction the scale depends on the
//! fraction's length, so values flow up the tree, down it, and up again.
//!
//! ```text
//! cargo run --example binary -- 1101.01
//! ```

use ag_runtime::grammar;
use std::{env, process::ExitCode};

grammar! {
    mod binary;

    attributes Number, Bits, Bit { #[combine(0.0, |a, b| a + b)] syn value: f64 }
    attributes Bits, Bit { auto inh scale: i32 }
    attributes Bits { syn length: i32 }

    pub Number = Bits { Bits.scale = 0; }
               | whole:Bits "." fraction:Bits {
                   whole.scale = 0;
                   fraction.scale = -fraction.length;
               };

    Bits = Bit { self.length = 1; }
         | higher:Bits Bit {
             higher.scale = self.scale + 1;
             self.length = higher.length + 1;
         };

    Bit = "0"
        | "1" { self.value = 2_f64.powi(self.scale); };
}

fn main() -> ExitCode {
    let input = env::args().nth(1).unwrap_or_else(|| "1101.01".into());
    binary::Number::parse(&input)
        .inspect(|number| println!("{}", number.value))
        .inspect_err(|error| eprint!("{}", error.render("input", &input)))
        .map_or(ExitCode::FAILURE, |_| ExitCode::SUCCESS)
}
