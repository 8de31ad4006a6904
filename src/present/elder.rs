//! The basis of the cogenerators at infinity, which is ours to choose.
//!
//! Truncation leaves them in a basis in which a row of Φ sees a whole subtree of classes. Under the elder rule it sees
//! only the classes that die with it, so Φ is much sparser. Only cogenerators that are infinite along the same axes, and
//! so lie on the same *face*, are mixed.

use crate::control::{Buffer, parallel};
use crate::error::Result;
use crate::graded::{Axes, Block, Grades};
use crate::linalg::{Columns, Scalar};
use crate::resolve::exhaust;

/// The graded change of basis for Φ's rows. They are the `cells` of degree n, whose boundaries have the grades `rows`.
pub(super) fn elder_rule<F: Scalar>(
    f: F,
    axes: &Axes,
    rows: &Grades,
    cells: &Block<F::Value>,
) -> Result<Columns<F::Value>> {
    let n = axes.n();
    let face = |grade: &[u32]| (0..n).fold(0u32, |face, k| face | u32::from(grade[k] == axes.top(k)) << k);
    let (row_faces, faces) = (Buffer::collect(rows.iter().map(face))?, Buffer::collect(cells.grades.iter().map(face))?);
    // Faces are independent. They are grouped by their first infinite axis, and each group is a task.
    let group = |j: usize| faces[j].trailing_zeros() as usize;
    let groups = parallel::map(0..n, cells.columns.entries(), |k| {
        let members = Buffer::collect((0..cells.len() as u32).filter(|&j| group(j as usize) == k))?;
        if members.len() < 2 {
            return Ok(None);
        }
        let part = cells.select(&members)?;
        let within = part.columns.filter(|i, j| row_faces[i] == faces[members[j] as usize])?;
        Ok(Some((exhaust(f, rows, &Block::new(part.grades, within))?.change, members)))
    })?;
    let (mut change, mut next) = (Columns::new(cells.len())?, vec![0; n]);
    for j in 0..cells.len() {
        if let Some(Some((own, members))) = groups.get(group(j)) {
            own.column(next[group(j)])
                .iter()
                .try_for_each(|(i, value)| change.push(members[i as usize], value.clone()))?;
            next[group(j)] += 1;
        } else {
            change.push(j as u32, f.one())?;
        }
        change.close()?;
    }
    Ok(change)
}
