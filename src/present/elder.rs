//! The basis of the cogenerators at infinity, which is ours to choose.
//!
//! Truncation leaves them in a basis in which a row of Φ sees a whole subtree of classes. Under the elder rule it sees
//! only the classes that die with it, so Φ is much sparser. Only cogenerators that are infinite along the same axes, and
//! so lie in the same *stratum*, are mixed.

use crate::control::Buffer;
use crate::error::Result;
use crate::graded::{Axes, Block, Grades};
use crate::linalg::{Columns, Scalar};
use crate::resolve::exhaust;

/// The strata of the `cells` of degree n, whose boundaries have the grades `rows`. They are independent of each other,
/// and are grouped by their first infinite axis.
pub(super) struct Strata<'a, F: Scalar> {
    f: F,
    rows: &'a Grades,
    cells: &'a Block<F::Value>,
    /// For each row and for each cell, a bit for each infinite axis.
    of_rows: Buffer<u32>,
    of_cells: Buffer<u32>,
}

/// The cells of a group, and their change of basis; `None` if there is none.
pub(super) type Group<V> = Option<(Buffer<u32>, Columns<V>)>;

impl<'a, F: Scalar> Strata<'a, F> {
    pub fn new(f: F, axes: &Axes, rows: &'a Grades, cells: &'a Block<F::Value>) -> Result<Self> {
        let stratum =
            |grade: &[u32]| (0..axes.n()).fold(0, |stratum, k| stratum | u32::from(grade[k] == axes.top(k)) << k);
        let (of_rows, of_cells) =
            (Buffer::collect(rows.iter().map(stratum))?, Buffer::collect(cells.grades.iter().map(stratum))?);
        Ok(Self { f, rows, cells, of_rows, of_cells })
    }

    fn group_of(&self, cell: usize) -> usize {
        self.of_cells[cell].trailing_zeros() as usize
    }

    /// The elder rule on the strata whose first infinite axis is `k`.
    pub fn reduce(&self, k: usize) -> Result<Group<F::Value>> {
        let members = Buffer::collect((0..self.cells.len() as u32).filter(|&j| self.group_of(j as usize) == k))?;
        if members.len() < 2 {
            return Ok(None);
        }
        let part = self.cells.select(&members)?;
        let within = part.columns.filter(|i, j| self.of_rows[i] == self.of_cells[members[j] as usize])?;
        let change = exhaust(self.f, self.rows, &Block::new(part.grades, within))?.change;
        Ok(Some((members, change)))
    }

    /// The graded change of basis for Φ's rows, from the groups of all axes.
    pub fn change(&self, groups: &[Group<F::Value>]) -> Result<Columns<F::Value>> {
        let (mut change, mut next) = (Columns::new(self.cells.len())?, vec![0; groups.len()]);
        for j in 0..self.cells.len() {
            let k = self.group_of(j);
            if let Some(Some((members, own))) = groups.get(k) {
                own.column(next[k])
                    .iter()
                    .try_for_each(|(i, value)| change.push(members[i as usize], value.clone()))?;
                next[k] += 1;
            } else {
                change.push(j as u32, self.f.one())?;
            }
            change.close()?;
        }
        Ok(change)
    }
}
