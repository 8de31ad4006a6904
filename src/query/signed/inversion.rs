//! The signed bars of one summand.
//!
//! Let G(z) be the span of the generators born by z, and R(w) that of the relations born by w. The rank from z to w is
//! dim G(z) − dim (G(z) ∩ R(w)). The second term is a sum of integers h(b, d) over b ≤ z and d ≤ w, its Möbius inversion.
//! A sweep inverts along three coordinates. Along each other one, the inversion is the difference between the results at
//! neighbouring levels of the summand's own grades.

use super::measure::Measure;
use super::sweep::{Cells, Sweep};
use crate::control::Buffer;
use crate::error::Result;
use crate::graded::{Axes, Grades};
use crate::limits::PARAMETERS;

/// What the bars of the rank invariant are.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::query) enum Shape {
    Hooks,
    Rectangles,
}

impl Shape {
    /// The subsets of a set of bits that are not empty.
    pub fn subsets(set: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(set), move |subset| Some(subset.wrapping_sub(1) & set)).take_while(|&own| own != 0)
    }

    /// The merged bars of the module with these `births` and the `terms` h.
    pub(super) fn bars<'a>(
        self,
        axes: &Axes,
        births: impl Iterator<Item = &'a [u32]>,
        terms: &Measure,
    ) -> Result<Measure> {
        let (n, mut key) = (axes.n(), [0; 2 * PARAMETERS]);
        let mut bars = Measure::new(2 * n);
        // A bar whose death is that of `term` on the axes of `set`, and infinite on the others.
        let mut push = |term: &[u32], set: u32, weight| {
            for k in 0..n {
                (key[k], key[n + k]) =
                    (term[k], if set >> k & 1 == 1 { term[n + k].max(term[k]) } else { axes.top(k) });
            }
            bars.push(&key[..2 * n], weight)
        };
        for birth in births {
            push(birth, 0, 1)?;
        }
        // Where b ≤ z ≤ w, the term −[d ≤ w] is the hook from b to the join of b and d, less the free module at b.
        for (term, weight) in terms.iter() {
            push(term, 0, -weight)?;
            let later = (0..n).filter(|&k| term[n + k] > term[k]).fold(0, |set, k| set | 1 << k);
            match self {
                Self::Hooks if later == 0 => {}
                Self::Hooks => push(term, u32::MAX, weight)?,
                // A hook is the union of a rectangle for each axis: inclusion and exclusion.
                Self::Rectangles => Self::subsets(later)
                    .try_for_each(|set| push(term, set, if set.count_ones() % 2 == 1 { weight } else { -weight }))?,
            }
        }
        bars.merged()
    }
}

/// The inversion within a summand of `size` generators.
pub(super) struct Inversion<'a> {
    pub generators: &'a Grades,
    pub relations: &'a Grades,
    pub size: usize,
}

impl Inversion<'_> {
    /// The coordinates of a key that the sweep leaves: all of the birth but one, and all of the death but two.
    pub fn outer(n: usize) -> impl Iterator<Item = usize> {
        (1..n).chain(n + 2..2 * n)
    }

    /// The levels, ascending, that the `cells` have on a coordinate of the key.
    pub fn levels(&self, cells: Cells<'_>, coordinate: usize) -> Result<Buffer<u32>> {
        let (grades, cells, k) = self.side(cells, coordinate);
        let mut levels = Buffer::collect(cells.iter().map(|&cell| grades.at(cell as usize, k)))?;
        levels.sort_unstable();
        let mut last = None;
        levels.retain(|&level| last.replace(level) != Some(level));
        Ok(levels)
    }

    fn side<'c>(&self, cells: Cells<'c>, coordinate: usize) -> (&Grades, &'c [u32], usize) {
        match coordinate.checked_sub(self.generators.n) {
            None => (self.generators, cells.generators, coordinate),
            Some(k) => (self.relations, cells.relations, k),
        }
    }

    /// The merged terms of `cells`, inverted along the sweep's coordinates and the outer ones from `depth` on.
    pub fn terms(&self, sweep: &mut dyn Sweep, cells: Cells<'_>, depth: usize) -> Result<Measure> {
        match Self::outer(self.generators.n).nth(depth) {
            None => sweep.run(self.size, cells),
            Some(coordinate) => self.steps(sweep, cells, depth, None, &self.levels(cells, coordinate)?)?.merged(),
        }
    }

    /// The terms at some consecutive `levels` of the outer coordinate of `depth`, which follow the level `before`.
    pub fn steps(
        &self,
        sweep: &mut dyn Sweep,
        cells: Cells<'_>,
        depth: usize,
        before: Option<u32>,
        levels: &[u32],
    ) -> Result<Measure> {
        let n = self.generators.n;
        let coordinate = Self::outer(n).nth(depth).expect("the depth has a coordinate");
        let ((grades, all, k), mut chosen) = (self.side(cells, coordinate), Buffer::new());
        let mut up_to = |level: u32| {
            chosen.clear();
            chosen.extend(all.iter().copied().filter(|&cell| grades.at(cell as usize, k) <= level))?;
            let cells = match coordinate < n {
                true => Cells { generators: &chosen, ..cells },
                false => Cells { relations: &chosen, ..cells },
            };
            self.terms(sweep, cells, depth + 1)
        };
        let mut previous = before.map_or(Ok(Measure::new(2 * n)), &mut up_to)?;
        let (mut terms, mut key) = (Measure::new(2 * n), [0; 2 * PARAMETERS]);
        for &level in levels {
            let current = up_to(level)?;
            current.differences(&previous, |inner, weight| {
                key[..2 * n].copy_from_slice(inner);
                key[coordinate] = level;
                terms.push(&key[..2 * n], weight)
            })?;
            previous = current;
        }
        Ok(terms)
    }
}
