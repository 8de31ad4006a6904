//! A result with its derivatives.

use std::sync::Arc;

use super::image::Image;
use super::levels::Levels;
use crate::control::{Buffer, Options, stage};
use crate::error::{Error, Result};

/// An invariant of [`Origins`](super::Origins), which can give its gradient.
#[derive(Debug)]
pub struct Traced {
    levels: Arc<Levels>,
    values: Vec<f64>,
    formula: Formula,
    pub(super) offsets: Vec<usize>,
    pub(super) multiplicities: Vec<i64>,
}

/// How the values follow from the origins.
#[derive(Debug)]
pub(super) enum Formula {
    /// In any number of lists.
    Terms(Vec<Buffer<Term>>),
    Image(Image),
}

/// The derivative of the value of the index `value` by the origin in `row`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub value: usize,
    pub row: usize,
    pub slope: f64,
}

/// The derivatives of a result by its origins, as the entries of a sparse matrix. Entries at one place add up.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Terms {
    /// An index into [`Traced::values`].
    pub values: Vec<usize>,
    /// A row of [`Origins::table`](super::Origins::table).
    pub origins: Vec<usize>,
    /// The derivative of that value by that origin.
    pub slopes: Vec<f64>,
}

/// A derivative by each number of the data, laid out as the builder took them. What it did not take is empty.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gradient {
    /// By the coordinates of the points, the distances, or the weights of a graph. A distance that was given in both
    /// directions has half in each.
    pub geometry: Vec<f64>,
    /// By the given values of the functions, or by the pixels.
    pub values: Vec<f64>,
}

impl Traced {
    pub(super) fn new(levels: &Arc<Levels>, values: Vec<f64>, formula: Formula) -> Self {
        Self { levels: Arc::clone(levels), values, formula, offsets: Vec::new(), multiplicities: Vec::new() }
    }

    /// The numbers of the result, in the order of the plain one.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// Of barcodes, how many bars come before those of each line, and at last the number of all. Otherwise empty.
    pub fn offsets(&self) -> &[usize] {
        &self.offsets
    }

    /// Of a signed barcode, the multiplicity of each bar. Otherwise empty.
    pub fn multiplicities(&self) -> &[i64] {
        &self.multiplicities
    }

    /// The origins of each value. An infinite one has none. A persistence image is refused: all origins reach it.
    pub fn terms(&self, options: &Options) -> Result<Terms> {
        let Formula::Terms(lists) = &self.formula else {
            let error = Error::argument("a value of a persistence image has no origins of its own");
            return Err(error.with_hint("take its gradient, or the terms of the bars that it smooths"));
        };
        let all = || lists.iter().flat_map(|list| list.iter());
        options.run(|| {
            Ok(Terms {
                values: Buffer::collect(all().map(|term| term.value))?.into_vec(),
                origins: Buffer::collect(all().map(|term| term.row))?.into_vec(),
                slopes: Buffer::collect(all().map(|term| term.slope))?.into_vec(),
            })
        })
    }

    /// The gradient of the sum of the [`values`](Self::values) times their `weights`. An infinite value adds nothing.
    pub fn gradient(&self, weights: &[f64], options: &Options) -> Result<Gradient> {
        if weights.len() != self.values.len() {
            let (count, found) = (self.values.len(), weights.len());
            return Err(Error::argument(format!("{count} values need as many weights, but {found} were given")));
        }
        options.run(|| {
            stage("computing the gradient")?;
            let (levels, mut by_row) = (&*self.levels, Buffer::filled(self.levels.len(), 0.0)?);
            match &self.formula {
                Formula::Terms(lists) => {
                    for term in lists.iter().flat_map(|list| list.iter()) {
                        by_row[term.row] += term.slope * weights[term.value];
                    }
                }
                Formula::Image(image) => image.pull(levels, weights, &mut by_row)?,
            }
            let mut gradient = levels.trace.zeros()?;
            for k in 0..levels.values.len() {
                levels.trace.pull(k, levels.origins(k), &by_row[levels.rows(k)], &mut gradient)?;
            }
            let [geometry, values] = gradient.map(Buffer::into_vec);
            Ok(Gradient { geometry, values })
        })
    }
}
