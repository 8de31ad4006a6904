//! Tells rectangles and intervals by their Φ.
//!
//! The minimal Φ of an interval module is 1 wherever an entry is allowed. Its births are pairwise incomparable, and so
//! are its deaths, so the only other bases scale the rows and the columns.

use std::fmt;
use std::ops::Range;

use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::strictly_below;
use crate::linalg::{Columns, Scalar};
use crate::present::Presentation;

/// The shape of a summand. It prints as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SummandKind {
    /// One generator and one cogenerator.
    Rectangle,
    /// An interval module that is no rectangle: it has dimension 1 on a connected, convex set, with identity maps.
    Interval,
    /// Any other module.
    Other,
}

impl fmt::Display for SummandKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Rectangle => "rectangle",
            Self::Interval => "interval",
            Self::Other => "other",
        })
    }
}

/// The kind of a diagonal block of a minimal Φ.
pub(super) fn kind(phi: &Presentation, columns: Range<usize>, rows: Range<usize>) -> Result<SummandKind> {
    match (columns.len(), rows.len()) {
        (1, 1) => return Ok(SummandKind::Rectangle),
        (1, _) | (_, 1) => return Ok(SummandKind::Interval),
        _ => {}
    }
    let deaths = Buffer::collect(rows.clone().map(|i| phi.deaths.get(i)))?;
    // Among incomparable deaths in the plane, those above a birth are consecutive.
    let is_staircase = phi.axes.n() == 2 && deaths.is_sorted_by(|a, b| a[0] < b[0] && a[1] > b[1]);
    let mut meter = Meter::default();
    for j in columns.clone() {
        let birth = phi.births.get(j);
        let allowed = if is_staircase {
            let end = deaths.partition_point(|death| birth[1] < death[1]);
            end.saturating_sub(deaths.partition_point(|death| death[0] <= birth[0]))
        } else {
            meter.add(deaths.len())?;
            deaths.iter().filter(|death| strictly_below(birth, death)).count()
        };
        if allowed != phi.matrix.support(j).len() {
            return Ok(SummandKind::Other);
        }
    }
    let is_interval = dispatch!(phi.field(), f => scales_to_ones(f, &block(f.columns(&phi.matrix), columns, rows)?)?);
    Ok(if is_interval { SummandKind::Interval } else { SummandKind::Other })
}

/// Whether the entries connect all columns, and each is a factor of its row times one of its column.
fn scales_to_ones<F: Scalar>(f: F, block: &Columns<F::Value>) -> Result<bool> {
    let sides = [block, &block.transpose()?];
    let mut factors = [Buffer::filled(block.width(), None)?, Buffer::filled(block.height, None)?];
    factors[0][0] = Some(f.one());
    let mut pending = Buffer::collect([(0, 0, f.one())])?;
    while let Some((side, line, factor)) = pending.pop() {
        let inverse = f.inv(&factor);
        for (other, value) in sides[side].column(line).iter() {
            let wanted = f.mul(value, &inverse);
            match factors[1 - side][other as usize].replace(wanted.clone()) {
                Some(known) if known != wanted => return Ok(false),
                Some(_) => {}
                None => pending.push((1 - side, other as usize, wanted))?,
            }
        }
    }
    Ok(factors[0].iter().all(Option::is_some))
}

/// A diagonal block of a block diagonal matrix.
fn block<V: Clone>(matrix: &Columns<V>, columns: Range<usize>, rows: Range<usize>) -> Result<Columns<V>> {
    let entries = matrix.offsets[columns.start]..matrix.offsets[columns.end];
    Ok(Columns {
        height: rows.len(),
        offsets: Buffer::collect(matrix.offsets[columns.start..=columns.end].iter().map(|at| at - entries.start))?,
        rows: Buffer::collect(matrix.rows[entries.clone()].iter().map(|row| row - rows.start as u32))?,
        values: Buffer::copied(&matrix.values[entries])?,
    })
}
