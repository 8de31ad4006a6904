//! The one rule by which two numbers are the same distance, computed twice. Files and arrays all go by it.
//!
//! The precision of the source is read off the numbers, since a text does not declare it, and a conversion to doubles
//! does not change them.

use super::neighbours::scattered;
use crate::control::{Buffer, Meter};
use crate::error::{Note, Result};

/// The places that are looked at for the scale and the precision.
const SAMPLES: usize = 512;
/// The significant digits that tell all numbers of single precision apart.
const SINGLE_DIGITS: usize = 9;
/// What rounding leaves has at least so many significant digits. What a person types has fewer.
const NOISY_DIGITS: usize = 6;

/// By what share of their size two distances may differ, and by what share their squares. The second is for code that
/// takes the root of |x|² + |y|² − 2 x·y, as scikit-learn and PyTorch do: its error is largest near 0.
type Shares = (f64, f64);
const DOUBLE: Shares = (1e-12, 1e-10);
const SINGLE: Shares = (1e-6, 4e-6);

#[derive(Clone, Copy)]
pub(crate) struct Rounding {
    /// The median of the different distances, so that a huge number that stands for "never" does not count.
    scale: f64,
    is_single: bool,
}

impl Rounding {
    /// For these `distances`, without the places at which `is_diagonal` holds.
    pub fn of(distances: &[f64], is_diagonal: impl Fn(usize) -> bool) -> Self {
        let sample = scattered(distances.len()).take(SAMPLES).filter(|&at| !is_diagonal(at)).map(|at| distances[at]);
        let mut sample: Vec<_> = sample.filter(|x| *x > 0.0 && x.is_finite()).collect();
        sample.sort_unstable_by(f64::total_cmp);
        sample.dedup();
        let is_single = |&x: &f64| (x - f64::from(x as f32)).abs() <= 1e-9 * x || digits(x) <= SINGLE_DIGITS;
        let scale = sample.get(sample.len().saturating_sub(1) / 2).copied().unwrap_or(1.0);
        Self { scale, is_single: sample.iter().all(is_single) }
    }

    /// Whether `a` and `b` differ only in the last digits that distances of the usual size have.
    pub fn is_close(self, a: f64, b: f64) -> bool {
        a == b || (a - b).abs() / self.size(a, b) <= self.shares(a, b).0
    }

    /// Whether `a` and `b` are one distance.
    pub fn agree(self, a: f64, b: f64) -> bool {
        let is_noisy = |x: f64| match f64::from(x as f32) == x {
            true => digits(x as f32) >= NOISY_DIGITS,
            false => digits(x) >= NOISY_DIGITS,
        };
        let squares = || ((a / self.size(a, b)).powi(2) - (b / self.size(a, b)).powi(2)).abs();
        self.is_close(a, b) || (a.min(b) >= 0.0 && squares() <= self.shares(a, b).1 && (is_noisy(a) || is_noisy(b)))
    }

    /// The distance, or 0 for a negative number that is 0 up to rounding. `None` if it is no distance.
    pub fn distance(self, x: f64) -> Option<f64> {
        if x >= 0.0 { Some(x) } else { self.is_close(x, 0.0).then_some(0.0) }
    }

    fn size(self, a: f64, b: f64) -> f64 {
        self.scale.max(a).max(b)
    }

    /// Whole numbers are exact as far as single precision holds them all.
    fn shares(self, a: f64, b: f64) -> Shares {
        let is_exact = |x: f64| x.fract() == 0.0 && x <= f64::from(1 << f32::MANTISSA_DIGITS);
        if self.is_single && !(is_exact(a) && is_exact(b)) { SINGLE } else { DOUBLE }
    }
}

/// The significant digits of the shortest spelling.
fn digits(x: impl std::fmt::LowerExp) -> usize {
    format!("{x:e}").bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit).count()
}

/// Why an entry of a square matrix is no distance.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Flaw {
    /// It is negative or NaN.
    Invalid,
    /// It is on the diagonal, and not 0.
    Diagonal,
    /// It is below the diagonal, and differs from its mirror image.
    Asymmetric,
}

/// What rounding has done to some distances.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Dust {
    pub is_asymmetric: bool,
    /// Whether some entry that is not 0 is taken as 0.
    pub is_near_zero: bool,
}

impl Dust {
    /// Looks at a square `matrix` with so many `points`. The first flaw, with its row and column, goes to `refuse`.
    pub fn of(matrix: &[f64], points: usize, refuse: impl Fn(Flaw, usize, usize) -> crate::Error) -> Result<Self> {
        let rounding = Rounding::of(matrix, |at| at % (points + 1) == 0);
        let (mut dust, mut meter) = (Self::default(), Meter::default());
        for i in 0..points {
            meter.add(points)?;
            for (j, &own) in matrix[i * points..][..points].iter().enumerate() {
                let due = if j < i {
                    matrix[j * points + i]
                } else if j == i {
                    0.0
                } else {
                    own
                };
                if own == due && own >= 0.0 {
                    continue;
                }
                let distance = rounding.distance(own).ok_or_else(|| refuse(Flaw::Invalid, i, j))?;
                if !rounding.agree(distance, due.max(0.0)) {
                    return Err(refuse(if i == j { Flaw::Diagonal } else { Flaw::Asymmetric }, i, j));
                }
                dust.is_near_zero |= i == j || own < 0.0;
                dust.is_asymmetric |= i != j && own != due;
            }
        }
        Ok(dust)
    }

    /// Makes the `matrix` that this was found in exact.
    pub fn remove(self, matrix: &mut Buffer<f64>, points: usize) -> Result<()> {
        let mut meter = Meter::default();
        for i in 0..if self == Self::default() { 0 } else { points } {
            meter.add(points)?;
            matrix[i * points + i] = 0.0;
            for j in i + 1..points {
                let distance = matrix[i * points + j].max(0.0);
                (matrix[i * points + j], matrix[j * points + i]) = (distance, distance);
            }
        }
        Ok(())
    }

    pub fn note(self) -> Option<Note> {
        const ASYMMETRIC: &str = "the matrix is symmetric only up to rounding; its upper triangle is taken";
        const NEAR_ZERO: &str = "entries on the diagonal or below 0 that are 0 up to rounding are taken as 0";
        match (self.is_asymmetric, self.is_near_zero) {
            (true, true) => Some(Note::new(format!("{ASYMMETRIC}, and {NEAR_ZERO}"))),
            (true, false) => Some(Note::new(ASYMMETRIC)),
            (false, true) => Some(Note::new(NEAR_ZERO)),
            (false, false) => None,
        }
    }
}
