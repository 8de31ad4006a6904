//! The basis of the cogenerators at infinity, which is ours to choose.
//!
//! Truncation leaves them in a basis in which a row of Φ sees a whole subtree of classes. Under the elder rule it sees
//! only the classes that die with it, so Φ is much sparser. Only cogenerators that are infinite along the same axes, and
//! so lie in the same *stratum*, are mixed.

use crate::control::{Buffer, parallel, stage};
use crate::error::Result;
use crate::graded::{Axes, Block, Grades};
use crate::linalg::{Columns, Scalar};
use crate::resolve::exhaust;

/// The graded change of basis for Φ's rows, which are the `cells` of degree n. Their boundaries have the grades `rows`.
pub(super) fn elder_basis<F: Scalar>(
    f: F,
    axes: &Axes,
    rows: &Grades,
    cells: &Block<F::Value>,
) -> Result<Columns<F::Value>> {
    stage("choosing cogenerators")?;
    let (of_rows, of_cells) = (strata(axes, rows)?, strata(axes, &cells.grades)?);
    // Strata are independent of each other. They are grouped by their first infinite axis.
    let group_of = |cell: usize| of_cells[cell].trailing_zeros() as usize;
    let groups = parallel::map(0..axes.n(), cells.columns.entries(), |k| {
        let members = Buffer::collect((0..cells.len() as u32).filter(|&j| group_of(j as usize) == k))?;
        if members.len() < 2 {
            return Ok(None);
        }
        let part = cells.select(&members)?;
        let within = part.columns.filter(|i, j| of_rows[i] == of_cells[members[j] as usize])?;
        if within.entries() == 0 {
            return Ok(None);
        }
        Ok(Some((exhaust(f, rows, &Block::new(part.grades, within))?.change()?, members)))
    })?;
    let (mut change, mut next) = (Columns::new(cells.len())?, vec![0; groups.len()]);
    for j in 0..cells.len() {
        let k = group_of(j);
        if let Some(Some((own, members))) = groups.get(k) {
            own.column(next[k]).iter().try_for_each(|(i, value)| change.push(members[i as usize], value.clone()))?;
            next[k] += 1;
        } else {
            change.push(j as u32, f.one())?;
        }
        change.close()?;
    }
    Ok(change)
}

/// For each cell, a bit for each axis on which it is infinite.
fn strata(axes: &Axes, cells: &Grades) -> Result<Buffer<u32>> {
    let stratum = |grade: &[u32]| (0..axes.n()).fold(0, |bits, k| bits | u32::from(grade[k] == axes.top(k)) << k);
    Buffer::collect(cells.iter().map(stratum))
}
