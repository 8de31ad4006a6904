//! The modules of one [`Input`], one for each degree.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use super::input::Input;
use super::{Known, Module};
use crate::build::Recipe;
use crate::control::Options;
use crate::error::{Error, Result};
use crate::graded::Coarsening;
use crate::query::Cycles;

/// It keeps no module alive, and remembers only which of them are zero.
#[derive(Clone, Debug)]
pub(crate) struct Family {
    pub input: Input,
    /// Only if the input is a filtration that was built as far as its default degree.
    pub higher: Option<Higher>,
    seen: Arc<Mutex<Vec<(usize, Seen)>>>,
}

/// How to build a filtration to a higher degree.
#[derive(Clone, Debug)]
pub(crate) struct Higher {
    pub recipe: Arc<Recipe>,
    /// The degree that its vertices were given.
    pub lowest: usize,
    /// The grids that it was rounded to, in turn.
    pub grids: Vec<Coarsening>,
}

#[derive(Clone, Debug)]
enum Seen {
    /// The module that was last handed out.
    Module(Weak<Known>),
    IsZero(bool),
}

impl Family {
    pub fn new(input: Input, higher: Option<Higher>) -> Self {
        Self { input, higher, seen: Arc::default() }
    }

    /// The filtration of a `recipe`, which stands for `degree`.
    pub fn built(recipe: Recipe, degree: usize) -> Result<Self> {
        let input = Input::Filtration { filtration: recipe.build(degree)?, degree };
        Ok(Self::new(input, Some(Higher { recipe: Arc::new(recipe), lowest: 0, grids: Vec::new() })))
    }

    /// See [`Input::renumbered`].
    pub fn renumbered(self, dropped: usize, lowest: usize) -> Result<Self> {
        Ok(Self::new(self.input.renumbered(dropped, lowest)?, self.higher.map(|higher| Higher { lowest, ..higher })))
    }

    /// See [`Input::coarsen`].
    pub fn coarsen(&self, grid: &Coarsening, degree: usize, options: &Options) -> Result<Self> {
        let mut higher = self.higher.clone();
        higher.iter_mut().for_each(|higher| higher.grids.push(grid.clone()));
        Ok(Self::new(self.input.coarsen(grid, degree, options)?, higher))
    }

    /// The input, built as far as `degree` needs. A complex or a filtration then stands for that degree.
    pub fn input_for(&self, degree: usize, options: &Options) -> Result<Input> {
        Ok(match (self.input.clone(), &self.higher) {
            (Input::Filtration { filtration, .. }, Some(higher)) if degree > *filtration.determined.end() => {
                let Higher { recipe, lowest, grids } = higher;
                let built = options.run(|| recipe.build(degree.saturating_sub(*lowest))?.renumbered(0, *lowest))?;
                let filtration = grids.iter().try_fold(built, |finer, grid| finer.coarsen(grid, options))?;
                Input::Filtration { filtration, degree }
            }
            (Input::Filtration { filtration, .. }, _) => Input::Filtration { filtration, degree },
            (Input::Complex { complex, .. }, _) => Input::Complex { complex, degree },
            (other, _) => other,
        })
    }

    /// Takes note of a `module` of `degree`: of whether it is zero, or else of where to ask that.
    pub fn watch(&self, module: &Module, degree: usize) {
        self.see(degree, known_zero(module).map_or_else(|| Seen::Module(Arc::downgrade(&module.0)), Seen::IsZero));
    }

    /// A cycle for each generator of the module of `degree`. `input` is that [for the degree](Self::input_for).
    pub fn cycles(&self, (input, degree): (Input, usize), options: &Options) -> Result<Cycles> {
        let cycles = match input {
            Input::Complex { complex, .. } => complex.cycles(degree, options),
            Input::Filtration { filtration, .. } => filtration.cycles(degree, options),
            _ => Err(Error::input("cycles are made of the cells of a complex, and this holds none")
                .with_hint("give the complex that the module came from")),
        }?;
        self.see(degree, Seen::IsZero(cycles.is_empty()));
        Ok(cycles)
    }

    /// Whether the module of `degree` is zero. If one that was handed out is still held, that one does the work.
    pub fn is_zero(&self, degree: usize, options: &Options) -> Result<bool> {
        let seen = self.seen().iter().find(|(own, _)| *own == degree).map(|(_, seen)| seen.clone());
        let held = match seen {
            Some(Seen::IsZero(is_zero)) => return Ok(is_zero),
            Some(Seen::Module(known)) => known.upgrade().map(Module),
            None => None,
        };
        let module = held.map_or_else(|| self.input_for(degree, options)?.module(degree, options), Ok)?;
        let is_zero = known_zero(&module).map_or_else(|| module.is_zero(options), Ok)?;
        self.see(degree, Seen::IsZero(is_zero));
        Ok(is_zero)
    }

    fn see(&self, degree: usize, new: Seen) {
        let mut seen = self.seen();
        match seen.iter_mut().find(|(own, _)| *own == degree) {
            Some((_, Seen::IsZero(_))) => {}
            Some((_, old)) => *old = new,
            None => seen.push((degree, new)),
        }
    }

    fn seen(&self) -> MutexGuard<'_, Vec<(usize, Seen)>> {
        self.seen.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Whether the module is zero, if what it has computed tells.
fn known_zero(module: &Module) -> Option<bool> {
    let resolved = module.0.resolution.last().map(|resolution| resolution.betti_numbers()[0]);
    resolved.or_else(|| module.0.phi.last().map(|phi| phi.generators())).map(|generators| generators == 0)
}
