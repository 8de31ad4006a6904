//! What follows a splitting that has run out of effort. No small input gets there through the public calls.

use super::Decomposition;
use crate::decompose::{Effort, Split};
use crate::field::Gfp;
use crate::graded::strictly_below;
use crate::growth::splitting::noise;
use crate::linalg::Scalar;
use crate::twins::random::Random;
use crate::{Field, Options, Presentation};

#[test]
fn small_pieces_that_fall_off_a_giant_are_proved_and_keep_their_basis() {
    let (options, f) = (Options::new(), Gfp::new(3));
    let resolution = noise(&[56, 56], 1000, Field::new(3).unwrap(), 1).resolve(0, &options).unwrap();
    let rough = || Split::with_change(resolution.complex(), Effort::NONE, true).unwrap();
    let unproved = |parts: &Decomposition| {
        Vec::from_iter(parts.summands().iter().filter(|summand| !summand.proved).map(|summand| summand.generators))
    };
    assert!(unproved(&Decomposition::of_split(rough(), Effort::NONE).unwrap()).iter().any(|&size| size <= 32));
    let parts = Decomposition::of_split(rough(), Effort::of(&options)).unwrap();
    assert!(unproved(&parts).iter().all(|&size| size > 32));

    // The basis carries the plain Φ to one with the same kernels: stacking the two gains no rank.
    let (phi, plain) = (parts.presentation(), resolution.present(&options).unwrap());
    let images = plain.matrix.multiply(&parts.basis(&Vec::from_iter(0..phi.generators() as u32)).unwrap()).unwrap();
    let images = f.columns(&images).filter(|i, j| strictly_below(phi.births.get(j), plain.deaths.get(i))).unwrap();
    let mut rows = images.transpose().unwrap();
    rows.append(&f.columns(&phi.matrix).transpose().unwrap()).unwrap();
    let (deaths, matrix) = (plain.deaths.concat(&phi.deaths).unwrap().into(), f.matrix(rows.transpose().unwrap()));
    let stacked = Presentation { deaths, matrix, ..phi.clone() };
    let carried = Presentation { deaths: plain.deaths.clone(), matrix: f.matrix(images), ..phi.clone() };
    let mut random = Random::new(2);
    let queries: Vec<_> = (0..300).flat_map(|_| random.point(2, 1000).repeat(2)).collect();
    for other in [phi, &carried, &stacked] {
        assert_eq!(other.ranks(&queries, &options).unwrap(), plain.ranks(&queries, &options).unwrap());
    }
}
