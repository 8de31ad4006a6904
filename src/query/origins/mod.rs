//! The values of the data that a result comes from, and so its gradient.
//!
//! Each finite level of a module that was built from data is one value of that data: its *origin*. The builder has put
//! equal values in the order that they take when the data drifts (see `build::origins`), so the module is that of one
//! generic input. With its levels at their true values, it is the plain module. So results are read off the true values,
//! and whatever is still tied in them is decided by the drifts.

mod barcodes;
mod heights;
mod image;
mod landscape;
mod levels;
mod lines;
mod places;
mod signed;
mod traced;

use std::sync::Arc;

use super::{Bandwidth, ImageKind, Selection, SignedKind};
use crate::build::origins::Trace;
use crate::control::{Buffer, Options};
use crate::error::Result;
use crate::graded::Parameters;
use levels::Levels;
pub use traced::{Gradient, Terms, Traced};

/// A module that knows the data of each of its coordinates, from [`Module::origins`](crate::Module::origins).
///
/// Its invariants have the values of the module's own, and gradients. It is immutable, and cloning is cheap.
#[derive(Clone, Debug)]
pub struct Origins(Arc<Levels>);

/// The values of the data that the grades of a module are made of, by parameter and then ascending.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OriginTable {
    /// The parameter of each origin.
    pub parameters: Vec<usize>,
    /// Its value.
    pub values: Vec<f64>,
    /// Where the vertices of each origin start, and at last where they all end.
    pub offsets: Vec<usize>,
    /// A pixel or a point, the ends of an edge, or the points that a ball rests on. The constant 0 has none.
    pub vertices: Vec<usize>,
}

/// Runs the manual's example with the documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/gradients.md")]
struct Manual;

impl Origins {
    pub(crate) fn new(trace: &Arc<Trace>, degree: usize, options: &Options) -> Result<Self> {
        Ok(Self(Arc::new(Levels::new(trace, &trace.ranked.resolve(degree, options)?)?)))
    }

    /// The parameters.
    pub fn parameters(&self) -> &Parameters {
        self.0.plain.parameters()
    }

    /// The origins, which [`Terms`] refers to by their rows.
    pub fn table(&self, options: &Options) -> Result<OriginTable> {
        options.run(|| {
            let (mut parameters, mut values) = (Buffer::new(), Buffer::new());
            let (mut offsets, mut vertices) = (Buffer::filled(1, 0)?, Buffer::new());
            for k in 0..self.parameters().count() {
                for origin in self.0.origins(k) {
                    parameters.push(k)?;
                    values.push(origin.value)?;
                    vertices.extend(origin.vertices().iter().map(|&vertex| vertex as usize))?;
                    offsets.push(vertices.len())?;
                }
            }
            let [parameters, offsets, vertices] = [parameters, offsets, vertices].map(Buffer::into_vec);
            Ok(OriginTable { parameters, values: values.into_vec(), offsets, vertices })
        })
    }

    /// [`Module::landscape`](crate::Module::landscape).
    pub fn landscape(
        &self,
        axes: &[&[f64]],
        layers: usize,
        direction: Option<&[f64]>,
        options: &Options,
    ) -> Result<Traced> {
        options.run(|| landscape::landscape(&self.0, axes, layers, direction))
    }

    /// [`Module::persistence_image`](crate::Module::persistence_image).
    pub fn persistence_image(
        &self,
        axes: &[&[f64]],
        bandwidth: Bandwidth<'_>,
        kind: ImageKind,
        options: &Options,
    ) -> Result<Traced> {
        options.run(|| image::persistence_image(&self.0, axes, bandwidth, kind))
    }

    /// [`Module::barcodes`](crate::Module::barcodes). The values are the birth and the death of one bar after another.
    pub fn barcodes(&self, bases: &[f64], directions: &[f64], options: &Options) -> Result<Traced> {
        options.run(|| barcodes::barcodes(&self.0, bases, directions))
    }

    /// [`Module::signed_barcode`](crate::Module::signed_barcode). The values are all births, and then all deaths.
    ///
    /// Where ties merge several bars into one, that moves as their mean, weighted by their multiplicities.
    pub fn signed_barcode(&self, kind: SignedKind, options: &Options) -> Result<Traced> {
        options.run(|| signed::signed_barcode(&self.0, kind))
    }

    /// The heights of [`Module::heights`](crate::Module::heights), highest first.
    ///
    /// A summand that only ties split off has the gradient 0, since the generic input next to the data lacks it.
    /// Summands that the effort leaves unproved may be split otherwise than the module's own.
    pub fn heights(&self, selection: &Selection, options: &Options) -> Result<Traced> {
        options.run(|| heights::heights(&self.0, selection, options))
    }
}
