//! The structure maps of the module, as matrices.
//!
//! M(z) is spanned by the columns born at or below z, on the rows alive at z. Its basis is those of them that are
//! independent of the columns before them. That depends on z alone, so the matrices compose.

use super::echelon::Echelon;
use super::points::{check_pair, locate};
use crate::Presentation;
use crate::control::{Buffer, Options, stage};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::{below, strictly_below};
use crate::linalg::{Columns, Matrix, NONE, Scalar};

impl Presentation {
    /// The generators, ascending, whose images are the basis at a point that [`structure_map`](Self::structure_map) uses.
    pub fn basis(&self, at: &[f64], options: &Options) -> Result<Vec<usize>> {
        options.run(|| {
            stage("computing a basis")?;
            self.parameters().check_point(at, "the point")?;
            dispatch!(self.field(), f => Ok(Space::new(f, self, at, Wanted::Basis)?.basis.into_vec()))
        })
    }

    /// The matrix of M(`from` → `to`), with a column for each element of the [`basis`](Self::basis) at `from` and a row
    /// for each at `to`.
    pub fn structure_map(&self, from: &[f64], to: &[f64], options: &Options) -> Result<Matrix> {
        options.run(|| {
            stage("computing a structure map")?;
            check_pair(self.parameters(), from, to)?;
            dispatch!(self.field(), f => {
                let source = Space::new(f, self, from, Wanted::Basis)?.basis;
                Ok(f.matrix(Space::new(f, self, to, Wanted::Coordinates)?.coordinates(f.columns(&self.matrix), &source)?))
            })
        })
    }
}

/// What a [`Space`] can give.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Basis,
    Coordinates,
}

/// The vector space at one point.
struct Space<F: Scalar> {
    basis: Buffer<usize>,
    /// Its rows are one for each generator, in which a column records the basis elements it came from, and then Φ's.
    echelon: Echelon<F>,
    /// Where each live row of Φ is among those.
    place: Buffer<u32>,
}

impl<F: Scalar> Space<F> {
    fn new(f: F, phi: &Presentation, at: &[f64], wanted: Wanted) -> Result<Self> {
        let point = locate(&phi.axes, at, at.len())?;
        let at = point.get(0);
        let first = phi.generators() as u32;
        let place = |(i, death)| if strictly_below(at, death) { first + i as u32 } else { NONE };
        let place = Buffer::collect(phi.deaths.iter().enumerate().map(place))?;
        let (mut basis, mut echelon) = (Buffer::new(), Echelon::new(f, phi.generators() + phi.cogenerators())?);
        for j in (0..phi.generators()).filter(|&j| below(phi.births.get(j), at)) {
            echelon.load(f.columns(&phi.matrix).column(j), |row| place[row])?;
            if wanted == Wanted::Coordinates {
                echelon.sum.add(basis.len() as u32, f.neg(&f.one()));
            }
            match echelon.keep_from(first)? {
                Some(_) => basis.push(j)?,
                None => echelon.sum.clear(),
            }
        }
        Ok(Self { basis, echelon, place })
    }

    /// The coordinates of `generators`, which are born by this point.
    fn coordinates(mut self, phi: &Columns<F::Value>, generators: &[usize]) -> Result<Columns<F::Value>> {
        let mut coordinates = Columns::new(self.basis.len())?;
        for &j in generators {
            self.echelon.load(phi.column(j), |row| self.place[row])?;
            while let Some((row, value)) = self.echelon.next_free()? {
                coordinates.push(row, value)?;
            }
            coordinates.close_reversed()?;
        }
        Ok(coordinates)
    }
}
