//! How wide the Gaussians of a persistence image are.

use crate::error::{Error, Note, Result, Setting};

/// The steps of its axis that an automatic bandwidth spans.
const AUTO_STEPS: f64 = 2.0;

/// The deviations of the Gaussians of a persistence image.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Bandwidth<'a> {
    /// On each parameter, two mean steps of its axis, or 1 if that is a single coordinate.
    #[default]
    Auto,
    /// On all parameters, the largest mean step of any axis, or 1 if the grid is a single point.
    LargestStep,
    /// One for all parameters, or one for each. They are finite and greater than 0.
    Given(&'a [f64]),
}

impl Bandwidth<'_> {
    /// The deviation on each parameter of the grid with these `axes`.
    pub fn deviations(&self, axes: &[&[f64]]) -> Result<Vec<f64>> {
        if let Some(bad) = axes.iter().flat_map(|axis| axis.iter()).find(|x| !x.is_finite()) {
            return Err(Error::argument(format!(
                "a persistence image needs finite coordinates, but an axis has {bad:?}"
            )));
        }
        let steps = axes.iter().map(|axis| extent(axis) / (axis.len().max(2) - 1) as f64);
        let or_one = |x: f64| if x > 0.0 { x } else { 1.0 };
        let deviations = match *self {
            Self::Auto => steps.map(|step| or_one(AUTO_STEPS * step)).collect(),
            Self::LargestStep => vec![or_one(steps.fold(0.0, f64::max)); axes.len()],
            Self::Given(&[one]) => vec![one; axes.len()],
            Self::Given(each) if each.len() == axes.len() => each.to_vec(),
            Self::Given(each) => {
                let (given, n) = (each.len(), axes.len());
                let cause = format!("the bandwidth has {given} numbers, but there are {n} parameters");
                return Err(Error::argument(cause).with_hint("give one for all, or one for each"));
            }
        };
        match deviations.iter().find(|x| !(x.is_finite() && **x > 0.0)) {
            Some(bad) => Err(Error::argument(format!("the bandwidth {bad:?} must be finite and greater than 0"))),
            None => Ok(deviations),
        }
    }

    /// Says so if a deviation spans the whole of one of the `axes`, which blurs that parameter away.
    pub fn note(&self, axes: &[&[f64]]) -> Option<Note> {
        let deviations = self.deviations(axes).ok().filter(|_| *self != Self::Auto)?;
        let spans = |(axis, deviation): &(&&[f64], f64)| 0.0 < extent(axis) && extent(axis) <= *deviation;
        let (axis, deviation) = axes.iter().zip(deviations).find(spans)?;
        let (first, last) = (axis[0], axis[axis.len() - 1]);
        let text = format!(
            "the bandwidth {deviation:?} spans the whole axis from {first:?} to {last:?}, so the image hardly varies \
             along it; take the bandwidth auto, or one for each parameter"
        );
        Some(Note::new(text).with_setting(Setting::Bandwidth))
    }
}

fn extent(axis: &[f64]) -> f64 {
    let (low, high) = axis.iter().fold((f64::MAX, f64::MIN), |(low, high), &x| (low.min(x), high.max(x)));
    (high - low).max(0.0)
}
