//! A quick, seeded run of what the fuzzers in `fuzz/` check.

use super::harness::{Check, Outcome};
use super::*;

const WORDS: [&str; 16] = [
    "inf",
    "-inf",
    "nan",
    "-0",
    "0",
    "1",
    "2",
    "7",
    "\n",
    " ",
    ";",
    ":-1",
    ":1/3",
    ",",
    "999999999",
    "\n--reverse 1\n",
];

fn mutated(seed: &[u8], random: &mut Random) -> Vec<u8> {
    let mut bytes = seed.to_vec();
    for _ in 0..=random.below(2) {
        let at = random.below(bytes.len() + 1);
        let end = bytes.len().min(at + random.below(3));
        let new = match random.below(4) {
            0 => vec![random.bits() as u8],
            1 => bytes[at..bytes.len().min(at + random.below(20))].to_vec(),
            _ => WORDS[random.below(WORDS.len())].into(),
        };
        bytes.splice(at..end, new);
    }
    bytes
}

/// Runs `check` on the `inputs`. Many must get through it, many must be refused, and none may be too hard.
#[track_caller]
fn assert_holds(check: Check, inputs: impl Iterator<Item = Vec<u8>>) {
    let (options, mut counts) = (harness::options(), [0usize; 2]);
    for bytes in inputs {
        let outcome = check(&bytes, &options);
        assert_ne!(outcome, Outcome::GaveUp, "{}", bytes.escape_ascii());
        counts[usize::from(outcome == Outcome::Checked)] += 1;
    }
    let [refused, checked] = counts;
    assert!(refused.min(checked) > (refused + checked) / 20, "{refused} were refused, and {checked} checked");
}

/// So many mutations of each file of the `folders`, each after the `prefix`.
fn mutations(folders: &[&str], prefix: &'static [u8], count: usize) -> impl Iterator<Item = Vec<u8>> {
    let entries = folders.iter().flat_map(|folder| std::fs::read_dir(data(folder)).unwrap());
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let (seeds, mut random) = (paths.into_iter().map(|path| std::fs::read(path).unwrap()), Random(3));
    let seeds = seeds.map(move |seed| [prefix, &seed].concat());
    seeds.flat_map(move |seed| (0..count).map(|_| mutated(&seed, &mut random)).collect::<Vec<_>>())
}

#[test]
fn files() {
    assert_holds(harness::file, mutations(&["forms", "bad", "golden", "reports", "rivet"], b"", 150));
}

#[test]
fn tables() {
    for check in [harness::table, harness::distances, harness::image, harness::queries] {
        assert_holds(check, mutations(&["tables"], b"\x01", 500));
    }
}

#[test]
fn arrays() {
    let mut random = Random(5);
    assert_holds(harness::arrays, (0..3000).map(|_| [(); 300].map(|()| random.bits() as u8).into()));
}
