//! Splits states where LALR(1) is not enough.
