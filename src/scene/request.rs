//! What a picture is asked to show.

use super::palette::DISTINCT;
use super::words::count;
use crate::error::{Error, Result, Setting};
use crate::graded::Parameters;
use crate::query::{Bandwidth, ImageKind, SignedKind};

/// More samples along an axis than this would be far narrower than a pixel.
const SAMPLES: usize = 4000;

/// The kinds of pictures.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Picture {
    /// The dimensions in colour, and the births and deaths as marks.
    #[default]
    Dimensions,
    /// The barcode along a line.
    Barcode,
    /// The supports of the summands that are highest along the diagonal of the window.
    Summands,
    /// The signed barcode.
    SignedBarcode(SignedKind),
    /// One layer of the landscape.
    Landscape,
    /// The persistence image.
    PersistenceImage(ImageKind),
    /// The points or the image that the module was built from, with a cycle of each of the highest summands; or, given
    /// a base, of each of the longest bars on that line. In degree 0, with their components.
    Cycles,
}

/// A plane parallel to two axes.
#[derive(Clone, Debug, PartialEq)]
pub struct Slice {
    /// The parameter that runs across.
    pub x: usize,
    /// The parameter that runs upward.
    pub y: usize,
    /// A point of the plane, with a coordinate for each parameter.
    pub at: Vec<f64>,
}

/// A kind of picture and its controls. A picture ignores those that it has no use for.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Request<'a> {
    /// What is shown.
    pub picture: Picture,
    /// The point of a barcode's line at t = 0; by default the origin.
    pub base: Option<&'a [f64]>,
    /// The direction of a line or of a landscape, by default the diagonal; or of the heights that choose cycles.
    pub direction: Option<&'a [f64]>,
    /// How many summands or cycles get a colour: at most 10, and by default 6.
    pub largest: Option<usize>,
    /// The layer of a landscape, from 1; by default the first.
    pub layer: Option<usize>,
    /// The samples along each axis of a landscape or a persistence image; by default 100.
    pub steps: Option<usize>,
    /// That of a persistence image.
    pub bandwidth: Bandwidth<'a>,
    /// By default, the first two parameters, through the median birth.
    pub slice: Option<Slice>,
    /// The part of the horizontal axis to show; by default all.
    pub x_range: Option<(f64, f64)>,
    /// The part of the vertical axis of a plane to show; by default all.
    pub y_range: Option<(f64, f64)>,
    /// The heading.
    pub title: &'a str,
    /// How the caption starts; by default with the degree and the field.
    pub subject: &'a str,
}

impl Request<'_> {
    pub(super) fn check(&self, parameters: &Parameters) -> Result<()> {
        for (a, b) in [self.x_range, self.y_range].into_iter().flatten() {
            if !(a.is_finite() && b.is_finite() && a != b) {
                return Err(Error::argument(format!("a range needs two finite ends that differ, not {a:?} and {b:?}")));
            }
        }
        if parameters.count() == 1 && self.y_range.is_some() && self.picture != Picture::Cycles {
            return Err(Error::argument("a module of one parameter is drawn on one axis, so it has no vertical range"));
        }
        if let Some(Slice { x, y, at }) = &self.slice {
            parameters.check_point(at, "the point of the slice")?;
            parameters.check_index(*x.max(y))?;
            if x == y {
                return Err(Error::argument("a slice needs two different parameters"));
            }
        }
        if let Some(largest) = self.largest.filter(|&largest| largest > DISTINCT.len()) {
            return Err(Error::argument(format!("a picture has {}, not {largest}", count(DISTINCT.len(), "colour"))));
        }
        if self.layer == Some(0) {
            return Err(Error::argument("the layers of a landscape count from 1"));
        }
        match self.steps.filter(|steps| !(2..=SAMPLES).contains(steps)) {
            Some(steps) => {
                Err(Error::argument(format!("a picture needs at least 2 steps and at most {SAMPLES}, not {steps}"))
                    .with_setting(Setting::Steps))
            }
            None => Ok(()),
        }
    }
}
