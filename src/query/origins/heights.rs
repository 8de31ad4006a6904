//! The heights of the summands. Each is (death − birth) / 2v, on one parameter of one entry of Φ.

use std::sync::Arc;

use super::levels::Levels;
use super::traced::{Formula, Term, Traced};
use crate::control::{Buffer, Meter, Options, parallel};
use crate::error::Result;
use crate::present::Decomposition;
use crate::query::features::{Selection, half_life};

/// The work of splitting, for each generator.
const WORK: usize = 64;

/// The way from a birth to a death on the parameter `k`. It orders as the heights of the generic input do.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Span {
    height: f64,
    drift: f64,
    k: usize,
    ends: [usize; 2],
}

pub(super) fn heights(levels: &Arc<Levels>, selection: &Selection, options: &Options) -> Result<Traced> {
    let direction = selection.check(levels.plain.parameters())?;
    let plain = || levels.is_tied().then(|| levels.plain.decompose(options)).transpose();
    let work = WORK * levels.generic.complex().sizes()[0] * usize::from(levels.is_tied());
    let (generic, plain) = parallel::join(work, || levels.generic.decompose(options), plain)?;
    let values = plain.as_ref().unwrap_or(&generic).heights(selection, options)?.heights;
    // Only a tie needs the drifts.
    let spans = match spans(levels, &generic, &direction, &|_, _| 0.0)? {
        (spans, false) => spans,
        _ => spans(levels, &generic, &direction, &levels.drifts()?)?.0,
    };
    // Each summand of the generic input is a sum of plain ones, and has the height of the highest.
    let (mut spans, mut terms) = (spans.iter().peekable(), Buffer::new());
    for (value, &height) in values.iter().enumerate() {
        while spans.next_if(|span| span.height > height).is_some() {}
        if let Some(&Span { k, ends, .. }) = spans.next_if(|span| span.height == height).filter(|_| height.is_finite())
        {
            for (level, sign) in ends.into_iter().zip([-0.5, 0.5]) {
                terms.extend(levels.row(k, level).map(|row| Term { value, row, slope: sign / direction[k] }))?;
            }
        }
    }
    Ok(Traced::new(levels, values, Formula::Terms(vec![terms])))
}

/// The span that gives each summand its height, from the highest, and whether the `drifts` had to decide anything.
fn spans(
    levels: &Levels,
    generic: &Decomposition,
    direction: &[f64],
    drifts: &dyn Fn(usize, usize) -> f64,
) -> Result<(Buffer<Span>, bool)> {
    let (phi, mut is_tied, mut meter) = (generic.presentation(), false, Meter::default());
    let mut order = |a: &Span, b: &Span| {
        is_tied |= a.height == b.height && a.height.is_finite() && (a.k, a.ends) != (b.k, b.ends);
        a.partial_cmp(b).expect("heights are numbers")
    };
    let span = |k: usize, generator: usize, cogenerator: u32| {
        let ends @ [birth, death] =
            [phi.births.at(generator, k), phi.deaths.at(cogenerator as usize, k)].map(|x| x as usize);
        let height = half_life(levels.values[k][birth], levels.values[k][death], direction[k]);
        Span { height, drift: (drifts(k, death) - drifts(k, birth)) / direction[k], k, ends }
    };
    let mut spans = Buffer::with_capacity(generic.summands().len())?;
    for (generators, _) in (0..).map_while(|summand| generic.block(summand)) {
        let mut highest: Option<Span> = None;
        for generator in generators {
            meter.add(direction.len() * phi.matrix.support(generator).len())?;
            for &cogenerator in phi.matrix.support(generator) {
                let all = (0..direction.len()).filter(|&k| direction[k] > 0.0).map(|k| span(k, generator, cogenerator));
                highest = highest.into_iter().chain(all.min_by(&mut order)).max_by(&mut order);
            }
        }
        spans.extend(highest)?;
    }
    spans.sort_unstable_by(|a, b| order(b, a));
    Ok((spans, is_tied))
}
