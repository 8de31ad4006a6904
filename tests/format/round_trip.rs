//! What is written reads back to the same object.

use super::harness::grades;
use super::*;

/// These files hold version 1 of our formats. They must stay readable, so they are never edited.
#[test]
fn golden_files_are_read_and_written_byte_for_byte() {
    for file in ["paper.flange", "paper.injective", "paper.json", "labelled.flange", "labelled.json", "labelled.scc"]
        .into_iter()
        .chain(["multicritical.scc", "unbounded.firep"])
    {
        let text = text(&format!("golden/{file}"));
        let document = read(&text);
        assert_eq!((written(document.input().into(), document.format()), document.notes()), (text, &[][..]), "{file}");
    }
}

#[test]
fn golden_files_mean_what_they_say() {
    let golden = |file: &str| read(text(&format!("golden/{file}")));
    let Input::Presentation(phi) = golden("labelled.flange").into_input() else { panic!() };
    let infinity = f64::INFINITY;
    assert_eq!(phi.births().unwrap(), [-infinity, 1e-7, 0.1, infinity, 0.1 + 0.2, -0.0]);
    assert_eq!(phi.deaths().unwrap(), [0.5, -infinity, infinity, -2.5]);
    let entries: Vec<_> = phi.matrix().coefficients().map(|value| value.to_string()).collect();
    assert_eq!(entries, ["1", "-22/7", "123456789012345678901234567890"]);
    assert_eq!((phi.parameters().label(0), phi.parameters().is_reversed(1)), (Some("radius \"r\" #1 \\ µm"), true));
    assert_eq!(golden("labelled.json").into_input(), Input::Presentation(phi));
    assert_eq!(golden("paper.json").input(), golden("paper.flange").input());
    assert_eq!(module(&golden("unbounded.firep"), None)[0], "-inf,1.5 0.0000001,3");
    let present = |file| grades(&golden(file).present(None, &Options::new()).unwrap());
    assert_eq!(present("paper.injective"), present("paper.flange"));
}

/// The first release wrote its comments at the top, the flags of RIVET 1.1, and infinities.
#[test]
fn the_first_releases_complexes_are_read() {
    let cells = "1 -1 ; 1\n-inf 0 ;\n0 inf ;\n";
    for header in [
        "scc2020\n# field: 2\n# label-2: b # c\n# index-base: 0\n2\n1 2\n--reverse 2\n",
        "--datatype firep\n--ylabel b # c\n--yreverse\n# label-2: b # c\n# index-base: 0\n1 2 0\n",
    ] {
        let document = read(format!("{header}{cells}"));
        assert_eq!(module(&document, None), ["-inf,0 0,inf", "1,-inf inf,-inf inf,-1"]);
        assert_eq!((document.parameters().label(1), document.notes()), (Some("b # c"), &[][..]));
    }
}

#[test]
fn a_label_with_an_invisible_space_reads_back() {
    for space in ["\\ufeff", "\\u200b", "\\u001a", "\\u00a0"] {
        let file = text("golden/labelled.json").replace("density", &format!("dens{space}ity"));
        assert_eq!(read(&file).parameters().label(1), Some("dens ity"));
        assert_eq!(harness::file(file.as_bytes(), &harness::options()), harness::Outcome::Checked);
    }
}

#[test]
fn every_double_comes_back_bit_for_bit() {
    let mut random = Random(2);
    let mut values = vec![-0.0, 5e-324, f64::MIN, f64::MAX, 1.0, 1f64.next_up(), 1f64.next_down(), 1e15, 1e16, 1e23];
    values.extend((0..5000).map(|_| f64::from_bits(random.bits())).filter(|x| x.is_finite()));
    let lines: String = values.iter().map(|x| format!("{x:e} -inf\n")).collect();
    let document = read(format!("scc2020\n2\n{}\n{lines}", values.len()));
    for format in [Format::Scc2020, Format::Firep] {
        let text = written(document.input().into(), format);
        let back = read(&text);
        let grades = complex(&back).grades(back.degree(None).unwrap()).unwrap();
        assert!(grades.iter().step_by(2).map(|x| x.to_bits()).eq(values.iter().map(|x| x.to_bits())));
        assert_eq!(text.contains("e-"), format == Format::Scc2020);
    }
}

/// No cells, the zero module, infinite grades, neighbouring doubles, and a module that never dies.
const EDGES: [&str; 7] = [
    "scc2020\n2\n0\n",
    "scc2020\n2\n1 1\n0 0 ; 0\n0 0\n",
    "scc2020\n2\n1 2\ninf 0 ; 0\n-inf -inf\n0 inf\n",
    "scc2020\n2\n1 1\n1.0000000000000002 -0 ; 0\n1 0\n",
    "scc2020\n2\n1 2 0\n--reverse 1 2\n-1 -1 ; 1\n0 inf\n3 0\n",
    "--datatype firep\n--xlabel a\n# label-2: b # c\n--yreverse\n0 1 0\n0 0\n",
    "flange 1\nparameters 2\nfield 2\n2 2\ninf 0\n0 0 ; 1\n-inf 1\ninf inf\n",
];

#[test]
fn every_format_holds_the_module_of_every_edge_case() {
    let options = Options::new();
    for file in EDGES.map(String::from).into_iter().chain([text("forms/reversed.firep"), text("forms/clean.scc")]) {
        assert_eq!(harness::file(file.as_bytes(), &harness::options()), harness::Outcome::Checked);
        let document = read(&file);
        let (phi, resolution) = (document.present(None, &options).unwrap(), document.resolve(None, &options).unwrap());
        let injective = resolution.injective(&options).unwrap();
        let outputs = [
            document.input().into(),
            Output::Presentation(&phi),
            Output::Resolution(&resolution),
            Output::Injective(&injective),
        ];
        for format in
            [Format::Scc2020, Format::Firep, Format::Flange, Format::Injective, Format::TamerOp, Format::Scc2020Sum]
        {
            for output in outputs {
                let back = read(written(output, format));
                let again = back.present(None, &options).unwrap();
                assert_eq!((back.format(), back.notes()), (format, &[][..]), "{file}");
                assert_eq!((grades(&again), again.parameters()), (grades(&phi), phi.parameters()), "{format}: {file}");
            }
        }
    }
}

#[test]
fn a_degree_beyond_the_complex_is_kept() {
    let document = read(text("forms/clean.scc"));
    for degree in [3, usize::MAX] {
        let output = Output::Complex { complex: complex(&document), degree };
        assert_eq!(read(written(output, Format::Scc2020)).degree(None).unwrap(), degree);
        assert_eq!(written(output, Format::Flange), "flange 1\nparameters 2\nfield 2\n0 0\n");
        assert_eq!(read(written(output, Format::Firep)).present(None, &Options::new()).unwrap().generators(), 0);
    }
}

#[test]
fn a_resolution_has_its_blocks_and_then_a_zero() {
    let options = Options::new();
    let resolved = |file: &str| read(file).resolve(None, &options).unwrap();
    let text_of = |file: &str| written(Output::Resolution(&resolved(file)), Format::Scc2020);
    assert_eq!(text_of("scc2020\n3\n1\n1 2 3\n"), "scc2020\n3\n0 0 0 1 0\n1 2 3 ;\n");
    assert_eq!(text_of("scc2020\n# field: Q\n1\n0\n"), "scc2020\n# field: Q\n1\n0 0 0\n");
    for file in ["forms/reversed.firep", "golden/labelled.flange", "golden/paper.flange"].map(text) {
        assert_eq!(resolved(&text_of(&file)), resolved(&file));
    }
}

/// Persistence-Algebra and AIDA take the first lines by their position, and AIDA takes nothing after the last cell.
#[test]
fn over_gf2_no_comment_stands_in_the_way_of_other_programs() {
    let document = read("scc2020\n# label-1: time\n2\n2 2\n3 1 ; 1\n1 2 ; 1\n0 0 ;\n1 1 ;\n# index-base: 0\n");
    let resolution = document.resolve(None, &Options::new()).unwrap();
    let (whole, short) = [Output::Resolution(&resolution), Output::FreePresentation(&resolution)]
        .map(|output| written(output, Format::Scc2020))
        .into();
    assert!(
        whole.starts_with("scc2020\n2\n1 2 2 0\n3 2 ; 0 1\n") && whole.ends_with("1 1 ;\n# label-1: time\n"),
        "{whole}"
    );
    assert!(short.starts_with("scc2020\n2\n2 2 0\n") && !short.contains('#'), "{short}");
    assert_eq!(module(&read(short), None), module(&document, None));
    let firep = written(read(text("golden/unbounded.firep")).input().into(), Format::Firep);
    assert!(firep.starts_with("firep\n") && !firep.contains("inf"), "{firep}");
}

#[test]
fn firep_refuses_what_rivet_cannot_hold() {
    for file in ["scc2020\n3\n0\n", "scc2020\n# field: 3\n2\n0\n"] {
        let error = format::write(read(file).input().into(), Format::Firep, Vec::new(), &Options::new()).unwrap_err();
        assert!(error.cause().starts_with("firep holds 2 parameters over GF(2)"), "{error}");
    }
}

#[test]
fn names_of_formats() {
    for name in ["scc2020", "firep", "flange", "injective", "tamerop", "macaulay2", "scc2020sum", "rivet"] {
        assert_eq!(name.to_uppercase().parse::<Format>().unwrap().to_string(), name);
    }
    assert!("csv".parse::<Format>().unwrap_err().hint().unwrap().contains("tamerop"));
}
