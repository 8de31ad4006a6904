//! The grids that `--axis` and `--coarsen` name.

use flange::{Coarsening, GRID_POINTS, even_steps};

use crate::command::arguments::{Axis, Coarse};
use crate::command::failure::{Failure, Result};
use crate::command::words::{count, sides};

/// Refuses too large a grid before any file is read.
pub fn check_size(axes: &[Axis]) -> Result<()> {
    match axes.iter().map(length).fold(1, usize::saturating_mul) {
        ..=GRID_POINTS => Ok(()),
        _ => Err(Failure::Usage(format!("the grid is past the limit of {GRID_POINTS} points; shorten an --axis"))),
    }
}

/// The coordinates on each parameter, if `--axis` is given.
pub fn given(axes: &[Axis], parameters: usize, memory_limit: Option<usize>) -> Result<Option<Vec<Vec<f64>>>> {
    match axes.len() {
        0 => Ok(None),
        n if n == parameters => coordinates(axes, memory_limit).map(Some),
        n => {
            let (parameters, given) = (count(parameters, "parameter"), count(n, "time"));
            Err(Failure::Refused(format!("the module has {parameters}, but --axis is given {given}")))
        }
    }
}

pub fn coarsening(uses: &[Coarse], memory_limit: Option<usize>) -> Result<Option<Coarsening>> {
    let axis = |coarse: &Coarse| match coarse {
        Coarse::Axis(axis) => Ok(axis.clone()),
        _ => Err(Failure::Usage("give --coarsen once with STEPS, or once per parameter with coordinates".into())),
    };
    Ok(match *uses {
        [] => None,
        [Coarse::Even(steps)] => Some(Coarsening::Even(steps)),
        [Coarse::Quantiles(steps)] => Some(Coarsening::Quantiles(steps)),
        _ => Some(Coarsening::Axes(coordinates(&uses.iter().map(axis).collect::<Result<Vec<_>>>()?, memory_limit)?)),
    })
}

fn coordinates(axes: &[Axis], memory_limit: Option<usize>) -> Result<Vec<Vec<f64>>> {
    let bytes = axes.iter().map(length).sum::<usize>() * size_of::<f64>();
    if let Some(limit) = memory_limit.filter(|&limit| limit < bytes) {
        return Err(Failure::Refused(format!("the axes need {bytes} bytes, past the memory limit of {limit}")));
    }
    let of = |axis: &Axis| match *axis {
        Axis::List(ref values) => Ok(values.clone()),
        Axis::Even { first, last, count } => Ok(even_steps(first, last, count)?),
    };
    axes.iter().map(of).collect()
}

fn length(axis: &Axis) -> usize {
    match axis {
        Axis::List(values) => values.len(),
        Axis::Even { count, .. } => *count,
    }
}

pub fn slices(axes: &[Vec<f64>]) -> Vec<&[f64]> {
    axes.iter().map(Vec::as_slice).collect()
}

pub fn describe(axes: &[Vec<f64>]) -> String {
    format!("a grid of {}", sides(axes.iter().map(Vec::len)))
}
