//! The procedural macro behind `ag_runtime::grammar!`.
