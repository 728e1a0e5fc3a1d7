//! Builds an example and runs it on files.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, fs, process};

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    #[track_caller]
    pub fn prints(&self, expected: &str) {
        assert_eq!((self.status, &*self.stderr), (0, ""));
        assert_eq!(self.stdout, expected);
    }

    #[track_caller]
    pub fn fails(&self, status: i32, message: &str) {
        assert!(self.status == status && self.stderr.contains(message), "no {message:?}: {self:?}");
    }
}

/// A file that is removed when dropped.
pub struct File(pub String);

impl File {
    pub fn new(contents: impl AsRef<[u8]>) -> File {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let number = COUNT.fetch_add(1, Ordering::Relaxed);
        let path = format!("{}/input-{}-{number}", env!("CARGO_TARGET_TMPDIR"), process::id());
        fs::write(&path, contents).unwrap();
        File(path)
    }
}

impl Drop for File {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
    }
}

/// Cargo does not build the examples for `cargo test --test examples`, so this does, once each.
fn build(example: &str) -> PathBuf {
    static BUILT: Mutex<Vec<String>> = Mutex::new(Vec::new());
    let mut built = BUILT.lock().unwrap();
    if !built.iter().any(|name| name == example) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(env!("CARGO_MANIFEST_DIR")).args(["build", "-q", "--example", example]);
        cargo.args((!cfg!(debug_assertions)).then_some("--release"));
        assert!(cargo.status().unwrap().success(), "cannot build {example}");
        built.push(example.into());
    }
    env::current_exe().unwrap().parent().unwrap().with_file_name("examples").join(example)
}

pub fn run(example: &str, arguments: &[&str], stdin: impl AsRef<[u8]>) -> Outcome {
    let mut command = Command::new(build(example));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(stdin.as_ref()).unwrap();
    let output = child.wait_with_output().unwrap();
    Outcome {
        status: output.status.code().expect("the example was killed"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// Runs `example OPTIONS FILE`. The output calls the file `FILE`.
pub fn run_on(example: &str, options: &[&str], contents: impl AsRef<[u8]>) -> Outcome {
    let file = File::new(contents);
    let Outcome { status, stdout, stderr } = run(example, &[options, &[&file.0]].concat(), "");
    let [stdout, stderr] = [stdout, stderr].map(|text| text.replace(&file.0, "FILE"));
    Outcome { status, stdout, stderr }
}

/// Checks that `text` gives `expected` however an editor saves it.
#[track_caller]
pub fn prints_however_saved(example: &str, options: &[&str], text: &str, expected: &str) {
    for form in however_saved(text) {
        run_on(example, options, form).prints(expected);
    }
}

pub fn however_saved(text: &str) -> [Vec<u8>; 6] {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect();
    [
        text.into(),
        text.trim_end().into(),
        text.replace('\n', "\r").into(),
        windows.clone().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ]
}
