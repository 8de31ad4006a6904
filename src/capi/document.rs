//! Reading files.

use std::ffi::c_char;
use std::io::Write;

use super::buffer::flange_buffer;
use super::convert::{file, free, give, put, string};
use super::failure::{Failure, advice};
use super::handles::{
    flange_complex, flange_document, flange_filtration, flange_injective, flange_presentation, flange_resolution,
};
use super::notes::flange_notes;
use super::options::{flange_options, read_settings, settings};
use super::parameters::flange_parameters;
use super::status::flange_status;
use super::write::{flange_format, number_of};
use crate::format::{self, Input};
use crate::{Error, Filtration};

/// What a document holds: one of `FLANGE_CONTENT_*`.
pub type flange_content = i32;
/// A complex of free modules.
pub const FLANGE_CONTENT_COMPLEX: flange_content = 0;
/// A flange presentation.
pub const FLANGE_CONTENT_PRESENTATION: flange_content = 1;
/// A complex of injective modules.
pub const FLANGE_CONTENT_INJECTIVE: flange_content = 2;
/// A filtration: a complex with multicritical cells, or RIVET's simplices, points or distances.
pub const FLANGE_CONTENT_FILTRATION: flange_content = 3;

fn lacks(what: &str) -> Failure {
    Error::argument(format!("the document does not hold {what}")).into()
}

/// The complex in a file. Of a file that holds a module in another form, a free presentation.
/// Of a multicritical file, a complex that has the homology in the file's own degree.
///
/// A degree that the complex does not determine, such as degree 0 of a firep, is refused when it is asked for.
/// `flange_document_read` also tells the file's own degree, and all that was assumed.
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
            Ok(options.run(|| format::read_path(path, &read, &options)?.complex(None, &options))?)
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
            Input::Filtration { .. } => Ok(FLANGE_CONTENT_FILTRATION),
        })
    }
}

/// The degree of the module that the file stands for. It is 0 unless it holds a complex or a filtration.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_degree(document: Option<&flange_document>, out: *mut usize) -> flange_status {
    unsafe {
        put(out, || match get!(document).input() {
            Input::Complex { degree, .. } | Input::Filtration { degree, .. } => Ok(*degree),
            Input::Presentation(_) | Input::Injective(_) => Ok(0),
        })
    }
}

/// The parameters.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_parameters(
    document: Option<&flange_document>,
    out: *mut *mut flange_parameters,
) -> flange_status {
    unsafe { give(out, || Ok(get!(document).parameters().clone())) }
}

/// The field of the coefficients.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_field(document: Option<&flange_document>, out: *mut u64) -> flange_status {
    unsafe { put(out, || Ok(get!(document).field().characteristic().into())) }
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
    unsafe {
        give(out, || {
            let (document, options) = (get!(document), settings(options));
            Ok(options.run(|| document.degree_notes(Some(degree), &options))?)
        })
    }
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

/// The filtration or the complex that the document holds; an error if it holds something else. RIVET's points and
/// distances are built as far as the homology in `degree` needs.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_filtration(
    document: Option<&flange_document>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_filtration,
) -> flange_status {
    unsafe {
        give(out, || {
            let (document, options) = (get!(document), settings(options));
            match options.run(|| document.input_for(Some(degree), &options))? {
                Input::Filtration { filtration, .. } => Ok(filtration),
                Input::Complex { complex, .. } => Ok(Filtration::from(complex)),
                Input::Presentation(_) | Input::Injective(_) => Err(lacks("a filtration")),
            }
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

/// A complex of free modules whose homology is the document's module in `degree`, whatever it holds. That is in
/// `degree` if it holds a complex or a filtration, and else in degree 0.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_to_complex(
    document: Option<&flange_document>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe { give(out, || Ok(get!(document).complex(Some(degree), &settings(options))?)) }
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
