//! The push parser and the reader.
