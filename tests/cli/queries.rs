//! `rank`, `hilbert` and `barcode`, on modules whose answers can be read off by hand.

use crate::run::{CIRCLE, DOWNWARD, PAPER, RECTANGLES, flange, folder_with, pipe, shell};

#[test]
fn rank_takes_negative_and_infinite_coordinates() {
    for (from, to, rank) in
        [("0,0", "0.5,2", 2), ("-2,-1", "-.5,inf", 1), ("0,0", "inf,2", 1), ("0,0", "1,3", 0), ("-inf,-1e-3", "0,0", 0)]
    {
        assert_eq!(pipe(RECTANGLES, &format!("rank - --from {from} --to {to}")).ok(), format!("{rank}\n"));
    }
    assert_eq!(pipe(DOWNWARD, "rank - --from 4 --to -inf").ok(), "1\n");
}

#[test]
fn a_query_that_does_not_fit_the_module_is_refused() {
    pipe(RECTANGLES, "rank - --from 1,1 --to 0,2").fails(1, "(1, 1)");
    pipe(RECTANGLES, "rank - --from 1 --to 1,2,2").fails(1, "2 parameters, but --from has 1 coordinate");
    pipe(RECTANGLES, "hilbert - --axis 1,2").fails(1, "--axis is given 1 time");
    pipe(RECTANGLES, "barcode - --direction 1,-1").fails(1, "direction");
    pipe(RECTANGLES, "barcode - --base 1").fails(1, "--base");
    flange(&format!("hilbert {CIRCLE} --steps 2 --axis 1")).fails(2, "--steps");
    pipe("0 1 1 1\n0 1 2\n", &format!("rank {PAPER} --queries -")).fails(1, "<stdin>:2: ");
}

#[test]
fn queries_come_from_a_file_or_a_pipe() {
    let (queries, file) = ("1 1 1 1\n1 1 2 2\n# none\n0 0 1 1\n", tempfile::NamedTempFile::new().unwrap());
    std::fs::write(&file, queries).unwrap();
    assert_eq!(pipe(queries, &format!("rank {PAPER} --queries -")).ok(), "2\n1\n0\n");
    assert_eq!(flange(&format!("rank {PAPER} --queries {}", file.path().display())).ok(), "2\n1\n0\n");
}

#[test]
fn hilbert_prints_a_row_for_each_point() {
    let table = pipe(RECTANGLES, "hilbert - --axis -2:2:3 --axis 0,inf").ok();
    assert_eq!(table, "x1,x2,dimension\n-2.0,0.0,1\n-2.0,inf,1\n0.0,0.0,2\n0.0,inf,1\n2.0,0.0,1\n2.0,inf,0\n");
    assert_eq!(pipe(DOWNWARD, "hilbert -").ok(), "x1,dimension\n5.0,1\n4.0,2\n2.0,1\n");
    assert_eq!(pipe(DOWNWARD, "hilbert - --steps 2").ok(), "x1,dimension\n5.0,1\n2.0,1\n");
    assert!(pipe(DOWNWARD, "hilbert - --axis 0:1:11").ok().contains("\n0.3,1\n"));
    assert!(pipe(DOWNWARD, "hilbert - --axis -1.5e308:1.5e308:5").ok().contains("\n7.5e307,0\n"));
}

#[test]
fn barcode_follows_the_line() {
    assert_eq!(pipe(RECTANGLES, "barcode -").ok(), "birth,death\n-1.0,1.0\n0.0,3.0\n");
    assert_eq!(pipe(RECTANGLES, "barcode - --base -1,2 --direction 2,0").ok(), "birth,death\n-0.5,1.0\n0.5,inf\n");
    assert_eq!(pipe(DOWNWARD, "barcode -").ok(), "birth,death\n5.0,2.0\n4.0,-inf\n");
    assert_eq!(pipe(DOWNWARD, "barcode - --base 6").ok(), "birth,death\n1.0,4.0\n2.0,inf\n");
}

#[test]
fn a_default_axis_starts_at_an_infinite_birth() {
    let bar = "flange 1\nparameters 1\nfield 2\n1 1\n-inf ; 0\n5 ;\n";
    assert_eq!(pipe(bar, "hilbert -").ok(), "x1,dimension\n-inf,1\n5.0,0\n");
    assert_eq!(pipe(bar, "hilbert - --axis 5").ok(), "x1,dimension\n5.0,0\n");
    let downward = DOWNWARD.replace("5 ;", "inf ;").replace("-inf ;", "0 ;");
    assert_eq!(pipe(downward, "hilbert - --steps 2").ok(), "x1,dimension\ninf,1\n4.0,2\n0.0,0\n");
}

#[test]
fn a_query_file_is_a_table_like_any_other() {
    let queries = "\u{feff}Run 3\nremark;to2;to1;from1;from2\nwide;2;0,5;0;0\n\n;;;;\nlong;3;1;0;0\n";
    let folder = folder_with(&[("m", RECTANGLES), ("named.csv", queries), ("plain.csv", "a,b,c,d,e\n9,0,0,0.5,2\n")]);
    assert_eq!(shell(&folder, "flange rank m --queries named.csv").ok(), "2\n0\n");
    shell(&folder, "flange rank m --queries plain.csv").fails(1, "(--columns)");
    assert_eq!(shell(&folder, "flange rank m --queries plain.csv --columns b,3-5").ok(), "2\n");
}

#[test]
fn each_row_of_a_file_of_lines_gets_its_barcode() {
    let lines = "direction1,direction2,base1,base2\n1,1,0,0\n1,0,0,-5\n2,0,-1,2\n";
    let folder = folder_with(&[("m", RECTANGLES), ("lines.csv", lines), ("back.csv", "0,0,1,1\n0,0,1,-1\n")]);
    let bars = "line,birth,death\n0,-1.0,1.0\n0,0.0,3.0\n2,-0.5,1.0\n2,0.5,inf\n";
    assert_eq!(shell(&folder, "flange barcode m --lines lines.csv").ok(), bars);
    assert_eq!(shell(&folder, "flange barcode m --lines - --columns 3,4,1,2 < lines.csv").ok(), bars);
    assert_eq!(shell(&folder, "flange barcode m --lines /dev/null").ok(), "line,birth,death\n");
    shell(&folder, "flange barcode m --lines back.csv").fails(1, "back.csv:2: the direction (1, -1)");
}
