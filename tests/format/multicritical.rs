//! Cells with several grades in scc2020.

use flange::{BuildOptions, ErrorKind, Field, Filtration, Metric, Setting};

use super::*;

#[test]
fn grades_are_kept_as_they_are_given() {
    let document = read(text("golden/multicritical.scc"));
    let cells = filtration(&document);
    assert_eq!(cells.grade_offsets(1).unwrap(), [0, 4]);
    assert_eq!(cells.grades(1).unwrap(), [2.0, 0.0, 1.0, -3.0, 2.0, 0.0, 5.0, -5.0]);
    assert_eq!(cells.grade_offsets(0).unwrap(), [0, 1, 3]);
    // The second vertex is born twice, and the two are one from (1, -1) on.
    assert_eq!(module(&document, None)[0], "0,-1 0,0 1,0");
}

#[test]
fn any_number_of_parameters_and_any_field() {
    let one = read("scc2020\n1\n1 2\n7 3 5 ; 0:1 1:-1\n1 0 ;\n2 ;\n");
    assert_eq!((module(&one, None), one.field()), (["0 2".into(), "3 inf".into()], Field::RATIONALS));
    let three = "scc2020\n3\n1 1\n1 0 0 0 2 0 0 0 3 ; 0:3\n0 0 0 ;\n";
    assert_eq!(module(&read(three), None)[1], "1,2,3");
    let over_three = read_with(three, &ReadOptions::new().field(Field::new(3).unwrap())).unwrap();
    assert_eq!(module(&over_three, None)[1], "inf,inf,inf");
    assert_eq!(module(&over_three, Some(1))[0], "0,0,3 0,2,0 1,0,0");
}

#[test]
fn a_cell_without_its_face_is_refused_with_the_grade_and_the_face() {
    let early = text("reports/multicritical-early.scc");
    assert_tells(&refusal(&early), "in:4", "enters at (0, 5), where its face in row 1 is not present");
    assert_tells(&refusal(early.replace("; 0 1", "; 1 2")), "in:4", "its face in row 2 is");
    assert_eq!(refusal(&early).settings(), [] as [Setting; 0]);
    assert_tells(&refusal(early.replace("0 5", "0")), "in:4", "2 coordinates expected, 3 found");
    assert_tells(&refusal("flange 1\nparameters 1\nfield 2\n1 0\n1 2 ;\n"), "in:5", "1 coordinates expected");
}

/// The file spans many pieces, of which only some have a cell with several grades.
#[test]
fn both_parsers_read_a_long_file_alike() {
    let file = path_graph(30_000).replace("\n70.5 ", "\n80 40000 70.5 ").replace("\n20000 0 ;", "\n20000 0 3 9 2 99 ;");
    let document = read(&file);
    let counts = |degree| {
        let offsets = filtration(&document).grade_offsets(degree).unwrap();
        offsets
            .windows(2)
            .map(|ends| ends[1] - ends[0])
            .enumerate()
            .filter(|(_, count)| *count != 1)
            .collect::<Vec<_>>()
    };
    assert_eq!([counts(0), counts(1)], [[(20_000, 3)], [(69, 2)]]);
    assert!(read(file.replace('\n', " #\n")).input() == document.input());
}

#[test]
fn a_built_filtration_keeps_its_signs_and_its_degrees() {
    let (options, three) = (Options::new(), Field::new(3).unwrap());
    let metric = Metric::Points { coordinates: &[0.0, 0.0, 3.0, 0.0, 3.0, 4.0, 0.0, 4.0, 1.0, 1.0], dimension: 2 };
    let built = |field| Filtration::degree_rips(metric, &BuildOptions::new().field(field), &options).unwrap();
    let file = written(Output::Signed(&built(three)), Format::Scc2020);
    assert_eq!(filtration(&read(&file)), &built(Field::GF2));
    for field in [three, Field::RATIONALS] {
        assert_eq!(filtration(&read_with(&file, &ReadOptions::new().field(field)).unwrap()), &built(field));
    }
    assert_eq!(read(&file).degree(Some(2)).unwrap_err().settings(), [Setting::MaxDegree]);
    let unsigned = format::write(Output::Signed(&built(Field::GF2)), Format::Scc2020, Vec::new(), &options);
    assert_eq!(unsigned.unwrap_err().kind(), ErrorKind::InvalidArgument);
}
