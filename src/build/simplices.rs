//! Filtrations from lists of simplices.

use super::criticals::Criticals;
use super::faces::alternating;
use super::filtration::Filtration;
use super::simplex_set::SimplexSet;
use super::validate::{self, LATE, Late};
use crate::control::{Buffer, Meter, Options, stage};
use crate::error::{Error, Place, Result, Setting};
use crate::field::Field;
use crate::graded::Parameters;
use crate::limits;
use crate::linalg::NONE;

/// The given simplices of one dimension.
struct Listed {
    set: SimplexSet,
    /// Where each stands in the whole list.
    positions: Buffer<u32>,
    grades: Buffer<f64>,
    offsets: Buffer<usize>,
}

impl Listed {
    fn new(degree: usize) -> Result<Self> {
        let (positions, grades) = (Buffer::new(), Buffer::new());
        Ok(Self { set: SimplexSet::new(degree)?, positions, grades, offsets: Buffer::filled(1, 0)? })
    }

    /// An error whose cause is simplex `index`, followed by `fault`.
    fn error(&self, index: usize, fault: &str) -> Error {
        error(self.set.get(index), self.positions[index] as usize, fault)
    }
}

impl Filtration {
    /// The filtration of a list of simplices, of any dimensions and in any order. All their faces must be listed.
    ///
    /// Simplex `j` has `vertices[vertex_offsets[j]..vertex_offsets[j + 1]]`, which are any labels in any order. Its
    /// grades are cut out by `grade_offsets`, as in [`Filtration::new`]. The cells of each degree keep the list's order,
    /// and the face without the i-th least vertex has the sign (−1)ⁱ.
    pub fn from_simplices(
        parameters: &Parameters,
        field: Field,
        vertices: &[u32],
        vertex_offsets: &[usize],
        grades: &[f64],
        grade_offsets: &[usize],
        options: &Options,
    ) -> Result<Self> {
        options.run(|| {
            stage("validating")?;
            let listed = by_dimension(parameters.count(), (vertices, vertex_offsets), (grades, grade_offsets))?;
            let (grades, offsets): (Vec<_>, Vec<_>) =
                listed.iter().map(|own| (&own.grades[..], &own.offsets[..])).unzip();
            let (axes, cells) = Criticals::compress(parameters, &grades, &offsets)?;
            let mut boundaries = Vec::new();
            // From the top down, since a dimension that is missing altogether has nothing to complain of.
            for degree in (1..listed.len()).rev() {
                let (own, lower) = (&listed[degree], &listed[degree - 1]);
                let facets = own.set.facets(&lower.set)?;
                if let Some(at) = facets.iter().position(|&facet| facet == NONE) {
                    let mut face = own.set.get(at / (degree + 1)).to_vec();
                    face.remove(at % (degree + 1));
                    let error =
                        own.error(at / (degree + 1), &format!("is listed, but the face {} is missing", name(&face)));
                    return Err(error.with_hint("list every face of every simplex, with its own grades"));
                }
                let boundary = alternating(field, lower.set.len(), &facets, degree + 1)?;
                let late = validate::late_face(&axes, &cells[degree], &cells[degree - 1], &boundary)?;
                if let Some(Late { cell, grade, face }) = late {
                    let fault =
                        format!("enters at {grade}, where its face {} is not present", name(lower.set.get(face)));
                    return Err(own.error(cell, &fault).with_hint(LATE).with_setting(Setting::Reverse));
                }
                boundaries.push(boundary);
            }
            boundaries.reverse();
            let vertices = Some(listed.into_iter().map(|own| own.set.into_vertices()).collect());
            Self { vertices, ..Self::from_parts(field, axes, cells, boundaries)? }.without_absent()
        })
    }
}

/// Checks the arrays, and deals the simplices out to their dimensions, of which there is at least one.
fn by_dimension(
    n: usize,
    (vertices, vertex_offsets): (&[u32], &[usize]),
    (grades, grade_offsets): (&[f64], &[usize]),
) -> Result<Vec<Listed>> {
    let end = validate::end_of_offsets(vertex_offsets, "the vertices", Place::Simplex)?;
    if end != vertices.len() {
        return Err(Error::input(format!("the offsets end at {end}, but there are {} vertices", vertices.len())));
    }
    limits::check(grades.len() / n, limits::CELLS, "grades")?;
    validate::runs(n, grades, grade_offsets, "the simplices", Place::Simplex)?;
    if vertex_offsets.len() != grade_offsets.len() {
        let (simplices, graded) = (vertex_offsets.len() - 1, grade_offsets.len() - 1);
        return Err(Error::input(format!("{simplices} simplices have vertices, but {graded} have grades")));
    }
    let (mut listed, mut simplex, mut meter) = (vec![Listed::new(0)?], Vec::new(), Meter::default());
    for (position, (own, run)) in vertex_offsets.windows(2).zip(grade_offsets.windows(2)).enumerate() {
        let at = |error: Error| error.at(Place::Simplex(position));
        limits::check(own[1] - own[0], limits::DEGREES, "vertices of a simplex").map_err(at)?;
        meter.add(own[1] - own[0] + run[1] - run[0])?;
        simplex.clear();
        simplex.extend_from_slice(&vertices[own[0]..own[1]]);
        simplex.sort_unstable();
        let degree = simplex.len().checked_sub(1).ok_or_else(|| at(Error::input("this simplex has no vertex")))?;
        if let Some(pair) = simplex.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(error(&simplex, position, &format!("has the vertex {} twice", pair[0])));
        }
        while listed.len() <= degree {
            listed.push(Listed::new(listed.len())?);
        }
        let peers = &mut listed[degree];
        if peers.set.insert(&simplex)? < peers.positions.len() {
            return Err(error(&simplex, position, "is listed twice").with_hint("list it once, with all its grades"));
        }
        peers.positions.push(position as u32)?;
        peers.grades.extend_from_slice(&grades[run[0] * n..run[1] * n])?;
        peers.offsets.push(peers.grades.len() / n)?;
    }
    Ok(listed)
}

fn error(simplex: &[u32], position: usize, fault: &str) -> Error {
    Error::input(format!("the simplex {} {fault}", name(simplex))).at(Place::Simplex(position))
}

fn name(simplex: &[u32]) -> String {
    simplex.iter().map(u32::to_string).collect::<Vec<_>>().join(" ")
}
