//! What every evaluator stores its values in.
