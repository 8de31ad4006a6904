//! A summand of a module, as the lines of some region see it. In a smaller region it falls into smaller parts.

use super::region::{Region, line};
use crate::control::Buffer;
use crate::error::Result;
use crate::linalg::Partition;
use crate::query::Bar;
use crate::query::lines::{Line, Piece, is_below};

/// Staircases are compared relation by relation, so one with more is taken as any other piece.
const STEPS: usize = 16;

pub(super) enum Part {
    /// The grade of one generator, and then those of its relations. It has one bar, which the first of them ends.
    Staircase(Buffer<f64>),
    Other(Box<Piece>),
}

impl Part {
    /// [`Piece::block`].
    pub fn block(piece: &Piece, n: usize, rows: &[u32], columns: &[u32], places: &[u32]) -> Result<Self> {
        if rows.len() > 1 || columns.len() > STEPS {
            return Ok(Self::Other(Box::new(piece.block(rows, columns, places)?)));
        }
        let mut grades = Buffer::with_capacity(n * (1 + columns.len()))?;
        grades.extend_from_slice(&piece.generators[rows[0] as usize * n..][..n])?;
        columns.iter().try_for_each(|&j| grades.extend_from_slice(&piece.relations[j as usize * n..][..n]))?;
        Ok(Self::Staircase(grades))
    }

    /// Those of the generators, and those of the relations.
    #[inline]
    pub fn grades(&self, n: usize) -> [&[f64]; 2] {
        match self {
            Self::Staircase(grades) => grades.split_at(n).into(),
            Self::Other(piece) => [&piece.generators, &piece.relations],
        }
    }

    /// The work of one pass over it.
    pub fn size(&self) -> usize {
        match self {
            Self::Staircase(grades) => grades.len(),
            Self::Other(piece) => 32 + piece.generators.len() + piece.relations.len() + piece.matrix.entries(),
        }
    }

    /// Adds its bars on `line`.
    pub fn barcode(&self, line: Line<'_>, bars: &mut Buffer<Bar>) -> Result<()> {
        match self {
            Self::Staircase(grades) => {
                let mut times = grades.chunks_exact(line.base.len()).map(|grade| line.enters(grade));
                let (birth, death) = (times.next().unwrap_or(f64::INFINITY), times.fold(f64::INFINITY, f64::min));
                if birth < death { bars.push(Bar { birth, death }) } else { Ok(()) }
            }
            Self::Other(piece) => piece.barcode(line, bars),
        }
    }

    /// A bound on the bottleneck distance from `other`, on lines that enter one grade at most `lag` after another.
    /// It is infinite unless both are staircases, or have the same matrix.
    pub fn apart(&self, other: &Self, n: usize, lag: impl Fn(&[f64], &[f64]) -> f64) -> f64 {
        let ([births, deaths], [other_births, other_deaths]) = (self.grades(n), other.grades(n));
        let shift = |a: &[f64], b: &[f64]| {
            a.chunks_exact(n).zip(b.chunks_exact(n)).map(|(a, b)| lag(a, b).max(lag(b, a))).fold(0.0, f64::max)
        };
        let outlasts = |a: &[f64], b: &[f64]| {
            let past = |b: &[f64]| a.chunks_exact(n).map(|a| lag(a, b)).fold(f64::INFINITY, f64::min);
            b.chunks_exact(n).map(past).fold(0.0, f64::max)
        };
        let late = match (self, other) {
            (Self::Staircase(_), Self::Staircase(_)) => {
                outlasts(deaths, other_deaths).max(outlasts(other_deaths, deaths))
            }
            (Self::Other(a), Self::Other(b)) if a.matrix == b.matrix => shift(deaths, other_deaths),
            _ => return f64::INFINITY,
        };
        late.max(shift(births, other_births))
    }

    /// Gives `add` the parts that it has in `region`, and tells whether they take its place.
    pub fn narrow(&self, region: &Region<'_>, add: &mut dyn FnMut(Self) -> Result<()>) -> Result<bool> {
        let n = region.n();
        let piece = match self {
            Self::Staircase(grades) if grades.len() <= 2 * n => return Ok(false),
            Self::Staircase(grades) => {
                return trimmed(grades, region)?.map_or(Ok(false), |part| add(part).map(|()| true));
            }
            Self::Other(piece) => piece,
        };
        let mut settled = Buffer::new();
        let rest = piece.narrow(&|grades| region.raise(grades), line(&region.middle), &mut settled)?;
        for ends in settled.chunks_exact(2 * n) {
            add(Self::Staircase(Buffer::copied(if ends[n] == f64::INFINITY { &ends[..n] } else { ends })?))?;
        }
        if !rest.is_empty() {
            components(rest, n, add)?;
        }
        Ok(true)
    }
}

/// The staircase without the relations that come no earlier than the first on the middle line, if there are such.
fn trimmed(grades: &[f64], region: &Region<'_>) -> Result<Option<Part>> {
    let (n, middle) = (region.n(), line(&region.middle));
    let relations = grades[n..].chunks_exact(n);
    let Some(first) = relations.clone().min_by(|a, b| middle.enters(a).total_cmp(&middle.enters(b))) else {
        return Ok(None);
    };
    let (raised, mut kept) = (region.raise(&grades[n..])?, Buffer::with_capacity(grades.len())?);
    kept.extend_from_slice(&grades[..n])?;
    kept.extend_from_slice(first)?;
    for (relation, _) in relations.zip(raised.chunks_exact(n)).filter(|(_, raised)| !is_below(first, raised)) {
        kept.extend_from_slice(relation)?;
    }
    Ok((kept.len() < grades.len()).then_some(Part::Staircase(kept)))
}

/// Gives `add` the connected blocks of a piece that has no zero column.
fn components(piece: Piece, n: usize, add: &mut dyn FnMut(Part) -> Result<()>) -> Result<()> {
    let (height, width) = (piece.generators.len() / n, piece.relations.len() / n);
    let mut sets = Partition::new(height)?;
    for ends in (0..width).flat_map(|j| piece.matrix.support(j).windows(2)) {
        sets.unite(ends[0], ends[1]);
    }
    let roots = sets.into_roots();
    if height > 1 && roots.iter().all(|&root| root == 0) {
        return add(Part::Other(Box::new(piece)));
    }
    let grouped = |count: usize, root: &dyn Fn(u32) -> u32| -> Result<Buffer<u32>> {
        let mut order = Buffer::collect(0..count as u32)?;
        order.sort_unstable_by_key(|&i| (root(i), i));
        Ok(order)
    };
    let (of_row, of_column) =
        (|i: u32| roots[i as usize], |j: u32| roots[piece.matrix.support(j as usize)[0] as usize]);
    let (rows, columns) = (grouped(height, &of_row)?, grouped(width, &of_column)?);
    let (mut places, mut columns) = (Buffer::filled(height, 0)?, &columns[..]);
    for rows in rows.chunk_by(|&a, &b| of_row(a) == of_row(b)) {
        rows.iter().zip(0..).for_each(|(&row, place)| places[row as usize] = place);
        let count = columns.partition_point(|&j| of_column(j) == of_row(rows[0]));
        add(Part::block(&piece, n, rows, &columns[..count], &places)?)?;
        columns = &columns[count..];
    }
    Ok(())
}
