//! Reads the lines `vertex … ; grade …` of a bifiltration.

use memchr::memchr;

use super::rows::{Rows, each_line};
use crate::build::Filtration;
use crate::control::{Buffer, Options};
use crate::error::{Error, Place, Result, Setting};
use crate::field::Field;
use crate::format::options::ReadOptions;
use crate::format::text::number::natural;
use crate::format::text::{Text, quote, values};
use crate::graded::Parameters;

const SHAPE: &str = "a line is the vertices of a simplex, a semicolon, and then two coordinates for each of its grades";

pub(super) fn read(text: &mut Text<'_>, parameters: &Parameters, reading: &ReadOptions) -> Result<Filtration> {
    let (n, mut grades) = (parameters.count(), Rows::new(reading));
    let (mut vertices, mut vertex_offsets, mut grade_offsets) =
        (Buffer::new(), Buffer::filled(1, 0)?, Buffer::filled(1, 0)?);
    each_line(text, |content, line| {
        let at = memchr(b';', content).ok_or_else(|| Error::input("this line has no semicolon").with_hint(SHAPE))?;
        for token in values(&content[..at]) {
            let vertex = natural(token).and_then(|vertex| u32::try_from(vertex).ok());
            vertices.push(vertex.ok_or_else(|| {
                Error::input(format!(
                    "{} is no vertex: a vertex is a whole number from 0 to {}",
                    quote(token),
                    u32::MAX
                ))
            })?)?;
        }
        grades.push(&content[at + 1..], line, n)?;
        let found = grades.range(grades.len() - 1).len();
        if found == 0 || !found.is_multiple_of(n) {
            return Err(
                Error::input(format!("{n} coordinates expected for each grade, {found} found")).with_hint(SHAPE)
            );
        }
        vertex_offsets.push(vertices.len())?;
        grade_offsets.push(grades.values.len() / n)
    })?;
    grades.finish()?;
    let (field, options) = (reading.field.unwrap_or(Field::GF2), Options::new());
    Filtration::from_simplices(parameters, field, &vertices, &vertex_offsets, &grades.values, &grade_offsets, &options)
        .map_err(|error| {
            let Some(Place::Simplex(simplex)) = error.place() else { return error };
            let hint = "wherever a simplex is present, its faces must be; if a parameter runs downward, the header must say so";
            error.instead_of(Setting::Reverse, hint).on_line(grades.line(simplex))
        })
}
