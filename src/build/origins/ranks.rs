//! From values to their ranks before a builder runs, and back after it.

use std::sync::Arc;

use super::data::{Data, GEOMETRY, Quantity, Space, VALUES};
use super::{Origin, Trace};
use crate::build::{Channels, Filtration, Functions, Metric};
use crate::control::{Buffer, Meter, stage};
use crate::error::Result;
use crate::graded::{Axes, Grades, Parameters, order_key};
use crate::linalg::{NONE, sorted_by_key};

/// The origins of the parameters, while they are found.
pub(in crate::build) struct Ranks {
    pub(super) data: Data,
    pub(super) origins: Vec<Buffer<Origin>>,
    /// The builder's geometry and values, with each finite number replaced by its rank. Points stay out.
    pub arrays: [Buffer<f64>; 2],
}

impl Ranks {
    fn new(space: Space, lens: [usize; 2], quantities: Vec<(Quantity, f64)>, arrays: [&[f64]; 2]) -> Result<Self> {
        stage("ranking the data")?;
        let origins = quantities.iter().map(|_| Buffer::new()).collect();
        let arrays = [Buffer::copied(arrays[0])?, Buffer::copied(arrays[1])?];
        Ok(Self { data: Data { space, lens, quantities }, origins, arrays })
    }

    /// Of `pixels` with their `n` channels last, which the user gave with these `channels`.
    pub fn of_image(pixels: &[f64], n: usize, channels: Channels) -> Result<Self> {
        let (apart, stride) = if channels == Channels::First { (pixels.len() / n, 1) } else { (1, n) };
        let quantities = (0..n).map(|k| (Quantity::Given { array: VALUES, first: k * apart, stride }, 1.0)).collect();
        let mut ranks = Self::new(Space::None, [0, pixels.len()], quantities, [&[], pixels])?;
        ranks.rank(VALUES, 0..n, None)?;
        Ok(ranks)
    }

    /// Of a graph with these `edges`. Its weights and its values each come with the width of a row.
    pub fn of_graph(edges: &[[u32; 2]], weights: (&[f64], usize), values: (&[f64], usize)) -> Result<Self> {
        let quantities = columns(GEOMETRY, weights.1).chain(columns(VALUES, values.1)).collect();
        let mut ranks = Self::new(Space::None, [weights.0.len(), values.0.len()], quantities, [weights.0, values.0])?;
        ranks.rank(GEOMETRY, 0..weights.1, Some(edges))?;
        ranks.rank(VALUES, weights.1..weights.1 + values.1, None)?;
        Ok(ranks)
    }

    /// Of points whose `functions` have these `values`. With `is_interlevel`, the negative of the one function follows
    /// it there. The origins of the `first` parameter are left to the caller.
    pub(super) fn of_points(
        (metric, first): (Metric<'_>, Quantity),
        (functions, values): (Functions<'_>, &[f64]),
        is_interlevel: bool,
    ) -> Result<Self> {
        let ((space, len), (density, given, count)) = (Space::of(metric)?, functions.parts());
        let mut quantities = vec![(first, 1.0)];
        quantities.extend(density.map(|density| (Quantity::Density(density), 1.0)));
        quantities.extend(columns(VALUES, count));
        quantities.extend(is_interlevel.then_some((quantities[1].0, -1.0)));
        let mut ranks = Self::new(space, [len, given.len()], quantities, [&[], values])?;
        ranks.rank(VALUES, 1..ranks.origins.len(), None)?;
        Ok(ranks)
    }

    /// The rank of the constant 0 on parameter `k`, which has it.
    pub fn zero(&self, k: usize) -> f64 {
        self.origins[k].partition_point(|origin| origin.value < 0.0) as f64
    }

    /// Ranks the columns of an `array`, which are these `parameters`. Its rows are the `edges`, or else vertices.
    fn rank(&mut self, array: usize, parameters: std::ops::Range<usize>, edges: Option<&[[u32; 2]]>) -> Result<()> {
        let width = parameters.len();
        for (column, k) in parameters.enumerate() {
            let numbers = self.arrays[array].iter().skip(column).step_by(width).zip(0..);
            let mut keyed = Buffer::with_capacity(self.arrays[array].len() / width + 1)?;
            keyed.extend(edges.map(|_| (order_key(0.0), [NONE, 0])))?;
            keyed.extend(numbers.filter(|(x, _)| x.is_finite()).map(|(&x, row)| (order_key(x + 0.0), [row, 0])))?;
            let origin = |row: u32| match (row, edges) {
                (NONE, _) => Origin::ZERO,
                (_, Some(edges)) => {
                    Origin::new(self.arrays[array][row as usize * width + column], row, &edges[row as usize])
                }
                (_, None) => Origin::new(self.arrays[array][row as usize * width + column], row, &[row]),
            };
            let mut origins = Buffer::collect(sorted_by_key(&[&keyed])?.iter().map(|&(_, [row, _])| origin(row)))?;
            // Given numbers drift in the order of their rows, which the sort has kept.
            if !matches!(self.data.quantities[k], (Quantity::Given { .. }, 1.0)) {
                self.data.order_ties(k, &mut origins)?;
            }
            let (twins, mut rank) = (self.data.twins(k, &origins)?, 0);
            for (place, origin) in origins.iter().enumerate().filter(|(_, origin)| origin.row != NONE) {
                rank = if twins.get(place) == Some(&true) { rank } else { place };
                self.arrays[array][origin.row as usize * width + column] = rank as f64;
            }
            self.origins[k] = origins;
        }
        Ok(())
    }

    /// The filtration of the data, given the one that is `ranked` by these origins.
    pub(super) fn restore(self, ranked: Filtration) -> Result<Filtration> {
        let value = |k: usize, &rank: &f64| if rank.is_finite() { self.origins[k][rank as usize].value } else { rank };
        let values =
            (0..ranked.axes.n()).map(|k| Buffer::collect(ranked.axes.axis(k).iter().map(|rank| value(k, rank))));
        let (axes, moved) = Axes::through(ranked.parameters(), &values.collect::<Result<Vec<_>>>()?)?;
        let mut plain = Filtration { axes: Arc::new(axes), ..ranked.clone() };
        if (0..moved.len()).any(|k| plain.axes.top(k) < ranked.axes.top(k)) {
            for cells in &mut plain.cells {
                *cells = cells.with_grades(cells.grades.map(|k, level| moved[k][level as usize])?);
            }
        }
        Ok(Filtration { trace: Some(Arc::new(Trace { ranked, origins: self.origins, data: self.data })), ..plain })
    }

    /// [`restore`](Self::restore), if there are `ranks`.
    pub fn restore_if(ranks: Option<Self>, built: Filtration) -> Result<Filtration> {
        match ranks {
            Some(ranks) => ranks.restore(built),
            None => Ok(built),
        }
    }

    /// The filtration with the first parameter on these origins, of which 0 is the first, and with these `parameters`.
    /// `own` takes the degree, the index and the old level of a cell, and gives a rank. A cell enters at the greatest
    /// among its faces, and never if that is past the origins.
    pub(super) fn with_first(
        &self,
        mut filtration: Filtration,
        parameters: &Parameters,
        own: impl Fn(usize, usize, u32) -> u32,
    ) -> Result<Filtration> {
        let (n, count) = (parameters.count(), self.origins[0].len() as u32);
        let first = [f64::NEG_INFINITY].into_iter().chain((0..count).map(f64::from)).chain([f64::INFINITY]);
        let others = (1..n).map(|k| Buffer::copied(filtration.axes.axis(k)));
        let values = [Buffer::collect(first)].into_iter().chain(others).collect::<Result<Vec<_>>>()?;
        filtration.axes = Arc::new(Axes::through(parameters, &values)?.0);
        let mut meter = Meter::default();
        for degree in 0..filtration.cells.len() {
            let mut levels = Buffer::copied(filtration.cells[degree].grades.levels())?;
            let (faces, boundary) =
                (&filtration.cells[degree.saturating_sub(1)].grades, &filtration.boundaries[degree]);
            for (cell, grade) in levels.chunks_exact_mut(n).enumerate() {
                meter.add(1 + degree)?;
                let of_faces = boundary.support(cell).iter().map(|&face| faces.at(face as usize, 0));
                grade[0] = of_faces.fold(1 + own(degree, cell, grade[0]).min(count), u32::max);
            }
            filtration.cells[degree] = filtration.cells[degree].with_grades(Grades::from_levels(n, levels));
        }
        filtration.without_absent()
    }
}

fn columns(array: usize, width: usize) -> impl Iterator<Item = (Quantity, f64)> {
    (0..width).map(move |first| (Quantity::Given { array, first, stride: width }, 1.0))
}

impl Data {
    /// Puts the equal ones among `origins` of parameter `k`, which ascend, in the order of their drifts.
    pub fn order_ties(&self, k: usize, origins: &mut [Origin]) -> Result<()> {
        let is_tie = |a: &Origin, b: &Origin| a.value == b.value;
        let tied = Buffer::collect(origins.chunk_by(is_tie).filter(|run| run.len() > 1).flatten().copied())?;
        let mut ordered = Buffer::collect(self.drifts(k, &tied)?.iter().copied().zip(tied.iter().copied()))?;
        crate::build::sort::by_key(&mut ordered, |(drift, origin)| {
            u128::from(order_key(origin.value + 0.0)) << 64 | u128::from(order_key(*drift))
        })?;
        let places = origins.chunk_by_mut(is_tie).filter(|run| run.len() > 1).flatten();
        places.zip(ordered.iter()).for_each(|(place, &(_, origin))| *place = origin);
        Ok(())
    }

    /// Whether each of these ordered `origins` of a density stays equal to the one before it, however the data moves.
    /// Two points do that are each other's only neighbour. Empty for other parameters.
    fn twins(&self, k: usize, origins: &[Origin]) -> Result<Buffer<bool>> {
        let Quantity::Density(_) = self.quantities[k].0 else { return Ok(Buffer::new()) };
        let is_tie = |i: usize| (1..origins.len()).contains(&i) && origins[i - 1].value == origins[i].value;
        let tied = origins.iter().zip(0..).filter(|&(_, i)| is_tie(i) || is_tie(i + 1));
        // The derivative in a direction without any pattern, and the size of its terms.
        let mut sums = Buffer::filled(origins.len(), [0.0; 2])?;
        self.derivatives(k, tied, |i: usize, entry, slope| {
            let term = slope * (entry.index as f64 + 0.5).powi(2).sin();
            sums[i] = [sums[i][0] + term, sums[i][1] + term.abs()];
        })?;
        let is_twin = |i: usize| (sums[i][0] - sums[i - 1][0]).abs() <= 16.0 * f64::EPSILON * sums[i][1];
        Buffer::collect((0..origins.len()).map(|i| is_tie(i) && is_twin(i)))
    }
}
