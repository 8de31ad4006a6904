//! Known answers: the sizes that mpfree and Macaulay2 found, and a checker that shares no code with flange.

use crate::checker::check_result;
use crate::common::shared;
use crate::run::{CIRCLE, PAPER, PAPER_PHI, command, flange, run, sizes, table};

#[test]
fn the_papers_example_gives_the_papers_matrix() {
    for method in ["preimage", "contraction"] {
        assert_eq!(flange(&format!("present {PAPER} --field Q --method {method}")).ok(), PAPER_PHI);
    }
    if let Some(path) = shared("corpus/paper-example.flange") {
        assert_eq!(std::fs::read_to_string(path).unwrap(), PAPER_PHI);
    }
}

#[test]
fn methods_and_threads_give_the_same_bytes() {
    let phi = flange(&format!("present {CIRCLE} --threads 1")).ok();
    for options in ["--threads 4", "--method contraction"] {
        assert_eq!(flange(&format!("present {CIRCLE} {options}")).ok(), phi, "{options}");
    }
    let grades = |text: &str| {
        let mut grades: Vec<_> = text.lines().filter_map(|line| Some(line.split_once(';')?.0.to_owned())).collect();
        grades.sort();
        grades
    };
    assert_eq!(grades(&flange(&format!("present {CIRCLE} --method homology")).ok()), grades(&phi));
}

#[test]
fn public_files_give_their_known_answers() {
    check_rows(|file| file.starts_with("public/"));
}

#[test]
fn other_files_give_their_known_answers() {
    check_rows(|file| !file.starts_with("public/"));
}

fn check_rows(wanted: fn(&str) -> bool) {
    let Some(corpus) = shared("corpus") else { return };
    let rows: Vec<_> = table(corpus.join("expected.tsv")).into_iter().filter(|row| wanted(&row[0])).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let input = corpus.join(&row[0]);
        let options = format!("--field {}", row[2]) + &format!(" --degree {}", row[1]).replace(" --degree -", "");
        let result = |subcommand: &str| run(command(&format!("{subcommand} {options}")).arg(&input), b"").ok();
        let (resolution, phi) = (result("resolve"), result("present"));

        let betti: Vec<usize> = row[3].split(' ').map(|number| number.parse().unwrap()).collect();
        assert_eq!(sizes(&resolution), betti.iter().rev().copied().chain([0]).collect::<Vec<_>>(), "{row:?}");
        assert_eq!(sizes(&phi), [betti[0], row[4].parse().unwrap()], "{row:?}");
        if betti[0] < 1000 {
            assert!(result("present --method contraction") == phi, "{row:?}");
        }
        // The checker takes seconds for each path through a large module.
        let effort = if betti[0] < 1000 { "--paths 4 --samples 3" } else { "--paths 2 --samples 1" };
        for text in [resolution, phi] {
            check_result(&input, &text, &format!("{options} {effort}"));
        }
    }
}

#[test]
fn small_files_give_their_summands() {
    check_summands(|bytes| bytes < SMALL, "--paths 2 --samples 1");
}

#[test]
#[ignore = "the checker takes minutes"]
fn large_files_give_their_summands() {
    check_summands(|bytes| bytes >= SMALL, "--paths 4 --samples 3");
}

const SMALL: u64 = 60_000;

/// Checks the sparse and the decomposed Φ of the files whose size is `wanted`, and counts summands where AIDA has.
fn check_summands(wanted: fn(u64) -> bool, effort: &str) {
    let Some(corpus) = shared("corpus") else { return };
    let sized = table(corpus.join("expected.tsv")).into_iter().map(|row| (row[2].clone(), None, row));
    let counted = table(corpus.join("summands.tsv")).into_iter().map(|row| ("2".into(), row[2].parse().ok(), row));
    let is_wanted = |row: &[String]| wanted(corpus.join(&row[0]).metadata().unwrap().len());
    let rows: Vec<_> = sized.chain(counted).filter(|(.., row)| is_wanted(row)).collect();
    assert!(rows.iter().any(|(_, count, _)| count.is_some()));
    for (field, count, row) in rows {
        let input = corpus.join(&row[0]);
        let options = format!("--field {field}") + &format!(" --degree {}", row[1]).replace(" --degree -", "");
        let [sparse, parts] = ["present --sparse", "decompose"].map(|subcommand| {
            let outcome = run(command(&format!("{subcommand} {options}")).arg(&input), b"");
            check_result(&input, &outcome.ok(), &format!("{options} {effort} --any-basis"));
            outcome
        });
        assert_eq!(sizes(&sparse.ok()), sizes(&parts.ok()), "{row:?}");
        if let Some(count) = count {
            let found = parts.errors.strip_suffix(" summands, all proved indecomposable\n");
            let found = found.and_then(|text| text.rsplit(' ').next()?.parse::<usize>().ok());
            assert!(found >= Some(count), "{row:?}: {}", parts.errors);
        }
    }
}
