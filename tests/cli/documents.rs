//! The manual's `console` blocks: each command runs, and prints the lines that stand under it, up to a `…`.

use std::fs;
use std::path::Path;

use crate::run::{PAPER, ROOT, flange, shell};

fn replay(page: &str) {
    let folder = tempfile::tempdir().unwrap();
    shell(&folder, "mkdir examples && cp -R \"$ROOT/examples/data\" examples").ok();
    let text = fs::read_to_string(Path::new(ROOT).join(page)).unwrap();
    let blocks = text.split("```console").skip(1).map(|block| block.split("```").next().unwrap());
    let steps: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    assert!(!steps.is_empty());
    for step in steps {
        let (script, expected) = step.split_once('\n').unwrap_or((step, ""));
        let outcome = shell(&folder, &format!("exec 2>&1; {script}"));
        let printed = outcome.ok();
        let agree =
            |(line, shown): (&str, &str)| shown.strip_suffix('…').map_or(line == shown, |s| line.starts_with(s));
        let same =
            printed.lines().count() == expected.lines().count() && printed.lines().zip(expected.lines()).all(agree);
        assert!(same, "{page}: {script} printed\n{printed}");
    }
}

#[test]
fn the_readme_and_the_tutorial_run_as_printed() {
    replay("README.md");
    replay("docs/tutorial.md");
}

#[test]
fn the_reference_runs_as_printed_and_names_every_option() {
    replay("docs/command.md");
    let page = fs::read_to_string(Path::new(ROOT).join("docs/command.md")).unwrap();
    for subcommand in ["present", "resolve", "check", "minimize", "rank", "hilbert", "barcode", "plot", "convert"] {
        let help = flange(&format!("{subcommand} --help")).ok();
        for option in help.split([' ', ',', '\n']).filter(|word| word.starts_with("--")) {
            assert!(page.contains(option), "{option} of {subcommand}");
        }
    }
}

#[path = "../../examples/present.rs"]
#[allow(dead_code)]
mod example;

#[test]
fn the_rust_example_prints_the_papers_matrix() {
    let mut text = Vec::new();
    example::present(&format!("{ROOT}/{PAPER}"), None, &mut text).unwrap();
    let text = String::from_utf8(text).unwrap();
    assert!(text.contains("[2, 4, 2]") && text.contains("[0.0, 1.0] and has the entries [(0, -1), (1, -1)]"), "{text}");
}
