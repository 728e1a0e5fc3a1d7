//! Explains parsing conflicts.
