//! Checks of stored copies.

use flange::format::{Document, Input};
use flange::{ErrorKind, Filtration, Options, Result};

use super::{Outcome, checked, gave_up};

#[track_caller]
pub fn assert_same_cells(copy: &Filtration, own: &Filtration) {
    assert_eq!((copy, copy.geometry(), copy.max_degree()), (own, own.geometry(), own.max_degree()));
    for (degree, size) in own.sizes().into_iter().enumerate() {
        assert!((0..size).all(|cell| copy.vertices(degree, cell) == own.vertices(degree, cell)));
    }
}

/// A copy of the `document` holds the same.
pub(super) fn restores(document: &Document, options: &Options) -> Result<()> {
    let copy = Document::from_bytes(&document.to_bytes(options)?, options)?;
    assert_eq!(copy.input(), document.input());
    if let (Input::Filtration { filtration: copy, .. }, Input::Filtration { filtration, .. }) =
        (copy.input(), document.input())
    {
        assert_same_cells(copy, filtration);
    }
    Ok(())
}

/// A copy is refused, or can be stored again and asked. Its checksum is mended first, so that its fields are reached.
pub fn copy(bytes: &[u8], options: &Options) -> Outcome {
    let (fields, mut sum) = (&bytes[..bytes.len().saturating_sub(4)], flate2::Crc::new());
    sum.update(fields);
    match Document::from_bytes(&[fields, &sum.sum().to_le_bytes()].concat(), options) {
        Ok(document) => {
            for degree in [None, Some(1)] {
                // A degree may be refused, but must not panic.
                drop((document.cycles(degree, options), document.degree_notes(degree, options)));
            }
            checked(restores(&document, options))
        }
        Err(error) if gave_up(&error) && error.kind() != ErrorKind::Limit => Outcome::GaveUp,
        Err(_) => Outcome::Refused,
    }
}
