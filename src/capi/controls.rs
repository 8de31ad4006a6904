//! The controls of a picture.

use std::collections::BTreeMap;

use super::cloud::whole;
use super::failure::Outcome;
use super::options::{edit, flange_options};
use super::status::flange_status;
use crate::scene::{Request, Slice};
use crate::{Bandwidth, Error, defaults};

/// A control of a picture, and the numbers that it takes: one of `FLANGE_CONTROL_*`.
pub type flange_control = i32;
/// The point of a line at t = 0.
pub const FLANGE_CONTROL_BASE: flange_control = 0;
/// The direction of a line, of a landscape or of the heights.
pub const FLANGE_CONTROL_DIRECTION: flange_control = 1;
/// The deviations of a persistence image.
pub const FLANGE_CONTROL_BANDWIDTH: flange_control = 2;
/// One number: the power of its length that weighs a bar in `FLANGE_PICTURE_IMAGE_BARS`.
pub const FLANGE_CONTROL_POWER: flange_control = 3;
/// One whole number: how many summands or cycles get a colour.
pub const FLANGE_CONTROL_LARGEST: flange_control = 4;
/// One whole number: the layer of a landscape, from 1.
pub const FLANGE_CONTROL_LAYER: flange_control = 5;
/// One whole number: the samples along each axis of a landscape or a persistence image.
pub const FLANGE_CONTROL_STEPS: flange_control = 6;
/// The parameter that runs across, the one that runs upward, and then a point of that plane.
pub const FLANGE_CONTROL_SLICE: flange_control = 7;
/// The two ends of what is shown of the horizontal axis.
pub const FLANGE_CONTROL_X_RANGE: flange_control = 8;
/// The same for the vertical axis.
pub const FLANGE_CONTROL_Y_RANGE: flange_control = 9;

/// The numbers of each control that is set.
#[derive(Clone, Default)]
pub(super) struct Controls(BTreeMap<flange_control, Vec<f64>>);

impl Controls {
    fn get(&self, control: flange_control) -> Option<&[f64]> {
        self.0.get(&control).map(Vec::as_slice)
    }

    pub fn power(&self) -> f64 {
        self.get(FLANGE_CONTROL_POWER).map_or(defaults::POWER, |power| power[0])
    }

    pub fn request<'a>(&'a self, title: &'a str) -> Request<'a> {
        let count = |control| self.get(control).map(|count| count[0] as usize);
        let range = |control| self.get(control).map(|ends| (ends[0], ends[1]));
        let slice = |plane: &[f64]| Slice { x: plane[0] as usize, y: plane[1] as usize, at: plane[2..].to_vec() };
        Request {
            base: self.get(FLANGE_CONTROL_BASE),
            direction: self.get(FLANGE_CONTROL_DIRECTION),
            bandwidth: self.get(FLANGE_CONTROL_BANDWIDTH).map_or(Request::default().bandwidth, Bandwidth::Given),
            largest: count(FLANGE_CONTROL_LARGEST),
            layer: count(FLANGE_CONTROL_LAYER),
            steps: count(FLANGE_CONTROL_STEPS),
            slice: self.get(FLANGE_CONTROL_SLICE).map(slice),
            x_range: range(FLANGE_CONTROL_X_RANGE),
            y_range: range(FLANGE_CONTROL_Y_RANGE),
            title,
            ..Request::default()
        }
    }
}

fn check(control: flange_control, numbers: &[f64]) -> Outcome<()> {
    let starts_whole =
        |count| numbers.get(..count).is_some_and(|first: &[f64]| first.iter().all(|&x| whole(x).is_some()));
    let (fits, needs) = match control {
        FLANGE_CONTROL_BASE | FLANGE_CONTROL_DIRECTION | FLANGE_CONTROL_BANDWIDTH => return Ok(()),
        FLANGE_CONTROL_POWER => (numbers.len() == 1, "one number"),
        FLANGE_CONTROL_LARGEST | FLANGE_CONTROL_LAYER | FLANGE_CONTROL_STEPS => {
            (numbers.len() == 1 && starts_whole(1), "one whole number")
        }
        FLANGE_CONTROL_SLICE => (starts_whole(2), "two parameters and then a point"),
        FLANGE_CONTROL_X_RANGE | FLANGE_CONTROL_Y_RANGE => (numbers.len() == 2, "two numbers"),
        _ => return Err(Error::argument(format!("{control} is not a control")).into()),
    };
    if fits || numbers.is_empty() {
        Ok(())
    } else {
        Err(Error::argument(format!("the control {control} takes {needs}")).into())
    }
}

/// Sets a control of scenes, or with no numbers gives it its default. A picture ignores those it has no use for.
///
/// NULL: empty arrays. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_options_set_control(
    options: Option<&mut flange_options>,
    control: flange_control,
    numbers: *const f64,
    numbers_length: usize,
) -> flange_status {
    edit(options, |options| {
        let numbers = unsafe { array!(numbers, numbers_length) };
        check(control, numbers)?;
        let Controls(set) = &mut options.controls;
        match numbers {
            [] => set.remove(&control),
            _ => set.insert(control, numbers.to_vec()),
        };
        Ok(())
    })
}
