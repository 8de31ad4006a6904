//! The command answers every question as the library does, with its defaults.

use crate::run::{Outcome, POINTS, flange, pipe};

const DATA: &str = "--build function-delaunay --density knn:10 --degree 1";
const LINE: &str = "--base 0,0.2 --direction 1,0.25";

fn ask(question: &str) -> Outcome {
    flange(&format!("{question} {POINTS} {DATA}"))
}

/// The fields of a table: for each group of columns in turn, row by row.
fn fields(table: &str, groups: &[&[usize]]) -> String {
    let rows: Vec<Vec<_>> = table.lines().skip(1).map(|row| row.split(',').collect()).collect();
    let group = |columns: &&[usize]| rows.iter().flat_map(|row| columns.iter().map(|&k| row[k])).collect::<Vec<_>>();
    groups.iter().flat_map(group).collect::<Vec<_>>().join(" ")
}

#[test]
fn one_module_gives_the_librarys_answers() {
    let table = |question: &str, groups: &[&[usize]]| fields(&ask(question).ok(), groups);
    let betti = |resolved: Outcome| resolved.errors.rsplit("numbers ").next().unwrap().to_owned();
    let grades = |phi: String| Vec::from_iter(phi.lines().filter_map(|line| Some(line.split_once(" ;")?.0))).join(" ");
    let first = |table: String| {
        Vec::from_iter(
            table.lines().enumerate().filter(|(k, row)| *k == 0 || row.split(',').nth(1) == Some("0")).map(|row| row.1),
        )
        .join("\n")
    };
    let folder = tempfile::tempdir().unwrap();
    let simple = folder.path().join("simple");
    std::fs::write(&simple, ask("resolve --simplify 0.01").ok()).unwrap();
    let distance = |options: &str, columns: &[usize]| {
        fields(&pipe(ask("resolve").ok(), &format!("distance - {} {options}", simple.display())).ok(), &[columns])
    };
    // On data, `--coarsen` spans the grades of the filtration. On a resolution, it spans the module's.
    let coarse = pipe(ask("resolve").ok(), "resolve - --coarsen 10");
    let answers = [
        ("resolve", betti(ask("resolve"))),
        ("present", grades(ask("present").ok())),
        ("decompose", (ask("decompose --table").ok().lines().count() - 1).to_string()),
        ("rank", ask("rank --from 0.3,0.25 --to 0.5,0.3").ok()),
        ("hilbert", table("hilbert", &[&[2]])),
        ("barcode", table(&format!("barcode {LINE}"), &[&[0, 1]])),
        ("signed_barcode", table("signed-barcode", &[&[0, 1], &[2, 3], &[4]])),
        ("landscape", table("landscape", &[&[2], &[3], &[4]])),
        ("persistence_image", table("persistence-image --bandwidth auto", &[&[2]])),
        ("coarsen", betti(coarse)),
        ("until", betti(ask("resolve --until 0.5,0.3"))),
        ("simplify", betti(ask("resolve --simplify 0.01"))),
        ("heights", table("decompose --table --top 3", &[&[0], &[7], &[8, 9]])),
        ("summand_cycles", fields(&first(ask("cycles --top 1").ok()), &[&[4]])),
        ("bar_cycles", table(&format!("cycles {LINE} --top 1"), &[&[3]])),
        ("components", table("components --at 0.05,0.2", &[&[1]])),
        ("matching", distance("", &[2, 3])),
        ("sliced_wasserstein", distance("--metric sliced-wasserstein", &[2])),
    ];
    shared::check(&answers.map(|(name, numbers)| format!("{name} {}\n", numbers.trim_end())).concat());
}

#[path = "../common/questions.rs"]
mod shared;
