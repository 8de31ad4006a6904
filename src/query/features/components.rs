//! Connected components, at a grade and along a line. A cell of degree 1 joins all its faces.

use super::carrier::{Carrier, Role};
use crate::control::{Buffer, Meter, stage};
use crate::error::{Error, ErrorKind, Result};
use crate::graded::check_determined;
use crate::limits;
use crate::linalg::{NONE, Partition};

/// The connected components at one grade.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Components {
    /// The vertices that are there, ascending: points, pixels, labels of simplices, or else the cells of degree 0.
    pub vertices: Vec<usize>,
    /// The component of each. They are numbered by falling size, and then by their first vertices.
    pub components: Vec<usize>,
    /// The number of vertices in each component.
    pub sizes: Vec<usize>,
    /// The length of an array with an item for every vertex, there or not.
    pub length: usize,
}

impl Components {
    /// That array: the component of each vertex, or −1 if it is not there.
    pub fn labels(&self) -> Result<Vec<i64>> {
        let mut labels = Buffer::filled(self.length, -1)?;
        for (&vertex, &component) in self.vertices.iter().zip(&self.components) {
            labels.get_mut(vertex).into_iter().for_each(|label| *label = component as i64);
        }
        Ok(labels.into_vec())
    }
}

/// Components that can list their vertices.
struct Rings {
    partition: Partition,
    /// The next vertex on a closed tour of each component.
    next: Buffer<u32>,
    meter: Meter,
}

impl Rings {
    fn new(len: usize) -> Result<Self> {
        Ok(Self { partition: Partition::new(len)?, next: Buffer::collect(0..len as u32)?, meter: Meter::default() })
    }

    fn join(&mut self, vertices: &[u32]) -> Result<()> {
        for pair in vertices.windows(2) {
            if self.partition.unite(pair[0], pair[1]) {
                self.next.swap(pair[0] as usize, pair[1] as usize);
            }
        }
        self.meter.add(vertices.len())
    }

    fn tour(&self, start: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(start), move |&vertex| Some(self.next[vertex as usize]).filter(|&own| own != start))
    }
}

impl Carrier<'_> {
    pub fn components(&self, at: &[f64]) -> Result<Components> {
        let parameters = self.filtration.parameters();
        parameters.check_point(at, "the grade")?;
        check_determined(&self.filtration.determined, 0)?;
        stage("finding components")?;
        let (born, holds) = (self.horizon_at(Role::Born, at), self.horizon_at(Role::Holds, at));
        let mut rings = Rings::new(self.count(0))?;
        for edge in (0..self.count(1) as u32).filter(|&edge| self.is_within(&holds, 1, edge)) {
            rings.join(self.filtration.boundaries[1].support(edge as usize))?;
        }
        let is_open = |(k, &end): (usize, &f64)| end == f64::INFINITY || parameters.orient(k, at[k]) < end;
        let count = if self.end().iter().enumerate().all(is_open) { self.count(0) } else { 0 };
        let there = (0..count as u32).filter(|&cell| self.is_within(&born, 0, cell));
        let mut there = Buffer::collect(there.map(|cell| (self.vertex(cell), rings.partition.root(cell))))?;
        there.sort_unstable();

        let (mut numbers, mut found) = (Buffer::filled(count, NONE)?, Buffer::<(usize, u32)>::new());
        for &(_, root) in there.iter() {
            if numbers[root as usize] == NONE {
                numbers[root as usize] = found.len() as u32;
                found.push((0, root))?;
            }
            found[numbers[root as usize] as usize].0 += 1;
        }
        found.sort_unstable_by_key(|&(size, root)| (std::cmp::Reverse(size), numbers[root as usize]));
        (0..).zip(found.iter()).for_each(|(number, &(_, root))| numbers[root as usize] = number);
        Ok(Components {
            vertices: Buffer::collect(there.iter().map(|&(vertex, _)| vertex))?.into_vec(),
            components: Buffer::collect(there.iter().map(|&(_, root)| numbers[root as usize] as usize))?.into_vec(),
            sizes: Buffer::collect(found.iter().map(|&(size, _)| size))?.into_vec(),
            length: self.vertex_count(),
        })
    }

    /// For each vertex and time that is `asked`, its component just before then, ascending. The `edges` are in the order
    /// of their `times`, and a vertex is a member only after its time in `births`.
    pub(super) fn members(
        &self,
        asked: &[(u32, f64)],
        births: &[f64],
        (edges, times): (&[u32], &[f64]),
    ) -> Result<Vec<Buffer<usize>>> {
        let mut order = Buffer::collect(0..asked.len())?;
        order.sort_unstable_by(|&a, &b| asked[a].1.total_cmp(&asked[b].1));
        let (mut rings, mut edges, mut total) = (Rings::new(self.count(0))?, edges.iter().peekable(), 0);
        let mut all = Buffer::collect(asked.iter().map(|_| Buffer::new()))?;
        for &place in order.iter() {
            let (vertex, time) = asked[place];
            while let Some(&edge) = edges.next_if(|&&edge| times[edge as usize] < time) {
                rings.join(self.filtration.boundaries[1].support(edge as usize))?;
            }
            let own = rings.tour(vertex).filter(|&cell| births[cell as usize] < time);
            all[place] = Buffer::collect(own.map(|cell| self.vertex(cell)))?;
            all[place].sort_unstable();
            rings.meter.add(all[place].len())?;
            total += all[place].len();
            if total > limits::ENTRIES {
                let cause = format!("the bars have more members in all than the limit of {}", limits::ENTRIES);
                return Err(Error::new(ErrorKind::Limit, cause).with_hint("ask for the top few bars"));
            }
        }
        Ok(all.into_vec())
    }
}
