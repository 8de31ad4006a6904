//! What a free or injective complex is: a resolution or not, and minimal or not.

use crate::control::Options;
use crate::error::{ErrorKind, Result};
use crate::{Complex, InjectiveComplex, Resolution};

/// What a free complex is to its homology in one degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ComplexKind {
    /// It has cells below that degree.
    General,
    /// It has no cells below that degree, and no homology above it.
    Resolution,
    /// It is no resolution, and has only generators in that degree and relations in the next.
    Presentation,
    /// It has no cells below that degree, but is neither a resolution nor a presentation.
    Inexact,
}

impl Complex {
    /// What this complex is to its homology in `degree`.
    pub fn kind(&self, degree: usize, options: &Options) -> Result<ComplexKind> {
        let mut occupied = (0..self.cells.len()).filter(|&own| self.cells[own].len() > 0);
        Ok(if occupied.clone().any(|own| own < degree) {
            ComplexKind::General
        } else if options.run(|| self.is_exact_above(degree, options))? {
            ComplexKind::Resolution
        } else if occupied.all(|own| own - degree <= 1) {
            ComplexKind::Presentation
        } else {
            ComplexKind::Inexact
        })
    }

    /// Whether a complex with no cells below `degree` has no homology above it.
    fn is_exact_above(&self, degree: usize, options: &Options) -> Result<bool> {
        if degree >= self.cells.len() - 1 {
            return Ok(true);
        }
        match Resolution::new(self, options) {
            // That resolves the lowest degree with cells. If it is above `degree`, its homology must vanish too.
            Ok(resolution) => Ok(self.cells[degree].len() > 0 || resolution.minimize(options)?.betti_numbers()[0] == 0),
            Err(error) if error.kind() == ErrorKind::NotExact => Ok(false),
            Err(error) => Err(error),
        }
    }

    /// The first grade at which there are more cells above `degree` than the homology in `degree` has minimal relations.
    ///
    /// In a presentation on minimal generators, one of the relations of that grade follows from the others.
    pub fn redundant_relation(&self, degree: usize, options: &Options) -> Result<Option<Vec<f64>>> {
        options.run(|| {
            let resolution = self.resolve(degree, options)?;
            let (given, needed) = (self.cells_of(degree.checked_add(1)), &resolution.complex().cells[1]);
            let needed = needed.select(&needed.order(0..needed.n)?)?;
            let (given, mut needed) = (given.select(&given.order(0..given.n)?)?, needed.iter().peekable());
            let extra = given.iter().find(|grade| {
                while needed.next_if(|other| other < grade).is_some() {}
                needed.next_if_eq(grade).is_none()
            });
            Ok(extra.map(|grade| grade.iter().enumerate().map(|(k, &level)| self.axes.value(k, level)).collect()))
        })
    }
}

impl InjectiveComplex {
    /// The first positive degree that has cohomology. There is none exactly if this is a resolution.
    pub fn higher_cohomology(&self, options: &Options) -> Result<Option<usize>> {
        options.run(|| {
            for degree in 1..self.sizes().len() {
                if self.present(degree, options)?.generators() > 0 {
                    return Ok(Some(degree));
                }
            }
            Ok(None)
        })
    }

    /// The first injective that maps onto one of its own death, as its degree, its index and the other's index.
    pub fn redundant_pair(&self) -> Option<(usize, usize, usize)> {
        (0..self.deaths.len() - 1).find_map(|degree| {
            self.deaths[degree].iter().enumerate().find_map(|(index, death)| {
                let mut targets = self.coboundaries[degree].support(index).iter().map(|&row| row as usize);
                targets.find(|&row| self.deaths[degree + 1].get(row) == death).map(|row| (degree, index, row))
            })
        })
    }
}
