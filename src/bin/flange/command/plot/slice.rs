//! The restriction of a module to a plane parallel to two axes.
//!
//! It is presented by the generators and cogenerators that are alive somewhere on the plane.

use flange::{Coefficients, Matrix, Options, Parameters, Presentation, Result};

use super::label;
use crate::command::arguments::Slice;

/// The plane of the first two parameters through the median birth, where half the generators have appeared.
pub fn through_the_middle(phi: &Presentation) -> Result<Slice> {
    let (n, births) = (phi.parameters().count(), phi.births()?);
    let median = |k| {
        let mut values: Vec<_> = births.chunks(n).map(|birth| birth[k]).collect();
        values.sort_unstable_by(f64::total_cmp);
        values.get(values.len() / 2).copied().unwrap_or(0.0)
    };
    Ok(Slice { x: 0, y: 1, at: (0..n).map(median).collect() })
}

/// The minimal presentation on the plane of a minimal `phi`, with both parameters labelled.
pub fn restrict(phi: &Presentation, slice: &Slice, options: &Options) -> Result<Presentation> {
    let (whole, n) = (phi.parameters(), phi.parameters().count());
    let mut plane = Parameters::new(2)?;
    for (own, k) in [slice.x, slice.y].into_iter().enumerate() {
        plane = plane.with_label(own, &label(whole, k))?;
        if whole.is_reversed(k) {
            plane = plane.reverse(own)?;
        }
    }
    let upward = |k, x: f64| if whole.is_reversed(k) { -x } else { x };
    let select = |grades: Vec<f64>, is_alive: fn(f64, f64) -> bool| {
        let (mut kept, mut projected) = (Vec::new(), Vec::new());
        for (index, grade) in grades.chunks(n).enumerate() {
            let mut fixed = (0..n).filter(|&k| k != slice.x && k != slice.y);
            if fixed.all(|k| is_alive(upward(k, grade[k]), upward(k, slice.at[k]))) {
                kept.push(index);
                projected.extend([grade[slice.x], grade[slice.y]]);
            }
        }
        (kept, projected)
    };
    let (columns, births) = select(phi.births()?, |birth, at| birth <= at);
    let (rows, deaths) = select(phi.deaths()?, |death, at| at < death || death == f64::INFINITY);
    if n == 2 {
        return Presentation::new(&plane, &births, &deaths, phi.matrix().clone(), options);
    }

    let (mut offsets, mut indices, mut values) = (vec![0], Vec::new(), Vec::new());
    for j in columns {
        for (i, value) in phi.matrix().column(j) {
            if let Ok(row) = rows.binary_search(&i) {
                indices.push(row as u32);
                values.push(value);
            }
        }
        offsets.push(indices.len());
    }
    let matrix = Matrix::new(phi.field(), rows.len(), &offsets, &indices, Coefficients::Exact(&values), options)?;
    Presentation::new(&plane, &births, &deaths, matrix, options)?.minimize(options)
}
