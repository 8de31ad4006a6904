//! A small free complex for a multicritical filtration in two parameters, one of which has few levels.
//!
//! At each of those levels the filtration is a *sheet* in one parameter. Its equal grades cancel, which leaves a minimal
//! complex M, with the inclusion ι and the projection π. The *mapping telescope* of the sheets (Hatcher, *Algebraic
//! Topology*, 3.F) has the cells of every M, and from each to the next a *prism* c × I with ∂(c × I) = πιc − c − ∂c × I.
//! Up to any level it retracts to the sheet there, so it has the homology of the filtration. No cell is ever copied for
//! each of its grades.

use std::ops::Range;

use super::cancel::{Cancellation, Keep};
use crate::build::{Criticals, Filtration};
use crate::control::{Buffer, Meter, parallel, stage, tuning};
use crate::error::Result;
use crate::field::{Arithmetic, dispatch};
use crate::graded::{Block, Complex, Grades, check_determined};
use crate::linalg::{Columns, Matrix, Scalar, Vectors, positions};

/// Sheets pay if a cell has a grade in at least one of so many of them, and in at least as many in all,
const SHARE: usize = 4;
/// and if there are this many grades.
const GRADES: usize = 1 << 14;
/// The sheets of one task, which must cancel the one before them too.
const SHEETS: usize = 6;
/// The cells of degree q that a sheet lacks enter at this level plus q, so that none of them cancels.
const ABSENT: u32 = u32::MAX - 2;

impl Filtration {
    /// The free complex by which the homology in `degree` is computed. For [`Keep::Preimages`], also the chain of this
    /// filtration that each of its cells of that degree stands for.
    pub(crate) fn smallest(&self, degree: usize, keep: Keep) -> Result<(Complex, Option<Matrix>)> {
        check_determined(&self.determined, degree)?;
        if let Some(critical) = self.critical_cubes(degree, keep == Keep::Preimages)? {
            return Ok(critical);
        }
        dispatch!(self.field(), f => {
            if let Some(sheets) = Sheets::new(self, degree)? {
                let (blocks, chains) = sheets.telescope(f, keep)?;
                let blocks = [vec![Block::empty(2, 0)?; degree - 1], blocks].concat();
                let complex = Complex { determined: degree..=degree, ..Complex::from_blocks(f, &self.axes, blocks) };
                return Ok((complex, chains.map(|chains| f.matrix(chains))));
            }
            let ((complex, originals), cells) = (self.free(degree)?, self.cells.get(degree).map_or(0, Criticals::len));
            #[allow(clippy::unit_arg, reason = "over GF(2) a coefficient is the unit")]
            let chains = (keep == Keep::Preimages).then(|| Columns::units(cells, &originals, f.one()));
            Ok((complex, chains.transpose()?.map(|chains| f.matrix(chains))))
        })
    }
}

/// The sheets of the three degrees that decide one homology, which count as 0, 1 and 2.
struct Sheets<'a> {
    boundaries: &'a [Matrix],
    /// The parameter that tells the sheets apart, and the level of each on it.
    across: usize,
    levels: Buffer<u32>,
    /// By degree: where each cell enters in the first sheet, then in the second, and so on.
    entries: Vec<Buffer<u32>>,
}

/// The minimal complex of one sheet.
struct Piece<V> {
    blocks: [Block<V>; 3],
    /// πι on the degrees 0 and 1 of the sheet before.
    images: [Columns<V>; 2],
    /// If they are wanted, the chains of its cells of degree 1, and then of the prisms that lead to it.
    chains: Columns<V>,
}

impl<'a> Sheets<'a> {
    /// `None` where they do not pay.
    fn new(filtration: &'a Filtration, degree: usize) -> Result<Option<Self>> {
        let window = degree.checked_sub(1).and_then(|below| filtration.cells.get(below..)?.get(..3));
        let Some(cells) = window.filter(|cells| filtration.axes.n() == 2 && !cells.iter().all(Criticals::is_single))
        else {
            return Ok(None);
        };
        let across = usize::from(filtration.axes.top(1) <= filtration.axes.top(0));
        let mut occurs = Buffer::filled(filtration.axes.axis(across).len(), false)?;
        cells.iter().flat_map(|own| own.grades.iter()).for_each(|grade| occurs[grade[across] as usize] = true);
        let levels = Buffer::collect((0..occurs.len() as u32).filter(|&level| occurs[level as usize]))?;
        let count = cells.iter().map(Criticals::len).sum::<usize>();
        let grades = cells.iter().map(|own| own.grades.len()).sum::<usize>();
        let pays = grades >= GRADES.max(SHARE * count) && count.saturating_mul(levels.len()) <= SHARE * grades;
        if tuning().general || !(pays || tuning().eager) {
            return Ok(None);
        }

        stage("cancelling equal grades")?;
        let sheet_of = positions(&levels, occurs.len())?;
        let entries = parallel::map(cells.iter().enumerate(), grades, |(degree, cells)| {
            let (len, mut meter) = (cells.len(), Meter::default());
            let mut entries = Buffer::filled(levels.len() * len, ABSENT + degree as u32)?;
            for cell in 0..len {
                meter.add(levels.len())?;
                for grade in cells.of(cell) {
                    let entry = &mut entries[sheet_of[grade[across] as usize] as usize * len + cell];
                    *entry = grade[1 - across].min(*entry);
                }
            }
            (len..entries.len()).for_each(|at| entries[at] = entries[at].min(entries[at - len]));
            Ok(entries)
        })?;
        Ok(Some(Self { boundaries: &filtration.boundaries[degree - 1..degree + 2], across, levels, entries }))
    }

    /// The pieces of some consecutive `sheets`.
    fn pieces<F: Scalar>(&self, f: F, sheets: Range<usize>, keep: Keep) -> Result<Vec<Piece<F::Value>>> {
        let nothing = |degree: usize| Columns::new(self.boundaries[degree].width());
        // ι on the sheet before.
        let (mut pieces, mut earlier) = (Vec::new(), [nothing(0)?, nothing(1)?]);
        for sheet in sheets.start.saturating_sub(1)..sheets.end {
            let grades = |degree: usize| {
                let len = self.boundaries[degree].width();
                Buffer::copied(&self.entries[degree][sheet * len..][..len]).map(|own| Grades::from_levels(1, own))
            };
            let block =
                |degree: usize| grades(degree).map(|own| Block::new(own, f.columns(&self.boundaries[degree]).clone()));
            let whole = [Block::free(grades(0)?)?, block(1)?, block(2)?];
            let mut pairs = Cancellation::new(f, &whole, 0, Keep::Preimages)?;
            for (survivors, block) in pairs.survivors.iter_mut().zip(&whole) {
                survivors.retain(|&cell| block.grades.at(cell as usize, 0) < ABSENT);
            }
            let own = [pairs.inclusion(0, &pairs.survivors[0])?, pairs.inclusion(1, &pairs.survivors[1])?];
            if sheet >= sheets.start {
                // The system that rewrites the boundaries of a degree is π on the one below.
                let project = |degree: usize| -> Result<_> {
                    let ((rules, nodes), cells) = (pairs.elimination(degree)?, &pairs.survivors[degree]);
                    let solve = |columns, chosen| {
                        rules.solve(f, Vectors { chosen, nodes: Some(&nodes), ..Vectors::new(columns) })
                    };
                    let boundaries = solve(&*whole[degree].columns, Some(&cells[..]))?;
                    Ok((
                        Block::new(whole[degree].grades.select(cells)?, boundaries),
                        solve(&earlier[degree - 1], None)?,
                    ))
                };
                let ((cells, on_faces), (cofaces, on_cells)) = (project(1)?, project(2)?);
                let mut chains = nothing(1)?;
                if keep == Keep::Preimages {
                    let mut homotopy = pairs.preimages(1, &earlier[0], None)?;
                    homotopy.negate(f);
                    chains.append(&own[1])?;
                    chains.append(&homotopy)?;
                }
                let blocks = [whole[0].select(&pairs.survivors[0])?, cells, cofaces.without_zeros()?];
                pieces.push(Piece { blocks, images: [on_faces, on_cells], chains });
            }
            earlier = own;
        }
        Ok(pieces)
    }

    /// The three degrees of the telescope, and if they are wanted the chains of its middle one.
    fn telescope<F: Scalar>(&self, f: F, keep: Keep) -> Result<Telescope<F::Value>> {
        let work = self.entries.iter().map(|own| own.len()).sum();
        let parts = parallel::map(parallel::ranges(self.levels.len(), SHEETS), work, |own| self.pieces(f, own, keep))?;
        let pieces: Vec<_> = parts.into_iter().flatten().collect();

        // In each degree, the cells of a sheet come before the prisms that lead to it.
        let (mut blocks, mut starts, mut meter) = (Vec::<Block<_>>::new(), Vec::new(), Meter::default());
        for degree in 0..3 {
            let (mut grades, mut columns) = (Grades::new(2), Columns::new(blocks.last().map_or(0, Block::len))?);
            let below: Vec<u32> = std::mem::take(&mut starts);
            for (sheet, (piece, &level)) in pieces.iter().zip(self.levels.iter()).enumerate() {
                let grade = |entry: u32| if self.across == 1 { [entry, level] } else { [level, entry] };
                let (own, start) = (&piece.blocks[degree], below.get(sheet).copied().unwrap_or(0));
                starts.push(columns.width() as u32);
                meter.add(own.columns.work(own.len()))?;
                for (&entry, boundary) in own.grades.levels().iter().zip(own.columns.iter()) {
                    grades.push(&grade(entry))?;
                    boundary.iter().try_for_each(|(row, value)| columns.push(start + row, value.clone()))?;
                    columns.close()?;
                }
                let (Some(before), Some(lower)) = (sheet.checked_sub(1), degree.checked_sub(1)) else { continue };
                let (bases, prisms) = (&pieces[before].blocks[lower], start + piece.blocks[lower].len() as u32);
                for (base, image) in piece.images[lower].iter().enumerate() {
                    grades.push(&grade(bases.grades.at(base, 0)))?;
                    columns.push(below[before] + base as u32, f.neg(&f.one()))?;
                    image.iter().try_for_each(|(row, value)| columns.push(start + row, value.clone()))?;
                    bases.columns.column(base).iter().try_for_each(|(row, x)| columns.push(prisms + row, f.neg(x)))?;
                    columns.close()?;
                }
            }
            blocks.push(Block::new(grades, columns));
        }
        let chains = pieces.into_iter().map(|piece| piece.chains).collect();
        let chains = (keep == Keep::Preimages).then(|| Columns::concat(self.boundaries[1].width(), chains));
        Ok((blocks, chains.transpose()?))
    }
}

type Telescope<V> = (Vec<Block<V>>, Option<Columns<V>>);
