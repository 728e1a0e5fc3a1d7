//! The lexer's automaton.
