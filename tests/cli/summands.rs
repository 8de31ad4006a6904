//! `present --sparse`, `decompose`, and `check --against` in other bases.

use crate::run::{CIRCLE, births_and_deaths, flange, folder_with, pipe, shell};

/// A rectangle, a hook and a free module, in bases that mix them.
const MIXED: &str = "scc2020\n# field: 3\n2\n3 3\n4 1 ; 0 1:2\n1 5 ; 0 1:2\n3 3 ; 1 2\n0 0 ;\n1 1 ;\n2 2 ;\n";

fn entries(phi: &str) -> usize {
    phi.lines().filter_map(|line| line.split_once(';')).map(|(_, column)| column.split_whitespace().count()).sum()
}

#[test]
fn the_table_lists_the_summands_that_are_written_one_by_one() {
    let table = pipe(MIXED, "decompose - --table");
    let header = "summand,generators,relations,cogenerators,entries,kind,proved\n";
    let rows = "0,1,0,1,1,rectangle,true\n1,1,2,1,1,rectangle,true\n2,1,1,2,2,interval,true\n";
    assert_eq!(table.ok(), format!("{header}{rows}"));
    assert!(table.errors.ends_with("; 3 summands, all proved indecomposable\n"), "{table:?}");
    for (k, grades) in [["0,0", "inf,inf"], ["1,1", "4,5"], ["2,2", "3,inf inf,3"]].into_iter().enumerate() {
        assert_eq!(births_and_deaths(&pipe(MIXED, &format!("decompose - --summand {k}")).ok()), grades);
        let sum = pipe(MIXED, &format!("decompose - --summand {k} --to scc2020sum")).ok();
        assert_eq!(births_and_deaths(&pipe(sum, "present -").ok()), grades);
    }
    pipe(MIXED, "decompose - --summand 3").fails(1, "summand 3");
    assert_eq!(["present -", "decompose -"].map(|line| entries(&pipe(MIXED, line).ok()) == 4), [false, true]);
}

#[test]
fn a_sum_is_written_for_aida_and_read_back() {
    let folder = folder_with(&[("m.scc", MIXED)]);
    let sum = shell(&folder, "flange decompose m.scc -o m.sccsum && cat m.sccsum").ok();
    assert_eq!((sum.lines().next(), sum.matches("scc2020\n").count()), (Some("scc2020sum"), 3));
    assert!(shell(&folder, "flange check m.sccsum --against m.scc").ok().contains("proved exactly"));
    let line = 1 + sum.lines().position(|line| line.starts_with("3 3 ;")).unwrap();
    pipe(sum.replace("3 3 ; 0", "3 3 ; 7"), "present -").fails(1, &format!("<stdin>:{line}: "));
}

#[test]
fn sparse_results_are_the_module_with_fewer_entries_on_any_threads() {
    let dense = entries(&flange(&format!("present {CIRCLE}")).ok());
    for subcommand in ["present --sparse", "decompose"] {
        let phi = flange(&format!("{subcommand} {CIRCLE} --threads 1")).ok();
        assert_eq!(flange(&format!("{subcommand} {CIRCLE} --threads 3")).ok(), phi);
        assert!(entries(&phi) < dense, "{} of {dense}", entries(&phi));
        assert!(pipe(&phi, &format!("check - --against {CIRCLE}")).ok().ends_with("proved exactly\n"));
    }
}

/// Four lines in a plane, each divided out at its own grade. Only their cross ratio tells such modules apart.
fn lines([a, b, c, d]: [&str; 4]) -> String {
    format!("scc2020\n# field: 7\n2\n4 2\n1 4 ; {a}\n2 3 ; {b}\n3 2 ; {c}\n4 1 ; {d}\n0 0 ;\n0 0 ;\n")
}

#[test]
fn what_the_effort_leaves_open_is_told() {
    // Four subspaces of half the dimension, the last of which is the graph of a Jordan block.
    const HALF: usize = 8;
    let mut file = format!("scc2020\n# field: 7\n2\n{} {}\n", 4 * HALF, 2 * HALF);
    for (i, j) in (0..HALF).zip(HALF..) {
        let next = if i + 1 < HALF { (j + 1).to_string() } else { String::new() };
        file += &format!("1 4 ; {i}\n2 3 ; {j}\n3 2 ; {i} {j}\n4 1 ; {i} {j}:2 {next}\n");
    }
    file += &"0 0 ;\n".repeat(2 * HALF);
    let lazy = pipe(&file, "decompose - --table --effort 0");
    assert!(lazy.ok().ends_with(",other,false\n"), "{lazy:?}");
    assert!(lazy.errors.ends_with("; 1 summand, 1 not proved indecomposable (--effort)\n"), "{lazy:?}");
    assert!(pipe(&file, "decompose - --table").ok().ends_with(",other,true\n"));
}

#[test]
fn against_proves_an_isomorphism_in_any_bases() {
    let folder = folder_with(&[
        ("given", &lines(["0", "1", "0 1", "0 1:2"])),
        // The first generator has become the sum of both.
        ("same", &lines(["0 1", "1", "0 1:2", "0 1:3"])),
        ("other", &lines(["0", "1", "0 1", "0 1:3"])),
    ]);
    let check = |file: &str| shell(&folder, &format!("flange present {file} | flange check - --against given"));
    assert!(check("same").ok().ends_with("proved exactly\n"));
    assert!(check("other").exits(1).contains("does not present"));
}
