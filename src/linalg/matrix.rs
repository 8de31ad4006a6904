//! The matrix that users pass in and get out: compressed columns over a field chosen at run time.

use std::sync::Arc;

use super::Columns;
use super::columns::sort_entries;
use crate::control::{Buffer, Meter, Options};
use crate::error::{Error, ErrorKind, IndexKind, Place, Result};
use crate::field::{Arithmetic, Coefficient, Field, Gf2, Gfp, Rationals, dispatch};
use crate::limits;

/// An immutable sparse matrix over a field, in compressed columns. Cloning is cheap.
///
/// Rows ascend within each column, and no zero is stored. Over GF(p), entries are the integers in `1..p`.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    field: Field,
    storage: Storage,
}

#[derive(Clone, Debug, PartialEq)]
enum Storage {
    Binary(Arc<Columns<()>>),
    Residues(Arc<Columns<u32>>),
    Fractions(Arc<Columns<Coefficient>>),
}

/// The values of a matrix's entries, in the order of their rows' array. They are mapped into the matrix's field.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Coefficients<'a> {
    /// Every entry is 1.
    Ones,
    /// An integer for each entry.
    Integers(&'a [i64]),
    /// A rational number for each entry.
    Exact(&'a [Coefficient]),
}

/// A field whose columns a [`Matrix`] can hold.
pub(crate) trait Scalar: Arithmetic {
    fn matrix(self, columns: impl Into<Arc<Columns<Self::Value>>>) -> Matrix;
    /// The columns of a matrix over this field.
    fn columns(self, matrix: &Matrix) -> &Arc<Columns<Self::Value>>;
}

macro_rules! scalar {
    ($arithmetic:ty, $variant:ident) => {
        impl Scalar for $arithmetic {
            fn matrix(self, columns: impl Into<Arc<Columns<Self::Value>>>) -> Matrix {
                Matrix { field: self.field(), storage: Storage::$variant(columns.into()) }
            }

            fn columns(self, matrix: &Matrix) -> &Arc<Columns<Self::Value>> {
                match &matrix.storage {
                    Storage::$variant(columns) => columns,
                    _ => unreachable!("constructors check that an object has one field"),
                }
            }
        }
    };
}
scalar!(Gf2, Binary);
scalar!(Gfp, Residues);
scalar!(Rationals, Fractions);

impl Matrix {
    /// A matrix with `height` rows whose column `j` has the entries `offsets[j]..offsets[j + 1]` of `rows` and `values`.
    ///
    /// Rows count from 0 and may come in any order, but only once in a column. Entries that are zero are dropped.
    pub fn new(
        field: Field,
        height: usize,
        offsets: &[usize],
        rows: &[u32],
        values: Coefficients<'_>,
        options: &Options,
    ) -> Result<Self> {
        options.run(|| Self::assemble(field, height, Buffer::copied(offsets)?, Buffer::copied(rows)?, values))
    }

    /// [`Matrix::new`] on arrays that it may keep. An error about one column has that column as its place.
    pub(crate) fn assemble(
        field: Field,
        height: usize,
        offsets: Buffer<usize>,
        rows: Buffer<u32>,
        values: Coefficients<'_>,
    ) -> Result<Self> {
        check_shape(height, &offsets, rows.len(), values)?;
        dispatch!(field, f => Ok(f.matrix(import(f, height, offsets, rows, values)?)))
    }

    pub(crate) fn zero(field: Field, height: usize, width: usize) -> Result<Self> {
        dispatch!(field, f => Ok(f.matrix(Columns::zero(height, width)?)))
    }

    /// The image in `field` of an integer matrix, stored by columns or by rows.
    pub fn from_sprs(field: Field, matrix: sprs::CsMatView<'_, i64>, options: &Options) -> Result<Self> {
        options.run(|| {
            limits::check(matrix.inner_dims(), limits::CELLS, "rows or columns")?;
            let rows = Buffer::collect(matrix.indices().iter().map(|&row| row as u32))?;
            let offsets = Buffer::copied(&matrix.proper_indptr())?;
            let stored =
                Self::assemble(field, matrix.inner_dims(), offsets, rows, Coefficients::Integers(matrix.data()))?;
            if matrix.is_csc() { Ok(stored) } else { stored.transpose() }
        })
    }

    /// The matrix with integer entries; [`ErrorKind::Overflow`] if one is a fraction or does not fit.
    pub fn to_sprs(&self) -> Result<sprs::CsMat<i64>> {
        let mut values = Buffer::with_capacity(self.entries())?;
        for value in self.coefficients() {
            let overflow = || Error::new(ErrorKind::Overflow, format!("the entry {value} is not a 64-bit integer"));
            values.push(value.to_integer().ok_or_else(overflow)?)?;
        }
        let rows = Buffer::collect(self.rows().iter().map(|&row| row as usize))?.into_vec();
        let offsets = Buffer::copied(self.offsets())?.into_vec();
        Ok(sprs::CsMat::new_csc((self.height(), self.width()), offsets, rows, values.into_vec()))
    }

    fn pattern(&self) -> (usize, &[usize], &[u32]) {
        match &self.storage {
            Storage::Binary(columns) => (columns.height, &columns.offsets, &columns.rows),
            Storage::Residues(columns) => (columns.height, &columns.offsets, &columns.rows),
            Storage::Fractions(columns) => (columns.height, &columns.offsets, &columns.rows),
        }
    }

    /// The field of the entries.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.pattern().0
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.offsets().len() - 1
    }

    /// The number of nonzero entries.
    pub fn entries(&self) -> usize {
        self.rows().len()
    }

    /// About how many bytes its arrays hold. The digits of fractions that do not fit a word are left out.
    pub fn size_in_bytes(&self) -> usize {
        let values = match &self.storage {
            Storage::Binary(_) => 0,
            Storage::Residues(columns) => size_of_val(&columns.values[..]),
            Storage::Fractions(columns) => size_of_val(&columns.values[..]),
        };
        size_of_val(self.offsets()) + size_of_val(self.rows()) + values
    }

    /// Where each column starts in [`rows`](Self::rows) and [`coefficients`](Self::coefficients), and the last ends.
    pub fn offsets(&self) -> &[usize] {
        self.pattern().1
    }

    /// The row of each entry.
    pub fn rows(&self) -> &[u32] {
        self.pattern().2
    }

    /// The value of each entry.
    pub fn coefficients(&self) -> impl ExactSizeIterator<Item = Coefficient> + '_ {
        (0..self.entries()).map(|entry| self.coefficient(entry))
    }

    /// The rows and values of column `j`; none if there is no such column.
    pub fn column(&self, j: usize) -> impl ExactSizeIterator<Item = (usize, Coefficient)> + '_ {
        let (_, offsets, rows) = self.pattern();
        let range = if j < self.width() { offsets[j]..offsets[j + 1] } else { 0..0 };
        range.map(|entry| (rows[entry] as usize, self.coefficient(entry)))
    }

    /// The rows of column `j`.
    #[inline]
    pub(crate) fn support(&self, j: usize) -> &[u32] {
        let (_, offsets, rows) = self.pattern();
        &rows[offsets[j]..offsets[j + 1]]
    }

    #[inline]
    pub(crate) fn coefficient(&self, entry: usize) -> Coefficient {
        match &self.storage {
            Storage::Binary(_) => Coefficient::ONE,
            Storage::Residues(columns) => i64::from(columns.values[entry]).into(),
            Storage::Fractions(columns) => columns.values[entry].clone(),
        }
    }

    pub(crate) fn transpose(&self) -> Result<Self> {
        dispatch!(self.field, f => Ok(f.matrix(f.columns(self).transpose()?)))
    }

    /// The columns `chosen`, in that order.
    pub(crate) fn select(&self, chosen: &[u32]) -> Result<Self> {
        dispatch!(self.field, f => Ok(f.matrix(f.columns(self).select(chosen)?)))
    }

    /// The product `self · right`.
    pub(crate) fn multiply(&self, right: &Self) -> Result<Self> {
        dispatch!(self.field, f => Ok(f.matrix(f.columns(self).multiply(f, f.columns(right))?)))
    }

    /// The matrix of `height` rows in which each row `i` has moved to `new_row[i]`. No two may meet.
    pub(crate) fn spread(&self, new_row: &[u32], height: usize) -> Result<Self> {
        dispatch!(self.field, f => Ok(f.matrix(f.columns(self).relabel(None, new_row, height)?)))
    }

    /// The columns `chosen` of the identity matrix of `size`.
    pub(crate) fn units(field: Field, size: usize, chosen: &[u32]) -> Result<Self> {
        dispatch!(field, f => Ok(f.matrix(Columns::units(size, chosen, f.one())?)))
    }

    /// The submatrix on the given rows and columns, in their order.
    pub(crate) fn submatrix(&self, rows: &[u32], columns: &[u32]) -> Result<Self> {
        let new_row = super::positions(rows, self.height())?;
        dispatch!(self.field, f => Ok(f.matrix(f.columns(self).relabel(Some(columns), &new_row, rows.len())?)))
    }
}

fn check_shape(height: usize, offsets: &[usize], entries: usize, values: Coefficients<'_>) -> Result<()> {
    limits::check(height, limits::CELLS, "rows")?;
    limits::check(offsets.len().saturating_sub(1), limits::CELLS, "columns")?;
    limits::check(entries, limits::ENTRIES, "entries")?;
    if offsets.first() != Some(&0) {
        return Err(Error::input("the offsets must start with 0"));
    }
    if let Some(j) = offsets.windows(2).position(|ends| ends[0] > ends[1]) {
        let cause = format!("the offsets decrease, from {} to {}", offsets[j], offsets[j + 1]);
        return Err(Error::input(cause).at(Place::Column(j)));
    }
    let end = offsets[offsets.len() - 1];
    if end != entries {
        return Err(Error::input(format!("the offsets end at {end}, but there are {entries} entries")));
    }
    let given = match values {
        Coefficients::Ones => entries,
        Coefficients::Integers(values) => values.len(),
        Coefficients::Exact(values) => values.len(),
    };
    if given != entries {
        return Err(Error::input(format!("there are {entries} entries, but {given} coefficients")));
    }
    Ok(())
}

fn about_row(row: u32) -> Error {
    Error::input("row ").index(IndexKind::Row, row as usize)
}

fn import<F: Arithmetic>(
    f: F,
    height: usize,
    mut offsets: Buffer<usize>,
    mut rows: Buffer<u32>,
    given: Coefficients<'_>,
) -> Result<Columns<F::Value>> {
    let mut values = Buffer::filled(rows.len(), f.one())?;
    let (mut start, mut end) = (0, 0);
    let mut zeros = Buffer::new();
    let mut meter = Meter::default();
    for j in 0..offsets.len() - 1 {
        let at = |error: Error| error.at(Place::Column(j));
        let first = end;
        zeros.clear();
        meter.add(1 + offsets[j + 1] - start)?;
        for entry in start..offsets[j + 1] {
            let row = rows[entry];
            if row as usize >= height {
                return Err(at(about_row(row).then(format!(" is out of range: there are {height} rows"))));
            }
            let value = match given {
                Coefficients::Ones => Some(f.one()),
                Coefficients::Integers(given) => f.import(&given[entry].into()).map_err(at)?,
                Coefficients::Exact(given) => f.import(&given[entry]).map_err(at)?,
            };
            match value {
                Some(value) => {
                    (rows[end], values[end]) = (row, value);
                    end += 1;
                }
                None => zeros.push(row)?,
            }
        }
        start = std::mem::replace(&mut offsets[j + 1], end);
        sort_entries(&mut rows[first..end], &mut values[first..end])?;
        let listed = if zeros.is_empty() {
            &rows[first..end]
        } else {
            zeros.extend_from_slice(&rows[first..end])?;
            zeros.sort_unstable();
            &zeros[..]
        };
        if let Some(pair) = listed.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(at(about_row(pair[0]).then(" is listed twice")));
        }
    }
    rows.truncate(end);
    values.truncate(end);
    Ok(Columns { height, offsets, rows, values })
}
