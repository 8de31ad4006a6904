//! RIVET's simplices, points, distances and minimal presentations.

use std::process::Command;

use flange::{ErrorKind, Field, Setting};

use super::*;

fn sample(name: &str) -> String {
    text(&format!("rivet/{name}.txt"))
}

/// The rectangle is a loop from its longer side, 4, to its diagonal, 5. Each corner then has 2 neighbours.
#[test]
fn every_header_gives_the_loop_of_the_rectangle() {
    for (names, label, expected) in [
        (["points", "points-old", "metric", "metric-old"], "degree", ["2,4", "-inf,5"]),
        (
            ["points-function", "points-function-old", "metric-function", "metric-function-old"],
            "height",
            ["1.5,4", "-inf,5"],
        ),
    ] {
        for name in names {
            let document = read(sample(name));
            let parameters = document.parameters();
            assert_eq!(module(&document, Some(1)), expected, "{name}");
            assert_eq!((parameters.label(0), parameters.label(1)), (Some(label), Some("distance")), "{name}");
            assert_eq!((parameters.is_reversed(0), parameters.is_reversed(1)), (true, false), "{name}");
            assert_eq!(document.degree(None).unwrap(), usize::from(name == "points"));
            assert_eq!((document.format(), document.notes()), (Format::Rivet, &[][..]));
            // The far point is never joined.
            assert_eq!(
                document.present(Some(0), &Options::new()).unwrap().dimension(&[0.0, 99.0], &Options::new()).unwrap(),
                2
            );
        }
    }
}

#[test]
fn simplices_with_either_header() {
    let (new, old) = (read(sample("simplices")), read(sample("simplices-old")));
    assert_eq!(filtration(&new), filtration(&old));
    assert_eq!([module(&new, None), module(&old, Some(1))], [["1,-1", "3,-2"]; 2]);
    assert_eq!(filtration(&new).vertices(1, 1), Some(&[20, 30][..]));
    let rational = read_with(sample("simplices"), &ReadOptions::new().field(Field::RATIONALS)).unwrap();
    assert_eq!((rational.field(), module(&rational, None)), (Field::RATIONALS, module(&new, None)));
}

#[test]
fn flags_choose_the_function() {
    let line = "0\n1\n3\n";
    let births = |header: &str| {
        let document = read(format!("{header}\n{line}"));
        let mut values: Vec<_> = filtration(&document).grades(0).unwrap().into_iter().step_by(2).collect();
        values.dedup();
        (values, document.parameters().is_reversed(0), document.notes().len())
    };
    assert_eq!(
        births("--datatype points_fn\n--bifil function\n--function user\n5 6 7"),
        (vec![5.0, 6.0, 7.0], false, 0)
    );
    assert_eq!(births("--function balldensity[2]"), (vec![2.0 / 7.0, 3.0 / 7.0, 2.0 / 7.0], true, 0));
    // Of 0 and the three distances, the default radius is the entry 0.
    assert_eq!(births("--bifil function\n--function balldensity[]"), (vec![1.0 / 3.0], true, 0));
    assert_eq!(
        births("--datatype points_fn\n--function eccentricity[]\n5 6 7"),
        (vec![4.0 / 3.0, 1.0, 5.0 / 3.0], true, 1)
    );
    let close = |(values, ..): (Vec<f64>, bool, usize), due: [f64; 3]| {
        values.iter().zip(due).all(|(x, y)| (x - y).abs() < 1e-14)
    };
    assert!(close(births("--function eccentricity[2]"), [10.0, 5.0, 13.0].map(|sum: f64| (sum / 3.0).sqrt())));
    let gaussian = Vec::from_iter(births("--function gaussian[2]").0.iter().map(|x| format!("{x:.5}")));
    assert_eq!(gaussian, ["0.33304", "0.37557", "0.29140"]);

    let degree = read(format!("--datatype points_fn\n--bifil degree\n--xlabel time\n5 6 7\n{line}"));
    assert_eq!((degree.input(), degree.notes().len()), (read(format!("--datatype points\n{line}")).input(), 1));
    let idle = read(format!("--xbins 10\n--yreverse\n--num_threads 2\n{line}"));
    assert_eq!((idle.input(), idle.notes().len()), (degree.input(), 3));
    assert_eq!(idle.reading_notes()[0].settings(), [Setting::Coarsen]);
}

#[test]
fn the_default_function_and_its_scale_are_those_of_rivets_program() {
    let values = |file: String| Vec::from_iter(filtration(&read(file)).grades(0).unwrap().into_iter().step_by(2));
    for data in ["--datatype points\n0\n1\n3\n7\n15\n", "--datatype metric\n1 3 7 15\n2 6 14\n4 12\n8\n"] {
        for flag in ["--function balldensity[]", "--bifil function"] {
            assert_eq!(values(format!("{flag}\n{data}")), [2.0, 3.0, 2.0, 1.0, 1.0].map(|count| count / 9.0));
        }
        assert_eq!(values(format!("--function gaussian[]\n{data}")), values(format!("--function gaussian[2]\n{data}")));
    }
}

#[test]
fn spreadsheets_and_few_points() {
    let expected = module(&read(sample("points-function")), Some(1));
    let saved =
        "--datatype,points_fn,,,\n--xreverse,,,,\n,,,,\n--maxdist,6,,,\n2,1.5,2,3,7\n0,0,,,\n3,0,,,\n3,4,,,\n0,4,,,\n";
    assert_eq!(module(&read(format!("{saved}9,9,,,\n,,,,\n")), Some(1)), expected);
    let commas = sample("points-function").replace('.', ",");
    assert_eq!(refusal(&commas).settings(), [Setting::DecimalComma]);
    assert_eq!(module(&read_with(commas, &ReadOptions::new().decimal_comma(true)).unwrap(), Some(1)), expected);
    for (file, births) in [
        ("--datatype points\n", ""),
        ("--datatype metric\n", ""),
        ("--datatype bifiltration\n", ""),
        ("--datatype points\n1 2 3\n", "0,0"),
        ("--datatype metric\n2\n", "0,0 0,0 1,2"),
        ("--datatype metric_fn\n7\n", "7,0"),
        ("--datatype metric_fn\n7\n0\n", "7,0"),
        ("--maxdist inf\n1 2 3\n1 2 5\n", "0,0 0,0 1,2"),
    ] {
        assert_eq!(module(&read(file), None)[0], births, "{file}");
    }
}

#[test]
fn a_fault_has_its_line_and_its_cause() {
    for (name, sound, faulty, place, words) in [
        ("points", "3, 4", "3, 4, 5", "in:6", "2 numbers expected, 3 found"),
        ("points", "3, 4", "3,, 4", "in:6", "missing between two commas"),
        ("points", "3, 4", "3, NA", "in:6", "\"NA\" is not a number"),
        ("points", "3, 4", "3, inf", "in:6", "the coordinate inf"),
        ("points", "3, 4", "--xreverse", "in:6", "must stand above the data"),
        ("points", "maxdist 6", "maxdist -6", "in:3", "a distance expected"),
        ("points", "maxdist 6", "max 6", "in:3", "is not known"),
        ("points", "maxdist 6", "function user", "in:3", "this type of data has none"),
        ("points", "maxdist 6", "function knn[3]", "in:3", "none of RIVET's functions"),
        ("points", "homology 1", "homology one", "in:2", "a degree expected"),
        ("points-function", "3 7", "3", "in:5", "5 numbers expected, 4 found: the function has a value for each point"),
        ("points-function-old", "3 0 1.5", "3 0", "in:6", "and then the function's value"),
        ("points-old", "2\n6", "3\n6", "in:5", "3 numbers expected, 2 found"),
        ("metric", "5,4,0,3,7", "5,4.5,0,3,7", "in:5", "to point 2 is 4.5, but the distance back is 4"),
        ("metric", "12,10,7,10,0\n", "", "in", "has 25 distances, 20 found"),
        ("metric-function", "3 7\n10", "3 -7\n10", "in:8", "the distance -7 is negative"),
        ("metric-function", "4 5 10", "4 5", "in:7", "3 numbers expected, 2 found"),
        ("metric-old", "7 10", "7 10\n1", "in:8", "has 10 distances, 11 found"),
        ("metric-old", "5\nd", "999999999999\nd", "in", "10 found"),
        ("simplices", "30 20 ; 1 -1\n", "", "in:11", "the simplex 10 20 30 is listed, but the face 20 30 is missing"),
        ("simplices", "30 20 ; 1 -1", "30 20 ; 0 0", "in:10", "enters at (0, 0), where its face 30 is not present"),
        ("simplices", "30 20 ; 1 -1", "20 10 ; 1 -1", "in:10", "listed twice"),
        ("simplices", "30 20 ; 1 -1", "30 20 1 -1", "in:10", "no semicolon"),
        ("simplices", "30 20 ; 1 -1", "30 20 ; 1", "in:10", "2 coordinates expected for each grade, 1 found"),
        ("simplices", "30 20 ; 1 -1", "30 b ; 1 -1", "in:10", "\"b\" is no vertex"),
    ] {
        assert_tells(&refusal(sample(name).replace(sound, faulty)), place, words);
    }
    let minpres = text("reports/minpres.txt");
    for (sound, faulty, place, words) in [
        ("(1,0)", "(2,0)", "in:15", "there is no x-grade \"2\""),
        ("rows:1", "rows:2", "in:12", "\"2\" grades declared, 1 found"),
        ("0 \n0 \n", "0 \n1 \n", "in:17", "there is no row \"1\""),
        ("0 \n0 \n", "0 \n", "in", "2 columns declared, 1 found"),
        ("0 \n0 \n", "0 \n0 \n0 \n", "in:18", "more lines"),
        ("| (0,0) |", "| (1,1) |", "in:16", "is not at or below"),
        ("MINIMAL PRESENTATION:", "Dimensions > 0:", "in:9", "Betti numbers"),
    ] {
        assert_tells(&refusal(minpres.replace(sound, faulty)), place, words);
    }
    let many = format!("--homology 9\n{}", (0..500).map(|x| format!("{x}\n")).collect::<String>());
    assert_eq!((refusal(&many).kind(), refusal(&many).settings()), (ErrorKind::Limit, &[][..]));
}

/// The checker works from the full complex, which only small files allow.
#[test]
fn rivets_own_files_give_the_homology_of_their_full_complex() {
    let Some(shared) = common::shared("").filter(|_| common::tool("python3")) else { return };
    let (folder, options) = (tempfile::tempdir().unwrap(), Options::new());
    let run = |tool: &str, arguments: &[&str]| {
        let mut command = Command::new("python3");
        let output = command
            .arg("-B")
            .arg(shared.join("tools").join(tool))
            .args(arguments)
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(output.status.success(), "{tool} {arguments:?}: {output:?}");
        output.stdout
    };
    let names =
        "bifiltration1 bifiltration4 bifiltration_two_vertices_one_edge_multicritical metric_ex test-metric_ex_2";
    let public = names.split(' ').map(|name| shared.join(format!("corpus/public/rivet/{name}.txt")));
    for path in public.chain(["points", "points-function"].map(|name| data(&format!("rivet/{name}.txt")))) {
        let document = format::read_path(&path, &ReadOptions::new(), &options).unwrap();
        std::fs::write(folder.path().join("full"), run("full-complex", &["rivet", path.to_str().unwrap()])).unwrap();
        for degree in [0, 1] {
            let phi = document.present(Some(degree), &options).unwrap();
            std::fs::write(folder.path().join("phi"), written(Output::Presentation(&phi), Format::Flange)).unwrap();
            let verdict = run("check-result", &["full", "phi", "--any-basis", "--degree", &degree.to_string()]);
            assert!(verdict.starts_with(b"ok"), "{path:?}, degree {degree}");
        }
    }
}

#[test]
fn all_of_rivets_own_files_are_read_but_the_bare_table() {
    let Some(folder) = common::shared("corpus/public/rivet") else { return };
    let paths: Vec<_> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(paths.len(), 13);
    for path in paths {
        match format::read_path(&path, &ReadOptions::new(), &Options::new()) {
            Ok(document) => assert_eq!(document.format(), Format::Rivet),
            Err(error) => assert!(
                path.extension().unwrap() == "csv" && error.settings().contains(&Setting::DegreeRips),
                "{error}"
            ),
        }
    }
}
