//! The filtrations by balls, against their definitions.

mod clouds;
mod exact;
mod limits;

use std::process::Command;

use flange::format::{self, Input, ReadOptions};
use flange::{BuildOptions, CoreOptions, Density, Field, Filtration, Functions, Geometry, Metric, Options};

use self::clouds::{GENERIC, KINDS, cloud, shuffled, values};
use super::twin::assert_valid;
use crate::random::{Random, for_all};
use crate::{common, oracle};

fn function_delaunay(points: &[Vec<f64>], values: &[Vec<f64>], build: &BuildOptions) -> Filtration {
    let metric = Metric::Points { coordinates: &points.concat(), dimension: points[0].len() };
    let functions = Functions::Values { values: &values.concat(), count: values[0].len() };
    Filtration::function_delaunay(metric, functions, build, &Options::new()).unwrap()
}

fn core_delaunay(points: &[Vec<f64>], core: &CoreOptions, build: &BuildOptions) -> Filtration {
    let metric = Metric::Points { coordinates: &points.concat(), dimension: points[0].len() };
    Filtration::core_delaunay(metric, core, build, &Options::new()).unwrap()
}

/// The grades of the minimal resolution in `degree`.
fn betti(filtration: &Filtration, degree: usize) -> Vec<Vec<Vec<f64>>> {
    let resolution = filtration.resolve(degree, &Options::new()).unwrap();
    (0..=filtration.parameters().count()).map(|i| oracle::sorted(oracle::cells(resolution.complex(), i))).collect()
}

/// No bound, or now and then half the distance of two of the `points`.
fn max_radius(random: &mut Random, points: &[Vec<f64>]) -> f64 {
    let other = &points[random.below(points.len())];
    let square = points[0].iter().zip(other).map(|(x, y)| (x - y) * (x - y)).sum::<f64>();
    if random.below(5) == 0 { square.sqrt() / 2.0 } else { f64::INFINITY }
}

#[test]
fn function_delaunay_has_the_homology_of_the_cech_complex() {
    for_all(0..KINDS, 6, |random, kind, field| {
        let (dimension, count, max_degree) =
            (1 + random.below(5).div_ceil(2), 1 + random.below(2), random.below(8) % 5);
        let size = [14, 12, 9, 8, 8][max_degree] - random.below(3);
        let points = cloud(random, kind, dimension, size);
        let (values, most) = (values(random, &points, count), max_radius(random, &points));
        let build = BuildOptions::new().field(field).max_degree(max_degree).max_radius(most);
        let full = exact::cech(&points, (&values, count), max_degree + 1, most);
        full.assert_matches(&function_delaunay(&points, &values, &build), max_degree, random);
    });
}

#[test]
fn core_delaunay_follows_its_definition() {
    for_all(0..GENERIC, 12, |random, kind, field| {
        let (dimension, max_degree, beta) =
            (1 + random.below(3), random.below(4), [1.0, 0.5, 0.1, 30.0][random.below(4)]);
        let size = [12, 12, 9][dimension - 1] - random.below(3);
        let points = cloud(random, kind, dimension, size);
        let (mut counts, most) = ((1..=1 + random.below(14)).collect::<Vec<_>>(), max_radius(random, &points));
        let mut core = CoreOptions::new().beta(beta).max_count(counts.len());
        if random.below(2) == 0 {
            counts = (0..3).map(|_| 1 + random.below(10)).collect();
            core = core.counts(&counts);
        }
        let built =
            core_delaunay(&points, &core, &BuildOptions::new().field(field).max_degree(max_degree).max_radius(most));
        exact::core(&points, (&counts, beta), max_degree + 1, most).assert_matches(&built, max_degree, random);
    });
}

/// However ties are broken, the count 1 gives the union of the balls.
#[test]
fn the_alpha_complex_has_the_homology_of_the_balls() {
    for_all(0..KINDS, 2, |random, kind, field| {
        let (dimension, build) = (2 + random.below(2), BuildOptions::new().field(field).max_degree(3));
        let points = cloud(random, kind, dimension, 40);
        let alpha = core_delaunay(&points, &CoreOptions::new().max_count(1), &build);
        let balls = function_delaunay(&points, &vec![vec![1.0]; points.len()], &build);
        assert_valid(&alpha);
        (0..=3).for_each(|degree| assert_eq!(betti(&alpha, degree), betti(&balls, degree)));
    });
}

#[test]
fn the_order_of_the_rows_does_not_matter() {
    for_all(0..KINDS, 2, |random, kind, field| {
        let (dimension, count) = (1 + random.below(3), 1 + random.below(2));
        let (points, build) = (cloud(random, kind, dimension, 30), BuildOptions::new().field(field).max_degree(2));
        let rows: Vec<_> = points.iter().cloned().zip(values(random, &points, count)).collect();
        let [own, other] = [shuffled(random, &rows), rows].map(|rows| {
            let (points, values): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
            let built =
                [function_delaunay(&points, &values, &build), core_delaunay(&points, &CoreOptions::new(), &build)];
            built.map(|built| [0, 1, 2].map(|degree| betti(&built, degree)))
        });
        assert_eq!(own, other);
    });
}

/// Too many points for the Čech complex: two functions in either order, and with one of them cut off, agree.
#[test]
fn larger_clouds_agree_with_their_slices() {
    let (random, build, options) = (&mut Random::new(1), BuildOptions::new(), Options::new());
    for (kind, dimension, size) in [(0, 2, 600), (1, 3, 200), (3, 3, 300)] {
        let points = cloud(random, kind, dimension, size);
        let values: Vec<_> = points.iter().map(|_| random.point(2, 500)).collect();
        let whole = function_delaunay(&points, &values, &build).present(1, &options).unwrap();
        for (kept, cut) in [(0, 250.0), (1, 400.0)] {
            let below = |own: &Vec<f64>| vec![if own[1 - kept] <= cut { own[kept] } else { f64::INFINITY }];
            let slice = function_delaunay(&points, &values.iter().map(below).collect::<Vec<_>>(), &build);
            let (corners, slice) = (betti(&slice, 1).concat(), slice.present(1, &options).unwrap());
            let mut pairs = Vec::new();
            for from in &corners {
                pairs.extend([from[0], from[1], from[0] * 1.05, from[1] + random.below(30) as f64]);
            }
            let lift = |own: &[f64]| if kept == 0 { [own[0], own[1], cut] } else { [own[0], cut, own[1]] };
            let ranks = slice.ranks(&pairs, &options).unwrap();
            assert!(ranks.iter().any(|&rank| rank > 0));
            assert_eq!(whole.ranks(&pairs.chunks(2).flat_map(lift).collect::<Vec<_>>(), &options).unwrap(), ranks);
        }
    }
}

#[test]
fn the_interlevel_filtration_takes_a_function_and_its_negative() {
    let points = cloud(&mut Random::new(2), 0, 2, 40);
    let (metric, build) = (Metric::Points { coordinates: &points.concat(), dimension: 2 }, BuildOptions::new());
    let density = Functions::Density(Density::Knn(3));
    let plain = Filtration::function_delaunay(metric, density, &build, &Options::new()).unwrap();
    let both: Vec<_> = plain.grades(0).unwrap().chunks(2).map(|grade| vec![grade[1], -grade[1]]).collect();
    let built = Filtration::interlevel_delaunay(metric, density, &build, &Options::new()).unwrap();
    assert_eq!(betti(&built, 1), betti(&function_delaunay(&points, &both, &build), 1));
    assert_eq!([0, 1, 2].map(|k| built.parameters().label(k).unwrap()), ["radius", "codensity", "minus codensity"]);
    assert_eq!(built.geometry(), Some(Geometry::Points { coordinates: &points.concat(), dimension: 2 }));
    assert!((0..40).all(|row| built.vertices(0, row) == Some(&[row as u32][..])));
}

#[test]
fn the_shared_tool_gives_the_same_modules() {
    let Some(tool) = common::shared("tools/ball-complex").filter(|_| common::tool("python3")) else { return };
    let (random, folder) = (&mut Random::new(3), tempfile::tempdir().unwrap());
    let check = |rows: &[Vec<f64>], arguments: &str, built: &dyn Fn(&BuildOptions) -> Filtration| {
        let lines: String = rows.iter().map(|row| format!("{row:?}\n").replace(['[', ']'], "")).collect();
        std::fs::write(folder.path().join("data"), lines).unwrap();
        let mut command = Command::new("python3");
        let output = command.arg("-B").arg(&tool).args(arguments.split(' ')).current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        for field in [Field::GF2, Field::new(3).unwrap()] {
            let read = format::read(&output.stdout[..], "full", &ReadOptions::new().field(field), &Options::new());
            let full = match read.unwrap().into_input() {
                Input::Complex { complex, .. } => complex.into(),
                Input::Filtration { filtration, .. } => filtration,
                _ => panic!("the tool writes cells"),
            };
            let own = built(&BuildOptions::new().field(field));
            for degree in 0..=1 {
                assert_eq!(betti(&own, degree), betti(&full, degree), "{arguments}: {rows:?}");
            }
        }
    };
    for (kind, count) in (0..KINDS - 2).flat_map(|kind| [(kind, 1), (kind, 2)]) {
        let points = cloud(random, kind, if kind == 6 { 3 } else { 2 + (kind + count) % 2 }, 14);
        let values: Vec<_> = points.iter().map(|_| random.point(count, 5)).collect();
        let rows: Vec<_> = points.iter().zip(&values).map(|(point, values)| [&point[..], values].concat()).collect();
        check(&rows, &format!("function-cech data --functions {count}"), &|build| {
            function_delaunay(&points, &values, build)
        });
    }
    for (dimension, beta) in [(1, 1.0), (2, 0.5), (3, 0.25)] {
        let (points, core) = (cloud(random, 0, dimension, 11), CoreOptions::new().beta(beta));
        check(&points, &format!("core-delaunay data --beta {beta}"), &|build| core_delaunay(&points, &core, build));
    }
}
