//! What users of other programs bring: each row of `reports.tsv`, and more of its kinds.

use flange::{ErrorKind, Field, Setting};

use super::harness::grades;
use super::*;

/// The notes or the error, with each option as the command spells it.
fn told<'a>(text: String, settings: impl IntoIterator<Item = &'a Setting>) -> String {
    settings.into_iter().fold(text, |text, setting| format!("{text} --{}", setting.name().replace('_', "-")))
}

#[test]
fn each_report_gives_what_its_row_says() {
    let (rows, options) = (table("reports/reports.tsv"), Options::new());
    assert_eq!(rows.len(), 16);
    for row in rows {
        let value =
            |flag| row[1].split(' ').skip_while(|word| *word != flag).nth(1).map(|x| x.parse::<usize>().unwrap());
        let reading = value("--lowest-degree").into_iter().fold(ReadOptions::new(), ReadOptions::lowest_degree);
        let message = match read_with(text(&format!("reports/{}", row[0])), &reading) {
            Err(error) => {
                assert_eq!((row[2].as_str(), error.kind()), ("refuse", ErrorKind::InvalidInput), "{error}");
                told(error.to_string(), error.settings())
            }
            Ok(document) => {
                let phi = document.present(value("--degree"), &options).unwrap();
                assert_eq!(shown(&phi), [row[2].as_str(), &row[3]], "{row:?}");
                let notes =
                    [document.reading_notes(), &document.degree_notes(value("--degree"), &options).unwrap()].concat();
                notes.iter().map(|note| told(note.to_string(), note.settings())).collect()
            }
        };
        assert!(message.contains(&row[4]), "{row:?}: {message}");
        assert!(!row[4].is_empty() || message.is_empty(), "{row:?}: {message}");
    }
}

#[test]
fn the_reports_are_those_of_the_corpus() {
    let Some(folder) = common::shared("corpus/reports") else { return };
    for entry in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        assert_eq!(std::fs::read_to_string(entry.path()).unwrap(), text(&format!("reports/{name}")), "{name}");
    }
}

#[test]
fn a_comment_names_a_field_only_if_it_is_one() {
    let with = |comment: &str| read(text("reports/field-comment.scc").replace("astronomy", comment));
    for (comment, field) in [("astronomy", "2"), ("Z/3Z", "3"), ("F_5", "5"), ("the rationals", "Q"), ("GF(7)", "7")] {
        assert_eq!((with(comment).field().to_string(), with(comment).notes()), (field.into(), &[][..]));
    }
    let doubtful = with("plot 7, north");
    assert_eq!((doubtful.field(), doubtful.reading_notes()[0].settings()), (Field::GF2, &[Setting::Field][..]));
}

#[test]
fn prose_may_follow_the_cells_but_no_cell_may() {
    let whole = text("reports/presentation.scc");
    for prose in ["Done in 3 s.\n", "Time: 0.5\nMemory: 12\n", "3 cells were written; see above\n", "-----\nEnd"] {
        for file in [&whole, &text("golden/paper.flange"), &text("reports/two.sccsum"), &text("reports/minpres.txt")] {
            let (document, line) = (read(format!("{file}{prose}")), file.lines().count() + 1);
            assert_eq!(document.input(), read(file).input());
            assert!(document.notes()[0].contains(&format!("from line {line} on")), "{:?}", document.notes());
        }
    }
    for (more, line) in [("2 2 ;\n", "in:7"), ("A remark\n2 2 ;\n", "in:8"), (whole.as_str(), "in:8")] {
        assert_tells(&refusal(format!("{whole}{more}")), line, "more lines than the sizes declare");
    }
    assert_tells(&refusal(whole.replace("1 2 ; 0", "A remark\n1 2 ; 0")), "in:5", "is not a number");
}

#[test]
fn commas_in_a_firep_separate_or_start_decimals() {
    let births = |file: &str| grades(&read(file).present(None, &Options::new()).unwrap())[0].clone();
    assert_eq!(births("--datatype,firep,\n1,1,0\n3,2,;,0\n1,2,;,\n,,\n"), [[1.0, 2.0]]);
    assert_eq!(births("firep\nx\ny\n1 1 0\n3, 2 ; 0\n1,2 ;\n"), [[1.0, 2.0]]);
    assert_eq!(births("firep\nx\ny\n1 1 0\n3 2,5 ; 0\n1,5 2 ;\n"), [[1.5, 2.0]]);
    assert_tells(&refusal("firep\nx\ny\n1 1 0\n3,2 ; 0\n1,5 2 ;\n"), "in:5", "decimal marks on others");
}

#[test]
fn wide_integers_are_refused_only_where_two_become_one() {
    let (early, late, far) = ("1700000000000000000", "1700000000000000001", "1700000000000001024");
    for shape in [
        "scc2020\n2\n1 1\nB 0 ; 0\nA 0 ;\n",
        "scc2020\n1\n1 1\n-A.0 ; 0\n-B.0 ;\n",
        "scc2020\n2\n1\n0 A 1 B ;\n",
        "firep\nx\ny\n1 1 0\nB 0 ; 0\nA 0 ;\n",
        "flange 1\nparameters 1\nfield 2\n2 0\nA ;\nB ;\n",
        "scc2020sum\n2\n\nfree\nscc2020\n1\n0 1 0\nA ;\n\nfree\nscc2020\n1\n0 1 0\nB ;\n",
        "--datatype bifiltration\n0 ; A 0\n1 ; B 0\n",
        "--datatype points_fn\nA B\n0\n1\n",
        "--datatype points\n0 A\n0 B\n",
    ] {
        let error = refusal(shape.replace('A', early).replace('B', late));
        assert!(error.line().is_some() && error.hint().unwrap().contains("subtract an offset"), "{error}");
        read(shape.replace('A', early).replace('B', far));
        read(shape.replace(['A', 'B'], late));
    }
    read(format!("scc2020\n2\n1\n{early} {late} ;\n"));
}

#[test]
fn data_that_is_no_filtration_names_its_builders() {
    let rips = [Setting::FunctionRips, Setting::DegreeRips];
    for file in ["0,0\n1,2\n", "x;y\n0,5;1\n", "1 2 3\n4 5 6\n", "points\n0.5\n1.5\n", &"0.5\t1\n".repeat(100)] {
        assert_eq!(refusal(file).settings(), rips, "{file}");
    }
    assert_eq!(refusal(b"\x89PNG\r\n\x1a\n").settings(), [Setting::Cubical]);
    assert!(refusal(std::fs::read(data("tables/volume.npy")).unwrap()).settings().contains(&Setting::Cubical));
    assert_eq!(refusal("Dear reader,\nthis is a letter.\n").settings(), []);
}
