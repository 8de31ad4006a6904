//! Recognizes a graph, leads it through the three steps, and writes the result over a field.

use std::sync::Arc;

use super::collapse::{Local, collapse, point};
use super::forest::cycles;
use super::merges::{Merge, merges};
use crate::control::{Buffer, parallel, stage, tuning};
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::linalg::{Columns, Keyed, NONE, Scalar, sorted_by_key};

/// The edges of one task.
const TASK: usize = 1 << 14;

/// The minimal presentation of a graph's components.
pub(crate) struct Graph {
    /// The vertices that are generators. They ascend.
    pub survivors: Buffer<u32>,
    /// The generator of each age. The eldest is the ground, which has [`NONE`].
    generators: Buffer<u32>,
    /// Their ends are ages.
    merges: Buffer<Merge>,
}

impl Graph {
    /// `None` unless there are at most two parameters, and `edges` are edges between `vertices`.
    pub fn new<F: Scalar>(f: F, vertices: &Grades, edges: &Block<F::Value>) -> Result<Option<Self>> {
        let columns = &edges.columns;
        if vertices.n > 2 || tuning().general || columns.entries() > 2 * columns.width() {
            return Ok(None);
        }
        let all_edges = columns.iter().all(|column| match column.values {
            [] | [_] => true,
            [a, b] => f.add(a, b).is_none(),
            _ => false,
        });
        all_edges.then(|| Self::of_pattern(vertices, &edges.grades, &columns.offsets, &columns.rows)).transpose()
    }

    fn of_pattern(vertices: &Grades, edges: &Grades, offsets: &[usize], rows: &[u32]) -> Result<Self> {
        stage("cancelling equal grades")?;
        let ground = vertices.len() as u32;
        let ends = |j: usize| match rows[offsets[j]..offsets[j + 1]] {
            [a, b] => [a, b],
            [a] => [a, ground],
            _ => [ground; 2],
        };
        let locals = parallel::map(parallel::ranges(edges.len(), TASK), rows.len(), |task| {
            let (mut locals, mut len) = (Buffer::filled(task.len(), Local { ends: [0; 2], both: false })?, 0);
            for j in task {
                let [a, b] = ends(j);
                let [first, second] =
                    [a, b].map(|end| end != ground && point(vertices, end as usize) == point(edges, j));
                locals[len] = Local { ends: if first { [a, b] } else { [b, a] }, both: first && second };
                len += usize::from(first | second);
            }
            Buffer::copied(&locals[..len])
        })?;
        let targets = collapse(vertices.len() + 1, &mut locals.iter().flat_map(|part| part.iter().copied()))?;
        drop(locals);

        let survivors = Buffer::collect((0..ground).filter(|&vertex| targets[vertex as usize] == vertex))?;
        let by_y = |(generator, &vertex)| (point(vertices, vertex as usize).rotate_left(32), [generator, vertex]);
        let by_age = sorted_by_key(&[&Buffer::collect((0..survivors.len() as u32).zip(survivors.iter()).map(by_y))?])?;
        let (mut ages, mut generators) = (Buffer::filled(targets.len(), 0)?, Buffer::filled(by_age.len() + 1, NONE)?);
        for (age, &(_, [generator, vertex])) in (1..).zip(by_age.iter()) {
            (ages[vertex as usize], generators[age as usize]) = (age, generator);
        }
        drop(by_age);
        targets.iter().enumerate().for_each(|(vertex, &target)| ages[vertex] = ages[target as usize]);

        stage("finding relations")?;
        let parts = parallel::map(parallel::ranges(edges.len(), TASK), rows.len(), |task| {
            let (mut part, mut len) = (Buffer::<Keyed>::filled(task.len(), (0, [0; 2]))?, 0);
            for j in task {
                let [a, b] = ends(j).map(|end| ages[end as usize]);
                part[len] = (point(edges, j), [a, b]);
                len += usize::from(a != b);
            }
            part.truncate(len);
            Ok(part)
        })?;
        let sorted = sorted_by_key(&Buffer::collect(parts.iter().map(|part| &part[..]))?)?;
        drop(parts);
        Ok(Self { survivors, merges: merges(generators.len(), &sorted)?, generators })
    }

    /// The generators and the relations. A graph that is its own minimal resolution keeps its `edges`.
    pub fn presentation<F: Scalar>(
        &self,
        f: F,
        vertices: &Arc<Grades>,
        edges: &Block<F::Value>,
    ) -> Result<[Block<F::Value>; 2]> {
        let generators = Block::free(Arc::clone(vertices))?.select(&self.survivors)?;
        if (generators.len(), self.merges.len()) == (vertices.len(), edges.len()) && !self.has_cycles() {
            return Ok([generators, edges.clone()]);
        }
        let (count, signs) = (self.merges.len(), [f.one(), f.neg(&f.one())]);
        let (mut levels, mut columns) = (Buffer::with_capacity(vertices.n * count)?, Columns::new(generators.len())?);
        columns.reserve(count, 2 * count)?;
        for merge in self.merges.iter() {
            let [a, b] = merge.ends.map(|end| self.generators[end as usize]);
            let swapped = usize::from(b < a);
            columns.push(a.min(b), signs[swapped].clone())?;
            if a.max(b) != NONE {
                columns.push(a.max(b), signs[1 - swapped].clone())?;
            }
            columns.close()?;
            [merge.x, merge.y].into_iter().take(vertices.n).try_for_each(|level| levels.push(level))?;
        }
        Ok([generators, Block::new(Grades::from_levels(vertices.n, levels), columns)])
    }

    /// Whether the relations have syzygies. That takes two parameters.
    pub fn has_cycles(&self) -> bool {
        self.merges.iter().any(|merge| merge.closes_cycle)
    }

    /// A basis of the syzygies, in two parameters.
    pub fn syzygies<F: Scalar>(&self, f: F) -> Result<Block<F::Value>> {
        let (levels, cycles) = cycles(self.generators.len(), &self.merges)?;
        let signs = [f.one(), f.neg(&f.one())];
        let size = (self.merges.len(), cycles.width());
        let columns = Columns::build(
            size,
            4 * cycles.entries(),
            || Ok(Buffer::new()),
            |cycle, j, out| {
                cycle.clear();
                cycle.extend_from_slice(cycles.column(j).rows)?;
                cycle.sort_unstable();
                cycle.iter().try_for_each(|&signed| out.push(signed >> 1, signs[signed as usize & 1].clone()))?;
                out.close()
            },
        )?;
        Ok(Block::new(Grades::from_levels(2, levels), columns))
    }
}
