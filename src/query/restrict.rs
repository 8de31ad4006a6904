//! The restrictions of a module: to a grid, and to a plane parallel to some axes.

use std::sync::Arc;

use super::points::floor;
use crate::control::{Buffer, Options};
use crate::error::{Error, Result};
use crate::field::dispatch;
use crate::graded::{Axes, Coarsening, Complex, Grades, Parameters, strictly_below};
use crate::linalg::Scalar;
use crate::{Presentation, Resolution};

impl Resolution {
    /// The minimal resolution of the module restricted to a grid, and constant from each of its points up to the next.
    pub fn coarsen(&self, grid: &Coarsening, options: &Options) -> Result<Self> {
        options.run(|| self.complex().coarsen(grid, options)?.resolve(0, options))
    }

    /// The minimal resolution of the module on the plane through `at` along the parameters `kept`, in that order.
    ///
    /// `at` has a coordinate for each parameter. Those of the kept ones do not matter.
    pub fn slice(&self, kept: &[usize], at: &[f64], options: &Options) -> Result<Self> {
        options.run(|| {
            let plane = Plane::new(&self.complex().axes, kept, at)?;
            let born = self.complex().subcomplex(|grade| plane.has_born(grade))?;
            let (axes, cells) = plane.project(&born.cells.iter().map(|cells| &**cells).collect::<Vec<_>>())?;
            Complex::without_absent(axes.into(), cells, born.boundaries)?.resolve(0, options)
        })
    }
}

impl Presentation {
    /// The minimal presentation of the module restricted to a grid: see [`Resolution::coarsen`].
    pub fn coarsen(&self, grid: &Coarsening, options: &Options) -> Result<Self> {
        options.run(|| {
            let (axes, [births, deaths]) = two(grid.round(&self.axes, &[&self.births, &self.deaths])?);
            // An entry whose birth and death now share a coordinate is alive at no point of the grid.
            let is_seen = |i, j| strictly_below(births.get(j), deaths.get(i));
            let matrix = dispatch!(self.field(), f => f.matrix(f.columns(&self.matrix).filter(is_seen)?));
            Self { axes, births, deaths, matrix }.minimize(options)
        })
    }

    /// The minimal presentation of the module on a plane: see [`Resolution::slice`].
    pub fn slice(&self, kept: &[usize], at: &[f64], options: &Options) -> Result<Self> {
        options.run(|| {
            let plane = Plane::new(&self.axes, kept, at)?;
            let columns = self.births.those(|birth| plane.has_born(birth))?;
            let rows = self.deaths.those(|death| plane.has_alive(death))?;
            let (births, deaths) = (self.births.select(&columns)?, self.deaths.select(&rows)?);
            let (axes, [births, deaths]) = two(plane.project(&[&births, &deaths])?);
            Self { axes, births, deaths, matrix: self.matrix.submatrix(&rows, &columns)? }.minimize(options)
        })
    }
}

pub(super) fn two((axes, lists): (Axes, Vec<Grades>)) -> (Arc<Axes>, [Arc<Grades>; 2]) {
    (axes.into(), <[Grades; 2]>::try_from(lists).expect("two lists were given").map(Arc::new))
}

struct Plane<'a> {
    axes: &'a Axes,
    kept: &'a [usize],
    /// Each other parameter, and the plane's level on it.
    fixed: Vec<(usize, u32)>,
}

impl<'a> Plane<'a> {
    fn new(axes: &'a Axes, kept: &'a [usize], at: &[f64]) -> Result<Self> {
        axes.parameters.check_point(at, "the point of the slice")?;
        kept.iter().try_for_each(|&k| axes.parameters.check_index(k))?;
        let fixed: Vec<_> = (0..axes.n()).filter(|k| !kept.contains(k)).map(|k| (k, floor(axes, k, at[k]))).collect();
        if kept.is_empty() || kept.len() + fixed.len() != axes.n() {
            return Err(Error::argument("a slice keeps at least one parameter, and none of them twice"));
        }
        Ok(Self { axes, kept, fixed })
    }

    fn has_born(&self, birth: &[u32]) -> bool {
        self.fixed.iter().all(|&(k, level)| birth[k] <= level)
    }

    fn has_alive(&self, death: &[u32]) -> bool {
        self.fixed.iter().all(|&(k, level)| level < death[k])
    }

    /// The plane's axes, and the grades of `lists` on them.
    fn project(&self, lists: &[&Grades]) -> Result<(Axes, Vec<Grades>)> {
        let (whole, mut parameters) = (&self.axes.parameters, Parameters::new(self.kept.len())?);
        for (own, &k) in self.kept.iter().enumerate() {
            parameters = parameters.with_label(own, whole.label(k).unwrap_or_default())?;
            if whole.is_reversed(k) {
                parameters = parameters.reverse(own)?;
            }
        }
        let project = |list: &&Grades| {
            Buffer::collect(list.iter().flat_map(|grade| self.kept.iter().map(|&k| self.axes.value(k, grade[k]))))
        };
        let lists = lists.iter().map(project).collect::<Result<Vec<_>>>()?;
        Axes::compress(&parameters, &lists.iter().map(|list| &list[..]).collect::<Vec<_>>())
    }
}
