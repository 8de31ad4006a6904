//! A free presentation of a module given by vector spaces and maps on a grid.
//!
//! Each basis vector is a generator at its point. Each of its steps is a relation at the next point, which equates the
//! vector with its image.

use crate::control::{Buffer, Meter, Options, stage};
use crate::error::{Error, Result};
use crate::field::{Field, dispatch};
use crate::graded::{Complex, Parameters, show};
use crate::limits;
use crate::linalg::{Columns, Matrix, Scalar};

struct Grid<'a> {
    axes: &'a [&'a [f64]],
    dimensions: &'a [usize],
    maps: &'a [Matrix],
    /// How far the index of a point moves with a step along each axis.
    strides: Vec<usize>,
}

impl Complex {
    /// A free presentation, with the module in degree 0, of the spaces and maps on the grid with the given `axes`.
    ///
    /// Points are numbered with the last parameter running fastest, and `dimensions` has one item for each.
    /// `maps[point * n + k]` leads from `point` to its neighbour along axis `k`. At the far edge there is no
    /// neighbour: that map is ignored, and the module continues unchanged. Every square must commute.
    pub fn from_grid(
        parameters: &Parameters,
        field: Field,
        axes: &[&[f64]],
        dimensions: &[usize],
        maps: &[Matrix],
        options: &Options,
    ) -> Result<Self> {
        options.run(|| {
            stage("validating")?;
            let grid = Grid::new(parameters, axes, dimensions, maps)?;
            grid.check_maps(field)?;
            dispatch!(field, f => {
                grid.check_squares(f)?;
                let (generators, relations, matrix) = grid.presentation(f)?;
                Self::new(parameters, field, &[&generators, &relations], &[matrix], options)
            })
        })
    }
}

impl<'a> Grid<'a> {
    fn new(
        parameters: &Parameters,
        axes: &'a [&'a [f64]],
        dimensions: &'a [usize],
        maps: &'a [Matrix],
    ) -> Result<Self> {
        let n = parameters.count();
        if axes.len() != n {
            return Err(Error::input(format!("the grid needs {n} axes, but has {}", axes.len())));
        }
        let (mut strides, mut points) = (vec![0; n], 1usize);
        for (k, axis) in axes.iter().enumerate().rev() {
            if axis.iter().any(|x| x.is_nan()) {
                return Err(Error::input(format!("a value on axis {} of {n} is not a number", k + 1)));
            }
            let upward = |i: usize| axis.get(i).map_or(f64::INFINITY, |&x| parameters.orient(k, x));
            if let Some(i) = (0..axis.len()).find(|&i| upward(i) >= upward(i + 1)) {
                let cause = format!("axis {} of {n} must advance strictly and stay short of infinity", k + 1);
                return Err(Error::input(format!("{cause}, but does not at {}", axis[i])));
            }
            (strides[k], points) = (points, points.saturating_mul(axis.len()));
        }
        limits::check(points, limits::CELLS, "points of a grid")?;
        if dimensions.len() != points || maps.len() != points * n {
            let (spaces, given) = (dimensions.len(), maps.len());
            let cause = format!("{points} points need a dimension and {n} maps each, not {spaces} and {given} in all");
            return Err(Error::input(cause));
        }
        let vectors = dimensions.iter().fold(0usize, |sum, &dimension| sum.saturating_add(dimension));
        limits::check(vectors.saturating_mul(n + 1), limits::CELLS, "cells")?;
        Ok(Self { axes, dimensions, maps, strides })
    }

    fn index(&self, point: usize, k: usize) -> usize {
        point / self.strides[k] % self.axes[k].len()
    }

    fn grade(&self, point: usize) -> Vec<f64> {
        (0..self.axes.len()).map(|k| self.axes[k][self.index(point, k)]).collect()
    }

    /// The neighbour of `point` along `k` and the map to it, if there is one.
    fn step(&self, point: usize, k: usize) -> Option<(usize, &Matrix)> {
        let inside = self.index(point, k) + 1 < self.axes[k].len();
        inside.then(|| (point + self.strides[k], &self.maps[point * self.axes.len() + k]))
    }

    /// Every step, as its start, its axis, its end and its map.
    fn steps(&self) -> impl Iterator<Item = (usize, usize, usize, &Matrix)> {
        let starts = (0..self.dimensions.len()).flat_map(|point| (0..self.axes.len()).map(move |k| (point, k)));
        starts.filter_map(|(point, k)| self.step(point, k).map(|(next, map)| (point, k, next, map)))
    }

    fn check_maps(&self, field: Field) -> Result<()> {
        for (point, _, next, map) in self.steps() {
            let (height, width) = (self.dimensions[next], self.dimensions[point]);
            if (map.field(), map.height(), map.width()) != (field, height, width) {
                let (from, to) = (show(&self.grade(point)), show(&self.grade(next)));
                let found = format!("{} × {} over {}", map.height(), map.width(), map.field().name());
                let wanted = format!("{height} × {width} over {}", field.name());
                return Err(Error::input(format!("the map from {from} to {to} must be {wanted}, but is {found}")));
            }
        }
        Ok(())
    }

    fn check_squares<F: Scalar>(&self, f: F) -> Result<()> {
        for (point, k, along_k, first) in self.steps() {
            for (l, (along_l, other)) in (0..k).filter_map(|l| Some((l, self.step(point, l)?))) {
                let Some(((corner, second), (_, last))) = self.step(along_k, l).zip(self.step(along_l, k)) else {
                    continue;
                };
                if f.columns(second).multiply(f, f.columns(first))? != f.columns(last).multiply(f, f.columns(other))? {
                    let (from, to) = (show(&self.grade(point)), show(&self.grade(corner)));
                    return Err(Error::input(format!("the square from {from} to {to} does not commute")));
                }
            }
        }
        Ok(())
    }

    /// The grades of the generators and of the relations, and the relations.
    fn presentation<F: Scalar>(&self, f: F) -> Result<(Buffer<f64>, Buffer<f64>, Matrix)> {
        let (mut generators, mut relations) = (Buffer::new(), Buffer::new());
        let (mut firsts, mut count, mut meter) = (Buffer::new(), 0, Meter::default());
        for (point, &dimension) in self.dimensions.iter().enumerate() {
            let grade = self.grade(point);
            firsts.push(count as u32)?;
            (0..dimension).try_for_each(|_| meter.add(1).and_then(|()| generators.extend_from_slice(&grade)))?;
            count += dimension;
        }
        let mut columns = Columns::new(count)?;
        for (point, _, next, map) in self.steps() {
            let grade = self.grade(next);
            for (j, image) in f.columns(map).iter().enumerate() {
                meter.add(image.len() + 1)?;
                relations.extend_from_slice(&grade)?;
                columns.push(firsts[point] + j as u32, f.neg(&f.one()))?;
                image.iter().try_for_each(|(row, value)| columns.push(firsts[next] + row, value.clone()))?;
                columns.close()?;
            }
        }
        Ok((generators, relations, f.matrix(columns)))
    }
}
