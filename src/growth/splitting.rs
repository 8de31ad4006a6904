//! The work of splitting.

use super::WORK;
use crate::twins::random::{Random, complex_of};
use crate::{BuildOptions, Complex, Field, Filtration, Options, Resolution};

/// The cubical complex of an image with two channels of random integers below `levels`.
pub(crate) fn noise(sides: &[usize], levels: usize, field: Field, seed: u64) -> Complex {
    let (shape, options) = ([sides, &[2]].concat(), Options::new());
    let pixels = Random::new(seed).point(shape.iter().product(), levels);
    let build = BuildOptions::new().field(field).max_degree(1);
    Filtration::cubical(&pixels, &shape, &build, &options).unwrap().complex(1, &options).unwrap()
}

/// The number of summands, which must all be proved, and the work of finding them.
fn split(resolution: &Resolution) -> (usize, usize) {
    WORK.set(0);
    let parts = resolution.decompose(&Options::new().threads(1)).unwrap();
    assert!(parts.summands().iter().all(|summand| summand.proved));
    (parts.summands().len(), WORK.get())
}

#[test]
fn mixed_twins_take_about_linear_work() {
    let [small, large] = [500, 4000].map(|size: u32| {
        let births = [[0.0, 1.0], [1.0, 0.0]].iter().flat_map(|birth| vec![(birth.to_vec(), vec![]); size as usize]);
        let relation =
            |i: u32| [i, size + i, size + i + 1].into_iter().filter(|&row| row < 2 * size).map(|row| (row, 1));
        let relations = (0..size).map(|i| (vec![1.0; 2], relation(i).collect()));
        let twins = complex_of(2, Field::GF2, &vec![births.collect(), relations.collect()]);
        let (summands, work) = split(&twins.resolve(0, &Options::new()).unwrap());
        assert_eq!(summands, size as usize);
        work
    });
    assert!(large <= 16 * small, "the work grows from {small} to {large}");
}

#[test]
fn a_volume_with_three_values_takes_about_linear_work() {
    let resolution = |side| noise(&[side; 3], 3, Field::GF2, 1).resolve(1, &Options::new()).unwrap();
    let [small, large] = [13, 26].map(|side| split(&resolution(side)).1);
    assert!(large <= 32 * small, "the work grows from {small} to {large}");
}

#[test]
fn rational_numbers_stay_short_on_a_volume_with_three_values() {
    let (options, field) = (Options::new().threads(1), Field::RATIONALS);
    let resolution = noise(&[20; 3], 3, field, 1).resolve(1, &options).unwrap();
    WORK.set(0);
    let phi = resolution.present_sparse(&options).unwrap();
    assert!(WORK.get() <= phi.generators() << 16, "{} for {} generators", WORK.get(), phi.generators());
    assert!(phi.matrix().entries() <= 2 * phi.generators());
    assert!(phi.matrix().coefficients().all(|value| value.to_fraction().is_some()));
}

#[test]
fn the_work_on_a_noisy_image_hardly_depends_on_luck() {
    let work = |seed| split(&noise(&[60, 60], 1 << 20, Field::GF2, seed).resolve(0, &Options::new()).unwrap()).1;
    let all = Vec::from_iter((0..8).map(work));
    assert!(all.iter().all(|work| all.iter().all(|other| *work <= 4 * other)), "{all:?}");
}
