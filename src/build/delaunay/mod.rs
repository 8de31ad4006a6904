//! Filtrations by balls, on Delaunay triangulations.
//!
//! The points become [`sites`], which are inserted into a [`triangulation`]. That leaves the [`links`] of the sites,
//! from which come the [`stars`] and the [`skeleton`]. Every radius is that of a [`sphere`].

mod ball;
mod cores;
mod curve;
mod function;
mod links;
mod numbers;
mod predicates;
mod sites;
mod skeleton;
mod sphere;
mod stars;
mod triangulation;

pub use cores::CoreOptions;
pub(crate) use sphere::enclosing_ball;

/// A point of space. The coordinates that it lacks are 0.
type Point = [f64; 3];

/// The most vertices of a simplex: those of a tetrahedron, and one that destroys it for each of two functions.
const MOST_VERTICES: usize = 6;

/// The point with these one to three `coordinates`.
fn padded(coordinates: &[f64]) -> Point {
    std::array::from_fn(|k| coordinates.get(k).map_or(0.0, |x| x + 0.0))
}

/// The positions of the bits of a `subset`, ascending.
#[inline]
fn members(mut subset: u8) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (subset != 0).then(|| subset.trailing_zeros() as usize);
        subset &= subset.wrapping_sub(1);
        lowest
    })
}

/// The subsets of `0..len` that have `size` members, as bits, ascending.
#[inline]
fn subsets(len: usize, size: usize) -> impl Iterator<Item = u8> {
    // Gosper's step to the next number with as many bits.
    let next = |&bits: &u8| {
        let carried = bits + (bits & bits.wrapping_neg());
        Some(carried | (bits ^ carried) >> 2 >> bits.trailing_zeros())
    };
    std::iter::successors(Some((1 << size) - 1), next).take_while(move |&bits| bits < 1 << len)
}
