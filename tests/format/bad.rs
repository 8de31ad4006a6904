//! Files to refuse, each with its line and its cause.

use flange::ErrorKind;

use super::*;

/// What `bad.tsv` describes, in the words of the messages.
const WORDS: [(&str, &str); 20] = [
    ("entry-before-its-row.scc", "row 1 is not allowed: its grade (2, 1) is not at or below (1, 5)"),
    ("not-a-complex.scc", "the boundary of this cell's boundary is not zero"),
    ("unsigned-boundaries.scc", "not zero\nhint: a file without coefficients is a complex over GF(2) only"),
    ("row-out-of-range.scc", "row 7 is out of range: the next block has 2 rows"),
    ("negative-row.scc", "-1 is no row"),
    ("repeated-row.scc", "row 1 is listed twice"),
    ("cut-short.scc", "3 lines declared for block 2 of 3, 2 found"),
    ("extra-line.scc", "more lines than the sizes declare"),
    ("nan-grade.scc", "grade is not a number"),
    ("short-grade.scc", "2 coordinates expected, 1 found"),
    ("absent-face.scc", "before its face in row 1, which never enters"),
    ("bare-reverse.scc", "--reverse needs the parameters' numbers"),
    ("huge-sizes.scc", "cells are past the limit"),
    ("huge-parameters.scc", "parameters are past the limit of 16"),
    ("third-in-gf3.scc", "1/3 does not exist in GF(3)"),
    ("empty.scc", "the file is empty"),
    ("point-cloud.csv", "flange-injective and TamerOp JSON\nhint: to turn points"),
    ("entry-after-death.flange", "generator (1, 1) is not strictly below cogenerator (1, 3)"),
    ("newer-version.flange", "a newer release wrote"),
    ("composite-field.flange", "6 is not a prime"),
];

#[test]
fn each_bad_file_is_refused_with_little_memory() {
    let rows = table("bad/bad.tsv");
    assert_eq!(rows.len(), WORDS.len());
    for (row, (file, words)) in rows.iter().zip(WORDS) {
        assert_eq!(row[0], file);
        let path = data(&format!("bad/{file}"));
        let reading = row[1].parse().map_or(ReadOptions::new(), |field| ReadOptions::new().field(field));
        let error = format::read_path(&path, &reading, &Options::new().memory_limit(1 << 16)).unwrap_err();
        let line = if row[2] == "-" { error.line() } else { row[2].parse().ok() };
        assert_tells(
            &error,
            &format!("{}{}", path.display(), line.map_or(String::new(), |line| format!(":{line}"))),
            words,
        );
        assert_eq!(error.kind(), if file.starts_with("huge") { ErrorKind::Limit } else { ErrorKind::InvalidInput });
    }
}

#[test]
fn faults_in_headers() {
    for (file, place, words) in [
        ("# only a comment\n", "in", "empty"),
        ("scc2020\n", "in", "ends early, before the number of parameters"),
        ("scc2020\n0\n1\n", "in:2", "at least one parameter"),
        ("scc2020\n2\n1 -1\n", "in:3", "a size expected, \"-1\" found"),
        ("scc2020\n2\n0\n--reverse 3\n", "in:4", "there is no parameter 3"),
        ("scc2020\n2\n0\n--reversed 1\n", "in:4", "is not known"),
        ("scc2020\n1\n2\n0\n--reverse 1\n", "in:5", "must stand before the first cell"),
        ("scc2020\n# field: 4\n1\n0\n", "in:2", "4 is not a prime"),
        ("scc2020\n# index-base: 2\n1\n0\n", "in:2", "0 or 1"),
        ("--datatype RIVET_msgpack\n", "in", "none of the formats"),
        ("flange 1\nparameters 1\n0 0\n", "in:3", "lacks the line \"field"),
        ("flange 1\nparameters 1\nfield 2\nfield 3\n0 0\n", "in:4", "field twice"),
        ("flange 1\nparameters 1\nfield 2\n0 0 0\n", "in:4", "2 sizes expected"),
        ("flange 1\nparameters 1\nfield 2\n1 1\n--reverse 1\n", "in:5", "\"--reverse 1\" found"),
        ("```json\n{\"n\": 2,\n", "in:2", "JSON, but text stands above it"),
        ("flange-injective 2\n", "in:1", "a newer release"),
    ] {
        assert_tells(&refusal(file), place, words);
    }
    let other_field = read_with(text("golden/paper.flange"), &ReadOptions::new().field(flange::Field::GF2));
    assert_tells(&other_field.unwrap_err(), "in:3", "over Q, not over GF(2)");
}

#[test]
fn faults_in_cells() {
    for (line, words) in [
        ("1 1e999 ; 0", "too large for a double"),
        ("1,1 ; 0", "a comma is a decimal mark"),
        ("1 1 1 ; 0", "2 coordinates expected, 3 found"),
        ("1 1 ; 0.5", "0.5 is no row"),
        ("1 1 ; 0 #REF!", "#REF! is no row"),
        ("1 1 ; 0-1", "0-1 is no row"),
        ("1 1 ; 0:0.5", "is not a coefficient"),
        ("1 1 ; 0:1/0", "divides by zero"),
        ("1 1 ; 0:", "is not a coefficient"),
        ("1 1 ; 4294967296", "out of range"),
        ("1 1 ; 0 0:0", "row 0 is listed twice"),
        ("1 1 ; 2 2", "row 2 is listed twice"),
        ("1 1\0 ; 0", "\"1\\0\""),
        ("1 \u{1b}[2J ; 0", "\\u{1b}"),
    ] {
        assert_tells(&refusal(format!("scc2020\n2\n1 2\n\n{line}\n0 0\n0 0\n")), "in:5", words);
    }
    let native = |name: &str, rest: &str| refusal(format!("{name} 1\nparameters 1\nfield 2\n{rest}"));
    assert_tells(&native("flange", "1 1\n0 ; 0\n1 ; 0\n"), "in:6", "no entries");
    assert_tells(&native("flange", "1 1\n0 ; 1\n1 ;\n"), "in:5", "row 1 is out of range");
    assert_tells(&native("flange", "1 1\n0 ; 0\n"), "in", "ends early");
    assert_tells(&native("flange-injective", "2 1\n2 ; 0\n0 ; 0\n1 ;\n"), "in:6", "(1) is not at or below (0)");
    assert_tells(&native("flange-injective", "1 1 1\n2 ; 0\n1 ; 0\n0 ;\n"), "in:5", "not zero");
}

#[test]
fn a_file_cut_at_any_line_is_refused_or_noted() {
    let whole = text("forms/clean.scc");
    for (end, _) in whole.trim_end().match_indices('\n') {
        match read_with(&whole[..end], &ReadOptions::new()) {
            Ok(document) => assert!(whole[..end].ends_with("1.1 ; 1 3") && document.notes()[0].contains("no lines")),
            Err(error) => assert_tells(&error, "in", "ends early"),
        }
    }
}

#[test]
fn a_fault_far_into_a_file_has_its_line() {
    let file = path_graph(150_000).replace("\n77.5 ", "\n\n# two more lines\n77.5 ").replace('\n', "\r\n");
    for (fault, words) in
        [("x", "no row"), ("0 150001", "out of range"), ("7 7", "twice"), ("150000", "not at or below")]
    {
        let file = file.replace("; 149000 149001", &format!("; {fault}"));
        assert_tells(&refusal(file), "in:149006", words);
    }
    assert_tells(&refusal(file + "0 0"), "in:300007", "more lines");
}

#[test]
fn containers_that_are_not_read() {
    let packed = gzip(text("forms/clean.scc").as_bytes());
    assert_tells(&refusal(&packed[..packed.len() - 3]), "in", "damaged or cut short");
    assert_tells(&refusal(gzip(&packed)), "in", "compressed twice");
    assert_tells(&refusal(b"\xfd7zXZ\0"), "in", "xz");
    for path in [data("no such file"), data("forms")] {
        let error = format::read_path(&path, &ReadOptions::new(), &Options::new()).unwrap_err();
        assert_eq!((error.kind(), error.file()), (ErrorKind::Io, path.to_str()));
    }
}
