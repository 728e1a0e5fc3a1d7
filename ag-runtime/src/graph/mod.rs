//! Attribute evaluation without the macro.
