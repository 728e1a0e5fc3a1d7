//! What a parser tells its user about bad input.
