//! Reads a data file from the line that names its type on.

use super::flags::{Datatype, First, Plan, old_axes};
use super::points::{self, Breaks};
use super::rows::{Rows, each_line, next_line};
use super::simplices;
use crate::build::Data;
use crate::control::Buffer;
use crate::error::{Error, Note, Result};
use crate::field::Field;
use crate::format::document::Document;
use crate::format::names::Format;
use crate::format::options::ReadOptions;
use crate::format::text::header::Header;
use crate::format::text::line::Line;
use crate::graded::Parameters;
use crate::module::family::Family;
use crate::module::input::Input;

/// The period of a row in which every number has an axis of its own.
const ALL_AXES: usize = usize::MAX;

/// Reads what follows a keyword of RIVET 1.0.
pub(in crate::format) fn read_old(
    mut header: Header<'_>,
    datatype: Datatype,
    reading: &ReadOptions,
) -> Result<Document> {
    match datatype {
        Datatype::Bifiltration => {
            let parameters = old_axes(&mut header)?;
            bifiltration(header, parameters, reading)
        }
        Datatype::Points | Datatype::PointsWithFunction => old_points(header, reading),
        Datatype::Metric | Datatype::MetricWithFunction => old_metric(header, reading),
    }
}

/// Reads what follows a flag of RIVET 1.1. The `first` line of the data may have been taken.
pub(in crate::format) fn read_new(
    mut header: Header<'_>,
    datatype: Datatype,
    first: Option<Line>,
    reading: &ReadOptions,
) -> Result<Document> {
    if datatype == Datatype::Bifiltration {
        return bifiltration(header, Parameters::new(2)?, reading);
    }
    let mut rows = Rows::new(reading);
    match first {
        Some(line) => {
            rows.push(line.text.as_bytes(), line.number, ALL_AXES).map_err(|error| error.of_line(line.number))?
        }
        None => header.finish()?,
    }
    let mut plan = Plan::new(&header.flags, datatype, Parameters::new(2)?)?;
    let function = if datatype.has_function() { Some(function_values(&mut header, reading)?) } else { None };
    let (rows, count) = (rest(&mut header, rows)?, function.as_ref().map(|function| function.values.len()));
    let data = if matches!(datatype, Datatype::Metric | Datatype::MetricWithFunction) {
        points::distances(rows, count, Breaks::AfterEachPoint, &mut plan.notes)?
    } else {
        let dimension = if rows.len() == 0 { 1 } else { rows.range(0).len() };
        rows.check_lengths(|_| dimension, "the first point has so many coordinates")?;
        if let Some(function) = &function {
            function.check_lengths(|_| rows.len(), "the function has a value for each point")?;
        }
        points::euclidean(rows, dimension)?
    };
    document(data, function.map(|function| function.values).unwrap_or_default(), plan, reading)
}

fn bifiltration(mut header: Header<'_>, parameters: Parameters, reading: &ReadOptions) -> Result<Document> {
    header.finish()?;
    let Plan { parameters, degree, notes, .. } = Plan::new(&header.flags, Datatype::Bifiltration, parameters)?;
    let filtration = simplices::read(&mut header.text, &parameters, reading)?;
    Ok(Document::new(Input::Filtration { filtration, degree }, Format::Rivet, notes))
}

fn old_points(mut header: Header<'_>, reading: &ReadOptions) -> Result<Document> {
    let line = header.next("the dimension of the points")?;
    let dimension = match line.natural(&line.text, "the dimension of the points")? {
        0 => return Err(line.error("a point needs at least one coordinate")),
        dimension => dimension,
    };
    let radius = header.next("the longest distance")?;
    let parameters = old_function_axis(&mut header)?;
    let datatype = if parameters.is_some() { Datatype::PointsWithFunction } else { Datatype::Points };
    let plan = old_plan(&mut header, datatype, parameters.unwrap_or(Parameters::new(2)?), &radius)?;
    let mut rows = rest(&mut header, Rows::new(reading))?;
    let mut values = Buffer::new();
    if datatype.has_function() {
        let length = dimension.saturating_add(1);
        rows.check_lengths(|_| length, &format!("a point has {dimension} coordinates, and then the function's value"))?;
        values.extend(rows.values.iter().skip(dimension).step_by(length).copied())?;
        let mut index = 0..;
        rows.values.retain(|_| index.next().is_some_and(|index| index % length != dimension));
    } else {
        rows.check_lengths(|_| dimension, "the header gives a point so many coordinates")?;
    }
    document(points::euclidean(rows, dimension)?, values, plan, reading)
}

fn old_metric(mut header: Header<'_>, reading: &ReadOptions) -> Result<Document> {
    let (parameters, datatype, values, count) = if let Some(parameters) = old_function_axis(&mut header)? {
        let values = function_values(&mut header, reading)?.values;
        let count = values.len();
        (parameters, Datatype::MetricWithFunction, values, count)
    } else {
        let line = header.next("the number of points")?;
        (Parameters::new(2)?, Datatype::Metric, Buffer::new(), line.natural(&line.text, "the number of points")?)
    };
    let parameters = parameters.with_label(1, &header.next("the label of the distance")?.text)?;
    let radius = header.next("the longest distance")?;
    let mut plan = old_plan(&mut header, datatype, parameters, &radius)?;
    let rows = rest(&mut header, Rows::new(reading))?;
    document(points::distances(rows, Some(count), Breaks::Anywhere, &mut plan.notes)?, values, plan, reading)
}

/// Reads the line that labels the function, or says that there is none.
fn old_function_axis(header: &mut Header<'_>) -> Result<Option<Parameters>> {
    let line = header.next("the label of the function")?;
    if line.text.eq_ignore_ascii_case("no function") { Ok(None) } else { line.axis(Parameters::new(2)?, 0).map(Some) }
}

fn old_plan(header: &mut Header<'_>, datatype: Datatype, parameters: Parameters, radius: &Line) -> Result<Plan> {
    let radius = radius.distance(&radius.text)?;
    header.finish()?;
    let plan = Plan::new(&header.flags, datatype, parameters)?;
    Ok(Plan { max_radius: radius.min(plan.max_radius), ..plan })
}

/// Reads the line of a function's values.
fn function_values(header: &mut Header<'_>, reading: &ReadOptions) -> Result<Rows> {
    let mut row = Rows::new(reading);
    let taken = next_line(&mut header.text, |content, line| row.push(content, line, 1))?;
    taken.ok_or_else(|| Error::input("the file ends early, before the values of the function"))?;
    row.finish().map(|()| row)
}

/// Adds all further lines to `rows`.
fn rest(header: &mut Header<'_>, mut rows: Rows) -> Result<Rows> {
    each_line(&mut header.text, |content, line| rows.push(content, line, ALL_AXES))?;
    rows.finish().map(|()| rows)
}

fn document(data: Data, values: Buffer<f64>, mut plan: Plan, reading: &ReadOptions) -> Result<Document> {
    if plan.has_function && plan.first != First::Given {
        plan.notes.push(Note::new("the values of the file's function are not used, as its flags say"));
    }
    let is_matrix = matches!(data, Data::Distances { .. });
    let family = Family::built(points::recipe(data, values, &plan, reading.field.unwrap_or(Field::GF2))?, plan.degree)?;
    // The file says that points are points, so only the notes on distances apply.
    if let (Input::Filtration { filtration, .. }, true) = (&family.input, is_matrix) {
        plan.notes.extend_from_slice(filtration.notes());
    }
    Ok(Document::of_family(family, Format::Rivet, plan.notes))
}
