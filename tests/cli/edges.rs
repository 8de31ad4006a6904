//! Edge values through every subcommand, and back in through every format.

use crate::run::{PICTURES, content, numbers, pipe, sizes};

/// A name, a file, its options, and the lines of its Φ from the sizes on.
const CASES: [(&str, &str, &str, &str); 13] = [
    ("no cells", "scc2020\n2\n0 0 0\n", "", "0 0"),
    ("no generators", "flange 1\nparameters 2\nfield 2\n0 0\n", "", "0 0"),
    ("the zero module", "scc2020\n2\n1 1\n1 1 ; 0\n1 1 ;\n", "", "0 0"),
    ("a degree beyond the complex", "scc2020\n2\n1 1\n2 2 ; 0\n1 1 ;\n", "--degree 7", "0 0"),
    ("the last degree", "scc2020\n2\n1 1\n2 2 ; 0\n1 1 ;\n", "--degree 18446744073709551615", "0 0"),
    ("a free module", "scc2020\n2\n0 1\n1 1 ;\n", "", "1 1|1 1 ; 0|inf inf ;"),
    ("infinite grades", "scc2020\n2\n1 1\ninf 1 ; 0\n-inf -inf ;\n", "", "1 1|-inf -inf ; 0|inf inf ;"),
    ("signed zeros", "scc2020\n2\n1 1\n-0.0 0 ; 0\n0 -0.0 ;\n", "", "0 0"),
    (
        "neighbouring doubles",
        "scc2020\n2\n2 1\n1.0000000000000002 0 ; 0\n1 5e-324 ; 0\n1 0 ;\n",
        "",
        "1 1|1 0 ; 0|1.0000000000000002 5e-324 ;",
    ),
    (
        "the largest doubles",
        "scc2020\n2\n1 1\n1.7976931348623157e308 1e308 ; 0\n-1.7976931348623157e308 1e308 ;\n",
        "",
        "1 1|-1.7976931348623157e308 1e308 ; 0|1.7976931348623157e308 inf ;",
    ),
    ("a bar of one parameter", "scc2020\n1\n1 1\n2 ; 0\n1 ;\n", "", "1 1|1 ; 0|2 ;"),
    ("one parameter", "scc2020\n1\n0 1\n-inf ;\n", "", "1 1|-inf ; 0|inf ;"),
    ("three parameters", "scc2020\n3\n0 0\n", "", "0 0"),
];

fn body(phi: &str) -> String {
    content(phi).into_iter().skip_while(|line| line.starts_with(char::is_alphabetic)).collect::<Vec<_>>().join("|")
}

#[test]
fn edge_values_pass_through_every_subcommand() {
    for (name, file, options, expected) in CASES {
        let flange = |arguments: &str| pipe(file, &format!("{arguments} - {options}")).ok();
        let phi = flange("present");
        assert_eq!(body(&phi), expected, "{name}");
        for same in
            ["minimize", "present --method contraction", "present --method homology", "present --sparse", "decompose"]
        {
            assert_eq!(body(&flange(same)), expected, "{name}: {same}");
        }
        assert!(flange("check --allow-nonminimal").starts_with("valid"), "{name}");

        let (generators, n) = (sizes(&phi)[0], phi.lines().nth(1).unwrap()[11..].parse().unwrap());
        let lines = content(&phi);
        let birth = lines.iter().find_map(|line| line.split_once(" ;")).map(|(birth, _)| birth.replace(' ', ","));
        let birth = birth.unwrap_or(vec!["0"; n].join(","));
        assert_eq!(flange(&format!("rank --from {birth} --to {birth}")), format!("{generators}\n"), "{name}");
        let greatest = flange("hilbert").lines().skip(1).map(|row| row.ends_with(",1")).max();
        assert_eq!(greatest, Some(generators == 1), "{name}");
        let direction = ["1", "0", "0"][..n].join(",");
        let base = ["0"].into_iter().chain(birth.split(',').skip(1)).collect::<Vec<_>>().join(",");
        let line = format!("--base {base} --direction {direction}");
        assert_eq!(flange(&format!("barcode {line}")).lines().count(), 1 + generators, "{name}");

        for table in ["decompose --table", "signed-barcode"] {
            assert_eq!(flange(table).lines().count(), 1 + generators, "{name}: {table}");
        }
        for table in ["landscape", "persistence-image --bandwidth 1"].map(flange) {
            let values: Vec<_> = numbers(&table).iter().map(|row| row[n]).collect();
            assert!(
                !values.is_empty() && values.iter().all(|x| !x.is_nan() && (generators > 0 || *x == 0.0)),
                "{name}"
            );
        }

        for picture in PICTURES.into_iter().chain([&*format!("plot {line}")]).map(flange) {
            assert!(!picture.contains("NaN") && roxmltree::Document::parse(&picture).is_ok(), "{name}");
        }
        assert!(flange("plot --format png").contains("IEND"), "{name}");

        let script = flange("convert --to macaulay2");
        let degrees = |list: &str| script.split(list).nth(1).unwrap().split(';').next().unwrap().matches('{').count();
        let betti = sizes(&flange("resolve --presentation"));
        assert_eq!([degrees("relationDegrees = {"), degrees("generatorDegrees = {"), 0], betti[..], "{name}");
        assert_eq!((betti[1], script.matches("=> (").count()), (generators, betti[0]), "{name}");
    }
}

#[test]
fn edge_values_come_back_from_every_format() {
    for (name, file, options, expected) in CASES {
        let firep = (!name.contains("parameter")).then_some("convert --to firep");
        let formats = ["convert --to scc2020", "convert --to flange", "convert --to injective", "convert --to tamerop"];
        for subcommand in ["resolve", "resolve --presentation", "resolve --injective", "decompose --to scc2020sum"]
            .into_iter()
            .chain(formats)
            .chain(firep)
        {
            let written = pipe(file, &format!("{subcommand} - {options}")).ok();
            let options = if subcommand.ends_with("scc2020") { options } else { "" };
            assert_eq!(body(&pipe(&written, &format!("present - {options}")).ok()), expected, "{name}: {written}");
            pipe(&written, "check - --allow-nonminimal").ok();
        }
    }
}
