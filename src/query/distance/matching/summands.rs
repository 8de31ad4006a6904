//! A module as it is prepared for any number of searches: its summands, highest first.

use std::cmp::Ordering;

use super::part::Part;
use super::region::Frame;
use crate::Resolution;
use crate::control::{Buffer, Meter, Options};
use crate::error::{ErrorKind, Result};
use crate::query::distance::assignment::assign;
use crate::query::distance::nearest::{Point, above};
use crate::query::lines::{Line, Piece};
use crate::query::{Bar, Comparison, SignedKind};

pub(super) struct Summand {
    pub part: Part,
    /// Half the length of its longest bar on any line.
    pub height: f64,
}

impl Summand {
    /// The highest first, and then by the grades.
    pub fn order(&self, other: &Self, n: usize) -> Ordering {
        let by_grades = || self.part.grades(n).partial_cmp(&other.part.grades(n)).unwrap_or(Ordering::Equal);
        other.height.total_cmp(&self.height).then_with(by_grades)
    }
}

pub(in crate::query::distance) struct Summands {
    resolution: Resolution,
    pub(super) list: Buffer<Summand>,
    /// For each axis, the finite coordinates of the generators and relations, ascending.
    axes: Vec<Buffer<f64>>,
    /// Whether any has a coordinate −∞.
    pub(super) is_unbounded: bool,
}

impl Summands {
    pub fn new(resolution: &Resolution, scale: &[f64], options: &Options) -> Result<Self> {
        // Any splitting will do, since the search goes on with it.
        let (n, sum) = (scale.len(), resolution.decompose(&options.clone().effort(0))?);
        let (whole, phi) = (Piece::new(&sum.to_complex())?, sum.presentation());
        let numbers = Buffer::collect(0..whole.generators.len().max(whole.relations.len()).div_ceil(n) as u32)?;
        let (mut list, mut places, mut start) = (Buffer::new(), Buffer::new(), [0, 0]);
        let half_side = |j: usize, i: u32, k: usize| {
            let [birth, death] =
                [phi.births.at(j, k), phi.deaths.at(i as usize, k)].map(|at| phi.axes.axis(k)[at as usize]);
            above(death, birth) / scale[k] / 2.0
        };
        let mut meter = Meter::default();
        for summand in sum.summands() {
            meter.add(16 + summand.entries)?;
            let (rows, columns) = (start[0]..start[0] + summand.generators, start[1]..start[1] + summand.relations);
            start = [rows.end, columns.end];
            places.extend(0..rows.len() as u32)?;
            let entries = rows.clone().flat_map(|j| phi.matrix.support(j).iter().map(move |&i| (j, i)));
            let heights = entries.map(|(j, i)| (0..n).map(|k| half_side(j, i, k)).fold(f64::INFINITY, f64::min));
            let part = Part::block(&whole, n, &numbers[rows], &numbers[columns], &places)?;
            list.push(Summand { part, height: heights.fold(0.0, f64::max) })?;
        }
        list.sort_unstable_by(|a, b| a.order(b, n));

        let complex = resolution.complex();
        let axis = |k: usize| {
            let (all, mut used) = (complex.axes.axis(k), Buffer::filled(complex.axes.axis(k).len(), false)?);
            complex.cells[..2].iter().flat_map(|cells| cells.iter()).for_each(|grade| used[grade[k] as usize] = true);
            Buffer::collect(all.iter().zip(used.iter()).filter(|(x, used)| **used && x.is_finite()).map(|(&x, _)| x))
        };
        let (axes, is_unbounded) =
            ((0..n).map(axis).collect::<Result<_>>()?, whole.generators.iter().any(|x| x.is_infinite()));
        Ok(Self { resolution: resolution.clone(), list, axes, is_unbounded })
    }

    pub(super) fn axis(&self, k: usize) -> &[f64] {
        &self.axes[k]
    }

    pub(super) fn barcode(&self, line: Line<'_>) -> Result<Buffer<Bar>> {
        let (mut bars, mut meter) = (Buffer::new(), Meter::default());
        for Summand { part, .. } in self.list.iter() {
            meter.add(part.size())?;
            part.barcode(line, &mut bars)?;
        }
        Ok(bars)
    }

    /// A bound on all lines: whole summands are matched where they differ only in their grades, and the others are alone.
    pub(super) fn apart(&self, other: &Self, frame: &Frame<'_>, floor: f64) -> Result<f64> {
        let n = frame.scale.len();
        let point = |summand: &Summand| {
            let birth = summand.part.grades(n)[0];
            Point { at: [0, n - 1].map(|k| frame.scaled(k, birth[k])), alone: summand.height }
        };
        let [own, others] = [self, other].map(|module| Buffer::collect(module.list.iter().map(point)));
        let cost =
            |a: u32, b: u32| self.list[a as usize].part.apart(&other.list[b as usize].part, n, |a, b| frame.lag(a, b));
        Ok(assign([&own?, &others?], floor, &cost)?.bound)
    }

    /// Whether all barcodes are known to agree, as they do exactly if the signed barcodes do.
    pub(super) fn has_ranks_of(&self, other: &Self, options: &Options) -> Result<bool> {
        let (own, other) = (&self.resolution, &other.resolution);
        let agree =
            |kind| -> Result<bool> { Ok(own.signed_barcode(kind, options)? == other.signed_barcode(kind, options)?) };
        if !agree(SignedKind::Hilbert)? {
            return Ok(false);
        }
        match agree(SignedKind::Hooks) {
            Err(error) if error.kind() == ErrorKind::Limit => {
                Ok(own.present(options)?.compare(other.complex(), 0, options)? == Comparison::Proved)
            }
            answer => answer,
        }
    }
}
