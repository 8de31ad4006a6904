//! Tables, distances and images as people save them.

use crate::common::shared;
use crate::run::{Outcome, births_and_deaths, command, folder_with, pipe, run, shell, table};

/// The births and deaths in the degrees 0 and 1 of what was built, to five digits.
fn modules(built: &Outcome) -> Vec<Vec<String>> {
    let rounded = |grade: &str| grade.split(',').map(|x| format!("{:.4e} ", x.parse::<f64>().unwrap())).collect();
    let grades = |degree| births_and_deaths(&pipe(built.ok(), &format!("present - --degree {degree}")).ok());
    let sorted = |list: String| {
        let mut list: Vec<String> = list.split_whitespace().map(rounded).collect();
        list.sort();
        list
    };
    [0, 1].into_iter().flat_map(grades).map(sorted).collect()
}

#[test]
fn every_table_of_the_corpus_is_read_whole_or_refused_with_its_cause() {
    let Some(folder) = shared("corpus/tables") else { return };
    let build = |words: &str, file: &str| run(command(&format!("build {words} {file}")).current_dir(&folder), b"");
    let clean = modules(&build("degree-rips", "clean.csv"));
    for row in table(folder.join("tables.tsv")) {
        let (outcome, word) = (build(&row[1], &row[0]), row.get(3).map_or("", String::as_str));
        match (&row[2][..], outcome.code) {
            ("clean" | "clean or refuse", Some(0)) => assert_eq!(modules(&outcome), clean, "{row:?}"),
            ("any", Some(0)) => {
                let is_it = |line: &str| line.starts_with("note: ") && line.contains(word);
                assert!(outcome.errors.lines().any(is_it), "{row:?}: {}", outcome.errors);
            }
            ("refuse" | "clean or refuse" | "any", _) => outcome.fails(1, word),
            _ => panic!("{row:?}: {outcome:?}"),
        }
    }
}

#[test]
fn a_triangle_on_one_line_is_the_one_that_is_named() {
    // The corners of a rectangle with the sides 3 and 4.
    for (line, triangle) in [("3 5 4 4 5 3", "upper"), ("3 5 4 4 5 3", "lower"), ("3 4 5 5 4 3", "lower")] {
        let outcome =
            pipe(line, &format!("present - --build degree-rips --distances --triangle {triangle} --degree 1"));
        assert_eq!(births_and_deaths(&outcome.ok()), ["4,2", "5,-inf"]);
        assert!(!outcome.errors.contains("--triangle"), "{outcome:?}");
    }
    // Point 0 is far from all others in the upper triangle, and no point is in the lower.
    let bars = |triangle: &str| {
        let arguments = "barcode - --build degree-rips --distances --degree 0 --direction 1,0 --triangle";
        pipe("9 9 9 1 1 1", &format!("{arguments} {triangle}")).ok()
    };
    assert!(bars("upper").contains(",9.0") && !bars("lower").contains(",9.0"));
}

#[test]
fn the_axis_of_the_channels_is_the_one_that_is_named() {
    let header = "{'descr': '|u1', 'fortran_order': False, 'shape': (2, 3, 4), }\n";
    let array =
        [b"\x93NUMPY\x01\x00", &[header.len() as u8, 0][..], header.as_bytes(), &Vec::from_iter(0..24)].concat();
    for (channels, data, birth) in [
        ("first", "3 x 4 pixels of 2 channels", "0,12"),
        ("last", "2 x 3 pixels of 4 channels", "0,1,2,3"),
        ("none", "2 x 3 x 4 pixels of 1 channel", "0"),
    ] {
        let outcome = pipe(&array, &format!("present - --build cubical --channels {channels} --degree 0"));
        assert_eq!(births_and_deaths(&outcome.ok())[0], birth);
        assert!(outcome.errors.starts_with(data), "{outcome:?}");
    }
}

#[test]
fn the_names_of_columns_label_the_parameters() {
    let files = [("p.csv", "x,y,age\n0,0,1\n3,0,2\n3,4,7\n"), ("e.csv", "u,v,cost\n0,1,2\n1,2,3\n")];
    let folder = folder_with(&files);
    for (arguments, labels) in [
        ("p.csv --build function-rips --columns x,y --value-columns age", ["distance", "age"]),
        ("p.csv --build function-delaunay --columns x,y --value-columns age", ["radius", "age"]),
        ("e.csv --build graph --values p.csv --value-columns age", ["cost", "age"]),
    ] {
        let svg = shell(&folder, &format!("flange plot {arguments}")).ok();
        let picture = crate::picture::Picture::new(&svg);
        assert!(labels.iter().all(|label| picture.texts().contains(label)), "{:?}", picture.texts());
    }
}
