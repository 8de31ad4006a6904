//! `--coarsen`: every subcommand gives what it gives for the file with its grades rounded by hand.

use crate::run::{INVARIANTS, PICTURES, WRITERS, births_and_deaths, folder_with, pipe, shell};

const FINE: &str = "scc2020\n2\n3 2\n4 0.5 ; 0\n1.5 2.5 ; 0 1\n0.5 4 ; 1\n0 0.1 ;\n0.2 0 ;\n";
const COARSE: &str = "scc2020\n2\n3 2\n4 2 ; 0\n2 4 ; 0 1\n2 4 ; 1\n0 2 ;\n2 0 ;\n";

#[test]
fn every_subcommand_rounds_the_grades_first() {
    let others = ["rank --from 1,1 --to 2,2", "decompose --table", "cycles", "convert --to scc2020"];
    for subcommand in WRITERS.into_iter().chain(INVARIANTS).chain(PICTURES).chain(others) {
        let expected = pipe(COARSE, &format!("{subcommand} -")).ok();
        assert_eq!(pipe(FINE, &format!("{subcommand} - --coarsen 3")).ok(), expected, "{subcommand}");
        assert_ne!(pipe(FINE, &format!("{subcommand} -")).ok(), expected, "{subcommand}");
    }
    let folder = folder_with(&[("fine", FINE), ("coarse", COARSE)]);
    shell(&folder, "flange present coarse | flange check - --against fine --coarsen 3").ok();
    shell(&folder, "flange present coarse | flange check - --against fine").exits(1);
}

#[test]
fn the_grid_is_even_or_of_quantiles_or_given() {
    let bars = "flange 1\nparameters 1\nfield 2\n2 2\n0 ; 0\n1 ; 1\n2 ;\n100 ;\n";
    for (grid, grades) in [
        ("even:3", ["0 50", "100 50"]),
        ("quantiles:4", ["0 1", "100 2"]),
        ("-1,1.5,3", ["1.5 1.5", "3 inf"]),
        ("0:120:3", ["0 60", "120 60"]),
        ("5,", ["5", "inf"]),
    ] {
        assert_eq!(births_and_deaths(&pipe(bars, &format!("present - --coarsen {grid}")).ok()), grades, "{grid}");
    }
    assert_eq!(pipe(FINE, "present - --coarsen 0,2,4 --coarsen 0:4:3").ok(), pipe(COARSE, "present -").ok());
    pipe(FINE, "present - --coarsen 0,2,4").fails(1, "2 parameters");
}

#[test]
fn cycles_keep_the_numbers_of_the_input_where_cells_are_never_reached() {
    let file = "scc2020\n1\n3 2\n9 ; 0 1\n1 ; 0 1\n2 ; 0 1\n0 ;\n0 ;\n";
    let expected = "generator,birth1,cell,coefficient\n0,2.0,1,1\n0,2.0,2,1\n";
    assert_eq!(pipe(file, "cycles - --degree 1 --coarsen 0:3:4").ok(), expected);
    assert_eq!(pipe(file.replace('9', "inf"), "cycles - --degree 1").ok(), expected);

    // One edge is dropped in reading and one by the grid. The last has two grades.
    let file = "scc2020\n1\n4 2 0\n9 ; 0 1\n1 ; 0 1\ninf ; 0 1\n8 2 ; 0 1\n0 ;\n0 ;\n";
    for degree in ["--degree 2", "--lowest-degree 0 --degree 1", "--lowest-degree 4 --degree 5"] {
        let table = pipe(file, &format!("cycles - {degree} --coarsen 0:3:4")).ok();
        assert_eq!(table, expected.replace(",2,1", ",3,1"), "{degree}");
    }
}
