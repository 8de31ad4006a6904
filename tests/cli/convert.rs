//! `convert`, and that every subcommand takes every format.

use crate::run::{CIRCLE, PAPER, PAPER_PHI, flange, pipe, shell};

const READABLE: [&str; 5] = ["scc2020", "firep", "flange", "injective", "tamerop"];

#[test]
fn every_subcommand_gives_the_same_answer_from_every_format() {
    let paper = flange(&format!("resolve {PAPER} --field 2")).ok();
    for format in READABLE {
        let file = pipe(&paper, &format!("convert - --to {format}")).ok();
        for query in ["rank - --from 1,1 --to 2,2", "hilbert - --axis -1:4:6 --axis -1:4:6", "barcode -"] {
            assert_eq!(pipe(&file, query).ok(), pipe(&paper, query).ok(), "{format}");
        }
        for subcommand in ["present", "minimize", "resolve", "resolve --injective", "convert --to flange"] {
            let result = pipe(&file, &format!("{subcommand} -")).ok();
            pipe(result, &format!("check - --against {PAPER}")).ok();
        }
        assert!(pipe(&file, "check -").ok().ends_with("\nminimal\n"));
        assert!(pipe(&file, "plot -").ok().contains("2 births"));
    }
}

#[test]
fn an_output_that_ends_in_gz_is_compressed() {
    let script = format!("flange convert \"$ROOT/{PAPER}\" -o out.flange.gz && gzip -dc out.flange.gz");
    assert_eq!(shell(tempfile::tempdir().unwrap(), &script).ok(), PAPER_PHI);
}

#[test]
fn the_extension_picks_the_format() {
    let folder = tempfile::tempdir().unwrap();
    let formats = READABLE.into_iter().chain(["macaulay2"]);
    for (extension, format) in ["scc", "firep", "FLANGE", "injective", "json", "m2"].into_iter().zip(formats) {
        let script = format!("flange convert \"$ROOT/{PAPER}\" --field 2 -o out.{extension} && cat out.{extension}");
        assert_eq!(shell(&folder, &script).ok(), flange(&format!("convert {PAPER} --field 2 --to {format}")).ok());
    }
}

#[test]
fn grades_that_are_made_up_get_a_note() {
    for (file, format, noted) in [(CIRCLE, "scc2020", true), (CIRCLE, "firep", false), (PAPER, "scc2020", false)] {
        let outcome = flange(&format!("convert {file} --to {format}"));
        outcome.ok();
        assert_eq!(outcome.errors.contains("note: the input has no grades for degree 0"), noted, "{file} {format}");
    }
}
