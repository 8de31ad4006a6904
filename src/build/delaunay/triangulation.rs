//! A Delaunay triangulation that grows by Bowyer and Watson's method: a new site destroys the cells that it conflicts
//! with, its *cavity*, and is joined to the boundary of that.
//!
//! With two functions it is *lifted*, and holds the whole history of inserting the sites by their second values. A cell
//! then has one more vertex: it is a Delaunay simplex with the site that destroys it, or with `NEVER`. These cells are
//! the placing triangulation of the sites on the paraboloid. That is a regular triangulation, so the same method inserts
//! a site into the past. It conflicts with a cell if it comes before the destroyer, and is inside the simplex's sphere.

use super::predicates::Predicates;
use super::sites::Sites;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::linalg::NONE;

/// The destroyer of a simplex that lasts. It is always the last vertex of its cell.
const NEVER: u32 = NONE;
/// Marks a neighbour in the cavity that is a facet of the boundary, and not a cell.
const BOUNDARY: u32 = 1 << 31;
/// The work of one predicate.
const WORK: usize = 16;

/// A cell of positive orientation.
#[derive(Clone, Copy)]
struct Cell<const N: usize> {
    vertices: [u32; N],
    /// Across the facet without each vertex; [`NONE`] outside the corners.
    neighbours: [u32; N],
    /// Its place in the cavity, or [`NONE`].
    place: u32,
}

/// A facet of the boundary of the cavity.
#[derive(Clone, Copy)]
struct Facet {
    /// The place of the cell inside, and the position of the vertex that the facet lacks.
    inner: (u32, u8),
    /// The cell outside, and likewise.
    outer: (u32, u8),
}

/// A triangulation whose cells have `N` vertices.
pub(super) struct Triangulation<'a, const N: usize, const LIFTED: bool> {
    sites: &'a Sites,
    predicates: Predicates<'a>,
    cells: Buffer<Cell<N>>,
    /// The cells that are not in use.
    free: Buffer<u32>,
    /// For each inserted site, a lasting cell that has a vertex at its point.
    homes: Buffer<u32>,
    /// Copies of the cells of the last cavity. Their neighbours are places in it, or in the boundary.
    cavity: Buffer<Cell<N>>,
    /// Where those were stored, and then where the new cell on each facet is.
    slots: Buffer<u32>,
    boundary: Buffer<Facet>,
    pub meter: Meter,
}

const fn vacant<const N: usize>() -> Cell<N> {
    Cell { vertices: [NONE; N], neighbours: [NONE; N], place: NONE }
}

#[inline(always)]
fn position<const N: usize>(items: &[u32; N], item: u32) -> usize {
    (1..N).map(|i| i * usize::from(items[i] == item)).sum()
}

impl<'a, const N: usize, const LIFTED: bool> Triangulation<'a, N, LIFTED> {
    /// The vertices of a Delaunay simplex.
    const SIMPLEX: usize = N - LIFTED as usize;

    /// The simplex of the corners.
    pub fn new(sites: &'a Sites) -> Result<Self> {
        // A site adds two triangles, which are stored by its number, and so near their neighbours.
        let mut cells = Buffer::filled(if N == 3 { 2 * sites.len() + 1 } else { 1 }, vacant())?;
        cells[0].vertices = std::array::from_fn(|i| if i < Self::SIMPLEX { (sites.len() + i) as u32 } else { NEVER });
        Ok(Self {
            sites,
            predicates: Predicates::new(&sites.all),
            cells,
            free: Buffer::new(),
            homes: Buffer::filled(sites.all.len(), 0)?,
            cavity: Buffer::new(),
            slots: Buffer::new(),
            boundary: Buffer::new(),
            meter: Meter::default(),
        })
    }

    /// Inserts a `site` that has no original, starting from the inserted site `guide`. Returns how many cells it makes.
    pub fn insert(&mut self, site: u32, guide: u32) -> Result<usize> {
        let first = self.locate(site, guide)?;
        self.dig(site, first)?;
        self.fill(site)?;
        Ok(self.boundary.len())
    }

    /// The vertices of the cells that the last site destroyed.
    pub fn destroyed(&self) -> impl Iterator<Item = &[u32; N]> {
        self.cavity.iter().map(|cell| &cell.vertices)
    }

    /// The vertices of all cells.
    pub fn cells(&self) -> impl Iterator<Item = &[u32; N]> + Clone {
        self.cells.iter().map(|cell| &cell.vertices).filter(|vertices| vertices[0] != NONE)
    }

    /// A lasting cell that contains `site`. Such a walk never comes back in a Delaunay triangulation.
    fn locate(&mut self, site: u32, mut guide: u32) -> Result<u32> {
        // A site that is gone was replaced by the one before it on the curve.
        while self.homes[guide as usize] == NONE {
            self.meter.add(1)?;
            guide -= 1;
        }
        let (mut at, mut from) = (self.homes[guide as usize], NONE);
        loop {
            self.meter.add(WORK)?;
            let Cell { vertices, neighbours, .. } = &self.cells[at as usize];
            let is_beyond = |&i: &usize| {
                let mut moved = *vertices;
                moved[i] = site;
                neighbours[i] != from && self.predicates.orientation(&moved[..Self::SIMPLEX]).is_lt()
            };
            let Some(i) = (0..Self::SIMPLEX).find(is_beyond) else { return Ok(at) };
            (at, from) = (neighbours[i], at);
        }
    }

    #[inline(always)]
    fn conflicts(&self, site: u32, vertices: &[u32; N]) -> bool {
        let mut rows = [site; 5];
        rows[..N].copy_from_slice(vertices);
        if !LIFTED {
            return self.predicates.is_inside(&rows[..=N]);
        }
        let mut destroyer = N - 1;
        if vertices[destroyer] != NEVER {
            let seconds = vertices.map(|vertex| self.sites.get(vertex).second);
            let last = seconds.into_iter().fold(0, u32::max);
            if last < self.sites.get(site).second {
                return false;
            }
            destroyer = position(&seconds, last);
        }
        rows[destroyer] = site;
        self.predicates.is_inside(&rows[..N])
    }

    /// Finds the cavity of `site` and its boundary, from the `first` cell of it.
    fn dig(&mut self, site: u32, first: u32) -> Result<()> {
        self.cavity.clear();
        self.slots.clear();
        self.boundary.clear();
        self.destroy(first)?;
        let mut place = 0;
        while place < self.cavity.len() {
            self.meter.add(N * WORK)?;
            for i in 0..N {
                let other = self.cavity[place].neighbours[i];
                let inner = (place as u32, i as u8);
                self.cavity[place].neighbours[i] = match self.cells.get(other as usize) {
                    Some(cell) if cell.place != NONE => cell.place,
                    Some(cell) if self.conflicts(site, &cell.vertices) => self.destroy(other)?,
                    outside => {
                        let back = outside.map_or(0, |cell| position(&cell.neighbours, self.slots[place]));
                        self.boundary.push(Facet { inner, outer: (other, back as u8) })?;
                        BOUNDARY | (self.boundary.len() - 1) as u32
                    }
                };
            }
            place += 1;
        }
        Ok(())
    }

    /// Adds the cell in `slot` to the cavity, and returns its place.
    #[inline(always)]
    fn destroy(&mut self, slot: u32) -> Result<u32> {
        let cell = &mut self.cells[slot as usize];
        cell.place = self.cavity.len() as u32;
        self.cavity.push(*cell)?;
        self.slots.push(slot)?;
        Ok(cell.place)
    }

    /// Joins `site` to the boundary of its cavity.
    fn fill(&mut self, site: u32) -> Result<()> {
        self.allot(site)?;
        for (&Facet { inner: (place, i), outer: (outer, back) }, &slot) in self.boundary.iter().zip(self.slots.iter()) {
            self.meter.add(N * N)?;
            let (inner, i) = (&self.cavity[place as usize], usize::from(i));
            let across = |j| if j == i { outer } else { self.slots[self.next_facet(inner, i, j)] };
            let mut cell = Cell { vertices: inner.vertices, neighbours: std::array::from_fn(across), place: NONE };
            cell.vertices[i] = site;
            if !LIFTED || cell.vertices[N - 1] == NEVER {
                cell.vertices[..Self::SIMPLEX].iter().for_each(|&vertex| self.homes[vertex as usize] = slot);
            }
            self.cells[slot as usize] = cell;
            if let Some(outer) = self.cells.get_mut(outer as usize) {
                outer.neighbours[usize::from(back)] = slot;
            }
        }
        // A repeated point with a lower second value has all the cells of the earlier one in its cavity.
        if LIFTED {
            let point = self.sites.get(site).point;
            let mut equal = (site + 1..self.sites.len() as u32).take_while(|&next| self.sites.get(next).point == point);
            if let Some(replaced) = equal.find(|&next| self.sites.originals[next as usize] == NONE) {
                self.homes[site as usize + 1..=replaced as usize].fill(NONE);
            }
        }
        Ok(())
    }

    /// Makes the slots as many as the facets of the boundary.
    fn allot(&mut self, site: u32) -> Result<()> {
        if N == 3 {
            return self.slots.extend([2 * site + 1, 2 * site + 2]);
        }
        for &slot in self.slots.iter().skip(self.boundary.len()) {
            self.cells[slot as usize] = vacant();
            self.free.push(slot)?;
        }
        while self.slots.len() < self.boundary.len() {
            self.slots.push(self.free.pop().unwrap_or(self.cells.len() as u32))?;
            if self.slots.last() == Some(&(self.cells.len() as u32)) {
                self.cells.push(vacant())?;
            }
        }
        Ok(())
    }

    /// The facet of the boundary that meets facet `i` of a `cell` of the cavity in the ridge without vertex `j`.
    #[inline(always)]
    fn next_facet<'b>(&'b self, mut cell: &'b Cell<N>, i: usize, j: usize) -> usize {
        // Turn about the ridge. Of the two vertices off it, the walk keeps one and leaves the other behind.
        let all = |cell: &Cell<N>| cell.vertices.iter().fold(0, |all, vertex| all ^ vertex);
        let (mut kept, mut next) = (cell.vertices[i], cell.neighbours[j]);
        let ridge = all(cell) ^ kept ^ cell.vertices[j];
        while next < BOUNDARY {
            cell = &self.cavity[next as usize];
            (kept, next) = (all(cell) ^ ridge ^ kept, cell.neighbours[position(&cell.vertices, kept)]);
        }
        (next - BOUNDARY) as usize
    }
}
