//! Makes a cloud of the rows of points or distances.

use super::flags::{First, Plan};
use super::rows::Rows;
use crate::build::Cloud as Checked;
use crate::control::{Buffer, Meter};
use crate::error::{Error, Place, Result};
use crate::field::Field;
use crate::format::cloud::{Cloud, Space};

/// Where the numbers of a triangle of distances may go on to the next line.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Breaks {
    /// As RIVET 1.0 allows.
    Anywhere,
    AfterEachPoint,
}

/// The points with this `dimension`, which are the `rows`.
pub(super) fn euclidean(mut rows: Rows, dimension: usize) -> Result<Space> {
    let space = Space::Points { coordinates: std::mem::take(&mut rows.values), dimension };
    checked(space, &rows)
}

/// The distances in `rows`: a square, or the triangle above its diagonal. The header may have counted the `points`.
pub(super) fn distances(mut rows: Rows, points: Option<usize>, breaks: Breaks) -> Result<Space> {
    let length = |row: usize| if row < rows.len() { rows.range(row).len() } else { 0 };
    let is_square = match points {
        Some(points) if breaks == Breaks::Anywhere => points.checked_mul(points) == Some(rows.values.len()),
        Some(points) => length(0) == points,
        None => rows.len() == 0 || (rows.len() > 1 && length(0) > 1 && length(1) == length(0)),
    };
    let points = points.unwrap_or(length(0) + usize::from(!is_square));
    let (form, due) = match is_square {
        true => ("the square matrix", points.saturating_mul(points)),
        false => ("the triangle above the diagonal", points.saturating_mul(points.saturating_sub(1)) / 2),
    };
    if breaks == Breaks::AfterEachPoint || is_square {
        let length = |row: usize| if is_square { points } else { points.saturating_sub(row + 1) };
        rows.check_lengths(length, &format!("this is a row of {form} of {points} points"))?;
    }
    if rows.values.len() != due {
        let error = Error::input(format!("{form} of {points} points has {due} distances, {} found", rows.values.len()));
        return Err(if rows.values.len() > due { error.on_line(rows.line_of(due)) } else { error });
    }
    if let Some(at) = rows.values.iter().position(|&distance| distance < 0.0) {
        return Err(Error::input(format!("the distance {} is negative", rows.values[at])).on_line(rows.line_of(at)));
    }
    if is_square {
        return checked(Space::Distances { matrix: std::mem::take(&mut rows.values), points }, &rows);
    }
    let (mut matrix, mut meter) = (Buffer::filled(points * points, 0.0)?, Meter::default());
    for ((i, j), &distance) in (0..points).flat_map(|i| (i + 1..points).map(move |j| (i, j))).zip(rows.values.iter()) {
        meter.add(1)?;
        (matrix[i * points + j], matrix[j * points + i]) = (distance, distance);
    }
    Ok(Space::Distances { matrix, points })
}

/// The `space`, if it is valid. It has a point for each of the `rows`.
fn checked(space: Space, rows: &Rows) -> Result<Space> {
    Checked::new(space.metric()).map_err(|error| match error.place() {
        Some(Place::Point(point)) => error.renumbered(|other| other + 1).on_line(rows.line(point)),
        _ => error,
    })?;
    Ok(space)
}

/// The cloud that the `plan` makes of a valid `space`, and of the `given` values of the file's function.
pub(super) fn cloud(space: Space, given: Buffer<f64>, plan: &Plan, field: Field) -> Result<Cloud> {
    let mut parameters = plan.parameters.clone();
    let (values, label) = match plan.first {
        First::Given => (Some(given), ""),
        First::Degree => (None, "degree"),
        First::BuiltIn(function) => (Some(function.evaluate(&Checked::new(space.metric())?)?), function.label()),
    };
    if plan.first != First::Given {
        // A label in the file is that of its own function, which is not used.
        let label = parameters.label(0).filter(|_| !plan.has_function).unwrap_or(label).to_owned();
        parameters = parameters.reverse(0)?.with_label(0, &label)?;
    }
    if parameters.label(1).is_none() {
        parameters = parameters.with_label(1, "distance")?;
    }
    Ok(Cloud { space, values, parameters, field, max_radius: plan.max_radius })
}
