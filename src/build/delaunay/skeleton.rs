//! The simplices of a complex on the sites, with their facets, and the step from them to a filtration.

use super::MOST_VERTICES;
use super::links::Links;
use super::sites::Sites;
use super::stars::Stars;
use crate::build::criticals::Criticals;
use crate::build::faces::alternating;
use crate::build::filtration::{Filtration, Vertices};
use crate::build::options::BuildOptions;
use crate::control::{Buffer, Meter, parallel, stage};
use crate::error::Result;
use crate::graded::{Axes, Grades};
use crate::limits;
use crate::linalg::{Matrix, NONE, ascending, positions};

/// The sites of one task,
const OWNERS: usize = 1 << 8;
/// and its simplices.
pub(super) const SIMPLICES: usize = 1 << 12;
/// The work on one simplex.
pub(super) const WORK: usize = 32;

/// The simplices of one degree.
pub(super) struct Layer {
    /// The vertices of a simplex.
    pub width: usize,
    /// Of each simplex, its owner and then the others, ascending.
    pub vertices: Buffer<u32>,
    /// In the layer below, the facet without each of those. A vertex has none.
    pub facets: Buffer<u32>,
    pub radii: Buffer<f64>,
}

impl Layer {
    pub fn len(&self) -> usize {
        self.vertices.len() / self.width
    }

    #[inline(always)]
    pub fn simplex(&self, index: usize) -> &[u32] {
        &self.vertices[index * self.width..][..self.width]
    }

    #[inline(always)]
    pub fn facets(&self, index: usize) -> &[u32] {
        &self.facets[index * self.width..][..self.width]
    }

    /// The `value` of each simplex.
    pub fn each<T: Clone + Default + Send>(&self, value: impl Fn(usize) -> T + Sync) -> Result<Buffer<T>> {
        let mut values = Buffer::filled(self.len(), T::default())?;
        parallel::map(values.chunks_mut(SIMPLICES).enumerate(), self.len() * WORK, |(task, values)| {
            (task * SIMPLICES..).zip(values).for_each(|(index, slot)| *slot = value(index));
            Ok(())
        })?;
        Ok(values)
    }

    /// Looks the facets up in the layer `below`, which is in lexicographic order.
    fn find_facets(&mut self, below: &Self, sites: &Sites) -> Result<()> {
        let (width, mut starts) = (self.width, Buffer::filled(sites.len() + 1, 0)?);
        below.vertices.iter().step_by(below.width).for_each(|&owner| starts[owner as usize] += 1);
        starts.iter_mut().fold(0, |start: u32, count| start + std::mem::replace(count, start));
        self.facets = Buffer::filled(self.vertices.len(), 0)?;
        let tasks = self.facets.chunks_mut(SIMPLICES * width).zip(self.vertices.chunks(SIMPLICES * width));
        parallel::map(tasks, self.vertices.len() * WORK, |(facets, vertices)| {
            match width {
                2 => find::<1>(vertices, facets, (&below.vertices, &starts), sites),
                3 => find::<2>(vertices, facets, (&below.vertices, &starts), sites),
                4 => find::<3>(vertices, facets, (&below.vertices, &starts), sites),
                5 => find::<4>(vertices, facets, (&below.vertices, &starts), sites),
                _ => find::<5>(vertices, facets, (&below.vertices, &starts), sites),
            }
            Ok(())
        })?;
        Ok(())
    }

    /// Keeps the simplices within the radius `most`, and returns their new numbers. The facets get the numbers `below`.
    fn retain(&mut self, most: f64, below: &[u32]) -> Result<Buffer<u32>> {
        let (width, mut numbers, mut kept) = (self.width, Buffer::filled(self.len(), NONE)?, 0);
        let mut meter = Meter::default();
        for (index, number) in numbers.iter_mut().enumerate() {
            meter.add(width)?;
            if self.radii[index] <= most {
                for (from, to) in (index * width..).zip(kept * width..).take(width) {
                    (self.vertices[to], self.facets[to]) = (self.vertices[from], below[self.facets[from] as usize]);
                }
                (*number, self.radii[kept]) = (kept as u32, self.radii[index]);
                kept += 1;
            }
        }
        self.vertices.truncate(kept * width);
        self.facets.truncate(kept * width);
        self.radii.truncate(kept);
        Ok(numbers)
    }

    /// Turns the vertices into the user's `rows`, ascending, and sorts the facets with them.
    fn relabel(&mut self, rows: &[u32]) -> Result<()> {
        let (width, work) = (self.width, self.vertices.len());
        let tasks = self.vertices.chunks_mut(SIMPLICES * width).zip(self.facets.chunks_mut(SIMPLICES * width));
        parallel::map(tasks, work, |(vertices, facets)| {
            let mut pairs = [(0, 0); MOST_VERTICES];
            for (vertices, facets) in vertices.chunks_exact_mut(width).zip(facets.chunks_exact_mut(width)) {
                (0..width).for_each(|i| pairs[i] = (rows[vertices[i] as usize], facets[i]));
                for &(row, facet) in &pairs[..width] {
                    let place = pairs[..width].iter().filter(|other| other.0 < row).count();
                    (vertices[place], facets[place]) = (row, facet);
                }
            }
            Ok(())
        })?;
        Ok(())
    }
}

/// Sets the `facets` of some `simplices`. They have `K` vertices, and are listed `below`, from a start for each owner.
fn find<const K: usize>(simplices: &[u32], facets: &mut [u32], (below, starts): (&[u32], &[u32]), sites: &Sites) {
    let (below, _) = below.as_chunks::<K>();
    for (simplex, facets) in simplices.chunks_exact(K + 1).zip(facets.chunks_exact_mut(K + 1)) {
        for (left_out, slot) in facets.iter_mut().enumerate() {
            let mut facet: [u32; K] = std::array::from_fn(|i| simplex[i + usize::from(i >= left_out)]);
            if left_out == 0 {
                let owner = (0..K).max_by_key(|&i| sites.get(facet[i]).turn).unwrap_or(0);
                facet = std::array::from_fn(|i| facet[if i == 0 { owner } else { i - usize::from(i <= owner) }]);
            }
            let [start, end] = [0, 1].map(|next| starts[facet[0] as usize + next] as usize);
            let index = start + below[start..end].partition_point(|other| other[1..] < facet[1..]);
            assert!(below[index] == facet, "a complex has the faces of its simplices");
            *slot = index as u32;
        }
    }
}

/// A layer for each degree, from the sites on. Only those have their radii from the start.
pub(super) struct Skeleton {
    pub layers: Vec<Layer>,
}

impl Skeleton {
    /// The complex of the `links` up to the degree `top`. If `prune`, it lacks the redundant simplices of that degree.
    pub fn new(sites: &Sites, links: Links, top: usize, prune: bool) -> Result<Self> {
        stage("listing simplices")?;
        let (tasks, scratch) = (parallel::ranges(sites.len(), OWNERS), || Ok(Stars::new(sites, &links)));
        let mut parts =
            parallel::map_with(tasks, sites.len() * 8 * WORK, scratch, |stars, owners| stars.list(owners, top, prune))?;
        drop(links);
        let (vertices, radii) = (Buffer::collect(0..sites.len() as u32)?, Buffer::filled(sites.len(), 0.0)?);
        let mut layers = vec![Layer { width: 1, vertices, facets: Buffer::new(), radii }];
        for degree in 1..=top {
            let entries = parts.iter().map(|part| part[degree - 1].len()).sum();
            limits::check(entries / (degree + 1), limits::CELLS, "simplices")?;
            let (mut vertices, mut meter) = (Buffer::with_capacity(entries)?, Meter::default());
            for list in parts.iter_mut().map(|part| std::mem::take(&mut part[degree - 1])) {
                meter.add(list.len())?;
                vertices.extend_from_slice(&list)?;
            }
            let mut layer = Layer { width: degree + 1, vertices, facets: Buffer::new(), radii: Buffer::new() };
            layer.find_facets(&layers[degree - 1], sites)?;
            layers.push(layer);
        }
        Ok(Self { layers })
    }

    /// Keeps the simplices within the radius `most`.
    pub fn retain(&mut self, most: f64) -> Result<()> {
        let mut numbers = Buffer::copied(&self.layers[0].vertices)?;
        for layer in &mut self.layers[1..] {
            numbers = layer.retain(most, &numbers)?;
        }
        Ok(())
    }

    /// Numbers the vertices in the order of their rows, which are below `len`. Returns the rows in that order.
    pub fn number_vertices(&mut self, sites: &Sites, len: usize) -> Result<Buffer<u32>> {
        let rows = ascending(&sites.rows, len)?;
        let by_row = positions(&rows, len)?;
        let by_site = Buffer::collect(sites.rows.iter().map(|&row| by_row[row as usize]))?;
        self.layers[1].facets.iter_mut().for_each(|facet| *facet = by_site[*facet as usize]);
        Ok(rows)
    }

    /// The filtration whose vertices are the `rows` of [`Self::number_vertices`], and whose `cells` have these grades.
    pub fn filtration(
        self,
        (sites, rows): (&Sites, Buffer<u32>),
        (axes, mut cells): (Axes, Vec<Criticals>),
        build: &BuildOptions,
    ) -> Result<Filtration> {
        let tasks = self.layers.into_iter().skip(1).zip(&cells);
        let layers = parallel::map(tasks, cells[1].len() * WORK, |(mut layer, below)| {
            layer.relabel(&sites.rows)?;
            let boundary = alternating(build.field, below.len(), &layer.facets, layer.width)?;
            Ok((Vertices::new(layer.width, layer.vertices), boundary))
        })?;
        let (mut vertices, mut boundaries): (Vec<_>, Vec<_>) = layers.into_iter().unzip();
        vertices.insert(0, Vertices::new(1, rows));
        for degree in cells.len()..build.max_degree + 2 {
            boundaries.push(Matrix::zero(build.field, cells[degree - 1].len(), 0)?);
            cells.push(Criticals::single(Grades::new(axes.n())));
            vertices.push(Vertices::new(degree + 1, Buffer::new()));
        }
        let plain = Filtration::from_parts(build.field, axes, cells, boundaries)?;
        Ok(Filtration { vertices: Some(vertices), determined: 0..=build.max_degree, ..plain })
    }
}
