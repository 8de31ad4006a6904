//! Where a module is: its window, and the grids of its own grades.

use super::Module;
use crate::control::Options;
use crate::error::{Error, Result};
use crate::query::Window;

impl Module {
    /// The box of the finite grades, widened on each parameter along which something lives on, so that it holds a peak
    /// of every finite height of the landscape along `direction`. By default that is the diagonal.
    ///
    /// The zero module has the unit box.
    pub fn window(&self, direction: Option<&[f64]>, options: &Options) -> Result<Window> {
        Self::common_window(std::slice::from_ref(self), direction, options)
    }

    /// The least box that holds the [`window`](Self::window) of each of the `modules` that is not zero.
    pub fn common_window(modules: &[Self], direction: Option<&[f64]>, options: &Options) -> Result<Window> {
        let parameters = Self::common_parameters(modules)?;
        options.run(|| {
            let mut common: Option<Window> = None;
            for module in modules {
                if let Some(own) = Window::of(&module.resolve(options)?, direction)? {
                    common = Some(common.map_or(Ok(own.clone()), |common| common.join(&own))?);
                }
            }
            Ok(common.unwrap_or_else(|| Window::unit(parameters)))
        })
    }

    /// The parameters of the first of the `modules`, if all have as many, running the same ways.
    pub(crate) fn common_parameters(modules: &[Self]) -> Result<&crate::graded::Parameters> {
        let first = modules.first().ok_or_else(|| Error::argument("at least one module is needed"))?.parameters();
        for (index, module) in modules.iter().enumerate() {
            first.check_alike(module.parameters(), index)?;
        }
        Ok(first)
    }

    /// The grid on which the dimensions change. On each parameter it has the finite coordinates of the births and
    /// deaths, in the direction in which the parameter runs; or even steps over them, if they are more than `steps`.
    ///
    /// The default is 100 steps, and fewer from three parameters on. A parameter without such a coordinate gets 0.
    /// A landscape vanishes on these coordinates, so take the grid of the [`window`](Self::window) for one.
    pub fn grid(&self, steps: Option<usize>, options: &Options) -> Result<Vec<Vec<f64>>> {
        options.run(|| match self.given_presentation() {
            Some(phi) => phi.grid(steps, options),
            None => self.resolve(options)?.grid(steps, options),
        })
    }

    /// [`grid`](Self::grid), with each parameter led by the infinity it starts from if a generator is born there.
    pub fn hilbert_grid(&self, steps: Option<usize>, options: &Options) -> Result<Vec<Vec<f64>>> {
        options.run(|| match self.given_presentation() {
            Some(phi) => phi.hilbert_grid(steps, options),
            None => self.resolve(options)?.hilbert_grid(steps, options),
        })
    }

    /// On each parameter, the median coordinate of the generators' births, or 0 if there are none.
    pub fn median_birth(&self, options: &Options) -> Result<Vec<f64>> {
        options.run(|| match self.given_presentation() {
            Some(phi) => phi.median_birth(options),
            None => self.resolve(options)?.median_birth(options),
        })
    }
}
