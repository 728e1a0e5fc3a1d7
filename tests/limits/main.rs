//! Grammars and inputs that are too much: each is handled, or refused with a clear error. The
//! limits of one stage are tested with that stage.

mod grammars;
mod inputs;
#[path = "../support/mod.rs"]
mod support;
