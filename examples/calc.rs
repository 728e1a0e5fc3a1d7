//! Arithmetic whose constants are declared after their use.

fn main() {}
