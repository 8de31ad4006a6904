//! A [`Metric`] that has been checked, and whose distances are exactly symmetric.

use super::geometry::Space;
use super::listed::Listed;
use super::metric::{Metric, check_coordinates, euclidean};
use super::rounding::{Dust, Flaw};
use crate::control::Buffer;
use crate::error::{Error, IndexKind, Note, Place, Result, Setting};
use crate::limits;

/// Two or three points with at least so many coordinates are more likely a table that lies on its side.
const MANY_COLUMNS: usize = 5;

pub(crate) struct Cloud<'a> {
    pub(super) kind: Kind<'a>,
    len: usize,
    dust: Dust,
}

pub(super) enum Kind<'a> {
    Points {
        coordinates: &'a [f64],
        dimension: usize,
    },
    Matrix(&'a [f64]),
    /// A copy of the matrix, without its [`Dust`].
    Tidied(Buffer<f64>),
    Listed(Listed),
}

impl<'a> Cloud<'a> {
    pub fn new(metric: Metric<'a>) -> Result<Self> {
        let (kind, len, dust) = match metric {
            Metric::Points { coordinates, dimension } => {
                check_coordinates(coordinates, dimension)?;
                let len = coordinates.len().checked_div(dimension).unwrap_or(0);
                (Kind::Points { coordinates, dimension }, len, Dust::default())
            }
            Metric::Distances { matrix, points } => match dust_of(matrix, points)? {
                dust if dust == Dust::default() => (Kind::Matrix(matrix), points, dust),
                dust => {
                    let mut copy = Buffer::copied(matrix)?;
                    dust.remove(&mut copy, points)?;
                    (Kind::Tidied(copy), points, dust)
                }
            },
            Metric::Edges { ends, distances, points } => {
                let (listed, dust) = Listed::new(ends, distances, points)?;
                (Kind::Listed(listed), points, dust)
            }
        };
        limits::check(len, limits::CELLS, "points")?;
        Ok(Self { kind, len, dust })
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Never −0, and the same in both directions.
    #[inline]
    pub fn distance(&self, i: usize, j: usize) -> f64 {
        match self.kind {
            Kind::Points { coordinates, dimension } => {
                euclidean(&coordinates[i * dimension..][..dimension], &coordinates[j * dimension..][..dimension])
            }
            Kind::Matrix(matrix) => matrix[i * self.len + j] + 0.0,
            Kind::Tidied(ref matrix) => matrix[i * self.len + j] + 0.0,
            Kind::Listed(ref listed) => listed.distance(i, j),
        }
    }

    /// About how much work one distance is.
    pub(super) fn work(&self) -> usize {
        if let Kind::Points { dimension, .. } = self.kind { dimension } else { 1 }
    }

    /// Where the points lie. Distances alone place none.
    pub(super) fn space(&self) -> Result<Option<Space>> {
        let Kind::Points { coordinates, dimension } = self.kind else { return Ok(None) };
        Ok(Some(Space::Points { coordinates: Buffer::copied(coordinates)?.into(), dimension }))
    }

    /// What was assumed of the distances, or what suggests that the points are something else.
    pub fn notes(&self) -> Vec<Note> {
        let (Kind::Points { coordinates, dimension }, rows) = (&self.kind, self.len) else {
            return self.dust.note().into_iter().collect();
        };
        if rows >= 3 && rows == *dimension && coordinates.iter().any(|&x| x > 0.0) && dust_of(coordinates, rows).is_ok()
        {
            let text = format!(
                "the table is square and symmetric with a zero diagonal, as distances are, \
                 but is taken as {rows} points in {rows} dimensions"
            );
            return vec![Note::new(text).with_setting(Setting::Distances)];
        }
        if (2..=3).contains(&rows) && *dimension >= MANY_COLUMNS {
            return vec![Note::new(format!(
                "each row is a point, so these are {rows} points in {dimension} dimensions; \
                 transpose the table if its orientation is the other, with a point in each column"
            ))];
        }
        Vec::new()
    }
}

fn dust_of(matrix: &[f64], points: usize) -> Result<Dust> {
    if points.checked_mul(points) != Some(matrix.len()) {
        let count = matrix.len();
        return Err(Error::input(format!(
            "{points} points need {points} × {points} distances, but {count} were given"
        )));
    }
    Dust::of(matrix, points, |flaw, i, j| {
        let (own, back) = (matrix[i * points + j], matrix[j * points + i]);
        let fault = match flaw {
            Flaw::Invalid if own.is_nan() => " is not a number".to_owned(),
            Flaw::Invalid => format!(" is negative: {own}"),
            Flaw::Diagonal => format!(", which is the point itself, is {own} and not 0"),
            Flaw::Asymmetric => format!(" is {own}, but the distance back is {back}: the matrix is not symmetric"),
        };
        Error::input("the distance to point ").index(IndexKind::Item, j).then(fault).at(Place::Point(i))
    })
}
