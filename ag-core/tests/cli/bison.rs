//! Bison as the judge of states and conflicts, and rustc as the judge of imports.

use crate::random::Random;
use crate::{ag, counts, json, run, sample, scratch};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;

const EXAMPLES: &str = "/usr/share/doc/bison/examples";

/// What [`counts`] should be, or `None` if Bison refuses the file.
fn bison(file: &Path) -> Option<[u64; 3]> {
    let report = scratch("report", "");
    let mut bison = Command::new("bison");
    bison.env("LC_ALL", "C").current_dir(report.parent().unwrap());
    // Bison refuses a setting for a header that it is not asked to write.
    let header = std::fs::read_to_string(file).unwrap().contains("api.header.include");
    bison
        .args(["-Wnone", "--report=state", "--report-file=report"])
        .args(header.then_some("--header"));
    if run(bison.arg(file)).status != 0 {
        return None;
    }
    let mut found = [0; 3];
    for line in std::fs::read_to_string(report).unwrap().lines().filter(|l| l.starts_with("State "))
    {
        let words = Vec::from_iter(line.split([' ', ',']));
        found[0] += u64::from(words.len() == 2);
        for (index, kind) in [(1, "shift/reduce"), (2, "reduce/reduce")] {
            let counted = words.windows(2).find(|pair| pair[1] == kind);
            found[index] += counted.map_or(0, |pair| pair[0].parse().unwrap());
        }
    }
    // Bison has a state for after the end of input.
    found[0] -= 1;
    Some(found)
}

fn examples() -> Vec<PathBuf> {
    let (mut files, mut work) = (Vec::new(), vec![PathBuf::from(EXAMPLES)]);
    while let Some(path) = work.pop() {
        if path.is_dir() {
            work.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|ending| ending == "y" || ending == "yy") {
            files.push(path);
        }
    }
    assert!(files.len() >= 10, "Bison's examples are not in {EXAMPLES}");
    files.sort();
    files.extend(["calc.y", "awkward.y", "dangling.y", "readings.y"].map(sample));
    files
}

fn random_files(count: usize) -> impl Iterator<Item = PathBuf> {
    let mut random = Random(1);
    (0..count).map(move |index| scratch(&format!("random{index}.y"), random.grammar()))
}

#[test]
#[ignore = "needs bison and its examples"]
fn the_packaged_examples_have_bisons_states_and_conflicts() {
    let files = examples();
    for file in &files {
        assert_eq!(Some(counts(&json(file)[0])), bison(file), "{}", file.display());
    }
    println!("{} files agree", files.len());
}

/// `GRAMMARS` sets how many.
#[test]
#[ignore = "needs bison"]
fn random_grammars_have_bisons_states_and_conflicts() {
    let count = std::env::var("GRAMMARS").map_or(300, |count| count.parse().unwrap());
    let [mut refused, mut clean, mut shift_reduce, mut reduce_reduce] = [0; 4];
    for file in random_files(count) {
        let Some(expected) = bison(&file) else {
            assert_eq!(ag("explain", &file, &[]).status, 1, "{}", file.display());
            refused += 1;
            continue;
        };
        assert_eq!(counts(&json(&file)[0]), expected, "{}", file.display());
        clean += usize::from(expected[1..] == [0, 0]);
        shift_reduce += usize::from(expected[1] > 0);
        reduce_reduce += usize::from(expected[2] > 0);
    }
    println!(
        "{count} grammars agree: {refused} refused, {clean} without conflicts, \
         {shift_reduce} with shift/reduce, {reduce_reduce} with reduce/reduce"
    );
    assert!([clean, shift_reduce, reduce_reduce].iter().all(|&kind| kind > count / 10));
}

#[test]
#[ignore = "needs bison's examples, and runs cargo"]
fn imports_without_conflicts_compile_without_warnings() {
    let mut library = String::from("#![deny(warnings)]\n");
    for (index, file) in examples().into_iter().chain(random_files(150)).enumerate() {
        let imported = ag("import", &file, &[]);
        let is_sound = |grammar: &Value| {
            counts(grammar)[1..] == [0, 0]
                || (grammar["parser"] == "glr" && !file.starts_with(env!("CARGO_TARGET_TMPDIR")))
        };
        if imported.status == 0 && is_sound(&json(&file)[0]) {
            scratch(&format!("src/m{index}.rs"), imported.out);
            library += &format!("pub mod m{index};\n");
        }
    }
    let modules = library.lines().count() - 1;
    assert!(modules >= 40, "only {modules} modules");
    let (library, runtime) = (scratch("src/lib.rs", library), runtime());
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2024", "--crate-type=lib", "--emit=metadata"]).arg(&library);
    rustc.arg("--out-dir").arg(library.parent().unwrap());
    rustc.arg("-L").arg(runtime.parent().unwrap());
    let checked = run(rustc.arg(format!("--extern=ag_runtime={}", runtime.display())));
    assert_eq!(checked.status, 0, "{}", checked.err);
    println!("{modules} imports compile");
}

/// The library that the examples link. A package of its own would build the macro once more.
fn runtime() -> PathBuf {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap());
    let built = run(cargo.args(["build", "--example=binary", "--message-format=json"]));
    let mut messages = built.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let artifact = messages.find(|message| message["target"]["name"] == "ag_runtime");
    let files = artifact.unwrap_or_else(|| panic!("{}", built.err))["filenames"].take();
    files.as_array().and_then(|files| files.last()?.as_str()).unwrap().into()
}
