//! Simplifies a module until a page can hold it and follow a line across it.

use super::content::{Content, frame};
use super::data::Data;
use super::packed::length;
use crate::control::Options;
use crate::error::{Note, Result, Setting};
use crate::graded::show;
use crate::module::Module;
use crate::scene::words::significant;

/// What all modules of a page may take together. The data and the scripts add at most 2 MB.
const BYTES: usize = 7_500_000;
/// More generators than this would not fit so many bytes, so they are not even split.
const GENERATORS: usize = 200_000;
/// Each move of the line reduces the summands that it meets. Past this many entries in one, that shows.
const SUMMAND_ENTRIES: usize = 30_000;
/// The shares of the frame by which a module is simplified, in turn.
const SHARES: [f64; 9] = [0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2];

/// The content of one of the `count` modules of a page.
pub(super) fn content(
    module: &Module,
    degree: Option<usize>,
    data: Option<&Data<'_>>,
    count: usize,
    options: &Options,
) -> Result<Content> {
    let frame = frame(module, options)?;
    let content = |shown: &Module| Content::of(shown, degree, &frame, data, options);
    let fitting = |shown: &Module| -> Result<_> {
        let is_small = shown.resolve(options)?.betti_numbers()[0] <= GENERATORS / count
            && shown.decompose(options)?.summands().iter().all(|summand| summand.entries <= SUMMAND_ENTRIES);
        Ok(is_small.then(|| content(shown)).transpose()?.filter(|content| length(&content.json) <= BYTES / count))
    };
    if let Some(whole) = fitting(module)? {
        return Ok(whole);
    }
    let subject = degree.map_or("the module".into(), |degree| format!("the module of degree {degree}"));
    for share in SHARES {
        let by: Vec<_> = frame.iter().map(|[low, high]| significant(share * (high - low), 2)).collect();
        if let Some(mut content) = fitting(&module.simplify(&by, options)?)? {
            let (by, percent) = (show(&by), 100.0 * share);
            let text = format!(
                "{subject} is too large for a page, so it is simplified by {by}, about {percent}% of each axis: \
                 births come so much later, deaths so much earlier, and what is no higher than that is gone"
            );
            content.notes.push(Note::new(text).with_setting(Setting::Simplify));
            return Ok(content);
        }
    }
    let mut whole = content(module)?;
    let text = format!("{subject} stays large however it is simplified, so its page is large and may be slow");
    whole.notes.push(Note::new(text).with_setting(Setting::Until));
    Ok(whole)
}
