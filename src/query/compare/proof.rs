//! The exact proof: two free presentations on the same generators give the same module if each one's relations follow
//! from the other's.

use super::matching::{Matching, match_grades};
use crate::Complex;
use crate::control::stage;
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::{Axes, Block, Grades};
use crate::linalg::Scalar;
use crate::resolve::minimal_generators;

#[derive(PartialEq)]
pub(super) enum Verdict {
    Proved,
    /// The births are the same in the same order, but the relations are not.
    Refuted(String),
    /// The generators do not correspond.
    Open,
}

/// Compares the cokernel of the first boundary of `own` with that of the boundary into `degree` of `input`.
pub(super) fn same_relations(own: &Complex, input: &Complex, degree: usize) -> Result<Verdict> {
    stage("comparing relations")?;
    let births = [own.grades(0)?, input.grades(degree)?];
    let Matching::Places(places) = match_grades(own.parameters(), [&births[0], &births[1]])? else {
        return Ok(Verdict::Open);
    };
    let above = degree.saturating_add(1);
    let (axes, grades) = Axes::compress(own.parameters(), &[&own.grades(1)?, &input.grades(above)?])?;
    let [own_grades, input_grades] = <[Grades; 2]>::try_from(grades).expect("two lists were given");
    let (own_relations, input_relations) = (own.boundary(1)?, input.boundary(above)?);
    let reason = dispatch!(own.field(), f => {
        let own = Block::new(own_grades, f.columns(&own_relations).relabel(None, &places, places.len())?);
        let input = Block::new(input_grades, f.columns(&input_relations).clone());
        match outside(f, &own, &input, &axes)? {
            Some(grade) => Some(format!("the input has a relation at {grade} that it lacks")),
            None => outside(f, &input, &own, &axes)?
                .map(|grade| format!("it has a relation at {grade} that the input lacks")),
        }
    });
    Ok(match reason {
        None => Verdict::Proved,
        Some(reason) if births[0] == births[1] => Verdict::Refuted(reason),
        Some(_) => Verdict::Open,
    })
}

/// The grade of one of `others` that does not follow from `relations`.
fn outside<F: Scalar>(
    f: F,
    relations: &Block<F::Value>,
    others: &Block<F::Value>,
    axes: &Axes,
) -> Result<Option<String>> {
    // At equal grades the earlier column is kept, so one of the others is kept only if it is needed.
    let all = relations.concat(others)?;
    let needed = minimal_generators(f, &all)?;
    Ok(needed.iter().find(|&&j| j as usize >= relations.len()).map(|&j| axes.show(all.grades.get(j as usize))))
}
