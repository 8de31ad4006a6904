//! Known answers: the sizes that mpfree and Macaulay2 found, and a checker that shares no code with flange.

use std::path::Path;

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

/// Which files the checker is given. It takes seconds for each path through a large one.
#[derive(Clone, Copy)]
enum Checked {
    Small,
    All,
}

impl Checked {
    fn takes(self, input: &Path) -> bool {
        const SMALL: u64 = 40_000;
        matches!(self, Self::All) || input.metadata().unwrap().len() < SMALL
    }

    fn check(self, input: &Path, result: &str, options: &str) {
        if self.takes(input) {
            check_result(input, result, &format!("{options} --paths 3 --samples 2"));
        }
    }
}

#[test]
fn the_corpus_gives_its_known_sizes() {
    check_sizes(Checked::Small);
}

#[test]
fn the_corpus_gives_its_known_summands() {
    check_summands(Checked::Small);
}

#[test]
#[ignore = "the checker takes minutes"]
fn the_whole_corpus_passes_the_checker() {
    check_sizes(Checked::All);
    check_summands(Checked::All);
}

fn options(field: &str, degree: &str) -> String {
    format!("--field {field}") + &format!(" --degree {degree}").replace(" --degree -", "")
}

fn check_sizes(checked: Checked) {
    let Some(corpus) = shared("corpus") else { return };
    for row in table(corpus.join("expected.tsv")) {
        let (input, options) = (corpus.join(&row[0]), options(&row[2], &row[1]));
        let result = |subcommand: &str| run(command(&format!("{subcommand} {options}")).arg(&input), b"").ok();
        let (resolution, phi) = (result("resolve"), result("present"));

        let betti: Vec<usize> = row[3].split(' ').map(|number| number.parse().unwrap()).collect();
        assert_eq!(sizes(&resolution), betti.iter().rev().copied().chain([0]).collect::<Vec<_>>(), "{row:?}");
        assert_eq!(sizes(&phi), [betti[0], row[4].parse().unwrap()], "{row:?}");
        if betti[0] < 1000 {
            assert!(result("present --method contraction") == phi, "{row:?}");
        }
        checked.check(&input, &resolution, &options);
        checked.check(&input, &phi, &options);
        for split in ["present --sparse", "decompose"].into_iter().filter(|_| checked.takes(&input)).map(result) {
            assert_eq!(sizes(&split), sizes(&phi), "{row:?}");
            checked.check(&input, &split, &format!("{options} --any-basis"));
        }
    }
}

/// AIDA can stop short on a large summand, so its count is a lower bound.
fn check_summands(checked: Checked) {
    let Some(corpus) = shared("corpus") else { return };
    for row in table(corpus.join("summands.tsv")) {
        let (input, options) = (corpus.join(&row[0]), options("2", &row[1]));
        let [sparse, parts] = ["present --sparse", "decompose"].map(|subcommand| {
            let outcome = run(command(&format!("{subcommand} {options}")).arg(&input), b"");
            checked.check(&input, &outcome.ok(), &format!("{options} --any-basis"));
            outcome
        });
        assert_eq!(sizes(&sparse.ok()), sizes(&parts.ok()), "{row:?}");
        let found = parts.errors.strip_suffix(" summands, all proved indecomposable\n");
        let found = found.and_then(|text| text.rsplit(' ').next()?.parse::<usize>().ok());
        assert!(found >= Some(row[2].parse().unwrap()), "{row:?}: {}", parts.errors);
    }
}
