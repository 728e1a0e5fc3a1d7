//! `cargo ag`.
