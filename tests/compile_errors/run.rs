//! What rustc prints for each mistake. `TRYBUILD=overwrite` records new wording.
//!
//! A case holds several independent mistakes, and most call their parser, so each also shows that
//! one build reports them all and that nothing follows from them.

#[test]
fn each_mistake_gives_its_one_message() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}
