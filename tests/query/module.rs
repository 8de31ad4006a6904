//! `Module`: its answers whatever it was made from and asked before, its window, and bandwidths.

use flange::{Bandwidth, ImageKind, Matrix, Module, Options, Parameters, Presentation, SignedKind};

use crate::random::{Case, INF, for_cases, slices};
use crate::sample::Sample;

fn modules(sample: &Sample) -> Vec<Module> {
    let summands = sample.resolutions[0].decompose(&Options::new()).unwrap();
    let [free, flange] = [sample.resolutions.clone().map(Module::from), sample.presentations.clone().map(Module::from)];
    [&free[..], &flange, &[summands.into()]].concat()
}

fn rectangle(birth: [f64; 2], death: [f64; 2]) -> Module {
    let (options, field) = (Options::new(), flange::Field::GF2);
    let matrix = Matrix::new(field, 1, &[0, 1], &[0], flange::Coefficients::Ones, &options).unwrap();
    Presentation::new(&Parameters::new(2).unwrap(), &birth, &death, matrix, &options).unwrap().into()
}

/// After some calls a module looks its ranks up in a table.
#[test]
fn ranks_stay_right_however_often_they_are_asked() {
    for_cases(3, |case| {
        let sample = Sample::random(case);
        for module in modules(&sample) {
            for _ in 0..80 {
                let [from, to] = case.chain();
                let pair = case.user(&[from.clone(), to.clone()]);
                let found = module.rank(&pair[..case.n], &pair[case.n..], &Options::new()).unwrap();
                assert_eq!(found, sample.rank(&from, &to), "{from:?} to {to:?}");
            }
        }
    });
}

#[test]
fn threads_that_share_a_fresh_module_get_the_answers_of_its_resolution() {
    for_cases(2, |case| {
        let (sample, options) = (Sample::random(case), Options::new());
        let (base, direction) = case.line();
        let [base, direction] = [base, direction].map(|point| case.user(&[point]));
        let resolution = &sample.resolutions[0];
        let bars = resolution.barcode(&base, &direction, &options).unwrap();
        let signed = resolution.signed_barcode(SignedKind::Hooks, &options).unwrap();
        for module in modules(&sample) {
            std::thread::scope(|scope| {
                scope.spawn(|| assert_eq!(module.barcode(&base, &direction, &options).unwrap(), bars));
                scope.spawn(|| assert_eq!(module.clone().signed_barcode(SignedKind::Hooks, &options).unwrap(), signed));
            });
            assert_eq!(module.barcode(&base, &direction, &options).unwrap(), bars);
        }
    });
}

/// The greatest finite value of each layer, over the quarters from `low` to `high`. Grades are integers.
fn peaks(case: &Case, module: &Module, low: &[f64], high: &[f64]) -> Vec<f64> {
    let quarters =
        |k: usize| ((4.0 * low[k]).ceil() as i32..=(4.0 * high[k]).floor() as i32).map(|i| f64::from(i) / 4.0);
    let axes = case.user_axes(&(0..case.n).map(|k| quarters(k).collect()).collect::<Vec<_>>());
    let values = module.landscape(&slices(&axes), 2, None, &Options::new()).unwrap();
    values.chunks(values.len() / 2).map(|layer| layer.iter().copied().fold(0.0, f64::max)).collect()
}

#[test]
fn the_window_holds_the_peaks_of_the_landscape() {
    for_cases(20, |case| {
        let (module, options) = (Module::from(Sample::random(case).resolutions[0].clone()), Options::new());
        if case.n > 2 || module.height(None, &options).unwrap() == INF {
            return;
        }
        let window = module.window(None, &options).unwrap();
        let [start, end] = [window.start(), window.end()].map(|corner| case.upward(corner).remove(0));
        assert_eq!(peaks(case, &module, &start, &end), peaks(case, &module, &[-12.0; 2], &[16.0; 2]));
    });
}

#[test]
fn the_default_landscape_of_an_endless_rectangle_comes_near_its_height() {
    let (module, options) = (rectangle([8.0, 1.0], [10.0, INF]), Options::new());
    let grid = module.window(None, &options).unwrap().grid(None).unwrap();
    let greatest = module.landscape(&slices(&grid), 1, None, &options).unwrap().into_iter().fold(0.0, f64::max);
    assert!((0.98..=1.0).contains(&greatest), "{greatest}");
}

#[test]
fn each_parameter_has_its_own_bandwidth() {
    let (module, options) = (rectangle([0.0, 0.0], [INF, INF]), Options::new());
    let axes: [&[f64]; 2] = [&[0.0, 1.0], &[0.0, 50.0, 100.0]];
    let gauss =
        |x: f64, deviation: f64| (-(x / deviation).powi(2) / 2.0).exp() / deviation / std::f64::consts::TAU.sqrt();
    let kinds = [Bandwidth::Given(&[0.5, 30.0]), Bandwidth::Auto, Bandwidth::LargestStep];
    for (bandwidth, [across, up]) in kinds.into_iter().zip([[0.5, 30.0], [2.0, 100.0], [50.0, 50.0]]) {
        let image = module.persistence_image(&axes, bandwidth, ImageKind::Hilbert, &options).unwrap();
        assert!((image[4] / (gauss(1.0, across) * gauss(50.0, up)) - 1.0).abs() < 1e-12, "{bandwidth:?}");
        assert_eq!(bandwidth.note(&axes).is_some(), bandwidth == Bandwidth::LargestStep);
    }
    assert!(Bandwidth::Given(&[1.0, 2.0, 3.0]).deviations(&axes).is_err());
    for bad in [f64::NAN, INF] {
        let error = Bandwidth::Auto.deviations(&[&[0.0, 1.0], &[0.0, bad]]).unwrap_err();
        assert!(error.to_string().contains("finite coordinates"), "{error}");
    }
}
