//! A graded matrix, and queries for the ranks of its submatrices.

use std::sync::Arc;

use crate::graded::{Grades, below, strictly_below};
use crate::linalg::Columns;

/// The queries that share a word, each in one bit.
pub(super) const WORD_QUERIES: usize = u64::BITS as usize;

/// Where a point must have reached a row's grade for the row to be dead.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Death {
    /// As for a cogenerator.
    OnAnyAxis,
    /// As for a generator that is factored out once it is born.
    OnAllAxes,
}

impl Death {
    /// Whether a row of the grade `death` is alive at `point`.
    #[inline]
    pub fn spares(self, point: &[u32], death: &[u32]) -> bool {
        match self {
            Self::OnAnyAxis => strictly_below(point, death),
            Self::OnAllAxes => !below(death, point),
        }
    }
}

/// Each query takes the columns born by its point in `columns`, and the rows alive at its point in `rows`.
#[derive(Clone, Copy)]
pub(super) struct Queries<'a> {
    pub columns: &'a Grades,
    pub rows: &'a Grades,
    pub death: Death,
}

/// A query and the part of its rank that is known.
#[derive(Clone, Copy)]
pub(super) struct Answer {
    pub query: u32,
    pub rank: u32,
}

/// A matrix that is left to eliminate, with a birth for each column and a death for each row.
pub(super) struct Remainder<V> {
    pub births: Arc<Grades>,
    pub deaths: Arc<Grades>,
    pub columns: Arc<Columns<V>>,
}
