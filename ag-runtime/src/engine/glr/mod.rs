//! The generalised parser.
