//! What rustc prints for each mistake. `TRYBUILD=overwrite` records new wording.
//!
//! A case holds several independent mistakes, and most call their parser, so each also shows that
//! one build reports them all and that nothing follows from them.

#[test]
fn each_mistake_gives_its_one_message() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}

#[test]
fn the_readme_shows_a_real_error() {
    let readme = include_str!("../../README.md");
    let grammar = include_str!("cases/readme.rs").replace("\nfn main() {}\n", "");
    let message = include_str!("cases/readme.stderr").replace("cases/readme.rs", "src/main.rs");
    assert!(readme.contains(&grammar), "the README lacks\n{grammar}");
    assert!(readme.contains(&message), "the README lacks\n{message}");
}
