//! Reading files.

use std::ffi::c_char;
use std::io::Write;

use super::buffer::flange_buffer;
use super::convert::{file, free, give, put, string};
use super::failure::{Failure, advice};
use super::handles::{flange_complex, flange_document, flange_injective, flange_presentation, flange_resolution};
use super::notes::flange_notes;
use super::options::{flange_options, read_settings, settings};
use super::status::flange_status;
use super::write::{flange_format, number_of};
use crate::Error;
use crate::format::{self, Input};

/// What a document holds: one of `FLANGE_CONTENT_*`.
pub type flange_content = i32;
/// A complex of free modules.
pub const FLANGE_CONTENT_COMPLEX: flange_content = 0;
/// A flange presentation.
pub const FLANGE_CONTENT_PRESENTATION: flange_content = 1;
/// A complex of injective modules.
pub const FLANGE_CONTENT_INJECTIVE: flange_content = 2;

fn lacks(what: &str) -> Failure {
    Error::argument(format!("the document does not hold {what}")).into()
}

/// The complex in a file. Of a file that holds a module in another form, a free presentation.
///
/// A file without lines for degree 0, such as firep, gets made-up grades there, which change only the homology in that
/// degree. `flange_document_read` keeps track of this, of the file's own degree, and of all that was assumed.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_read(
    path: *const c_char,
    options: Option<&flange_options>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe {
        give(out, || {
            let (path, read, options) = (file(path)?, read_settings(options), settings(options));
            Ok(options.run(|| match format::read_path(path, &read, &options)?.into_input() {
                Input::Complex { complex, .. } => Ok(complex),
                Input::Presentation(phi) => phi.to_complex(&options),
                Input::Injective(injective) => injective.present(0, &options)?.to_complex(&options),
                _ => Err(Error::argument("the file does not hold a complex")),
            })?)
        })
    }
}

/// Reads a file of any format, which is told by its content.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_read(
    path: *const c_char,
    options: Option<&flange_options>,
    out: *mut *mut flange_document,
) -> flange_status {
    unsafe { give(out, || Ok(format::read_path(file(path)?, &read_settings(options), &settings(options))?)) }
}

/// Reads a file's content from memory. Errors call it `name`.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_parse(
    bytes: *const c_char,
    bytes_length: usize,
    name: *const c_char,
    options: Option<&flange_options>,
    out: *mut *mut flange_document,
) -> flange_status {
    unsafe {
        give(out, || {
            let (bytes, name) = (bytes.cast::<u8>(), string(name, "name")?);
            Ok(format::read_bytes(array!(bytes, bytes_length), name, &read_settings(options), &settings(options))?)
        })
    }
}

/// The format that the file was in.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_format(
    document: Option<&flange_document>,
    out: *mut flange_format,
) -> flange_status {
    unsafe { put(out, || Ok(number_of(get!(document).format()))) }
}

/// What the document holds.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_content(
    document: Option<&flange_document>,
    out: *mut flange_content,
) -> flange_status {
    unsafe {
        put(out, || match get!(document).input() {
            Input::Complex { .. } => Ok(FLANGE_CONTENT_COMPLEX),
            Input::Presentation(_) => Ok(FLANGE_CONTENT_PRESENTATION),
            Input::Injective(_) => Ok(FLANGE_CONTENT_INJECTIVE),
            _ => Err(lacks("what this interface knows")),
        })
    }
}

/// The degree of the module that the file stands for. It is 0 unless the document holds a complex of free modules.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_degree(document: Option<&flange_document>, out: *mut usize) -> flange_status {
    unsafe {
        put(out, || match get!(document).input() {
            Input::Complex { degree, .. } => Ok(*degree),
            _ => Ok(0),
        })
    }
}

/// What was assumed in reading, to show to the user. Each note is a line that ends in a newline.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_notes(
    document: Option<&flange_document>,
    out: *mut *mut flange_buffer,
) -> flange_status {
    unsafe {
        give(out, || {
            let mut notes = get!(document).reading_notes().iter();
            Ok(flange_buffer::written(|sink| {
                Ok(notes.try_for_each(|note| writeln!(sink, "{note}{}", advice(note.settings())))?)
            })?)
        })
    }
}

/// The same notes as a list.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_reading_notes(
    document: Option<&flange_document>,
    out: *mut *mut flange_notes,
) -> flange_status {
    unsafe { give(out, || Ok(get!(document).reading_notes().to_vec())) }
}

/// What may surprise about the homology in `degree`: which block of the file that is, or that it is zero while the
/// file's own degree is not. It costs nothing after that homology has been computed from the document.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_degree_notes(
    document: Option<&flange_document>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_notes,
) -> flange_status {
    unsafe { give(out, || Ok(get!(document).degree_notes(Some(degree), &settings(options))?)) }
}

/// The complex of free modules that the document holds; an error if it holds something else.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_complex(
    document: Option<&flange_document>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe {
        give(out, || match get!(document).input() {
            Input::Complex { complex, .. } => Ok(complex.clone()),
            _ => Err(lacks("a complex of free modules")),
        })
    }
}

/// The presentation that the document holds; an error if it holds something else.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_presentation(
    document: Option<&flange_document>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe {
        give(out, || match get!(document).input() {
            Input::Presentation(phi) => Ok(phi.clone()),
            _ => Err(lacks("a flange presentation")),
        })
    }
}

/// The complex of injective modules that the document holds; an error if it holds something else.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_injective(
    document: Option<&flange_document>,
    out: *mut *mut flange_injective,
) -> flange_status {
    unsafe {
        give(out, || match get!(document).input() {
            Input::Injective(injective) => Ok(injective.clone()),
            _ => Err(lacks("a complex of injective modules")),
        })
    }
}

/// The minimal free resolution of the document's module in `degree`, whatever it holds.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_resolve(
    document: Option<&flange_document>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_resolution,
) -> flange_status {
    unsafe { give(out, || Ok(get!(document).resolve(Some(degree), &settings(options))?)) }
}

/// The minimal flange presentation of the document's module in `degree`, whatever it holds.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_present(
    document: Option<&flange_document>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(document).present(Some(degree), &settings(options))?)) }
}

/// Frees the handle.
///
/// NULL: `document`. Threads: any, once no call uses `document`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_free(document: *mut flange_document) {
    unsafe { free(document) }
}
