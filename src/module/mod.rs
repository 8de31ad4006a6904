//! The one object that is asked. It keeps each description that it has computed, and a query takes the cheapest.
//!
//! An answer never depends on what has been asked before: what depends on a description is read off the source's own.

mod cycles;
mod distance;
pub(crate) mod family;
mod features;
mod forwards;
pub(crate) mod input;
mod invariants;
mod memo;
mod origins;
mod ranks;
mod size;
mod source;
mod window;

use std::sync::Arc;

use crate::build::Filtration;
use crate::control::{Method, Options};
use crate::error::Result;
use crate::field::Field;
use crate::graded::{Complex, Parameters, check_determined};
use crate::linalg::Substitution;
use crate::present::{Decomposition, InjectiveComplex, Presentation};
use crate::resolve::Resolution;
use memo::Memo;
use ranks::RankCache;
use source::Source;

/// A persistence module: the homology of a source in one degree, or what a [`Resolution`] or Φ describes.
///
/// It computes its resolution, Φ and its summands when they are first needed, and keeps them. Clones share all that,
/// and any number of threads may ask one module at once.
#[derive(Clone, Debug)]
pub struct Module(Arc<Known>);

#[derive(Debug)]
struct Known {
    source: Source,
    resolution: Memo<(), Resolution>,
    phi: Memo<Method, Presentation>,
    sparse: Memo<(), Presentation>,
    /// By the effort.
    summands: Memo<u32, Decomposition>,
    ranks: RankCache,
    /// For each generator of the resolution, in the cells of the filtration.
    cycles: Memo<(), Substitution>,
}

impl Module {
    fn new(source: Source) -> Self {
        let (resolution, phi, sparse, summands, ranks, cycles) = Default::default();
        Self(Arc::new(Known { source, resolution, phi, sparse, summands, ranks, cycles }))
    }

    /// The parameters.
    pub fn parameters(&self) -> &Parameters {
        self.0.source.parameters()
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        self.0.source.field()
    }

    /// The filtration and the degree whose homology this is, if the module was made from cells and not changed.
    pub fn cells(&self) -> Option<(&Filtration, usize)> {
        match &self.0.source {
            Source::Cells { filtration, degree, .. } => Some((filtration, *degree)),
            _ => None,
        }
    }

    /// The minimal free resolution.
    pub fn resolve(&self, options: &Options) -> Result<Resolution> {
        self.0.resolution.get((), options, || self.0.source.resolve(options))
    }

    /// The minimal Φ on the generators of [`resolve`](Self::resolve), by the [`Method`] of the options.
    pub fn present(&self, options: &Options) -> Result<Presentation> {
        self.0.phi.get(options.method, options, || match &self.0.source {
            Source::Flange(phi) => phi.minimize(options),
            Source::Summands(summands) => Ok(summands.presentation().clone()),
            Source::Cells { filtration, degree, .. } if options.method == Method::Homology => {
                filtration.present(*degree, options)
            }
            _ => self.resolve(options)?.present(options),
        })
    }

    /// A minimal Φ in bases that split off whatever near-linear passes find.
    pub fn present_sparse(&self, options: &Options) -> Result<Presentation> {
        self.0.sparse.get((), options, || self.resolve(options)?.present_sparse(options))
    }

    /// The indecomposable summands, as far as the [effort](Options::effort) of the options finds them.
    ///
    /// A module that was made from a decomposition gives that one.
    pub fn decompose(&self, options: &Options) -> Result<Decomposition> {
        if let Source::Summands(summands) = &self.0.source {
            return options.run(|| Ok(summands.clone()));
        }
        let split = || Decomposition::with_basis(&self.resolve(options)?, options);
        self.0.summands.get(options.effort_units(), options, split)
    }

    /// Whether the module is zero everywhere.
    pub fn is_zero(&self, options: &Options) -> Result<bool> {
        Ok(self.resolve(options)?.betti_numbers()[0] == 0)
    }

    /// The module on the plane through `at` along the parameters `kept`, in that order.
    ///
    /// `at` has a coordinate for each parameter. Those of the kept ones do not matter.
    pub fn slice(&self, kept: &[usize], at: &[f64], options: &Options) -> Result<Self> {
        options.run(|| match self.given_presentation() {
            Some(phi) => phi.slice(kept, at, options).map(Self::from),
            None => self.resolve(options)?.slice(kept, at, options).map(Self::from),
        })
    }

    /// The Φ that the module was made from, minimal or not.
    pub fn given_presentation(&self) -> Option<&Presentation> {
        match &self.0.source {
            Source::Flange(phi) => Some(phi),
            Source::Summands(summands) => Some(summands.presentation()),
            _ => None,
        }
    }

    /// The given Φ, until there is a resolution to ask in its place.
    fn only_phi(&self) -> Option<&Presentation> {
        self.given_presentation().filter(|_| self.0.resolution.peek(&()).is_none())
    }
}

impl From<Resolution> for Module {
    fn from(resolution: Resolution) -> Self {
        Self::new(Source::Free(resolution))
    }
}

impl From<Presentation> for Module {
    fn from(phi: Presentation) -> Self {
        Self::new(Source::Flange(phi))
    }
}

impl From<Decomposition> for Module {
    fn from(summands: Decomposition) -> Self {
        Self::new(Source::Summands(summands))
    }
}

impl Filtration {
    /// The homology in `degree`. Nothing is computed before it is asked for.
    pub fn module(&self, degree: usize) -> Result<Module> {
        check_determined(&self.determined, degree)?;
        Ok(Module::new(Source::Cells { filtration: self.clone(), degree, listing: Vec::new() }))
    }
}

impl Complex {
    /// The homology in `degree`. Nothing is computed before it is asked for.
    pub fn module(&self, degree: usize) -> Result<Module> {
        Filtration::from(self.clone()).module(degree)
    }
}

impl InjectiveComplex {
    /// The cohomology in `degree`. For a resolution, degree 0 gives its module.
    pub fn module(&self, degree: usize, options: &Options) -> Result<Module> {
        self.present(degree, options).map(Module::from)
    }
}
