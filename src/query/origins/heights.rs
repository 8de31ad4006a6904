//! The heights of the summands. Each is (death − birth) / 2v, on one parameter of one entry of Φ.

use std::sync::Arc;

use super::levels::Levels;
use super::traced::{Formula, Term, Traced};
use crate::control::{Buffer, Meter, Options};
use crate::error::Result;
use crate::present::Decomposition;
use crate::query::features::{Selection, half_life};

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
    let generic = levels.generic.decompose(options)?;
    let plain = if levels.is_tied() { levels.plain.decompose(options)? } else { generic.clone() };
    let values = plain.heights(selection, options)?.heights;

    let mut spans = spans(levels, &generic, &direction)?;
    spans.sort_unstable_by(|a, b| b.partial_cmp(a).expect("heights are numbers"));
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

/// The span that gives each summand its height.
fn spans(levels: &Levels, generic: &Decomposition, direction: &[f64]) -> Result<Buffer<Span>> {
    let (phi, drifts, mut meter) = (generic.presentation(), levels.drifts()?, Meter::default());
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
                let least = all.reduce(|least, other| if other < least { other } else { least });
                highest = if least > highest { least } else { highest };
            }
        }
        spans.extend(highest)?;
    }
    Ok(spans)
}
