//! `convert`, and that every subcommand takes every format.

use crate::run::{CIRCLE, INVARIANTS, PAPER, PAPER_PHI, WRITERS, flange, pipe, shell};

const READABLE: [&str; 6] = ["scc2020", "firep", "flange", "injective", "tamerop", "scc2020sum"];

#[test]
fn every_subcommand_gives_the_same_answer_from_every_format() {
    let paper = flange(&format!("resolve {PAPER} --field 2")).ok();
    let files = READABLE.map(|format| pipe(&paper, &format!("convert - --to {format}")).ok());
    for query in ["rank --from 1,1 --to 2,2", "decompose --table"].into_iter().chain(INVARIANTS) {
        let [first, others @ ..] = files.each_ref().map(|file| pipe(file, &format!("{query} -")).ok());
        assert!(others.iter().all(|other| *other == first), "{query}: {first} {others:?}");
    }
    for file in &files {
        for subcommand in WRITERS {
            let result = pipe(file, &format!("{subcommand} -")).ok();
            assert!(pipe(result, &format!("check - --against {PAPER}")).ok().contains("proved exactly"));
        }
        assert!(pipe(file, "check -").ok().ends_with("\nminimal\n"));
        assert!(pipe(file, "plot -").ok().contains("2 births"));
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
    for (extension, format) in ["scc", "firep", "FLANGE", "injective", "json", "sccsum", "m2"].into_iter().zip(formats)
    {
        let script = format!("flange convert \"$ROOT/{PAPER}\" --field 2 -o out.{extension} && cat out.{extension}");
        assert_eq!(shell(&folder, &script).ok(), flange(&format!("convert {PAPER} --field 2 --to {format}")).ok());
    }
}

#[test]
fn a_converted_firep_still_has_no_degree_0() {
    let converted = flange(&format!("convert {CIRCLE} --to scc2020")).ok();
    assert_eq!(pipe(&converted, "present -").ok(), flange(&format!("present {CIRCLE}")).ok());
    pipe(&converted, "present - --degree 0").fails(1, "degree 0");
}
