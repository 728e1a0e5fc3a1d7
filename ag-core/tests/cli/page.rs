//! `cargo ag explain --html`. Chromium opens the page in a frame, and `files/inspect.html` measures it.

use crate::{ag, run, sample, scratch};
use serde_json::{Value, json};
use std::path::PathBuf;
use std::process::Command;

/// Markup wherever a grammar's text reaches the page.
const MARKUP: &str = r#"
grammar! {
    mod markup;
    attributes S { syn a: Vec<u8> }
    pub S = "<script>document.title='ran'</script>" "</svg><img src=x>" "\"'&amp;" {
        self.a = b"</title><img src=y>".to_vec();
    } | "<!--" S { self.a = move S.a; } | S "<!--" { self.a = move S.a; };
}"#;

fn page() -> PathBuf {
    let source = std::fs::read_to_string(sample("grammars.rs")).unwrap() + MARKUP;
    let file = scratch("a&b.rs", source);
    let run = ag("explain", &file, &["--html", "page.html"]);
    assert_eq!((run.status, &*run.out, &*run.err), (0, "", ""));
    file.with_file_name("page.html")
}

#[test]
fn the_page_fetches_nothing_and_keeps_text_as_text() {
    let page = std::fs::read_to_string(page()).unwrap();
    for foreign in ["<script", "<img", "<!--", "<link", "@import", "http:", "https:"] {
        assert!(!page.contains(foreign), "{foreign}");
    }
    assert_eq!(page.matches("href=").count(), page.matches("href=\"#").count());
    assert!(page.contains("<title>a&amp;b.rs</title>") && page.contains("&lt;script&gt;"));
}

#[test]
#[ignore = "needs chromium"]
fn chromium_shows_graphs_cycles_and_linked_states() {
    let folder = page().with_file_name("");
    let inspector = scratch("inspect.html", std::fs::read(sample("inspect.html")).unwrap());
    let profile = folder.join("profile");
    let _ = std::fs::remove_dir_all(&profile);
    let is_root = run(Command::new("id").arg("-u")).out.trim() == "0";
    let shown = run(Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()))
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"])
        .args(["--disable-background-networking", "--disable-component-update"])
        .args(["--allow-file-access-from-files", "--dump-dom"])
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", profile.display()))
        .arg(inspector));
    let found =
        shown.out.split(['\u{2}', '\u{3}']).nth(1).unwrap_or_else(|| panic!("{}", shown.err));
    let expected = json!({
        "grammars": ["calc", "circular", "ambiguous", "markup"],
        "drawings": 11,
        "faults": [],
        "red": ["Page = Text: 2", "Text = \"word\": 1"],
        "order": ["found 1", "ensure 2", "value 3"],
        "followed": true,
        "conflicts": 3,
        "markup": true,
    });
    assert_eq!(serde_json::from_str::<Value>(found).unwrap(), expected);
}
