//! The cubes of an image that are left when those of equal grade have cancelled, found without storing the others.
//!
//! Along one side after another, a cube is matched with a facet of its own grade if both are still free. Once ties are
//! broken, the cubes of one grade have a common face, so this is a sequence of element matchings, and has no cycles
//! (Jonsson, *Simplicial Complexes of Graphs*). The *critical* cubes are the unmatched ones. Their boundaries are those of
//! Forman's Morse complex: a matched facet stands for the other facets of its mate.

use super::criticals::Criticals;
use super::cubical::Side;
use super::size::check_critical;
use crate::control::{Buffer, Meter, parallel, stage};
use crate::error::Result;
use crate::field::{Field, dispatch};
use crate::graded::{Axes, Grades};
use crate::linalg::{Columns, Matrix, NONE, Rules, Scalar, Vectors, positions};

/// The most sides of an image. A pixel takes a byte for each set of them.
pub(super) const SIDES: usize = 4;
/// The mate of a critical cube. Any other is 1 + twice the side that the pair is matched along, and 1 more if the
/// smaller cube is the far facet of the larger.
const CRITICAL: u8 = 0;
/// The node of a cube whose rule is not yet known.
const UNSEEN: u32 = NONE - 1;
/// The pixels of one task, about.
const PIXELS: usize = 1 << 14;

/// A cube's first pixel and its span.
type Cube = (usize, usize);

/// The Morse complex of an image.
pub(super) struct Morse {
    pub cells: Vec<Criticals>,
    /// From the degree 1 on.
    pub boundaries: Vec<Matrix>,
    /// For each cell of the degree that was asked for, the chain that it stands for, among all cubes of that degree.
    pub chains: Option<Matrix>,
}

impl Morse {
    /// The critical cubes up to the degree `top`, with the chains of the degree `expanded`.
    pub fn new(
        field: Field,
        (axes, pixels): (&Axes, &Grades),
        sides: &[Side],
        top: usize,
        expanded: Option<usize>,
    ) -> Result<Self> {
        stage("cancelling equal grades")?;
        let grid = Grid::new(sides);
        let mates = grid.matching(without_ties(axes, pixels)?.as_ref().unwrap_or(pixels), top + 1)?;
        let (mut morse, mut below) = (Self { cells: Vec::new(), boundaries: Vec::new(), chains: None }, Buffer::new());
        for degree in 0..=top {
            let (mut critical, mut levels, mut meter) = (Buffer::new(), Buffer::new(), Meter::default());
            let spans = grid.spans(degree);
            for pixel in 0..if spans.is_empty() { 0 } else { pixels.len() } {
                meter.add(spans.len())?;
                for span in grid.at(pixel, &spans).filter(|&span| mates[pixel << sides.len() | span] == CRITICAL) {
                    critical.push((pixel as u32, span as u32))?;
                    levels.extend((0..pixels.n).map(|k| grid.level(pixels, (pixel, span), k)))?;
                }
            }
            morse.cells.push(Criticals::single(Grades::from_levels(pixels.n, levels)));
            check_critical(pixels.len(), morse.cells.iter().map(Criticals::len).sum())?;
            let flow = |starts: Option<&[u32]>| -> Result<Matrix> {
                dispatch!(field, f => Ok(f.matrix(grid.flow(f, &mates, degree, [&below, &critical], starts)?)))
            };
            if degree > 0 {
                morse.boundaries.push(flow(None)?);
            }
            if expanded == Some(degree) {
                let mut starts = Buffer::filled(pixels.len() + 1, 0)?;
                (0..pixels.len())
                    .for_each(|pixel| starts[pixel + 1] = starts[pixel] + grid.at(pixel, &spans).count() as u32);
                morse.chains = Some(flow(Some(&starts))?);
            }
            below = critical;
        }
        Ok(morse)
    }
}

/// If two `pixels` have a level in common: the ranks of all on each parameter, with ties broken by the other ones.
fn without_ties(axes: &Axes, pixels: &Grades) -> Result<Option<Grades>> {
    let (n, len) = (pixels.n, pixels.len());
    if (0..n).all(|k| axes.top(k) as usize > len) {
        return Ok(None);
    }
    let mut ranks = Buffer::filled(len * n, 0)?;
    for k in 0..n {
        let own = positions(&pixels.order((k..n).chain(0..k))?, len)?;
        ranks.chunks_exact_mut(n).zip(own.iter()).for_each(|(grade, &rank)| grade[k] = rank);
    }
    Ok(Some(Grades::from_levels(n, ranks)))
}

struct Grid<'a> {
    sides: &'a [Side],
    /// For each span, how far the corners of a cube are from its first pixel.
    corners: Vec<Vec<usize>>,
}

impl<'a> Grid<'a> {
    fn new(sides: &'a [Side]) -> Self {
        let mut corners = vec![vec![0]];
        for side in sides {
            let swept = |own: &Vec<usize>| own.iter().flat_map(|&corner| [corner, corner + side.stride]).collect();
            corners.extend(corners.iter().map(swept).collect::<Vec<_>>());
        }
        Self { sides, corners }
    }

    fn spans(&self, degree: usize) -> Vec<usize> {
        (0..self.corners.len()).filter(|span| span.count_ones() as usize == degree).collect()
    }

    /// Those of the `spans` that the cubes whose first pixel this is have.
    #[inline]
    fn at<'b>(&self, pixel: usize, spans: &'b [usize]) -> impl Iterator<Item = usize> + use<'b> {
        let (mut rest, mut inside) = (pixel as u32, 0);
        for (bit, side) in self.sides.iter().enumerate() {
            inside |= usize::from(rest % side.len as u32 + 1 < side.len as u32) << bit;
            rest /= side.len as u32;
        }
        spans.iter().copied().filter(move |span| span & !inside == 0)
    }

    #[inline(always)]
    fn level(&self, pixels: &Grades, (pixel, span): Cube, k: usize) -> u32 {
        self.corners[span].iter().fold(0, |most, corner| pixels.at(pixel + corner, k).max(most))
    }

    /// The near and the far facet of a cube across side `bit`.
    #[inline(always)]
    fn across(&self, (pixel, span): Cube, bit: usize) -> [Cube; 2] {
        [(pixel, span ^ 1 << bit), (pixel + self.sides[bit].stride, span ^ 1 << bit)]
    }

    /// The facets of a cube, each with whether its sign is positive.
    #[inline(always)]
    fn facets(&self, cube: Cube) -> impl Iterator<Item = (Cube, bool)> {
        let bits = (0..self.sides.len()).rev().filter(move |bit| cube.1 >> bit & 1 == 1);
        bits.enumerate().flat_map(move |(i, bit)| self.across(cube, bit).into_iter().zip([i % 2 == 1, i % 2 == 0]))
    }

    /// The mate of each cube up to the degree `top`, by pixel and then by span. The `ranks` have no ties.
    fn matching(&self, ranks: &Grades, top: usize) -> Result<Buffer<u8>> {
        let count = self.sides.len();
        let mut mates = Buffer::filled(ranks.len() << count, CRITICAL)?;
        let along = |bit: usize, first: usize, mates: &mut [u8]| -> Result<()> {
            let spans: Vec<_> =
                (1..=top.min(count)).flat_map(|q| self.spans(q)).filter(|s| s >> bit & 1 == 1).collect();
            let (at, mut meter) = (|(pixel, span): Cube| (pixel - first) << count | span, Meter::default());
            for pixel in first..first + (mates.len() >> count) {
                meter.add(spans.len() * ranks.n)?;
                for cube in self.at(pixel, &spans).map(|span| (pixel, span)) {
                    if mates[at(cube)] != CRITICAL {
                        continue;
                    }
                    let facets @ [near, far] = self.across(cube, bit);
                    let rises =
                        (0..ranks.n).filter(|&k| self.level(ranks, near, k) < self.level(ranks, far, k)).count();
                    let higher = usize::from(rises > 0);
                    if rises == higher * ranks.n && mates[at(facets[higher])] == CRITICAL {
                        let mate = (1 + 2 * bit + higher) as u8;
                        (mates[at(cube)], mates[at(facets[higher])]) = (mate, mate);
                    }
                }
            }
            Ok(())
        };
        let Some(last) = self.sides.last() else { return Ok(mates) };
        // But along the last side, the pairs stay within a slab.
        let slab = PIXELS.next_multiple_of(last.stride);
        parallel::map(mates.chunks_mut(slab << count).enumerate(), ranks.len() << count, |(task, mates)| {
            (0..count - 1).try_for_each(|bit| along(bit, task * slab, mates))
        })?;
        along(count - 1, 0, &mut mates)?;
        Ok(mates)
    }

    /// The boundaries of the `critical` cubes of a `degree`, in those `below`. Or, given where the cubes of each pixel
    /// start among all of that degree, their chains: each with the mates that its boundary flows through.
    fn flow<F: Scalar>(
        &self,
        f: F,
        mates: &[u8],
        degree: usize,
        [below, critical]: [&[(u32, u32)]; 2],
        starts: Option<&[u32]>,
    ) -> Result<Columns<F::Value>> {
        let (count, own_spans) = (self.sides.len(), self.spans(degree));
        let spans = degree.checked_sub(1).map_or(Vec::new(), |lower| self.spans(lower));
        let number = |(pixel, span): Cube| {
            starts.map(|starts| starts[pixel] + self.at(pixel, &own_spans).filter(|&other| other < span).count() as u32)
        };
        let slots: Vec<_> = (0..1 << count).map(|span| spans.partition_point(|&other| other < span)).collect();
        let at = |(pixel, span): Cube| pixel * spans.len() + slots[span];
        let mut nodes = Buffer::filled((mates.len() >> count) * spans.len(), UNSEEN)?;
        for (node, &(pixel, span)) in (0..).zip(below) {
            nodes[at((pixel as usize, span as usize))] = if starts.is_some() { NONE } else { node };
        }

        let terminals = starts.and_then(<[u32]>::last).map_or(below.len(), |&all| all as usize);
        let (mut rules, mut columns) = (Rules::new(terminals)?, Columns::new(0)?);
        let (signs, mut stack, mut meter) = ([f.neg(&f.one()), f.one()], Buffer::new(), Meter::default());
        for (done, cube) in critical.iter().map(|&(pixel, span)| (pixel as usize, span as usize)).enumerate() {
            meter.reach(done, critical.len());
            stack.extend(self.facets(cube).map(|(facet, _)| facet))?;
            // A cube gets its rule once all the cubes in that have theirs.
            while let Some(&own @ (pixel, span)) = stack.last() {
                meter.add(2 * degree)?;
                if nodes[at(own)] != UNSEEN {
                    stack.pop();
                    continue;
                }
                let mate = usize::from(mates[pixel << count | span] - 1);
                if span >> (mate / 2) & 1 == 1 {
                    nodes[at(own)] = NONE;
                    continue;
                }
                let (larger, len) =
                    ((pixel - mate % 2 * self.sides[mate / 2].stride, span | 1 << (mate / 2)), stack.len());
                let (mut others, mut known, mut sign) = ([(NONE, false); 2 * SIDES], 0, false);
                if let Some(number) = number(larger) {
                    (others[0], known) = ((number, true), 1);
                }
                for (facet, positive) in self.facets(larger) {
                    match nodes[at(facet)] {
                        _ if facet == own => sign = positive,
                        UNSEEN => stack.push(facet)?,
                        NONE => {}
                        node => (others[known], known) = ((node, positive), known + 1),
                    }
                }
                nodes[at(own)] = match others[..known] {
                    _ if stack.len() > len => UNSEEN,
                    [] => NONE,
                    [(node, positive)] if positive != sign => node,
                    ref others => {
                        let value = |positive: bool| signs[usize::from(positive != sign)].clone();
                        others.iter().try_for_each(|&(node, positive)| rules.rules.push(node, value(positive)))?;
                        rules.rules.close()?;
                        rules.nodes() as u32 - 1
                    }
                };
            }
            for (facet, positive) in self.facets(cube).filter(|&(facet, _)| nodes[at(facet)] != NONE) {
                columns.push(nodes[at(facet)], signs[usize::from(positive)].clone())?;
            }
            number(cube).map_or(Ok(()), |number| columns.push(number, f.one()))?;
            columns.close()?;
        }
        drop(nodes);
        rules.solve(f, Vectors::new(&columns))
    }
}
