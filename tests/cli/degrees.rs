//! Which block is which degree, and the notes on what was assumed.

use crate::common::shared;
use crate::run::{INVARIANTS, PAPER, PICTURES, WRITERS, births_and_deaths, content, flange, pipe, shell, table};

#[test]
fn every_reported_file_gives_what_it_must() {
    let Some(folder) = shared("corpus/reports") else { return };
    for row in table(folder.join("reports.tsv")) {
        let [file, options, births, deaths, word] = &row[..] else { panic!("{row:?}") };
        let outcome = shell(&folder, &format!("flange present - {options} < {file}"));
        let told = outcome.errors.lines().filter(|line| births == "refuse" || line.starts_with("note: "));
        let told: String = told.collect();
        if births == "refuse" {
            outcome.fails(1, "<stdin>:");
        } else {
            assert_eq!(births_and_deaths(&outcome.ok()), [births.as_str(), deaths.as_str()], "{row:?}");
        }
        assert!(told.contains(word), "{row:?}: {told}");
    }
}

#[test]
fn a_resolution_asked_for_degree_0_gets_a_note_in_every_subcommand() {
    let free = flange(&format!("resolve {PAPER}")).ok();
    let others = ["rank --from 1,1 --to 2,2", "decompose --table", "cycles"];
    for subcommand in WRITERS.into_iter().chain(INVARIANTS).chain(PICTURES).chain(others) {
        let unsure = pipe(&free, &format!("{subcommand} - --degree 0"));
        let is_note = |line: &str| line.starts_with("note: <stdin>: degree 0 ") && line.contains("--lowest-degree");
        assert!(unsure.errors.lines().any(is_note), "{unsure:?}");

        let told = pipe(&free, &format!("{subcommand} - --degree 0 --lowest-degree 0"));
        assert!(!told.errors.contains("note"), "{told:?}");
        // A picture names no degree that only the empty last block has given.
        assert_eq!(told.ok().replace("degree 0, Q", "Q"), pipe(&free, &format!("{subcommand} -")).ok());
        assert_ne!(told.ok(), unsure.ok());
    }
}

#[test]
fn a_free_presentation_has_two_blocks_and_an_empty_one() {
    let written = flange(&format!("resolve {PAPER} --presentation --field 2"));
    assert_eq!(written.errors, "degree 0, GF(2): 2 generators, 4 relations\n");
    let (text, whole) = (written.ok(), flange(&format!("resolve {PAPER} --field 2")).ok());
    let lines: Vec<_> = text.lines().collect();
    assert_eq!(lines[..3], ["scc2020", "2", "4 2 0"]);
    assert_eq!(lines[3..], content(&whole)[5..]);
}
