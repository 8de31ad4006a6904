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

/// So many mutations of each of the `files`, each after the `prefix`.
fn mutations(files: Vec<PathBuf>, prefix: &'static [u8], count: usize) -> impl Iterator<Item = Vec<u8>> {
    let (seeds, mut random) = (files.into_iter().map(|path| std::fs::read(path).unwrap()), Random(3));
    let seeds = seeds.map(move |seed| [prefix, &seed].concat());
    seeds.flat_map(move |seed| (0..count).map(|_| mutated(&seed, &mut random)).collect::<Vec<_>>())
}

#[test]
fn files() {
    let entries = ["forms", "bad", "golden", "reports", "rivet"].map(|folder| std::fs::read_dir(data(folder)).unwrap());
    let mut files: Vec<_> = entries.into_iter().flatten().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    assert_holds(harness::file, mutations(files, b"", 20));
}

#[test]
fn tables() {
    let checks: [(Check, &[&str]); 5] = [
        (harness::table, &["european.csv", "queries.csv", "square.txt", "doubles.npy", "mesh.off", "colours.csv"]),
        (harness::edges, &["roads.csv", "path.mtx"]),
        (harness::distances, &["square.txt", "triangle.csv"]),
        (harness::image, &["doubles.npy", "volume.npy"]),
        (harness::queries, &["queries.csv"]),
    ];
    for (check, names) in checks {
        assert_holds(check, mutations(names.iter().map(|name| data("tables").join(name)).collect(), b"\x01", 250));
    }
}

#[test]
fn copies() {
    let changed = |file| {
        let (bytes, mut random) = (std::fs::read(data(file)).unwrap(), Random(7));
        (0..500).map(move |_| {
            let (mut bytes, at) = (bytes.clone(), random.below(bytes.len()));
            bytes[at] = [0, 1, 2, 3, b'1', 0x7f, 0xff][random.below(7)];
            bytes
        })
    };
    assert_holds(harness::copy, ["golden/cloud.copy", "golden/image.copy"].into_iter().flat_map(changed));
}

#[test]
fn arrays() {
    let mut random = Random(5);
    assert_holds(harness::arrays, (0..300).map(|_| [(); 300].map(|()| random.bits() as u8).into()));
}

#[test]
fn a_check_that_is_cut_off_does_not_pass() {
    let file = text("forms/clean.scc");
    assert_eq!(harness::file(file.as_bytes(), &harness::options()), Outcome::Checked);
    assert_eq!(harness::file(file.as_bytes(), &harness::options().memory_limit(1 << 10)), Outcome::GaveUp);
}
