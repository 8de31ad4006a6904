//! The rows of Φ whose deaths are finite on at most one axis. They come from barcodes, with no product.
//!
//! A map into injectives is a hull if it is an isomorphism on the socles along each set of infinite axes, and these are
//! independent. With all axes but k at infinity, the module has one parameter. Each finite bar of it is a cogenerator
//! that dies along k alone, and its row holds each generator's coefficient on that bar. The infinite bars of any one axis
//! are the cogenerators that never die.
//!
//! The bars get the basis of the elder rule, in which a row sees only the classes that die with it.

use std::sync::Arc;

use crate::control::{Buffer, Meter, parallel, stage};
use crate::error::Result;
use crate::graded::{Axes, Block, Grades};
use crate::linalg::{Accumulator, Column, Columns, NONE, Scalar, Scattered, Vectors, positions};
use crate::resolve::{Cancellation, Keep, exhaust};

/// The axis that supplies the infinite bars.
const WITH_INFINITE_BARS: usize = 0;
/// The work of a barcode, for each entry of the relations.
const WORK: usize = 4;

/// Some rows of Φ.
pub(super) struct Rows<V> {
    pub deaths: Arc<Grades>,
    pub columns: Scattered<V>,
}

/// The rows for each axis, from the last to the first, given the degrees 0 to 2 of a resolution.
pub(super) fn bars<F: Scalar>(f: F, axes: &Axes, blocks: &[Block<F::Value>]) -> Result<Vec<Rows<F::Value>>> {
    stage("finding barcodes at infinity")?;
    parallel::map((0..axes.n()).rev(), WORK * blocks[1].columns.entries(), |k| along(f, axes, blocks, k))
}

fn along<F: Scalar>(f: F, axes: &Axes, blocks: &[Block<F::Value>], k: usize) -> Result<Rows<F::Value>> {
    let project = |block: &Block<F::Value>| Ok(Block::new(block.grades.coordinate(k)?, Arc::clone(&block.columns)));
    let line = blocks.iter().map(project).collect::<Result<Vec<_>>>()?;
    // What survives the cancellation is minimal: a generator for each bar, and a relation for each finite one.
    let pairs = Cancellation::new(f, &line, 0, Keep::Pairs)?;
    let ((rules, nodes), chosen) = (pairs.elimination(1)?, &pairs.survivors[1]);
    let vectors = Vectors { chosen: Some(chosen), nodes: Some(&nodes), ..Vectors::new(&line[1].columns) };
    let relations = Block::new(line[1].grades.select(chosen)?, rules.solve(f, vectors)?);
    let reduced = exhaust(f, &line[0].grades.select(&pairs.survivors[0])?, &relations)?;

    // The bars ascend by death.
    let (mut ends, count) =
        (Buffer::copied(relations.grades.select(&reduced.column_order)?.levels())?, rules.terminals);
    let mut bar_of =
        positions(&Buffer::collect(reduced.column_order.iter().map(|&j| reduced.pivots[j as usize]))?, count)?;
    for bar in bar_of.iter_mut().filter(|bar| k == WITH_INFINITE_BARS && **bar == NONE) {
        *bar = ends.len() as u32;
        ends.push(axes.top(k))?;
    }

    // Each generator is a combination of elder ones and, if it survived, of its own bar.
    let mut table = Table::new(f, ends.len())?;
    for &survivor in reduced.row_order.iter() {
        let bar = bar_of[survivor as usize];
        if bar != NONE {
            table.sum.add(bar, f.one());
        }
        if (bar as usize) < relations.len() {
            let ((_, pivot), tail) = reduced.sorted.column(bar as usize).split_pivot().expect("it is minimal");
            // The relation asks nothing of the bars that end with this one.
            let later = ends.partition_point(|&end| end <= ends[bar as usize]) as u32;
            tail.iter().try_for_each(|(elder, value)| table.add(&f.clearing(value, pivot), elder, later))?;
        }
        table.close()?;
    }
    let survivors = positions(&reduced.row_order, count)?;
    let place = |node: u32| survivors.get(node as usize).copied().unwrap_or(node);
    let mut alive = 0;
    for (pair, rule) in pairs.pairings[1].pairs.iter().zip(rules.rules.iter()) {
        // The pairs ascend by birth, so a bar that has ended is masked in all later columns too.
        let birth = line[0].grades.at(pair.row as usize, 0);
        alive += ends[alive..].iter().take_while(|&&end| end <= birth).count();
        rule.iter().try_for_each(|(node, value)| table.add(value, place(node), alive as u32))?;
        table.close()?;
    }

    let death = |&end: &u32| (0..axes.n()).map(move |axis| if axis == k { end } else { axes.top(axis) });
    let deaths = Arc::new(Grades::from_levels(axes.n(), Buffer::collect(ends.iter().flat_map(death))?));
    let places = Buffer::collect(nodes.iter().map(|&node| place(node)))?;
    Ok(Rows { deaths, columns: Scattered { height: ends.len(), parts: vec![table.columns], places } })
}

/// Columns, each of which is a combination of earlier ones.
struct Table<F: Scalar> {
    columns: Columns<F::Value>,
    /// The next column.
    sum: Accumulator<F>,
    meter: Meter,
}

impl<F: Scalar> Table<F> {
    fn new(f: F, height: usize) -> Result<Self> {
        Ok(Self { columns: Columns::new(height)?, sum: Accumulator::new(f, height)?, meter: Meter::default() })
    }

    /// Adds a multiple of column `j`, from the row `first` on.
    fn add(&mut self, factor: &F::Value, j: u32, first: u32) -> Result<()> {
        let Column { rows, values } = self.columns.column(j as usize);
        let start = if first == 0 { 0 } else { rows.partition_point(|&row| row < first) };
        self.sum.add_multiple(factor, Column { rows: &rows[start..], values: &values[start..] });
        self.meter.add((1 + rows.len() - start) * F::COST)
    }

    fn close(&mut self) -> Result<()> {
        self.sum.drain_into(&mut self.columns)
    }
}
