//! The distances of many pairs, in parallel, with each module prepared once.

use super::matching::{self, Ending, Found, Summands};
use super::options::{DistanceMetric, DistanceOptions};
use super::sliced;
use crate::Resolution;
use crate::control::{Buffer, Options, parallel, stage};
use crate::error::{Note, Result, Setting};
use crate::limits;

/// The most pairs of modules in one call.
pub const PAIRS: usize = 100_000_000;

/// The work of preparing a module for each of its cells, and of one search.
const CELL_WORK: usize = 256;
const SEARCH_WORK: usize = 1 << 17;

/// Bounds on the distance d of two modules: lower ≤ d ≤ upper. They are equal for the sliced Wasserstein distance.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Distance {
    /// The bottleneck distance of the barcodes on the line, less its rounding error if it has any.
    pub lower: f64,
    /// No line has a greater bottleneck distance.
    pub upper: f64,
    /// A point of the line, as [`Module::barcode`](crate::Module::barcode) takes it; empty for the sliced distance.
    pub base: Vec<f64>,
    /// The direction of the line, which includes the scale; empty for the sliced distance.
    pub direction: Vec<f64>,
    /// Why the distance is infinite, or its bounds are further apart than the tolerance.
    pub notes: Vec<Note>,
}

/// A [`Distance`] for each of some pairs of modules.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Distances {
    /// The rows and columns of the [`matrix`](Self::matrix).
    pub shape: [usize; 2],
    /// The index of the first module of each pair: its row.
    pub first: Vec<usize>,
    /// The index of the second: its column.
    pub second: Vec<usize>,
    /// The lower bounds.
    pub lower: Vec<f64>,
    /// The upper bounds.
    pub upper: Vec<f64>,
    /// The bases of the lines, one after another.
    pub bases: Vec<f64>,
    /// Their directions.
    pub directions: Vec<f64>,
    /// One note for each cause, which counts its pairs.
    pub notes: Vec<Note>,
}

impl Distances {
    /// The number of pairs.
    pub fn len(&self) -> usize {
        self.lower.len()
    }

    /// Whether there are no pairs.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The table of the lower bounds, row after row. For the pairs of one list it is symmetric, with 0 on the diagonal.
    pub fn matrix(&self, options: &Options) -> Result<Vec<f64>> {
        let [rows, columns] = self.shape;
        options.run(|| {
            let mut matrix = Buffer::filled(rows.saturating_mul(columns), 0.0)?;
            let is_symmetric = self.len() < matrix.len();
            for ((&i, &j), &lower) in self.first.iter().zip(&self.second).zip(&self.lower) {
                matrix[i * columns + j] = lower;
                if is_symmetric {
                    matrix[j * columns + i] = lower;
                }
            }
            Ok(matrix.into_vec())
        })
    }
}

/// The pairs of the `modules`; or, given the number of `rows`, those of one of the first so many with one of the rest.
pub(crate) fn distances(
    modules: &[Resolution],
    rows: Option<usize>,
    scale: &[f64],
    asked: &DistanceOptions,
    options: &Options,
) -> Result<Distances> {
    let (count, skipped) = (modules.len(), rows.unwrap_or(0));
    let shape = [rows.unwrap_or(count), count - skipped];
    let total = rows.map_or(count.saturating_mul(count - 1) / 2, |rows| rows.saturating_mul(shape[1]));
    limits::check(total, PAIRS, "pairs of modules")?;
    let mut pairs = Buffer::with_capacity(total)?;
    (0..shape[0]).try_for_each(|i| pairs.extend((rows.unwrap_or(i + 1)..count).map(|j| [i, j])))?;

    let (lower, upper, found) = match asked.metric {
        DistanceMetric::Matching => {
            let cells: usize = modules.iter().flat_map(Resolution::betti_numbers).sum();
            let prepared =
                parallel::map(modules.iter(), cells * CELL_WORK, |module| Summands::new(module, scale, options))?;
            stage("searching lines")?;
            let found = parallel::map(pairs.iter(), total.saturating_mul(SEARCH_WORK), |pair| {
                matching::distance(pair.map(|index| &prepared[index]), scale, asked.tolerance, options)
            })?;
            let column = |of: fn(&Found) -> f64| Buffer::collect(found.iter().map(of));
            (column(|found| found.lower)?, column(|found| found.upper)?, found)
        }
        DistanceMetric::SlicedWasserstein => {
            let values = sliced::distances(modules, &pairs, scale, asked.directions, options)?;
            (Buffer::copied(&values)?, values, Vec::new())
        }
    };
    let (parameters, n) = (modules[0].parameters(), scale.len());
    let points = |start: usize| {
        let coordinates = found.iter().flat_map(|found| found.line[start..start + n].iter().enumerate());
        Buffer::collect(coordinates.map(|(k, &x)| parameters.orient(k, x) + 0.0)).map(Buffer::into_vec)
    };
    Ok(Distances {
        shape,
        first: Buffer::collect(pairs.iter().map(|pair| pair[0]))?.into_vec(),
        second: Buffer::collect(pairs.iter().map(|pair| pair[1] - skipped))?.into_vec(),
        lower: lower.into_vec(),
        upper: upper.into_vec(),
        bases: points(0)?,
        directions: points(n)?,
        notes: notes(&found),
    })
}

fn notes(found: &[Found]) -> Vec<Note> {
    let causes: [(Ending, &str, &[Setting]); 4] = [
        (
            Ending::Immortal,
            "the distance is infinite, since the modules differ in their classes that never die; cut them off at one grade",
            &[Setting::Until],
        ),
        (
            Ending::Ageless,
            "the distance is infinite, since the modules differ in their classes that are born at an infinite grade",
            &[],
        ),
        (
            Ending::Spent,
            "the effort was spent before the bounds came within the tolerance; they still hold",
            &[Setting::Effort, Setting::Tolerance],
        ),
        (
            Ending::Rounding,
            "rounding keeps the bounds further apart than the tolerance; they still hold",
            &[Setting::Tolerance],
        ),
    ];
    let note = |(ending, text, settings): (Ending, &str, &[Setting])| {
        let note = match (found.iter().filter(|found| found.ending == ending).count(), found.len()) {
            (0, _) => return None,
            (_, 1) => Note::new(text),
            (count, all) => Note::new(format!("for {count} of the {all} pairs, {text}")),
        };
        Some(settings.iter().copied().fold(note, Note::with_setting))
    };
    causes.into_iter().filter_map(note).collect()
}
