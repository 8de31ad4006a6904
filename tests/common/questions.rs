//! Every question to one module, as Rust answers it. Each other interface asks the same, with its own defaults.
//!
//! An answer is a line of its name and its numbers, in the order of Rust's arrays. Indices count from 0.

use std::fs::File;

use flange::format::{TableOptions, read_table};
use flange::{
    Bandwidth, BuildOptions, Coarsening, Density, DistanceMetric, DistanceOptions, Filtration, Functions, ImageKind,
    Matrix, Metric, Module, Options, Result, Selection, SignedKind, defaults,
};

fn floats(counts: impl IntoIterator<Item = usize>) -> Vec<f64> {
    counts.into_iter().map(|count| count as f64).collect()
}

fn slices(axes: &[Vec<f64>]) -> Vec<&[f64]> {
    axes.iter().map(Vec::as_slice).collect()
}

fn answers() -> Result<Vec<(&'static str, Vec<f64>)>> {
    let options = &Options::new();
    let file = File::open(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/data/noisy-circle.csv")).unwrap();
    let table = read_table(file, "noisy-circle.csv", &TableOptions::new(), options)?;
    let (points, knn) = (Metric::Points { coordinates: table.values(), dimension: 2 }, Density::Knn(10));
    let module =
        Filtration::function_delaunay(points, Functions::Density(knn), &BuildOptions::new(), options)?.module(1)?;

    let (from, to, base, along) = (&[0.3, 0.25], &[0.5, 0.3], &[0.0, 0.2], &[1.0, 0.25]);
    let betti = |module: &Module| module.resolve(options).map(|own| floats(own.betti_numbers().to_vec()));
    let cells = |cycles: &Matrix| floats(cycles.column(0).map(|(cell, _)| cell));
    let (phi, window, simple) =
        (module.present(options)?, module.window(None, options)?, module.simplify(&[0.01], options)?);
    let (own_grid, grid) = (module.hilbert_grid(None, options)?, window.grid(None)?);
    let signed = module.signed_barcode(SignedKind::Rectangles, options)?;
    let heights = module.heights(&Selection::new().top(3), options)?;
    let matching = module.distance(&simple, &DistanceOptions::new(), options)?;
    let sliced =
        module.distance(&simple, &DistanceOptions::new().metric(DistanceMetric::SlicedWasserstein), options)?;
    Ok(vec![
        ("resolve", betti(&module)?),
        ("present", [phi.births()?, phi.deaths()?].concat()),
        ("decompose", floats([module.decompose(options)?.summands().len()])),
        ("rank", floats([module.rank(from, to, options)?])),
        ("hilbert", floats(module.hilbert(&slices(&own_grid), options)?)),
        ("barcode", module.barcode(base, along, options)?.iter().flat_map(|bar| [bar.birth, bar.death]).collect()),
        (
            "signed_barcode",
            [signed.births, signed.deaths, signed.multiplicities.iter().map(|&m| m as f64).collect()].concat(),
        ),
        ("landscape", module.landscape(&slices(&grid), defaults::LAYERS, None, options)?),
        ("persistence_image", module.persistence_image(&slices(&grid), Bandwidth::Auto, ImageKind::Hilbert, options)?),
        ("coarsen", betti(&module.coarsen(&Coarsening::Even(10), options)?)?),
        ("until", betti(&module.until(to, options)?)?),
        ("simplify", betti(&simple)?),
        ("heights", [floats(heights.summands), heights.heights, heights.peaks].concat()),
        ("summand_cycles", cells(&module.summand_cycles(&Selection::new().top(1), options)?.cycles.matrix)),
        ("bar_cycles", cells(&module.bar_cycles(base, along, Some(1), options)?.matrix)),
        ("components", floats(module.components(&[0.05, 0.2], options)?.components)),
        ("matching", vec![matching.lower, matching.upper]),
        ("sliced_wasserstein", vec![sliced.lower]),
    ])
}

/// Asserts that `printed` has these answers, exactly and in this order.
pub fn check(printed: &str) {
    let mut lines = printed.lines();
    for (name, expected) in answers().unwrap() {
        assert!(expected.iter().any(|&x| x != 0.0), "{name} has nothing to compare");
        let mut words = lines.next().unwrap_or_default().split_whitespace();
        assert_eq!(words.next(), Some(name));
        let found: Vec<f64> = words.map(|word| word.parse().expect(name)).collect();
        let difference = found.iter().zip(&expected).enumerate().find(|(_, (a, b))| a != b);
        assert_eq!((found.len(), difference), (expected.len(), None), "{name}");
    }
    assert_eq!(lines.next(), None);
}
