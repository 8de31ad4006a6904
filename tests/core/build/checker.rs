//! Built filtrations, against the full complexes and the checker of the shared folder.

use std::fs;
use std::process::Command;

use flange::format::{self, Format, Output};
use flange::{BuildOptions, Field, Filtration, Functions, Metric, Options};

use crate::common;
use crate::random::Random;

/// Checks the resolutions of `built` against what `full-complex` makes of these `rows` with these `arguments`.
fn check(built: flange::Result<Filtration>, rows: &[Vec<f64>], arguments: &str) {
    let Some(tools) = common::shared("tools").filter(|_| common::tool("python3")) else { return };
    let (built, folder, options) = (built.unwrap(), tempfile::tempdir().unwrap(), Options::new());
    let run = |tool: &str, arguments: String| {
        let mut command = Command::new("python3");
        let output =
            command.arg("-B").arg(tools.join(tool)).args(arguments.split(' ')).current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{tool} {arguments}: {output:?}");
        output.stdout
    };
    let lines: String = rows.iter().map(|row| format!("{row:?}\n").replace(['[', ']'], "")).collect();
    fs::write(folder.path().join("data"), lines).unwrap();
    let (max_degree, field) = (built.max_degree().unwrap(), built.field());
    fs::write(folder.path().join("full"), run("full-complex", format!("{arguments} --max-degree {max_degree}")))
        .unwrap();
    for degree in 0..=max_degree {
        let (resolution, mut text) = (built.resolve(degree, &options).unwrap(), Vec::new());
        assert!(resolution.betti_numbers()[0] > 0, "{arguments}: degree {degree} has nothing to check");
        format::write(Output::Resolution(&resolution), Format::Scc2020, &mut text, &options).unwrap();
        fs::write(folder.path().join("result"), text).unwrap();
        assert!(
            run("check-result", format!("full result --any-basis --degree {degree} --field {field}"))
                .starts_with(b"ok")
        );
    }
}

/// The corners of an octahedron, one of them twice, and of a square beside it.
fn points() -> Vec<Vec<f64>> {
    let corner = |i: usize| (0..3).map(|k| if k == i % 3 { [4.0, -4.0][i / 3 % 2] } else { 0.0 }).collect();
    let square = [[9.0, 0.0], [12.0, 0.0], [12.0, 3.0], [9.0, 3.0]].map(|[x, y]| vec![x, y, 1.0]);
    (0..7).map(corner).chain(square).collect()
}

#[test]
fn the_checker_accepts_function_rips() {
    let (points, options) = (points(), Options::new());
    let values: Vec<_> = (0..points.len()).map(|i| vec![[0.0, 2.0, 1.0][i % 3], (i % 2) as f64]).collect();
    let (values, rows) =
        (values.concat(), points.iter().zip(&values).map(|(a, b)| [&a[..], b].concat()).collect::<Vec<_>>());
    let (metric, build) =
        (Metric::Points { coordinates: &points.concat(), dimension: 3 }, BuildOptions::new().max_degree(2));
    let built = Filtration::function_rips(
        metric,
        Functions::Values { values: &values, count: 2 },
        &build.field(Field::RATIONALS),
        &options,
    );
    check(built, &rows, "function-rips data --functions 2");
}

#[test]
fn the_checker_accepts_degree_rips() {
    let points = points();
    let build = BuildOptions::new().field(Field::new(3).unwrap()).max_degree(2).max_radius(9.0);
    let built = Filtration::degree_rips(
        Metric::Points { coordinates: &points.concat(), dimension: 3 },
        &build,
        &Options::new(),
    );
    check(built, &points, "degree-rips data --max-radius 9");
}

#[test]
fn the_checker_accepts_a_volume() {
    let mut random = Random::new(8);
    let mut pixels: Vec<_> = (0..36).map(|_| random.point(2, 4)).collect();
    pixels[17] = vec![5.0, 1.0];
    let build = BuildOptions::new().field(Field::new(5).unwrap()).max_degree(2);
    check(
        Filtration::cubical(&pixels.concat(), &[3, 3, 4, 2], &build, &Options::new()),
        &pixels,
        "cubical data --shape 3 3 4",
    );
}
