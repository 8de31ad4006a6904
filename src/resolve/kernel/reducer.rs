//! The arithmetic of a reduction. The algorithms choose the order of the steps, and the results that may be added.

use super::trace::Trace;
use crate::error::Result;
use crate::linalg::Scalar;

/// Holds the open step, and the results of the steps that ended with a pivot.
pub(super) trait Reducer<F: Scalar> {
    /// Names a result. Of two results, the newer has the greater name.
    type Element: Copy + Default + Ord;

    /// Opens a step on input `j`, which is at place `at` in the order of the inputs.
    fn start_input(&mut self, at: usize, j: u32) -> Result<()>;
    /// Opens a step on the result `older`, and clears its pivot with `newer`.
    fn start_pair(&mut self, older: Self::Element, newer: Self::Element) -> Result<()>;
    /// Reduces the open step, at `grade`, while `divisor` names a result for its pivot. Returns the last pivot and the
    /// result, unless that is zero.
    fn reduce(
        &mut self,
        grade: &[u32],
        divisor: impl Fn(u32) -> Option<Self::Element>,
    ) -> Result<Option<(u32, Self::Element)>>;
    /// Reads ahead in the `owners` of the pivots, which are results with a level, before the input at place `at` starts.
    fn fetch(&self, _at: usize, _owners: &[(u32, Self::Element)]) {}
    /// The number of entries in a result, besides its pivot.
    fn length(&self, element: Self::Element) -> usize;
    fn trace(&self) -> &Trace<F::Value>;
    fn finish(self) -> Result<Trace<F::Value>>;
}
