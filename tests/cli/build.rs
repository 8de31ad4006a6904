//! `build`: from tables and images to filtrations.

use crate::checker::{check_result, full_complex};
use crate::run::{POINTS, births_and_deaths, flange, folder_with, pipe, shell};

/// The corners of a rectangle with the sides 3 and 4, so that its diagonals are 5.
const CORNERS: &str = "x,y,age\n0,0,1\n3,0,2\n3,4,7\n0,4,1\n";
const SIDES: &str = "u,v,length\n0,1,3\n1,2,4\n2,3,3\n3,0,4\n";
const DISTANCES: &str = "3 5 4\n4 5\n3\n";

#[test]
fn the_corners_of_a_rectangle_have_one_loop_however_they_are_given() {
    let saved = "\u{feff}Corners, 2024\r\n\r\nName;Y;Age;X\r\na;0;1;0\r\nb;0,0;2;3\r\n;;;\r\nc;4;7;3,0\r\nd;4;1;0\r\n";
    let files = [("p.csv", CORNERS), ("saved.csv", saved), ("d.txt", DISTANCES), ("v.txt", "1\n2\n7\n1\n")];
    let folder = folder_with(&[&files[..], &[("row.txt", "1 2 7 1\n"), ("sides.csv", SIDES)]].concat());
    for (arguments, grades) in [
        ("function-rips p.csv --columns x,y --values p.csv --value-columns age", ["4,7", "5,inf"]),
        ("function-rips saved.csv --columns x,y --values saved.csv --value-columns 3", ["4,7", "5,inf"]),
        ("function-rips - --columns 1-2 --values v.txt < p.csv", ["4,7", "5,inf"]),
        ("function-rips d.txt --distances --values row.txt", ["4,7", "5,inf"]),
        ("function-rips d.txt --distances --values p.csv", ["4,3,4,7", "5,inf,inf,inf"]),
        ("function-rips d.txt --distances --density knn:2", ["4,3.5", "5,inf"]),
        ("function-rips d.txt --distances --density knn:2 --max-radius 4.5", ["4,3.5", "inf,inf"]),
        ("function-rips d.txt --distances --values v.txt --coarsen 0:9:3 --coarsen 0,8", ["4.5,8", "9,inf"]),
        ("function-rips d.txt --distances --density knn:2 --max-distance 4.5", ["4,3.5", "inf,inf"]),
        ("function-rips d.txt --distances --density dtm:1 --values v.txt", ["4,3,7", "5,inf,inf"]),
        ("function-rips sides.csv --edges --values v.txt", ["4,7", "inf,inf"]),
        ("function-delaunay p.csv --columns x,y --value-columns age", ["2,7", "2.5,inf"]),
        ("function-delaunay p.csv --columns x,y --value-columns age --interlevel", ["2,7,-1", "2.5,inf,inf"]),
        ("core-delaunay p.csv --columns x,y --max-count 1", ["2,1", "2.5,-inf"]),
        ("core-delaunay p.csv --columns x,y --counts 1,3 --beta 0.5", ["2,3", "2.5,-inf"]),
        ("graph sides.csv --values v.txt", ["4,7", "inf,inf"]),
        ("graph sides.csv", ["4", "inf"]),
        ("degree-rips sides.csv --edges", ["4,2", "inf,-inf"]),
        ("degree-rips p.csv --columns x,y", ["4,2", "5,-inf"]),
        ("degree-rips d.txt --distances", ["4,2", "5,-inf"]),
    ] {
        let phi = shell(&folder, &format!("flange build {arguments} | flange present - --degree 1")).ok();
        assert_eq!(births_and_deaths(&phi), grades, "{arguments}");
        let at_once = shell(&folder, &format!("flange present --degree 1 --build {arguments}")).ok();
        assert_eq!(births_and_deaths(&at_once), grades, "--build {arguments}");
    }
    let doubtful = shell(&folder, "flange build function-rips p.csv --values p.csv --value-columns age");
    assert!(doubtful.errors.starts_with("note: every column is taken as a coordinate"), "{doubtful:?}");
}

#[test]
fn the_channels_of_an_image_are_the_parameters() {
    let mut image = Vec::new();
    let mut encoder = png::Encoder::new(&mut image, 3, 3);
    encoder.set_color(png::ColorType::Rgb);
    let pixels: Vec<u8> = (0..9).flat_map(|k| if k == 4 { [200, 0, 90] } else { [k, 5, 20] }).collect();
    encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
    for (columns, grades) in [("", ["8,5,20", "200,inf,inf inf,inf,90"]), ("--columns blue", ["20", "90"])] {
        let complex = pipe(&image, &format!("build cubical - {columns}")).ok();
        assert_eq!(births_and_deaths(&pipe(complex, "present - --degree 1").ok()), grades);
    }
    pipe(&image, "present -").fails(1, "\n  flange build cubical -");
}

#[test]
fn a_built_file_has_the_homology_of_the_full_complex_over_any_field() {
    let points: String = (0..11).map(|i| format!("{} {} {} {}\n", i * i % 7, i * 5 % 6, i % 3, i * 3 % 4)).collect();
    let folder = folder_with(&[("p", &points)]);
    for (kind, options) in [("function-rips", "--columns 1-3 --values p --value-columns 4"), ("degree-rips", "")] {
        let Some(full) = full_complex(&folder.path().join("p"), &format!("{kind} --max-degree 2")) else { return };
        let built = shell(&folder, &format!("flange build {kind} p {options} --max-degree 2")).ok();
        for options in ["--degree 0 --field 2", "--degree 1 --field 5", "--degree 2 --field Q"] {
            let phi = pipe(&built, &format!("present - {options}")).ok();
            check_result(full.path(), &phi, &format!("{options} --any-basis --paths 6 --samples 3"));
        }
    }
}

#[test]
fn a_built_file_is_over_gf2_unless_a_field_is_named_and_knows_its_last_degree() {
    let build = |options: &str| pipe(DISTANCES, &format!("build degree-rips - --distances {options}")).ok();
    assert!(pipe(build(""), "resolve -").errors.starts_with("degree 0, GF(2): "));
    assert!(pipe(build("--field 7"), "resolve -").errors.starts_with("degree 0, GF(7): "));
    pipe(build(""), "resolve - --degree 2").fails(1, "--max-degree");
}

#[test]
fn cycles_name_their_points() {
    let table = pipe(DISTANCES, "build degree-rips - --distances --cycles 1").ok();
    let mut edges: Vec<_> = table.lines().map(|row| row.rsplit(',').next().unwrap()).collect();
    edges.sort();
    assert_eq!(edges, ["0 1", "0 3", "1 2", "2 3", "vertices"]);
}

#[test]
fn a_bare_table_gets_commands_that_run() {
    let points: String = (0..12).map(|i| format!("{i},{}\n", i * i % 5)).collect();
    let folder = folder_with(&[("Ann's points.csv", &format!("x,y\n{points}"))]);
    let refused = shell(&folder, "flange present Ann*");
    refused.fails(1, "Ann's points.csv:");
    let commands: Vec<_> = refused.errors.lines().filter(|line| line.starts_with("  flange build ")).collect();
    assert_eq!(commands.len(), 2, "{refused:?}");
    for command in commands {
        assert!(shell(&folder, command).ok().starts_with("scc2020\n"));
    }
}

#[test]
fn bad_data_is_refused_with_its_place_or_the_option_to_change() {
    for (data, arguments, cause) in [
        ("x,y\n1,2\n3,\n", "degree-rips -", "<stdin>:3: column 2 (\"y\") has no value"),
        ("x,kind\n1,oak\n", "degree-rips -", "(--columns)"),
        ("1,2\ninf,0\n", "degree-rips -", "<stdin>: row 2 "),
        ("0 1\n2 0\n", "degree-rips - --distances", "<stdin>:2: the matrix is not symmetric"),
        ("1\n2\n3\n", &format!("function-rips {POINTS} --values -"), "3 rows of values, but"),
        ("x,kind\n1,oak\n", &format!("function-rips {POINTS} --values -"), "(--value-columns)"),
        ("--datatype points\n--maxdist 3\n1 2 3\n", "degree-rips -", "<stdin>:1: the file has the header of a complex"),
        ("1,2\n3,4\n", "function-rips - --density knn:2", "needs 2 other points"),
        ("1,2,3,4\n4,3,2,1\n", "core-delaunay -", "flange build degree-rips"),
        ("u,v,d\n0,1,2\n1,2,-1\n", "degree-rips - --edges", "<stdin>"),
        ("1,2\n", "cubical -", "neither .npy nor PNG"),
        (&(0..20_000).map(|x| format!("{x}\n")).collect::<String>(), "degree-rips -", "(--max-radius)"),
    ] {
        pipe(data, &format!("build {arguments}")).fails(1, cause);
    }
    flange("build degree-rips no-such-file.csv").fails(1, "no-such-file.csv");
}
