//! What was assumed in reading, or may surprise, as a list.

use super::buffer::flange_buffer;
use super::convert::{free, give, item, put};
use super::failure::names_of;
use super::status::flange_status;
use crate::Note;

/// A list of notes to show to the user.
pub struct flange_notes(pub(super) Vec<Note>);
handle!(flange_notes, Vec<Note>);

/// The number of notes.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_notes_count(notes: Option<&flange_notes>, out: *mut usize) -> flange_status {
    unsafe { put(out, || Ok(get!(notes).len())) }
}

/// One note, as a line without its end, in words that fit any language.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_notes_text(
    notes: Option<&flange_notes>,
    note: usize,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe { give(out, || Ok(flange_buffer::text(item(get!(notes), note, "note")?.text())?)) }
}

/// The options that settle that note, named as by `flange_last_error_settings`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_notes_settings(
    notes: Option<&flange_notes>,
    note: usize,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe { give(out, || Ok(flange_buffer::text(&names_of(item(get!(notes), note, "note")?.settings()))?)) }
}

/// Frees the handle.
///
/// NULL: `notes`. Threads: any, once no call uses `notes`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_notes_free(notes: *mut flange_notes) {
    unsafe { free(notes) }
}
