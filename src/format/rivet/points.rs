//! Makes the recipe of a Rips filtration of the rows of points or distances.

use super::flags::{First, Plan};
use super::rows::Rows;
use crate::build::{Cloud, Data, Recipe, Rounding};
use crate::control::{Buffer, Meter};
use crate::error::{Error, Note, Place, Result};
use crate::field::Field;

/// Where the numbers of a triangle of distances may go on to the next line.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Breaks {
    /// As RIVET 1.0 allows.
    Anywhere,
    AfterEachPoint,
}

/// The points with this `dimension`, which are the `rows`.
pub(super) fn euclidean(mut rows: Rows, dimension: usize) -> Result<Data> {
    let data = Data::Points { coordinates: std::mem::take(&mut rows.values), dimension };
    checked(data, &rows)
}

/// The distances in `rows`: a square, or the triangle above its diagonal. The header may have counted the `points`.
pub(super) fn distances(mut rows: Rows, points: Option<usize>, breaks: Breaks, notes: &mut Vec<Note>) -> Result<Data> {
    let length = |row: usize| if row < rows.len() { rows.range(row).len() } else { 0 };
    let is_square = match points {
        Some(points) if breaks == Breaks::Anywhere => points.checked_mul(points) == Some(rows.values.len()),
        Some(points) => length(0) == points,
        None => rows.len() == 0 || (rows.len() > 1 && length(0) > 1 && length(1) == length(0)),
    };
    let is_counted = points.is_some();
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
    let rounding = Rounding::of(&rows.values, |at| is_square && at % (points + 1) == 0);
    if let Some(at) = rows.values.iter().position(|&distance| rounding.distance(distance).is_none()) {
        return Err(Error::input(format!("the distance {} is negative", rows.values[at])).on_line(rows.line_of(at)));
    }
    if is_square {
        return checked(Data::Distances { matrix: std::mem::take(&mut rows.values), points }, &rows);
    }
    if !is_counted
        && rows.len() > 1
        && (0..rows.len()).all(|row| rounding.agree(rows.values[rows.range(row).start].abs(), 0.0))
    {
        notes.push(Note::new(format!(
            "the zeros at the start of the rows are ambiguous: as in RIVET, they are taken as the distances of \
             repeated points, so there are {points} points; if they are the diagonal, remove them"
        )));
    }
    let (mut matrix, mut meter) = (Buffer::filled(points * points, 0.0)?, Meter::default());
    for ((i, j), &distance) in (0..points).flat_map(|i| (i + 1..points).map(move |j| (i, j))).zip(rows.values.iter()) {
        meter.add(1)?;
        (matrix[i * points + j], matrix[j * points + i]) = (distance, distance);
    }
    Ok(Data::Distances { matrix, points })
}

/// The `data`, if it is valid. It has a point for each of the `rows`.
fn checked(data: Data, rows: &Rows) -> Result<Data> {
    Cloud::new(data.metric()).map_err(|error| match error.place() {
        Some(Place::Point(point)) => error.renumbered(|other| other + 1).on_line(rows.line(point)),
        _ => error,
    })?;
    Ok(data)
}

/// The recipe that the `plan` makes of valid `data`, and of the `given` values of the file's function.
pub(super) fn recipe(data: Data, given: Buffer<f64>, plan: &Plan, field: Field) -> Result<Recipe> {
    let mut parameters = plan.parameters.clone();
    if plan.first != First::Given {
        let usual = if let First::BuiltIn(function) = plan.first { function.label() } else { "degree" };
        // A label in the file is that of its own function, which is not used.
        let label = parameters.label(0).filter(|_| !plan.has_function).unwrap_or(usual).to_owned();
        parameters = parameters.reverse(0)?.with_label(0, &label)?;
    }
    if parameters.label(1).is_none() {
        parameters = parameters.with_label(1, "distance")?;
    }
    let values = (plan.first == First::Given).then_some(given);
    let recipe = Recipe { data, values, parameters, field, max_distance: plan.max_radius };
    if let First::BuiltIn(function) = plan.first { recipe.with_function(function) } else { Ok(recipe) }
}
