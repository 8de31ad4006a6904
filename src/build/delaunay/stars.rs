//! The simplices of a complex, listed by their *owners*: the vertices that were inserted last.
//!
//! In the top degree only the boundaries matter. If the smallest ball around a simplex holds a further vertex of a
//! coface, that coface has the same radius, and its boundary tells that of the simplex by those of the other facets.
//! So the simplex is *redundant* if they all come before it: by radius, then by second value, and then by the sum of
//! their turns. These are the apparent pairs of Bauer's *Ripser*. A simplex is kept wherever rounding leaves a doubt.

use std::ops::Range;

use super::ball::Ball;
use super::links::Links;
use super::sites::Sites;
use super::{MOST_VERTICES, members, subsets};
use crate::build::metric::squared;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::linalg::NONE;

/// A simplex of a link, as its ascending sites.
type Face<const K: usize> = [u32; K];

/// Lists simplices, with scratch space for that.
pub(super) struct Stars<'a> {
    sites: &'a Sites,
    links: &'a Links,
    /// The simplices that span the current link, and the number of sites of each.
    cells: Buffer<(Face<{ MOST_VERTICES - 1 }>, usize)>,
    /// Places among the faces of the current link, by hash.
    table: Buffer<u32>,
    verdicts: Buffer<Verdict>,
    meter: Meter,
}

#[derive(Clone, Copy)]
enum Verdict {
    Kept,
    Redundant,
    /// It is redundant if a coface has a vertex in this ball, before this turn and with at most this second value.
    Open {
        ball: Ball,
        turn: u32,
        second: u32,
    },
}

impl<'a> Stars<'a> {
    pub fn new(sites: &'a Sites, links: &'a Links) -> Self {
        let meter = Meter::default();
        Self { sites, links, cells: Buffer::new(), table: Buffer::new(), verdicts: Buffer::new(), meter }
    }

    /// For each degree from 1 to `top`, the simplices of the `owners`: each as its owner and its other vertices, which
    /// ascend. Below the top degree they are in lexicographic order. If `prune`, the redundant ones are left out.
    pub fn list(&mut self, owners: Range<usize>, top: usize, prune: bool) -> Result<Vec<Buffer<u32>>> {
        let mut lists: Vec<_> = (0..top).map(|_| Buffer::new()).collect();
        let mut faces = (Buffer::new(), Buffer::new(), Buffer::new(), Buffer::new(), Buffer::new());
        for owner in owners.map(|owner| owner as u32) {
            self.load(owner)?;
            for (degree, list) in (1..).zip(&mut lists) {
                let prune = prune && degree == top;
                match degree {
                    1 => self.star::<1>(owner, prune, &mut faces.0, list)?,
                    2 => self.star::<2>(owner, prune, &mut faces.1, list)?,
                    3 => self.star::<3>(owner, prune, &mut faces.2, list)?,
                    4 => self.star::<4>(owner, prune, &mut faces.3, list)?,
                    _ => self.star::<5>(owner, prune, &mut faces.4, list)?,
                }
            }
        }
        Ok(lists)
    }

    fn load(&mut self, owner: u32) -> Result<()> {
        let len = self.sites.len() as u32;
        self.cells.clear();
        self.cells.extend(self.links.of(owner).chunks_exact(self.links.width).map(|vertices| {
            let mut cell = std::array::from_fn(|i| vertices.get(i).copied().filter(|&v| v < len).unwrap_or(NONE));
            // A sorting network has no branches to mispredict.
            for (i, j) in [(0, 3), (1, 4), (0, 2), (1, 3), (0, 1), (2, 4), (1, 2), (3, 4), (2, 3)] {
                let [a, b]: [u32; 2] = [cell[i], cell[j]];
                (cell[i], cell[j]) = (a.min(b), a.max(b));
            }
            (cell, cell.iter().filter(|&&vertex| vertex != NONE).count())
        }))
    }

    /// Adds the simplices of degree `K` of the loaded `owner` to `list`.
    fn star<const K: usize>(
        &mut self,
        owner: u32,
        prune: bool,
        faces: &mut Buffer<Face<K>>,
        list: &mut Buffer<u32>,
    ) -> Result<()> {
        let Self { sites, links, cells, table, verdicts, meter } = self;
        let most = cells.len() * subsets(links.width, K).count();
        let size = (most + most / 2 + 2).next_power_of_two();
        faces.clear();
        verdicts.clear();
        table.clear();
        table.resize(size, NONE)?;
        for (cell, len) in cells.iter() {
            meter.add(1 << len)?;
            for subset in subsets(*len, K) {
                let mut chosen = members(subset);
                let face: Face<K> = std::array::from_fn(|_| cell[chosen.next().unwrap_or(0)]);
                let hash = face.iter().fold(0, |hash, &v| (hash ^ u64::from(v)).wrapping_mul(0x9E37_79B9_7F4A_7C15));
                let mut slot = (hash >> (u64::BITS - size.ilog2())) as usize;
                while faces.get(table[slot] as usize).is_some_and(|other| *other != face) {
                    slot = (slot + 1) & (size - 1);
                }
                if table[slot] == NONE {
                    table[slot] = faces.len() as u32;
                    faces.push(face)?;
                    if prune {
                        verdicts.push(Verdict::of(sites, owner, &face))?;
                    }
                }
                if let Some(verdict) = verdicts.get_mut(table[slot] as usize) {
                    verdict.hear(sites, members(subset ^ ((1 << len) - 1)).map(|i| cell[i]));
                }
            }
        }
        if !prune {
            faces.sort_unstable();
        }
        list.reserve(faces.len() * (K + 1))?;
        for (_, face) in faces.iter().enumerate().filter(|(i, _)| !matches!(verdicts.get(*i), Some(Verdict::Redundant)))
        {
            list.push(owner)?;
            list.extend_from_slice(face)?;
        }
        Ok(())
    }
}

impl Verdict {
    #[inline(always)]
    fn of<const K: usize>(sites: &Sites, owner: u32, face: &Face<K>) -> Self {
        let site = |i: usize| sites.get(if i < K { face[i] } else { owner });
        let second = (0..=K).map(|i| site(i).second).fold(0, u32::max);
        let around = |support: u8, ball: Ball| {
            let inner = || members(support ^ ((2 << K) - 1)).map(site);
            // The facet without the greatest second value comes first whatever its turns are.
            let turns = inner().filter(|site| !(sites.lifted && site.second == second)).map(|site| site.turn);
            let encloses = ball.centred == Some(true) && inner().all(|site| ball.holds(&site.point) == Some(true));
            encloses.then(|| Self::Open { ball, turn: turns.fold(NONE, u32::min), second })
        };
        let mut longest = (0.0, 0, K);
        for (i, j) in (0..K).flat_map(|i| (i + 1..=K).map(move |j| (i, j))) {
            let square = squared(&site(i).point, &site(j).point);
            longest = if square > longest.0 { (square, i, j) } else { longest };
        }
        let (_, i, j) = longest;
        let by_more = |size: usize| {
            subsets(K + 1, size).find_map(|support| {
                let mut chosen = members(support);
                let points: [_; 4] = std::array::from_fn(|_| site(chosen.next().unwrap_or(0)).point);
                around(support, Ball::through(&points[..size]))
            })
        };
        let by_two = around(1 << i | 1 << j, Ball::through(&[site(i).point, site(j).point]));
        by_two.or_else(|| by_more(3)).or_else(|| by_more(4)).unwrap_or(Self::Kept)
    }

    /// Takes the further vertices of some cofaces into account.
    #[inline(always)]
    fn hear(&mut self, sites: &Sites, others: impl Iterator<Item = u32>) {
        if let Self::Open { ball, turn, second } = self {
            let mut earlier =
                others.map(|other| sites.get(other)).filter(|own| own.turn < *turn && own.second <= *second);
            if earlier.any(|own| ball.holds(&own.point) == Some(true)) {
                *self = Self::Redundant;
            }
        }
    }
}
