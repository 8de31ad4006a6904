//! Sorts a long list on all threads, in parts between which the job can be cancelled.

use crate::control::{parallel, poll};
use crate::error::Result;

/// So many items are sorted without a look at the cancel token.
const SORTED_AT_ONCE: usize = 1 << 18;

pub(crate) fn by_key<T: Send>(items: &mut [T], key: impl Fn(&T) -> u128 + Sync + Copy) -> Result<()> {
    let (work, mut long, mut short) = (items.len(), vec![items], Vec::new());
    while let Some(part) = long.pop() {
        poll()?;
        if part.len() <= SORTED_AT_ONCE {
            short.push(part);
        } else {
            let (lower, _, upper) = part.select_nth_unstable_by_key(part.len() / 2, key);
            long.extend([lower, upper]);
        }
    }
    let sort = |part: &mut [T]| {
        part.sort_unstable_by_key(key);
        Ok(())
    };
    parallel::map(short.into_iter(), work, sort).map(drop)
}
