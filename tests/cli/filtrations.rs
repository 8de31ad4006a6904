//! Multicritical files and RIVET's data files, which every subcommand takes.

use crate::checker::{check_result, full_complex};
use crate::common::shared;
use crate::run::{INVARIANTS, PICTURES, WRITERS, births_and_deaths, command, content, folder_with, pipe, run, shell};

/// A loop from (1, 1), which is filled from (3, 1) and from (1, 2).
const RECTANGLE: &str = "flange 1\nparameters 2\nfield 2\n1 1\n1 1 ; 0\n3 2 ;\n";
const MULTICRITICAL: &str = "scc2020\n2\n1 2 2\n3 1 1 2 4 4 ; 0 1\n0 1 1 0 ; 0 1\n1 1 ; 0 1\n0 0 ;\n0 0 ;\n";
const SIMPLICES: &str =
    "--datatype bifiltration\n1 ; 0 0\n2 ; 0 0\n3 ; 0 0\n1 2 ; 0 1 1 0\n2 3 ; 1 1\n1 3 ; 0 0\n1 2 3 ; 3 1 1 2\n";
/// A rectangle with the sides 3 and 4. Its loop is born at the value 7 and the distance 4, and dies at the distance 5.
const POINTS: &str = "--datatype points_fn\n1 2 7 1\n0 0\n3 0\n3 4\n0 4\n";
const OLD_METRIC: &str = "metric\nage\n1 2 7 1\nlength\n9\n3 5 4\n4 5\n3\n";
const STRIP: &str = "flange 1\nparameters 2\nfield 2\n1 1\n7 4 ; 0\ninf 5 ;\n";

#[test]
fn every_subcommand_takes_them() {
    for (file, phi) in [(MULTICRITICAL, RECTANGLE), (SIMPLICES, RECTANGLE), (POINTS, STRIP), (OLD_METRIC, STRIP)] {
        let flange = |subcommand: &str| pipe(file, &format!("{subcommand} - --degree 1")).ok();
        for subcommand in WRITERS.into_iter().chain(["convert --to firep"]) {
            let written = pipe(flange(subcommand), "present -").ok();
            assert_eq!(births_and_deaths(&written), births_and_deaths(phi), "{subcommand}: {file}");
        }
        for query in INVARIANTS.into_iter().chain(["rank --from 1,1 --to 2,1", "decompose --table"]) {
            assert_eq!(flange(query), pipe(phi, &format!("{query} -")).ok(), "{query}: {file}");
        }
        assert!(PICTURES.map(flange).iter().all(|picture| picture.contains("degree 1, GF(2)")));
        assert!(flange("cycles").lines().last().unwrap().starts_with("0,"), "{file}");
        assert!(flange("check").starts_with("valid: a filtration\n"), "{file}");
        let folder = folder_with(&[("input", file), ("phi", phi)]);
        assert!(shell(folder, "flange check phi --against input --degree 1").ok().ends_with("proved exactly\n"));
    }
}

#[test]
fn convert_keeps_every_grade() {
    assert_eq!(content(&pipe(MULTICRITICAL, "convert - --to scc2020").ok()), content(MULTICRITICAL));
    let written = pipe(POINTS, "convert - --to scc2020 --degree 1").ok();
    assert_eq!(births_and_deaths(&pipe(written, "present - --degree 1").ok()), births_and_deaths(STRIP));
}

/// Past this size, listing every triangle takes too long.
const SMALL: u64 = 1000;

#[test]
fn rivets_small_files_give_the_homology_of_their_full_complex() {
    check_rivet(|bytes| bytes < SMALL, true);
}

#[test]
fn rivets_large_files_are_read() {
    check_rivet(|bytes| bytes >= SMALL, false);
}

fn check_rivet(wanted: fn(u64) -> bool, against_full: bool) {
    let Some(folder) = shared("corpus/public/rivet") else { return };
    let files = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> = files.filter(|file| wanted(file.metadata().unwrap().len())).collect();
    assert!(files.len() > 3);
    for file in files {
        let present = |degree: &str| run(command(&format!("present --sparse {degree}")).arg(&file), b"");
        if file.extension().unwrap() == "csv" {
            present("").fails(1, "flange build degree-rips");
        } else if !against_full {
            assert!(!births_and_deaths(&present("").ok())[0].is_empty());
        } else if let Some(full) = full_complex(&file, "rivet") {
            for degree in ["--degree 0", "--degree 1"] {
                check_result(
                    full.path(),
                    &present(degree).ok(),
                    &format!("{degree} --any-basis --paths 6 --samples 2"),
                );
            }
        }
    }
}
