//! The exact signs that a triangulation asks for, from Shewchuk's adaptive predicates in the crate `robust`.
//!
//! Ties on a sphere are broken as by Edelsbrunner and Mücke (*Simulation of Simplicity*): on the paraboloid, each site
//! is raised by an amount that is infinitely small, and infinitely larger than that of the sites before it.

use std::cmp::Ordering;

use dashu_int::IBig;
use robust::{Coord, Coord3D};

use super::numbers::{Unit, dot};
use super::sites::Site;

/// With coordinates up to this, no product of five differences overflows,
const GREATEST: f64 = 1e55;
/// and if none but 0 is less than this, none underflows.
const LEAST: f64 = 1e-45;
/// Underflow changes a determinant by less than this.
const UNDERFLOW: f64 = 1e-300;

pub(super) struct Predicates<'a> {
    sites: &'a [Site],
    /// The least size of a determinant from `robust` whose sign is certain. If it is +∞, that is not asked.
    trusted: f64,
}

impl<'a> Predicates<'a> {
    pub fn new(sites: &'a [Site]) -> Self {
        let sizes = sites.iter().flat_map(|site| site.point).map(f64::abs).filter(|&x| x != 0.0);
        let (least, most) = sizes.fold((1.0, 1.0), |(least, most), x| (x.min(least), x.max(most)));
        let trusted = if least < LEAST { UNDERFLOW * most * most * most } else { 0.0 };
        Self { sites, trusted: if most > GREATEST { f64::INFINITY } else { trusted } }
    }

    #[inline(always)]
    fn planar(&self, site: u32) -> Coord<f64> {
        let [x, y, _] = self.sites[site as usize].point;
        Coord { x, y }
    }

    #[inline(always)]
    fn spatial(&self, site: u32) -> Coord3D<f64> {
        let [x, y, z] = self.sites[site as usize].point;
        Coord3D { x, y, z }
    }

    /// The sign of the determinant with the rows (x, y, 1) of three `sites`, or (x, y, z, 1) of four.
    #[inline(always)]
    pub fn orientation(&self, sites: &[u32]) -> Ordering {
        let (flat, solid) = (|site| self.planar(site), |site| self.spatial(site));
        self.sign(sites, false, || match *sites {
            [a, b, c] => robust::orient2d(flat(a), flat(b), flat(c)),
            _ => robust::orient3d(solid(sites[0]), solid(sites[1]), solid(sites[2]), solid(sites[3])),
        })
    }

    /// Whether the determinant with the rows (x, y, x² + y², 1) of four `sites`, or the like of five, is positive.
    ///
    /// If all but the last have a positive orientation, it tells whether that is inside their sphere.
    #[inline(always)]
    pub fn is_inside(&self, sites: &[u32]) -> bool {
        let (flat, solid) = (|site| self.planar(site), |i: usize| self.spatial(sites[i]));
        let sign = self.sign(sites, true, || match *sites {
            [a, b, c, d] => robust::incircle(flat(a), flat(b), flat(c), flat(d)),
            _ => robust::insphere(solid(0), solid(1), solid(2), solid(3), solid(4)),
        });
        sign.then_with(|| self.perturbed(sites)).is_gt()
    }

    #[inline(always)]
    fn sign(&self, sites: &[u32], lifted: bool, determinant: impl Fn() -> f64) -> Ordering {
        match (self.trusted < f64::INFINITY).then(determinant) {
            Some(x) if x.abs() >= self.trusted => i8::from(x > 0.0).cmp(&i8::from(x < 0.0)),
            _ => self.in_integers(sites, lifted),
        }
    }

    /// The sign of the cofactor of the height of the last site for which that is not 0.
    #[inline(never)]
    fn perturbed(&self, sites: &[u32]) -> Ordering {
        let (mut rows, len) = ([0, 1, 2, 3, 4], sites.len());
        rows[..len].sort_unstable_by_key(|&row| std::cmp::Reverse(sites[row]));
        let cofactors = rows[..len].iter().map(|&row| {
            let others: [u32; 4] = std::array::from_fn(|i| sites[(i + usize::from(i >= row)) % len]);
            let minor = self.orientation(&others[..len - 1]);
            if (row + len).is_multiple_of(2) { minor } else { minor.reverse() }
        });
        cofactors.into_iter().find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
    }

    #[cold]
    fn in_integers(&self, sites: &[u32], lifted: bool) -> Ordering {
        let point = |site: &u32| self.sites[*site as usize].point;
        let (unit, size) = (Unit::of(sites.iter().flat_map(point)), sites.len() - 1);
        let last = point(&sites[size]).map(|x| unit.count(x));
        let row = |site| {
            let own: [IBig; 3] = std::array::from_fn(|k| unit.count(point(site)[k]) - &last[k]);
            let height = lifted.then(|| dot(&own, &own));
            own.into_iter().take(size - usize::from(lifted)).chain(height).collect()
        };
        let rows: Vec<Vec<_>> = sites[..size].iter().map(row).collect();
        minor(&rows, (1 << size) - 1).cmp(&IBig::ZERO)
    }
}

/// The determinant of these `columns` of the `rows`.
fn minor(rows: &[Vec<IBig>], columns: u8) -> IBig {
    let Some((first, rest)) = rows.split_first() else { return IBig::ONE };
    let terms = super::members(columns).map(|column| &first[column] * minor(rest, columns ^ 1 << column));
    terms.enumerate().map(|(i, term)| if i % 2 == 0 { term } else { -term }).sum()
}
