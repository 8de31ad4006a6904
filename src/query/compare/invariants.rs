//! Looks for an invariant that tells two modules apart. The samples are seeded, so the answer is always the same.

use super::matching::{Matching, match_grades};
use crate::control::{Buffer, Options};
use crate::error::Result;
use crate::graded::{Parameters, show, strictly_below};
use crate::linalg::Random;
use crate::{Presentation, Resolution};

/// The rank queries drawn from each presentation.
const RANKS: usize = 2048;
/// The lines drawn from each presentation.
const LINES: usize = 8;

/// An invariant that differs between two minimal presentations with their minimal resolutions: one's own and the input's.
pub(super) fn difference(
    phis: [&Presentation; 2],
    resolutions: [&Resolution; 2],
    options: &Options,
) -> Result<Option<String>> {
    let ([own, input], parameters) = (phis, phis[0].parameters());
    let mut reason = counts(parameters, "cogenerators", [own.deaths()?, input.deaths()?])?;
    for degree in (0..=parameters.count()).rev() {
        let what = if degree == 0 { "generators".into() } else { format!("Betti grades of degree {degree}") };
        let [own, input] = resolutions.map(|resolution| resolution.complex().grades(degree));
        reason = counts(parameters, &what, [own?, input?])?.or(reason);
    }
    for source in phis {
        if reason.is_none() && source.matrix.entries() > 0 {
            let queries = sample(source)?;
            reason = barcodes(phis, &queries, options)?;
            reason = ranks(phis, &queries, options)?.or(reason);
        }
    }
    Ok(reason)
}

fn counts(parameters: &Parameters, what: &str, [own, input]: [Vec<f64>; 2]) -> Result<Option<String>> {
    Ok(match match_grades(parameters, [&own, &input])? {
        Matching::Places(_) => None,
        Matching::Unequal(grade, [own, input]) => {
            Some(format!("the minimal number of {what} at {grade} is {own}, but {input} in the input"))
        }
    })
}

fn ranks([own, input]: [&Presentation; 2], queries: &[f64], options: &Options) -> Result<Option<String>> {
    let (own, input, n) = (own.ranks(queries, options)?, input.ranks(queries, options)?, own.axes.n());
    Ok((0..own.len()).find(|&at| own[at] != input[at]).map(|at| {
        let (from, to) = queries[2 * n * at..][..2 * n].split_at(n);
        format!("the rank from {} to {} is {}, but {} in the input", show(from), show(to), own[at], input[at])
    }))
}

/// Compares the barcodes along the diagonal, which rounds nothing, and along lines through the first queries.
fn barcodes([own, input]: [&Presentation; 2], queries: &[f64], options: &Options) -> Result<Option<String>> {
    let (parameters, n) = (own.parameters(), own.axes.n());
    let diagonal = vec![0.0; 2 * n];
    for query in [&diagonal[..]].into_iter().chain(queries.chunks_exact(2 * n).take(LINES)) {
        let base = query[..n].iter().map(|&x| if x.is_finite() { x } else { 0.0 }).collect::<Vec<_>>();
        let step = |k: usize| Some(query[n + k] - query[k]).filter(|step| step.is_normal());
        let direction = (0..n).map(|k| step(k).unwrap_or(parameters.orient(k, 1.0))).collect::<Vec<_>>();
        if own.barcode(&base, &direction, options)? != input.barcode(&base, &direction, options)? {
            let (base, direction) = (show(&base), show(&direction));
            return Ok(Some(format!("the barcodes differ along the line through {base} in the direction {direction}")));
        }
    }
    Ok(None)
}

/// Queries whose rank hangs on a few entries: each is the longest in which the entries of a short walk are all alive.
fn sample(phi: &Presentation) -> Result<Buffer<f64>> {
    let (columns, rows) = (&phi.matrix, phi.matrix.transpose()?);
    let mut random = Random::new();
    let mut pick = |count: usize| random.below(count.min(u32::MAX as usize) as u64) as usize;
    let mut queries = Buffer::new();
    for _ in 0..RANKS {
        let mut i = columns.rows()[pick(columns.entries())] as usize;
        let (mut birth, mut death) = (vec![0; phi.axes.n()], phi.deaths.get(i).to_vec());
        for _ in 0..=pick(4) {
            let j = rows.support(i)[pick(rows.support(i).len())] as usize;
            if strictly_below(phi.births.get(j), &death) {
                birth.iter_mut().zip(phi.births.get(j)).for_each(|(x, &y)| *x = y.max(*x));
            }
            i = columns.support(j)[pick(columns.support(j).len())] as usize;
            if pick(2) == 0 && strictly_below(&birth, phi.deaths.get(i)) {
                death.iter_mut().zip(phi.deaths.get(i)).for_each(|(x, &y)| *x = y.min(*x));
            }
        }
        queries.extend(birth.iter().enumerate().map(|(k, &rank)| phi.axes.value(k, rank)))?;
        queries.extend(death.iter().enumerate().map(|(k, &rank)| phi.axes.value(k, rank - 1)))?;
    }
    Ok(queries)
}
