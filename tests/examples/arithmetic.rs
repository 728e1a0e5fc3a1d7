//! `calc` and `binary`.

use crate::program::run;

#[test]
fn calc_uses_constants_declared_later() {
    run("calc", &[], "").prints("17\n");
    run("calc", &["(a + 1) * b where b = 4, a = 2"], "").prints("12\n");
    run("calc", &["1 + 2 * 3"], "").prints("7\n");
}

#[test]
fn calc_explains_bad_input() {
    run("calc", &["x + z where x = 1"], "").fails(1, "`z` is not declared");
    run("calc", &["1 + * 2"], "").fails(1, "input:1:5");
    run("calc", &["99999999999999999999"], "").fails(1, "too large");
    run("calc", &["9999999999 * 9999999999"], "").fails(1, "overflow");
}

#[test]
fn binary_reads_whole_numbers_and_fractions() {
    run("binary", &[], "").prints("13.25\n");
    run("binary", &["110"], "").prints("6\n");
    run("binary", &["0.0001"], "").prints("0.0625\n");
    run("binary", &["12"], "").fails(1, "input:1:2");
}
