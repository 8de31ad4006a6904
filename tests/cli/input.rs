//! Files as people have them, and files to refuse.

use std::path::Path;

use crate::run::{PAPER, ROOT, flange, pipe, shell, table};

#[test]
fn every_form_gives_the_same_module_from_a_path_and_from_a_pipe() {
    let clean = flange("present tests/data/forms/clean.scc --degree 1").ok();
    let grades = |text: &str| {
        let grade = |line: &str| Some(line.split_once(';')?.0.replace('-', ""));
        text.lines().filter_map(grade).collect::<Vec<_>>()
    };
    assert!(!grades(&clean).is_empty());
    for row in table(Path::new(ROOT).join("tests/data/forms/forms.tsv")) {
        let (path, options) = (format!("tests/data/forms/{}", row[0]), format!("--degree {} --field 2", row[1]));
        let phi = flange(&format!("present {path} {options}")).ok();
        let bytes = std::fs::read(Path::new(ROOT).join(&path)).unwrap();
        assert_eq!(pipe(bytes, &format!("present - {options}")).ok(), phi, "{path}");
        if row[0].starts_with("reversed") {
            assert_eq!(grades(&phi), grades(&clean), "{path}");
        } else {
            pipe(phi, "check - --against tests/data/forms/clean.scc --degree 1").ok();
        }
    }
}

#[test]
fn bad_files_are_refused_by_file_and_line_within_a_gigabyte() {
    for row in table(Path::new(ROOT).join("tests/data/bad/bad.tsv")) {
        let path = format!("tests/data/bad/{}", row[0]);
        let field = if row[1] == "-" { String::new() } else { format!("--field {}", row[1]) };
        let place = if row[2] == "-" { format!("{path}:") } else { format!("{path}:{}: ", row[2]) };
        for subcommand in ["present", "check", "plot"] {
            let outcome = shell(ROOT, &format!("ulimit -v 1000000; flange {subcommand} {path} {field}"));
            outcome.fails(1, &place);
            let cause = outcome.errors.lines().next().unwrap().strip_prefix(&place);
            assert!(cause.is_some_and(|cause| cause.len() > 10), "{outcome:?}");
        }
    }
}

#[test]
fn an_error_names_standard_input_or_the_missing_file() {
    pipe("scc2020\n2\n1 1\n0 0 ; 5\n0 0 ;\n", "present -").fails(1, "<stdin>:4: ");
    flange("present no-such-file.scc").fails(1, "no-such-file.scc");
    flange("present examples").fails(1, "examples");
    flange(&format!("rank {PAPER} --queries no-such-file.txt")).fails(1, "no-such-file.txt");
}

#[test]
fn an_ambiguous_file_gets_a_note_and_the_option_settles_it() {
    let file = "scc2020\n1\n1 2\n5 ; 1\n1 ;\n2 ;\n";
    let guessed = pipe(file, "barcode -");
    assert!(guessed.errors.starts_with("note: ") && guessed.errors.contains("--index-base"), "{guessed:?}");
    assert_eq!(guessed.ok(), "birth,death\n1.0,inf\n2.0,5.0\n");
    let told = pipe(file, "barcode - --index-base 1");
    assert!(!told.errors.contains("note"));
    assert_eq!(told.ok(), "birth,death\n1.0,5.0\n2.0,inf\n");
}
