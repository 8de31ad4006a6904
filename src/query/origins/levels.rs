//! The resolution of the generic input, on levels that each have one origin.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::build::origins::{Origin, Trace};
use crate::control::Buffer;
use crate::error::Result;
use crate::graded::{Axes, Complex, Grades};
use crate::resolve::Resolution;

#[derive(Debug)]
pub(super) struct Levels {
    pub trace: Arc<Trace>,
    /// Minimal. Unless it is `plain`, its coordinates are the numbers of its levels.
    pub generic: Resolution,
    /// The same cells at their true values, where tied levels are one.
    pub plain: Resolution,
    /// For each parameter, the true value of each level, from −∞ to +∞.
    pub values: Vec<Buffer<f64>>,
    /// The origins of the finite levels, of one parameter after another. A place in this list is a *row*.
    rows: Buffer<Origin>,
    /// Where the rows of each parameter start, and at last where they all end.
    starts: Vec<usize>,
    /// By row. Only a tie needs them.
    drifts: OnceLock<Buffer<f64>>,
    finding_drifts: Mutex<()>,
}

impl Levels {
    /// `ranked` resolves the ranked filtration of `trace`.
    pub fn new(trace: &Arc<Trace>, ranked: &Resolution) -> Result<Self> {
        let Complex { axes, cells, .. } = ranked.complex();
        let (mut rows, mut starts, mut values, mut renamed) = (Buffer::new(), vec![0], Vec::new(), Vec::new());
        for k in 0..axes.n() {
            let mut levels = Buffer::filled(axes.axis(k).len(), 0)?;
            cells.iter().flat_map(|cells| cells.iter()).for_each(|grade| levels[grade[k] as usize] = 1);
            levels[0] = 0;
            for (level, &rank) in levels.iter_mut().zip(axes.axis(k)).filter(|(level, _)| **level == 1) {
                rows.push(trace.origins[k][rank as usize])?;
                *level = (rows.len() - starts[k]) as u32;
            }
            let finite = rows[starts[k]..].iter().map(|origin| origin.value);
            values.push(Buffer::collect([f64::NEG_INFINITY].into_iter().chain(finite).chain([f64::INFINITY]))?);
            starts.push(rows.len());
            renamed.push(levels);
        }
        let rename = |cells: &Arc<Grades>| cells.map(|k, level| renamed[k][level as usize]).map(Arc::new);
        let used = Complex { cells: cells.iter().map(rename).collect::<Result<_>>()?, ..ranked.complex().clone() };
        let plain = regraded(&used, &values)?;
        let generic = match is_tied(&plain, &values) {
            true => regraded(&used, &values.iter().map(|values| numbered(values)).collect::<Result<Vec<_>>>()?)?,
            false => plain.clone(),
        };
        let (drifts, finding_drifts) = Default::default();
        Ok(Self { trace: Arc::clone(trace), generic, plain, values, rows, starts, drifts, finding_drifts })
    }

    /// Whether two levels of one parameter have the same value.
    pub fn is_tied(&self) -> bool {
        is_tied(&self.plain, &self.values)
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// The rows of parameter `k`.
    pub fn rows(&self, k: usize) -> std::ops::Range<usize> {
        self.starts[k]..self.starts[k + 1]
    }

    pub fn origins(&self, k: usize) -> &[Origin] {
        &self.rows[self.rows(k)]
    }

    /// The row of a level, if that is finite.
    #[inline]
    pub fn row(&self, k: usize, level: usize) -> Option<usize> {
        (level > 0 && level + 1 < self.values[k].len()).then(|| self.starts[k] + level - 1)
    }

    /// Whether a level has the same value for any data.
    pub fn is_constant(&self, k: usize, level: usize) -> bool {
        self.row(k, level).is_none_or(|row| self.rows[row].vertices().is_empty())
    }

    /// For a parameter and a level, how fast its value moves as the data drifts.
    pub fn drifts(&self) -> Result<impl Fn(usize, usize) -> f64> {
        if self.drifts.get().is_none() {
            let _alone = self.finding_drifts.lock().unwrap_or_else(PoisonError::into_inner);
            if self.drifts.get().is_none() {
                let mut all = Buffer::with_capacity(self.len())?;
                for k in 0..self.values.len() {
                    all.extend_from_slice(&self.trace.drifts(k, self.origins(k))?)?;
                }
                self.drifts.get_or_init(|| all);
            }
        }
        let drifts = self.drifts.get().expect("they have just been found");
        Ok(move |k, level| self.row(k, level).map_or(0.0, |row| drifts[row]))
    }
}

fn is_tied(plain: &Resolution, values: &[Buffer<f64>]) -> bool {
    values.iter().enumerate().any(|(k, values)| plain.complex().axes.axis(k).len() < values.len())
}

/// The number of each level in place of its value, if that is finite.
fn numbered(values: &[f64]) -> Result<Buffer<f64>> {
    Buffer::collect(values.iter().enumerate().map(|(level, &x)| if x.is_finite() { level as f64 } else { x }))
}

/// The `resolution` with each level moved to its entry of `values`. Those never descend, so it stays exact.
pub(super) fn regraded(resolution: &Complex, values: &[Buffer<f64>]) -> Result<Resolution> {
    let (axes, moved) = Axes::through(resolution.parameters(), values)?;
    let moved = |cells: &Arc<Grades>| cells.map(|k, level| moved[k][level as usize]).map(Arc::new);
    let cells = resolution.cells.iter().map(moved).collect::<Result<_>>()?;
    Ok(Resolution::from_exact(Complex { axes: Arc::new(axes), cells, ..resolution.clone() }))
}
