//! A complex as the *link* of each site: the simplices of earlier sites that it is joined to.
//!
//! In the incremental Delaunay complex, that is the cavity of the site (Alonso, Kerber, Lam and Lesnick, *Delaunay
//! Bifiltrations of Functions on Point Clouds*; with Rathod, *Bifunction and Interlevel Delaunay Trifiltrations*).

use super::sites::Sites;
use super::triangulation::Triangulation;
use crate::control::{Buffer, Meter, stage};
use crate::error::{Error, ErrorKind, Result};
use crate::linalg::NONE;

/// The simplices that the insertions may make, however few the points are,
const SIMPLICES: usize = 20_000_000;
/// those that each point adds to this,
const SIMPLICES_PER_POINT: usize = 100;
/// and the most that can be numbered.
const MOST_SIMPLICES: usize = 500_000_000;

pub(super) struct Links {
    /// The entries of a simplex. Those that are no sites do not count.
    pub width: usize,
    vertices: Buffer<u32>,
    /// For each site, where the simplices that span its link start and end.
    ranges: Buffer<[u32; 2]>,
}

impl Links {
    /// The complex of all that was ever in the triangulation, and of each site with what it destroyed.
    pub fn incremental(sites: &Sites) -> Result<Self> {
        match (sites.dimension, sites.lifted) {
            (2, false) => Self::cavities::<3, false>(sites),
            (2, true) => Self::cavities::<4, true>(sites),
            (_, false) => Self::cavities::<4, false>(sites),
            (_, true) => Self::cavities::<5, true>(sites),
        }
    }

    /// The Delaunay triangulation, with an edge from each repeated point to its original.
    pub fn delaunay(sites: &Sites) -> Result<Self> {
        if sites.dimension == 2 { Self::last::<3>(sites) } else { Self::last::<4>(sites) }
    }

    /// The simplices that span the link of `site`.
    #[inline]
    pub fn of(&self, site: u32) -> &[u32] {
        let [start, end] = self.ranges[site as usize];
        &self.vertices[start as usize * self.width..end as usize * self.width]
    }

    fn cavities<const N: usize, const LIFTED: bool>(sites: &Sites) -> Result<Self> {
        let (mut vertices, mut ranges) = (Buffer::new(), Buffer::filled(sites.len(), [0; 2])?);
        triangulate::<N, LIFTED>(sites, |site, triangulation| {
            let start = vertices.len();
            triangulation.destroyed().try_for_each(|cell| vertices.extend_from_slice(cell))?;
            ranges[site as usize] = [start, vertices.len()].map(|at| (at / N) as u32);
            Ok(())
        })?;
        Self { width: N, vertices, ranges }.with_repeats(sites)
    }

    fn last<const N: usize>(sites: &Sites) -> Result<Self> {
        let (triangulation, mut meter) = (triangulate::<N, false>(sites, |_, _| Ok(()))?, Meter::default());
        let is_site = |vertex: &u32| (*vertex as usize) < sites.len();
        let mut counts = Buffer::filled(sites.len(), 0)?;
        triangulation.cells().flatten().copied().filter(is_site).for_each(|site| counts[site as usize] += 1);
        let mut end = 0;
        let ranges = counts.iter().map(|count| {
            end += count;
            [end - count; 2]
        });
        let mut ranges = Buffer::collect(ranges)?;
        let mut vertices = Buffer::filled(end as usize * N, NONE)?;
        for cell in triangulation.cells() {
            meter.add(N * N)?;
            for site in cell.iter().copied().filter(is_site) {
                let earlier = |other: u32| is_site(&other) && sites.get(other).turn < sites.get(site).turn;
                let end = &mut ranges[site as usize][1];
                vertices[*end as usize * N..][..N].copy_from_slice(&cell.map(|v| if earlier(v) { v } else { NONE }));
                *end += 1;
            }
        }
        Self { width: N, vertices, ranges }.with_repeats(sites)
    }

    fn with_repeats(mut self, sites: &Sites) -> Result<Self> {
        for (range, &original) in self.ranges.iter_mut().zip(sites.originals.iter()).filter(|(_, own)| **own != NONE) {
            let start = (self.vertices.len() / self.width) as u32;
            self.vertices.extend((0..self.width).map(|i| if i == 0 { original } else { NONE }))?;
            *range = [start, start + 1];
        }
        Ok(self)
    }
}

/// Inserts the sites that have no originals by their turns, and tells `inserted` of each.
fn triangulate<'a, const N: usize, const LIFTED: bool>(
    sites: &'a Sites,
    mut inserted: impl FnMut(u32, &Triangulation<'a, N, LIFTED>) -> Result<()>,
) -> Result<Triangulation<'a, N, LIFTED>> {
    stage("triangulating")?;
    let limit = sites.len().saturating_mul(SIMPLICES_PER_POINT).saturating_add(SIMPLICES).min(MOST_SIMPLICES);
    let (mut triangulation, mut made) = (Triangulation::new(sites)?, 0);
    for (turn, (&site, &guide)) in sites.order.iter().zip(sites.guides()?.iter()).enumerate() {
        if sites.originals[site as usize] != NONE {
            continue;
        }
        triangulation.meter.reach(turn, sites.len());
        made += triangulation.insert(site, guide)?;
        if made > limit {
            let (len, done) = (sites.len(), turn + 1);
            let cause = format!(
                "the Delaunay complex of {len} points passes its limit of {limit} simplices after {done} of them"
            );
            let hint = "points on curves, or in the order of a sweep, can have quadratically many: take fewer points, or \
                        build a Rips kind with a maximal radius";
            return Err(Error::new(ErrorKind::Limit, cause).with_hint(hint));
        }
        inserted(site, &triangulation)?;
    }
    Ok(triangulation)
}
