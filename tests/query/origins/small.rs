//! Cases whose answers are known by hand, and what is refused.

use flange::{
    Bandwidth, BuildOptions, CancelToken, Coarsening, CoreOptions, Density, ErrorKind, Filtration, Functions,
    ImageKind, Metric, Options, Origins, Selection, SignedKind,
};

use super::assert_close;
use super::data::Data;
use super::invariants::{Outcome, invariants};
use super::random::Random;

fn tracing() -> BuildOptions {
    BuildOptions::new().origins(true)
}

fn plane(coordinates: &[f64]) -> Metric<'_> {
    Metric::Points { coordinates, dimension: 2 }
}

fn one(values: &[f64]) -> Functions<'_> {
    Functions::Values { values, count: 1 }
}

fn origins(built: flange::Result<Filtration>, degree: usize) -> Origins {
    built.unwrap().module(degree).unwrap().origins(&Options::new()).unwrap()
}

#[test]
fn the_table_and_the_terms_name_the_pixels() {
    let options = &Options::new();
    let ring = origins(Filtration::cubical(&[1., 2., 3., 4., 9., 5., 7., 0., 6.], &[3, 3, 1], &tracing(), options), 1);
    let table = ring.table(options).unwrap();
    assert_eq!((table.parameters, table.values), (vec![0, 0], vec![7.0, 9.0]));
    assert_eq!((table.offsets, table.vertices), (vec![0, 1, 2], vec![6, 4]));

    let bars = ring.barcodes(&[1.0], &[2.0], options).unwrap();
    let terms = bars.terms(options).unwrap();
    assert_eq!((bars.values(), bars.offsets()), (&[3.0, 4.0][..], &[0, 1][..]));
    assert_eq!((terms.values, terms.origins, terms.slopes), (vec![0, 1], vec![0, 1], vec![0.5, 0.5]));
    assert_eq!(bars.gradient(&[-2.0, 2.0], options).unwrap().values, [0., 0., 0., 0., 1., 0., -1., 0., 0.]);
}

#[test]
fn a_ball_is_pulled_by_the_points_that_it_rests_on() {
    // The circle through these has the centre (0, 0) and the radius 5, and their weights are 3/8, 5/16 and 5/16.
    let (points, options) = ([0.0, 5.0, -4.0, -3.0, 4.0, -3.0], &Options::new());
    let hole = origins(Filtration::function_delaunay(plane(&points), one(&[0.0; 3]), &tracing(), options), 1);
    let table = hole.table(options).unwrap();
    assert_eq!((table.values[1], &table.vertices[table.offsets[1]..table.offsets[2]]), (5.0, &[0, 1, 2][..]));
    let bars = hole.barcodes(&[0.0, 1.0], &[1.0, 0.0], options).unwrap();
    let gradient = bars.gradient(&[0.0, 1.0], options).unwrap().geometry;
    assert_close(&gradient, &[0.0, 0.375, -0.25, -0.1875, 0.25, -0.1875], 1e-15, "the death");
}

#[test]
fn awkward_data_keeps_its_values_and_has_finite_gradients() {
    let (options, inf) = (&Options::new(), f64::INFINITY);
    let lattice = |scale: f64, shift: f64| -> Vec<f64> {
        (0..16).flat_map(|i| [i / 4, i % 4]).map(|x| shift + scale * f64::from(x)).collect()
    };
    let outlier = [lattice(1.0, 0.0), vec![1e15, -1e15]].concat();
    let clouds = [vec![], vec![1.0, 1.0], vec![0.0; 12], vec![3.0; 12], lattice(1.0, 5e6), lattice(1.0, 0.0), outlier];
    let mut checked = 0;
    for (points, degree) in clouds.iter().flat_map(|points| [(points, 0), (points, 1)]) {
        let values: Vec<_> =
            [0.0, -inf, 1.0, -0.0, 1e-300, inf, 1.0].into_iter().cycle().take(points.len() / 2).collect();
        let densities = [Density::Knn(2), Density::Dtm(2), Density::Gauss(0.5)].map(Functions::Density);
        let functions = densities.into_iter().filter(|_| values.len() > 2).chain([one(&values)]);
        // The edges of the lattices are exactly at the limit.
        let builders =
            [(Filtration::function_rips as fn(_, _, &_, &_) -> _, 1.0), (Filtration::function_delaunay, 0.5)];
        for (functions, (builder, radius)) in functions.flat_map(|own| builders.map(|builder| (own, builder))) {
            for build in [BuildOptions::new(), BuildOptions::new().max_radius(radius)] {
                let plain = builder(plane(points), functions, &build, options).unwrap().module(degree).unwrap();
                let traced = origins(builder(plane(points), functions, &build.origins(true), options), degree);
                for invariant in invariants(2, true, &mut Random::new(0)) {
                    let (result, case) = (invariant.traced(&traced), (points, functions, degree, &invariant));
                    assert_eq!(Outcome::of(&result), invariant.plain(&plain), "{case:?}");
                    let weights: Vec<_> = result.values().iter().map(|x| x * 0.0 + 1.0).collect();
                    let gradient = result.gradient(&weights, options).unwrap();
                    assert!(gradient.geometry.iter().chain(&gradient.values).all(|x| x.is_finite()), "{case:?}");
                    checked += usize::from(weights.iter().any(|x| x.is_nan()));
                }
            }
        }
    }
    assert!(checked > 100, "only {checked} results had infinite values");
}

#[test]
fn a_line_along_tied_values_has_all_of_them() {
    let (data, options) = (Data::image(&mut Random::new(2), 12, true), &Options::new());
    let (bases, directions) = ([0.0, 2.0, 2.0, 0.0], [1.0, 0.0, 0.0, 1.0]);
    let plain = data.module(false).barcodes(&bases, &directions, options).unwrap();
    let values: Vec<_> = plain.bars.iter().flat_map(|bar| [bar.birth, bar.death]).collect();
    assert!(values.len() > 4 && data.origins().barcodes(&bases, &directions, options).unwrap().values() == values);
}

#[test]
fn what_has_no_origins_is_refused() {
    let (points, options) = (plane(&[0.0, 0.0, 1.0, 0.0, 0.0, 2.0]), &Options::new());
    let built = |build| Filtration::function_rips(points, one(&[1.0, 2.0, 3.0]), &build, options).unwrap();
    let coarse = built(tracing()).coarsen(&Coarsening::Even(4), options).unwrap();
    let traced = origins(Ok(built(tracing())), 0);
    let image = traced.persistence_image(&[&[0.0], &[1.0]], Bandwidth::Auto, ImageKind::Hilbert, options).unwrap();
    let refusals = [
        (built(BuildOptions::new()).module(0).unwrap().origins(options).map(drop), "does not know the data"),
        (coarse.module(0).unwrap().origins(options).map(drop), "does not know the data"),
        (Filtration::degree_rips(points, &tracing(), options).map(drop), "no gradient"),
        (
            Filtration::core_delaunay(points, &CoreOptions::new().max_count(2), &tracing(), options).map(drop),
            "no gradient",
        ),
        (image.terms(options).map(drop), "no origins of its own"),
        (image.gradient(&[1.0, 2.0], options).map(drop), "1 values need as many weights, but 2"),
        (traced.landscape(&[&[0.0]], 1, None, options).map(drop), "the grid has 1 axes"),
        (traced.barcodes(&[0.0, 0.0], &[1.0, -1.0], options).map(drop), "runs against a parameter"),
        (traced.heights(&Selection::new().direction(Some(&[0.0, 0.0])), options).map(drop), "not zero"),
    ];
    for (result, words) in refusals {
        let error = result.unwrap_err();
        assert!(error.kind() == ErrorKind::InvalidArgument && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn limits_and_cancellation_hold() {
    let (data, token) = (Data::image(&mut Random::new(3), 60, true), CancelToken::new());
    let (module, origins) = (data.module(true), data.origins());
    let bars = origins.signed_barcode(SignedKind::Hilbert, &Options::new()).unwrap();
    token.cancel();
    let stops = [
        (Options::new().memory_limit(4096), ErrorKind::OutOfMemory),
        (Options::new().cancel_token(token), ErrorKind::Cancelled),
    ];
    for (options, kind) in stops {
        let results = [
            module.origins(&options).map(drop),
            origins.table(&options).map(drop),
            origins.barcodes(&[0.0, 0.0], &[1.0, 1.0], &options).map(drop),
            bars.gradient(bars.values(), &options).map(drop),
        ];
        assert_eq!(results.map(|result| result.unwrap_err().kind()), [kind; 4]);
    }
}

#[test]
fn the_gradient_of_an_image_is_the_same_on_a_far_longer_axis() {
    let (origins, options) = (Data::image(&mut Random::new(5), 30, false).origins(), &Options::new());
    // On the longer one, the Gaussians of all levels are too many to be kept.
    let [short, long] = [20, 40_000].map(|steps| {
        let axis: Vec<_> = (0..steps).map(|step| f64::from(step) / 4.0).collect();
        let image = origins.persistence_image(&[&[1.0], &axis], Bandwidth::Given(&[0.5]), ImageKind::Hilbert, options);
        let weights: Vec<_> = (0..steps).map(|step| if step < 20 { f64::from(step).sin() } else { 0.0 }).collect();
        image.unwrap().gradient(&weights, options).unwrap().values
    });
    assert!(short.iter().filter(|slope| **slope != 0.0).count() > 100);
    assert_close(&long, &short, 1e-12, "the longer axis");
}
