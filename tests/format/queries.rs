//! Files of rank queries.

use flange::Parameters;

use super::*;

fn queries(file: impl AsRef<[u8]>, parameters: &Parameters) -> Result<Vec<f64>> {
    format::read_queries(file.as_ref(), "in", parameters, &Options::new())
}

#[test]
fn every_spelling_gives_the_same_queries() {
    let plane = Parameters::new(2).unwrap();
    for file in [
        "0.5 1 2 inf\n-1 0 0 0\n",
        "\u{feff}# queries\r\n\r\n.5\t1 ; 2 Inf\r\n-1 0 0 0 # last",
        "from_1,from_2,to_1,to_2\n0.5,1,2,inf\n,,,\n-1,0,0,0\n",
        "Sample B, 2024\n\"x\";\"y\";\"u\";\"v\"\n\"0,5\";1;2;inf\n-1;0;0;0;\n",
        "From 1;From 2;To 1;To 2\n0.5;1;2;inf\n-1;0;0;0\n",
        "1/2, 1, 2e0, ∞\n−1,0 0,0\n",
        "0,5 1 2 inf\r-1 0 0 0\r",
    ] {
        for bytes in [file.into(), gzip(file.as_bytes())] {
            assert_eq!(queries(bytes, &plane).unwrap(), [0.5, 1.0, 2.0, f64::INFINITY, -1.0, 0.0, 0.0, 0.0], "{file}");
        }
    }
    for none in ["# none\n", "from_1,from_2,to_1,to_2\n"] {
        assert!(queries(none, &plane).unwrap().is_empty());
    }
}

#[test]
fn named_columns_come_in_any_order_and_among_others() {
    let plane = Parameters::new(2).unwrap();
    for file in [
        "from_x,to_x,from_y,to_y\n0,2,1,3\n",
        "from_2,from_1,to_2,to_1\n1,0,3,2\n",
        "To y;To x;From y;From x\n3;2;1;0\n",
        "to1 to2 from1 from2\n2,3,0,1\n",
        ",total,from_radius,from_density,to_density,to_radius,remark\n7,9,0,1,3,2,the long one\n",
        "# the maps from here to there\n0 1 2 3\n",
        "Queries for run 3\n0 1 2 3\n",
    ] {
        assert_eq!(queries(file, &plane).unwrap(), [0.0, 1.0, 2.0, 3.0], "{file}");
    }
    let (file, options) = ("a,b,c,d,e\n9,0,1,2,3\n", Options::new());
    assert_tells(&queries(file, &plane).unwrap_err(), "in:2", "call the columns from1");
    let choices = format::TableOptions::new().columns(["b", "3-5"]);
    let chosen = format::read_queries_with(file.as_bytes(), "in", &plane, &choices, &options).unwrap();
    assert_eq!(chosen.values(), [0.0, 1.0, 2.0, 3.0]);

    let lines = |file: &str| format::read_lines(file.as_bytes(), "in", &plane, &Default::default(), &options);
    assert_eq!(lines("direction1,direction2,base1,base2\n1,2,5,-1\n").unwrap().values(), [5.0, -1.0, 1.0, 2.0]);
}

#[test]
fn a_fault_has_its_line() {
    let line = Parameters::new(1).unwrap();
    for (file, place, words) in [
        ("0 1\n\n2\n", "in:3", "2 numbers expected, 1 found"),
        ("0 1 2\n", "in:1", "2 numbers expected, more found"),
        ("#DIV/0!,1\n0,1\n", "in:1", "not a number"),
        ("nan nan\n0 1\n", "in:1", "not a number"),
        ("0 1\nfrom to\n", "in:2", "not a number"),
        ("no queries\n", "in:1", "not a number"),
        ("0 1\n2 1\n", "in:2", "(2) is not at or below (1)"),
        ("0 1,234\n", "in:1", "ambiguous"),
    ] {
        assert_tells(&queries(file, &line).unwrap_err(), place, words);
    }
    let gap = queries("0,5;;2;3\n", &Parameters::new(2).unwrap());
    assert_tells(&gap.unwrap_err(), "in:1", "4 numbers expected, 3 found");
    let reversed = line.reverse(0).unwrap();
    assert_eq!(queries("2 1", &reversed).unwrap(), [2.0, 1.0]);
    assert_tells(&queries("1 2", &reversed).unwrap_err(), "in:1", "not at or below");
}
