//! A minimal presentation that is block diagonal, with its summands in an order that their grades fix.

use std::ops::Range;

use super::effort::Effort;
use super::insertion::Sum;
use super::pieces::Pieces;
use crate::control::{Buffer, stage};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::{Block, Complex, Grades};
use crate::linalg::{Columns, NONE, Scalar, Substitution, positions};
use crate::resolve::Resolution;

#[derive(Debug)]
pub(crate) struct Split {
    /// The generators and the relations. Within a summand, both ascend lexicographically.
    pub complex: Complex,
    /// Where the generators and the relations of each summand start, and those of the last end.
    pub starts: [Buffer<u32>; 2],
    /// Whether each summand is known to be indecomposable.
    pub proved: Buffer<bool>,
    /// The generators in those of the presentation that was split, if that was asked for.
    pub change: Option<Substitution>,
}

impl Split {
    pub fn new(resolution: &Resolution, effort: Effort) -> Result<Self> {
        match resolution.is_minimal() {
            true => Self::of_minimal(resolution.complex(), effort),
            false => Self::of_minimal(&resolution.complex().minimal_presentation(0)?, effort),
        }
    }

    /// Splits the minimal presentation in the degrees 0 and 1 of `complex`.
    pub fn of_minimal(complex: &Complex, effort: Effort) -> Result<Self> {
        Self::with_change(complex, effort, false)
    }

    /// [`Self::of_minimal`], with its [`change`](Self::change) if that is `wanted`.
    pub fn with_change(complex: &Complex, mut effort: Effort, wanted: bool) -> Result<Self> {
        stage("splitting")?;
        dispatch!(complex.field(), f => {
            let blocks = complex.blocks(f);
            let Sum { module, pieces, standing, basis, .. } = Sum::new(f, &blocks[0].grades, &blocks[1], &mut effort)?;
            let basis = wanted.then_some(basis);
            let (split, order) = arrange(f, complex, (&module.into_relations(), &standing), &pieces)?;
            Ok(Self { change: basis.map(|basis| basis.change(&order)).transpose()?, ..split })
        })
    }

    /// Sorts a minimal presentation whose relations each lie in one of the `pieces`. Also gives the generators' order.
    pub fn of_pieces(complex: &Complex, pieces: &Pieces) -> Result<(Self, Buffer<u32>)> {
        let order = complex.cells[1].order(0..complex.axes.n())?;
        dispatch!(complex.field(), f => arrange(f, complex, (&complex.blocks(f)[1], &order), pieces))
    }

    pub fn len(&self) -> usize {
        self.proved.len()
    }

    /// The cells of `degree` in a range of summands.
    pub fn cells(&self, degree: usize, summands: Range<usize>) -> Range<usize> {
        self.starts[degree][summands.start] as usize..self.starts[degree][summands.end] as usize
    }

    /// The presentation of the sum of some summands.
    pub fn part(&self, summands: &[usize]) -> Result<Complex> {
        dispatch!(self.complex.field(), f => self.part_over(f, summands))
    }

    fn part_over<F: Scalar>(&self, f: F, summands: &[usize]) -> Result<Complex> {
        let [mut births, mut grades] = [(); 2].map(|()| Grades::new(self.complex.axes.n()));
        let (all, mut columns) = (f.columns(&self.complex.boundaries[1]), Columns::new(0)?);
        for &k in summands {
            let [generators, relations] = [0, 1].map(|degree| self.cells(degree, k..k + 1));
            let place = |row: u32| (row as usize - generators.start + births.len()) as u32;
            for j in relations {
                all.column(j).iter().try_for_each(|(row, value)| columns.push(place(row), value.clone()))?;
                columns.close()?;
                grades.push(self.complex.cells[1].get(j))?;
            }
            generators.into_iter().try_for_each(|i| births.push(self.complex.cells[0].get(i)))?;
        }
        columns.height = births.len();
        Ok(Complex::from_blocks(f, &self.complex.axes, vec![Block::free(births)?, Block::new(grades, columns)]))
    }
}

/// The generators of `presentation` and the `standing` relations, which ascend, by piece; and the generators' order.
fn arrange<F: Scalar>(
    f: F,
    presentation: &Complex,
    (module, standing): (&Block<F::Value>, &[u32]),
    pieces: &Pieces,
) -> Result<(Split, Buffer<u32>)> {
    let (births, n) = (&presentation.cells[0], presentation.axes.n());
    // The pieces are numbered by their first births, and their cells are listed in order.
    let (mut numbers, mut proved) = (Buffer::filled(births.len(), NONE)?, Buffer::new());
    let generators = births.order(0..n)?;
    for &generator in generators.iter() {
        let piece = pieces.of(generator);
        if numbers[piece as usize] == NONE {
            numbers[piece as usize] = proved.len() as u32;
            proved.push(pieces.is_proved(piece))?;
        }
        numbers[generator as usize] = numbers[piece as usize];
    }
    let piece_of = |relation: u32| numbers[module.columns.column(relation as usize).rows[0] as usize];
    let lists = [
        Lists::new(births, &generators, proved.len(), &|generator| numbers[generator as usize])?,
        Lists::new(&module.grades, standing, proved.len(), &piece_of)?,
    ];
    let order = by_grades(&lists)?;
    let [(generators, first), (relations, second)] = [lists[0].select(&order)?, lists[1].select(&order)?];
    let columns = module.columns.relabel(Some(&relations), &positions(&generators, births.len())?, births.len())?;
    let blocks =
        vec![Block::free(births.select(&generators)?)?, Block::new(module.grades.select(&relations)?, columns)];
    let complex = Complex::from_blocks(f, &presentation.axes, blocks);
    let proved = Buffer::collect(order.iter().map(|&piece| proved[piece as usize]))?;
    Ok((Split { complex, starts: [first, second], proved, change: None }, generators))
}

/// The cells of one degree, by piece.
struct Lists<'a> {
    grades: &'a Grades,
    cells: Buffer<u32>,
    starts: Buffer<u32>,
}

impl<'a> Lists<'a> {
    fn new(grades: &'a Grades, cells: &[u32], pieces: usize, piece_of: &dyn Fn(u32) -> u32) -> Result<Self> {
        let owners = Buffer::collect(cells.iter().map(|&cell| piece_of(cell)))?;
        let (mut starts, mut sorted) = (Buffer::filled(pieces + 1, 0)?, Buffer::filled(cells.len(), 0)?);
        owners.iter().for_each(|&piece| starts[piece as usize] += 1);
        (0..pieces).for_each(|piece| starts[piece + 1] += starts[piece]);
        for (&cell, &piece) in cells.iter().zip(owners.iter()).rev() {
            starts[piece as usize] -= 1;
            sorted[starts[piece as usize] as usize] = cell;
        }
        Ok(Self { grades, cells: sorted, starts })
    }

    fn of(&self, piece: u32) -> &[u32] {
        &self.cells[self.starts[piece as usize] as usize..self.starts[piece as usize + 1] as usize]
    }

    fn grades_of(&self, piece: u32) -> impl Iterator<Item = &[u32]> {
        self.of(piece).iter().map(|&cell| self.grades.get(cell as usize))
    }

    /// The cells of `pieces`, and where those of each start.
    fn select(&self, pieces: &[u32]) -> Result<(Buffer<u32>, Buffer<u32>)> {
        let (mut cells, mut starts) = (Buffer::with_capacity(self.cells.len())?, Buffer::filled(1, 0)?);
        for &piece in pieces {
            cells.extend_from_slice(self.of(piece))?;
            starts.push(cells.len() as u32)?;
        }
        Ok((cells, starts))
    }
}

/// The pieces, which ascend by their first births, in the order of all their births and then of their relations.
fn by_grades([generators, relations]: &[Lists<'_>; 2]) -> Result<Buffer<u32>> {
    let mut order = Buffer::collect(0..generators.starts.len() as u32 - 1)?;
    for tied in order.chunk_by_mut(|&a, &b| generators.grades_of(a).next() == generators.grades_of(b).next()) {
        tied.sort_unstable_by(|&a, &b| {
            let compare = |lists: &Lists<'_>| lists.grades_of(a).cmp(lists.grades_of(b));
            compare(generators).then_with(|| compare(relations)).then(a.cmp(&b))
        });
    }
    Ok(order)
}
