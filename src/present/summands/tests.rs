//! What follows a splitting that has run out of effort. No small input gets there through the public calls.

use super::Decomposition;
use crate::decompose::{Effort, Split};
use crate::field::Gfp;
use crate::graded::strictly_below;
use crate::growth::splitting::noise;
use crate::linalg::Scalar;
use crate::twins::random::Random;
use crate::{Field, Options, Presentation, Resolution};

#[test]
fn small_pieces_that_fall_off_a_giant_are_proved_and_keep_their_basis() {
    let (options, f) = (Options::new(), Gfp::new(3));
    let rough = |of: &Resolution| Split::with_change(of.complex(), Effort::NONE, true).unwrap();
    let unproved = |parts: &Decomposition| {
        Vec::from_iter(parts.summands().iter().filter(|summand| !summand.proved).map(|summand| summand.generators))
    };
    let sheds = |own: &Resolution| {
        unproved(&Decomposition::of_split(rough(own), Effort::NONE).unwrap()).iter().any(|&size| size <= 32)
    };
    let image = |seed| noise(&[56, 56], 1000, Field::new(3).unwrap(), seed).resolve(0, &options).unwrap();
    let resolution = (0..16).map(image).find(sheds).expect("some image has small pieces that are not proved");
    let parts = Decomposition::of_split(rough(&resolution), Effort::of(&options)).unwrap();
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
