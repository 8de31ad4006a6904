//! The matching distance, between two bounds that are proved.
//!
//! Boxes of lines are halved, the one with the highest bound first (Kerber and Nigmetov, *Efficient Approximation of the
//! Matching Distance for 2-Parameter Persistence*). The middle line of each gives a lower bound. Three things make the
//! upper bounds tight and cheap: the summands fall into single bars as a box shrinks (`part`), each bar has a bound of
//! its own (`sight`), and those that cannot matter in a box are put aside (`roster`).

mod part;
mod region;
mod roster;
mod search;
mod sight;
mod summands;
mod witness;

use self::region::Frame;
use self::roster::Roster;
use self::search::Search;
pub(super) use self::summands::Summands;
use self::witness::{Witness, limit_line};
use crate::control::{Meter, Options};
use crate::error::Result;

/// The work of one pair, for each unit of effort. It is counted, never timed, so results are the same everywhere.
const WORK: usize = 1 << 27;
/// The regions that are tried among the diagonal lines alone. The best line is often one of them, and no middle line is.
const DIAGONAL_REGIONS: usize = 32;

/// Why a search ended.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    Within,
    /// The distance is infinite, for classes that never die.
    Immortal,
    /// The distance is infinite, for classes that are born at −∞.
    Ageless,
    Spent,
    Rounding,
}

pub(super) struct Found {
    pub lower: f64,
    pub upper: f64,
    /// The base and then the direction, running upward.
    pub line: Vec<f64>,
    pub ending: Ending,
}

pub(super) fn distance(mut modules: [&Summands; 2], scale: &[f64], tolerance: f64, options: &Options) -> Result<Found> {
    // In an order of their own, so that even the bounds are symmetric.
    let (n, [first, second]) = (scale.len(), modules.map(|module| &module.list));
    let difference = first.iter().zip(second.iter()).map(|(a, b)| a.order(b, n)).find(|order| order.is_ne());
    if difference.unwrap_or(first.len().cmp(&second.len())).is_gt() {
        modules.reverse();
    }
    let frame = &Frame::new(modules, scale)?;
    let witness = [&frame.origin, scale].concat();
    let equal = Found { lower: 0.0, upper: 0.0, line: witness.clone(), ending: Ending::Within };
    if difference.is_none() && Roster::new(modules, n, -1.0)?.playing.is_empty() {
        return Ok(equal);
    }
    let infinite = |line, ending| Ok(Found { lower: f64::INFINITY, upper: f64::INFINITY, line, ending });
    let mut search = Search { frame, tolerance, best: 0.0, witness, work: 0, meter: Meter::default() };
    for highest in modules.iter().filter_map(|module| module.list.first()) {
        let birth = highest.part.grades(n)[0].iter().zip(&frame.origin);
        let line: Vec<_> =
            birth.map(|(&x, &origin)| if x.is_finite() { x } else { origin }).chain(scale.iter().copied()).collect();
        let witness = Witness::new(modules, &line)?;
        search.offer(witness.distance(search.best)?, &line);
        if search.best == f64::INFINITY {
            let ending = if witness.differs_at_the_end() { Ending::Immortal } else { Ending::Ageless };
            return infinite(line, ending);
        }
    }
    if search.best == 0.0 && modules[0].has_ranks_of(modules[1], options)? {
        return Ok(equal);
    }

    let budget = WORK.saturating_mul(options.effort_units() as usize);
    let bound = if n == 1 { 0.0 } else { bound(&mut search, modules, budget)? };
    if search.best > search.ceiling()
        && let Some(line) = limit_line(modules, frame, &search.witness)?
    {
        return infinite(line, Ending::Ageless);
    }
    let [lower, on_line] = Witness::new(modules, &search.witness)?.bounds()?;
    let upper = bound.max(on_line);
    let ending = match upper <= (1.0 + tolerance) * lower {
        true => Ending::Within,
        false if n > 1 && search.work >= budget => Ending::Spent,
        false => Ending::Rounding,
    };
    Ok(Found { lower, upper, line: search.witness, ending })
}

/// Searches all lines, and gives the upper bound.
fn bound(search: &mut Search<'_>, modules: [&Summands; 2], budget: usize) -> Result<f64> {
    let (frame, n) = (search.frame, search.frame.scale.len());
    let by_summands = modules[0].apart(modules[1], frame, search.floor())?;
    let is_finite = by_summands.is_finite() || !frame.is_unbounded;
    let known = if is_finite { by_summands.min(frame.diameter) } else { f64::INFINITY };

    let (diagonal, roster) = (vec![frame.lines(0, 1.0)?], Roster::new(modules, n, search.floor())?);
    search.run(diagonal, roster, known, |regions, work| regions >= DIAGONAL_REGIONS || work > budget / 4)?;
    let all = (0..n).map(|fastest| frame.lines(fastest, 0.0)).collect::<Result<_>>()?;
    let bound = search.run(all, Roster::new(modules, n, search.floor())?, known, |_, work| work >= budget)?;
    Ok(if is_finite || bound <= search.ceiling() { bound.max(search.floor()) + frame.slack } else { f64::INFINITY })
}
