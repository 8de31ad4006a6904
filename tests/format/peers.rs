//! Other programs read what is written: Macaulay2, multipers and the independent checker.

use std::process::{Command, Stdio};

use super::*;

fn run(command: &mut Command) -> String {
    let output = command.stdin(Stdio::null()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn saved(folder: &tempfile::TempDir, name: &str, text: &str) -> PathBuf {
    let path = folder.path().join(name);
    std::fs::write(&path, text).unwrap();
    path
}

/// Prints the first label, and then a line for each Betti number: its degree and its grade.
const BETTI: &str = r#"
print axisLabels#0;
assert isHomogeneous M;
F = res M;
scan(numgens R + 1, i -> scan(degrees F_i, d ->
    print(toString i | " " | demark(" ", apply(#d, k -> toString axisValues#k#(d#k))))));
print "end";
"#;

#[test]
fn macaulay2_finds_our_betti_numbers_at_our_grades() {
    let Some(generated) = common::shared("corpus/generated/image8_3par.scc").filter(|_| common::tool("M2")) else {
        return;
    };
    let files = [
        text("forms/reversed.firep").replace("edge length", r#"\"; exit 1; -* ///"#),
        text("golden/paper.flange"),
        text("golden/labelled.scc"),
        text("golden/labelled.flange"),
        "scc2020\n1\n0\n".into(),
        "scc2020\n2\n1\n1e-7 3\n".into(),
        std::fs::read_to_string(generated).unwrap(),
    ];
    let documents = files.map(read);
    let script: String =
        documents.iter().map(|document| written(document.input().into(), Format::Macaulay2) + BETTI).collect();
    let folder = tempfile::tempdir().unwrap();
    let printed = run(Command::new("M2").arg("--script").arg(saved(&folder, "all.m2", &script)));
    assert_eq!(printed.matches("end\n").count(), documents.len());
    for (document, printed) in documents.iter().zip(printed.split("end\n")) {
        let resolution = document.resolve(None, &Options::new()).unwrap();
        let (complex, mut lines) = (resolution.complex(), printed.lines());
        assert_eq!(lines.next().unwrap(), complex.parameters().label(0).unwrap_or(""));
        let mut theirs: Vec<Vec<f64>> =
            lines.map(|line| line.split(' ').map(|x| x.parse().unwrap()).collect()).collect();
        let n = complex.parameters().count();
        let of_degree =
            |i| complex.grades(i).unwrap().chunks(n).map(|grade| [&[i as f64], grade].concat()).collect::<Vec<_>>();
        let mut ours: Vec<_> = (0..=n).flat_map(of_degree).collect();
        for list in [&mut ours, &mut theirs] {
            list.sort_by(|a, b| a.partial_cmp(b).unwrap());
        }
        assert_eq!(ours, theirs);
    }
}

#[test]
fn the_checker_accepts_what_is_written() {
    let Some(checker) = common::shared("tools/check-result").filter(|_| common::tool("python3")) else { return };
    let folder = tempfile::tempdir().unwrap();
    for (file, field) in [("forms/reversed.firep", "2"), ("forms/reversed.scc", "2"), ("golden/labelled.scc", "5")] {
        let document = read(text(file));
        let resolution = document.resolve(None, &Options::new()).unwrap();
        let degree = document.degree(None).unwrap().to_string();
        for format in [Format::Scc2020, Format::Flange] {
            let result = saved(&folder, "result", &written(Output::Resolution(&resolution), format));
            let mut command = Command::new("python3");
            command.arg("-B").args([&checker, &data(file), &result]).args(["--field", field, "--degree", &degree]);
            assert!(run(&mut command).starts_with("ok"));
        }
    }
}

#[test]
fn multipers_reads_our_scc2020_and_we_read_its() {
    let Some(python) = common::shared("tools/peer-python") else { return };
    let program = "
import sys, multipers
for path in sys.argv[1:]:
    slicer = multipers.Slicer(path)
    slicer.to_scc(path + '.down')
    slicer.to_scc(path + '.up', reverse=True)
";
    let (folder, options) = (tempfile::tempdir().unwrap(), Options::new());
    let document = read(format!("# label-1: edge length\n{}", text("forms/scientific.scc")));
    let resolution = document.resolve(Some(1), &options).unwrap();
    let outputs = [Output::Complex { complex: complex(&document), degree: 1 }, Output::Resolution(&resolution)];
    let paths = [0, 1].map(|i| saved(&folder, &i.to_string(), &written(outputs[i], Format::Scc2020)));
    run(Command::new(python).args(["-c", program]).args(&paths));
    let expected = harness::grades(&document.present(Some(1), &options).unwrap());
    for path in paths.iter().flat_map(|path| ["down", "up"].map(|order| path.with_extension(order))) {
        let back = format::read_path(&path, &ReadOptions::new(), &options).unwrap();
        assert_eq!(harness::grades(&back.present(Some(1), &options).unwrap()), expected, "{path:?}");
    }
}
