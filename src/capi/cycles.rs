//! Cycles that stand for the generators of the homology.

use super::convert::{fill, free, give};
use super::handles::{flange_complex, flange_document, flange_filtration};
use super::matrix::flange_matrix;
use super::options::{flange_options, settings};
use super::status::flange_status;
use crate::Cycles;

/// For each minimal generator of the homology in one degree, its birth and a cycle that stands for it.
pub struct flange_cycles(Cycles);
handle!(flange_cycles, Cycles);

/// Cycles for the generators of the minimal resolution of the homology in `degree`, in their order.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_cycles(
    input: Option<&flange_complex>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_cycles,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).cycles(degree, &settings(options))?)) }
}

/// The same, in the filtration's own cells.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_cycles(
    filtration: Option<&flange_filtration>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_cycles,
) -> flange_status {
    unsafe { give(out, || Ok(get!(filtration).cycles(degree, &settings(options))?)) }
}

/// The same, in the file's own cells; an error unless it holds a complex or a filtration.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_cycles(
    document: Option<&flange_document>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_cycles,
) -> flange_status {
    unsafe { give(out, || Ok(get!(document).cycles(Some(degree), &settings(options))?)) }
}

/// A column for each generator, and a row for each cell of the degree. A cycle's cells are present at its birth.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_cycles_matrix(
    cycles: Option<&flange_cycles>,
    out: *mut *mut flange_matrix,
) -> flange_status {
    unsafe { give(out, || Ok(get!(cycles).matrix.clone())) }
}

/// The births: n numbers for each generator.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_cycles_births(
    cycles: Option<&flange_cycles>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(cycles).births.iter().copied())) }
}

/// Frees the handle.
///
/// NULL: `cycles`. Threads: any, once no call uses `cycles`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_cycles_free(cycles: *mut flange_cycles) {
    unsafe { free(cycles) }
}
