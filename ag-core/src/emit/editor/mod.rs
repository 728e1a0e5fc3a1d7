//! What editors and warnings need.
