//! `flange decompose`.

use flange::format::{Format, Output};
use flange::{Decomposition, Heights, Summand};

use crate::command::arguments::Decompose;
use crate::command::failure::Result;
use crate::command::session::Session;
use crate::command::words::{self, count};
use crate::command::{csv, writing};

pub fn run(session: Session, choice: &Decompose) -> Result<()> {
    let by_name = session.common.output.as_deref().and_then(writing::by_extension);
    let target = choice.to.or(by_name.filter(|&to| to == Format::Scc2020Sum)).unwrap_or(Format::Flange);
    let write = if choice.to.is_some() { writing::write_as_asked } else { writing::write };
    let (subject, options) = (session.open()?, &session.options);
    let selection = choice.highest.along(subject.direction(choice.direction.as_ref(), options)?);
    let parts = subject.module.decompose(options)?;
    let heights = choice.highest.is_given().then(|| parts.heights(&selection, options)).transpose()?;
    let (start, total) = (session.announce(&subject)?, parts.summands().len());

    let (phi, summary) = match (choice.summand, &heights) {
        (Some(k), _) => {
            let phi = parts.summand(k, options)?;
            let doubt = if parts.summands()[k].proved { "" } else { "; not proved indecomposable (--effort)" };
            let summary = format!("{start}: summand {k} of {total}: {}{doubt}", words::shape(&phi));
            (Some(phi), summary)
        }
        (None, Some(heights)) => {
            let phi = parts.sum(&heights.summands, options)?;
            let chosen = proofs(heights.summands.iter().map(|&k| &parts.summands()[k]));
            let summary = format!(
                "{start}: {}; the {} highest of {}{chosen}",
                words::shape(&phi),
                heights.len(),
                count(total, "summand")
            );
            (Some(phi), summary)
        }
        (None, None) => (None, format!("{start}: {}; {}", words::shape(parts.presentation()), describe(&parts))),
    };
    match phi {
        _ if choice.table => table(&session, &summary, &parts, heights.as_ref()),
        None => write(&session, &summary, Output::Decomposition(&parts), target),
        Some(phi) if target == Format::Scc2020Sum => {
            write(&session, &summary, Output::Decomposition(&phi.decompose(options)?), target)
        }
        Some(phi) => write(&session, &summary, Output::Presentation(&phi), target),
    }
}

fn table(session: &Session, summary: &str, parts: &Decomposition, heights: Option<&Heights>) -> Result<()> {
    let n = parts.presentation().parameters().count();
    session.finish(summary, |out| {
        let more = heights.map(|_| format!(",height,{}", csv::names("x", n))).unwrap_or_default();
        writeln!(out, "summand,generators,relations,cogenerators,entries,kind,proved{more}")?;
        for row in 0..heights.map_or(parts.summands().len(), Heights::len) {
            let k = heights.map_or(row, |heights| heights.summands[row]);
            let Summand { generators, relations, cogenerators, entries, kind, proved, .. } = parts.summands()[k];
            write!(out, "{k},{generators},{relations},{cogenerators},{entries},{kind},{proved}")?;
            if let Some(Heights { heights, peaks, .. }) = heights {
                [heights[row]].iter().chain(&peaks[row * n..][..n]).try_for_each(|x| write!(out, ",{x:?}"))?;
            }
            writeln!(out)?;
        }
        Ok(())
    })
}

/// How many summands there are, and how many of them may split further.
pub fn describe(parts: &Decomposition) -> String {
    count(parts.summands().len(), "summand") + &proofs(parts.summands().iter())
}

fn proofs<'a>(summands: impl ExactSizeIterator<Item = &'a Summand>) -> String {
    match (summands.len(), summands.filter(|summand| !summand.proved).count()) {
        (0, _) => String::new(),
        (_, 0) => ", all proved indecomposable".into(),
        (_, open) => format!(", {open} not proved indecomposable (--effort)"),
    }
}
