//! The degrees whose homology an input determines. A firep lacks the grades of its lowest cells, and a built
//! filtration lacks the cells that only matter above its maximal degree.

use std::ops::RangeInclusive;

use crate::error::{Error, Result, Setting};

/// What a complex determines unless its source says otherwise.
pub(crate) const ALL_DEGREES: RangeInclusive<usize> = 0..=usize::MAX;

/// Refuses a `degree` that is not among the `determined` ones.
pub(crate) fn check_determined(determined: &RangeInclusive<usize>, degree: usize) -> Result<()> {
    if degree < *determined.start() {
        let missing = determined.start() - 1;
        let cause = format!("the input has no lines for degree {missing}, so it does not determine the homology there");
        let hint = "choose a higher degree: a firep lacks the grades of its last block, and the free complex of a \
            filtration serves one degree";
        return Err(Error::input(cause).with_hint(hint).with_setting(Setting::Degree));
    }
    if degree > *determined.end() {
        let cause = format!(
            "the complex was built for the degrees up to {}, so it does not determine the homology in degree {degree}",
            determined.end()
        );
        return Err(Error::input(cause)
            .with_hint("build it with a higher maximal degree")
            .with_setting(Setting::MaxDegree));
    }
    Ok(())
}

/// What the dual of a complex with the degrees 0 to `top` determines. The homology of the dual in one degree also needs
/// the grades of the degree below it in the complex.
pub(super) fn of_dual(determined: &RangeInclusive<usize>, top: usize) -> RangeInclusive<usize> {
    0..=if *determined.start() == 0 { usize::MAX } else { top.saturating_sub(determined.start() + 1) }
}
