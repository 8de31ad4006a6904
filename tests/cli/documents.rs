//! The manual's `console` blocks: each command runs, and prints the lines that stand under it, up to a `…`.
//!
//! A picture that a page draws and shows must be the one in `docs/images`. With `FLANGE_UPDATE_PICTURES` set, it is
//! copied there.

use std::fs;
use std::path::{Path, PathBuf};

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
    let shown = text.split("images/").skip(1).filter_map(|link| link.split(')').next());
    for name in shown.filter(|name| text.contains(&format!("-o {name}"))) {
        let (drawn, stored) =
            (fs::read(folder.path().join(name)).unwrap(), Path::new(ROOT).join("docs/images").join(name));
        if std::env::var_os("FLANGE_UPDATE_PICTURES").is_some() {
            fs::write(&stored, &drawn).unwrap();
        }
        assert!(fs::read(stored).unwrap() == drawn, "{page} draws another {name} (FLANGE_UPDATE_PICTURES=1)");
    }
}

#[test]
fn the_readme_runs_as_printed() {
    replay("README.md");
}

#[test]
fn every_page_runs_as_printed() {
    let pages = fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let has_commands = |page: &Path| fs::read_to_string(page).is_ok_and(|text| text.contains("```console"));
    let pages: Vec<_> = pages.filter(|page| has_commands(page)).collect();
    assert!(pages.len() >= 3);
    let fails = |page: &&PathBuf| std::panic::catch_unwind(|| replay(page.to_str().unwrap())).is_err();
    assert_eq!(pages.iter().filter(fails).collect::<Vec<_>>(), Vec::<&PathBuf>::new());
}

#[test]
fn the_reference_names_every_subcommand_and_option() {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/command.md")).unwrap();
    let words: Vec<_> = page.split(|c: char| !c.is_alphanumeric() && c != '-').collect();
    let (mut pending, mut seen) = (vec![String::new()], 0);
    while let Some(subcommand) = pending.pop() {
        let help = flange(&format!("{subcommand} --help")).ok();
        let listed = help.lines().skip_while(|line| !line.starts_with("Commands:")).skip(1);
        let names: Vec<_> =
            listed.map_while(|line| line.split_whitespace().next()).filter(|&name| name != "help").collect();
        let options = help.split([' ', ',', '\n', ']']).filter(|word| word.starts_with("--"));
        for word in options.chain(names.iter().copied()) {
            assert!(words.contains(&word), "{word} of flange{subcommand}");
        }
        pending.extend(names.iter().map(|name| format!("{subcommand} {name}")));
        seen += names.len();
    }
    assert!(seen >= 18, "{seen}");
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
