//! A free complex with the homology of a filtration in one degree d (Chachólski, Scolamiero and Vaccarino).
//!
//! Each cell of degree d or d + 1 has a *copy* at each step of its staircase. The differences of two copies of a d-cell
//! are boundaries too, so that at every grade the copies modulo those are the chains. Below, only the kernel matters,
//! so one copy of each (d − 1)-cell does, early enough.

use std::sync::Arc;

use super::Filtration;
use super::criticals::Criticals;
use super::staircase::Staircases;
use crate::control::{Buffer, Meter, Options, stage};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::{Block, Complex, Grades, check_determined};
use crate::limits;
use crate::linalg::{Columns, Scalar};

/// The blocks of the free complex, and the cell behind each copy in its middle degree.
type Copies<V> = (Vec<Block<V>>, Buffer<u32>);

impl Filtration {
    /// A free complex whose homology in `degree` is that of the filtration. It answers for no other degree.
    ///
    /// If every cell has one grade, it has the filtration's own cells, and all its homology.
    pub fn complex(&self, degree: usize, options: &Options) -> Result<Complex> {
        options.run(|| Ok(self.free(degree)?.0))
    }

    /// [`Self::complex`], and for each of its cells of `degree` the cell that it is a copy of. Those ascend.
    pub(crate) fn free(&self, degree: usize) -> Result<(Complex, Buffer<u32>)> {
        check_determined(&self.determined, degree)?;
        if self.cells.iter().all(Criticals::is_single) {
            let cells = self.cells.iter().map(|cells| Arc::clone(&cells.grades)).collect();
            let complex = Complex {
                axes: Arc::clone(&self.axes),
                cells,
                boundaries: self.boundaries.clone(),
                determined: self.determined.clone(),
            };
            return Ok((complex, Buffer::collect(0..self.cells.get(degree).map_or(0, Criticals::len) as u32)?));
        }
        stage("copying multicritical cells")?;
        dispatch!(self.field(), f => {
            let (blocks, originals) = self.copies(f, degree)?;
            Ok((Complex { determined: degree..=degree, ..Complex::from_blocks(f, &self.axes, blocks) }, originals))
        })
    }

    fn copies<F: Scalar>(&self, f: F, degree: usize) -> Result<Copies<F::Value>> {
        let nothing = Block::empty(self.axes.n(), 0)?;
        let Some(cells) = self.cells.get(degree) else { return Ok((vec![nothing], Buffer::new())) };
        let mut blocks = vec![nothing; degree.saturating_sub(1)];
        if let Some(lower) = degree.checked_sub(1) {
            blocks.push(Block::free(meets(&self.cells[lower])?)?);
        }

        let steps = Staircases::new(cells)?;
        let originals =
            Buffer::collect((0..cells.len()).flat_map(|cell| steps.0.range(cell).map(move |_| cell as u32)))?;
        check_entries(&steps.0, f.columns(&self.boundaries[degree]))?;
        blocks.push(Block::new(Arc::clone(&steps.0.grades), f.columns(&self.boundaries[degree]).select(&originals)?));

        let mut above = differences(f, &steps)?;
        if let Some(cofaces) = self.cells.get(degree + 1) {
            let boundary = f.columns(&self.boundaries[degree + 1]);
            above = above.concat(&lifts(&Staircases::new(cofaces)?.0, boundary, &steps)?)?;
        }
        blocks.push(above);
        limits::check(blocks.iter().map(Block::len).sum(), limits::CELLS, "copies of cells")?;
        Ok((blocks, originals))
    }
}

/// Refuses a copy of each column of `boundary` for each grade of its cell, if that makes too many entries.
fn check_entries<V: Clone + Send + Sync>(cells: &Criticals, boundary: &Columns<V>) -> Result<()> {
    let entries = (0..cells.len()).map(|cell| cells.range(cell).len().saturating_mul(boundary.column(cell).len()));
    limits::check(entries.fold(0, usize::saturating_add), limits::ENTRIES, "entries in the copies of cells")
}

/// For each cell, the greatest grade that is below all of its own.
fn meets(cells: &Criticals) -> Result<Grades> {
    let (n, mut meets) = (cells.grades.n, Buffer::new());
    for cell in 0..cells.len() {
        meets.extend((0..n).map(|k| cells.of(cell).fold(u32::MAX, |least, grade| least.min(grade[k]))))?;
    }
    Ok(Grades::from_levels(n, meets))
}

/// Enough differences of two copies of a cell, each at their join, to identify all that are present at any grade.
fn differences<F: Scalar>(f: F, steps: &Staircases) -> Result<Block<F::Value>> {
    let copies = &steps.0.grades;
    let (mut joins, mut columns, mut meter) = (Buffer::new(), Columns::new(copies.len())?, Meter::default());
    for cell in 0..steps.0.len() {
        steps.links(cell, &mut meter, |[earlier, later]| {
            joins.extend(copies.get(earlier).iter().zip(copies.get(later)).map(|(a, b)| *a.max(b)))?;
            columns.push(earlier as u32, f.neg(&f.one()))?;
            columns.push(later as u32, f.one())?;
            columns.close()
        })?;
    }
    Ok(Block::new(Grades::from_levels(copies.n, joins), columns))
}

/// The copies of `cells`, each bounded by copies of its faces that are present at its grade.
fn lifts<V: Clone + Send + Sync>(cells: &Criticals, boundary: &Columns<V>, faces: &Staircases) -> Result<Block<V>> {
    check_entries(cells, boundary)?;
    let size = (faces.0.grades.len(), cells.len());
    let scratch = || Ok(Meter::default());
    let columns = Columns::build(size, boundary.work(cells.grades.len()), scratch, |meter, cell, out| {
        cells.of(cell).try_for_each(|grade| {
            for (face, value) in boundary.column(cell).iter() {
                meter.add(faces.search_work(face as usize))?;
                let copy = faces.step_below(face as usize, grade).expect("the faces of a present cell are present");
                out.push(copy as u32, value.clone())?;
            }
            out.close()
        })
    })?;
    Ok(Block::new(Arc::clone(&cells.grades), columns))
}
