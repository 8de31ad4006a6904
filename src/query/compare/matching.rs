//! Matches two lists of grades as multisets. Equal grades are matched in the order in which they are listed.

use crate::control::Buffer;
use crate::error::Result;
use crate::graded::{Axes, Grades, Parameters};

pub(super) enum Matching {
    /// For each grade of the first list, its place in the second.
    Places(Buffer<u32>),
    /// A grade, and how often each list has it.
    Unequal(String, [usize; 2]),
}

pub(super) fn match_grades(parameters: &Parameters, lists: [&[f64]; 2]) -> Result<Matching> {
    let (axes, grades) = Axes::compress(parameters, &lists)?;
    let (own, other) = (&grades[0], &grades[1]);
    let (own_order, other_order) = (own.order(0..own.n)?, other.order(0..own.n)?);
    let mut places = Buffer::filled(own.len(), 0)?;
    for at in 0..own.len().max(other.len()) {
        let next = [(own, &own_order), (other, &other_order)]
            .map(|(grades, order)| order.get(at).map(|&i| grades.get(i as usize)));
        if let Some(grade) = next.into_iter().flatten().min().filter(|_| next[0] != next[1]) {
            let count = |grades: &Grades| grades.iter().filter(|&listed| listed == grade).count();
            return Ok(Matching::Unequal(axes.show(grade), [own, other].map(count)));
        }
        places[own_order[at] as usize] = other_order[at];
    }
    Ok(Matching::Places(places))
}
