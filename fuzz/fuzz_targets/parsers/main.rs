//! Generated parsers give the same values and diagnostics under each parser and evaluator.

#![no_main]

mod blocks;
mod forks;
mod outcome;
mod records;

use ag_fuzz::seeds;
use libfuzzer_sys::fuzz_target;

const SEEDS: [&str; 7] = [
    "\x00\x03a = 1 - 2(3, 13); /* é /* */ */ b = <x{c}y>; { c = [4]; d = -; }",
    "\x00\x01a = 1 $ 2; { b = [ = ]; c = 999; } ... .. d = <",
    "\x01\x00a = b + 2 * c; { b = 1; c = a < 3 ? a : (0); } b = 7;",
    "\x01\x00a = (1 + ; b = 4 / 0; { = } c = 1 < 2 < 3;",
    "\x02\x02-x;-x,(-x;-x,)a((-x,)b)b",
    "\x02\x05-x;;(-x)a-;",
    "\x03\x001-2-3-(4-5-6)",
];

// The first byte chooses the grammar, and the second how a push parser's input is cut.
fuzz_target!(init: seeds::plant("parsers", SEEDS), |data: &[u8]| {
    let [grammar, piece, bytes @ ..] = data else { return };
    let (text, piece) = (&*String::from_utf8_lossy(bytes), usize::from(*piece) + 1);
    match grammar % 4 {
        0 => records::check(text, piece),
        1 => blocks::check(text),
        2 => forks::check_late_decisions(text, piece),
        _ => forks::check_readings(text),
    }
});
