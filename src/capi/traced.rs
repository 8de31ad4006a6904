//! Invariants with their derivatives.

use super::convert::{free, give};
use super::options::{flange_options, settings};
use super::result::flange_result;
use super::status::flange_status;
use crate::Traced;
use crate::control::Buffer;

/// An invariant of `flange_origins`, which can give its gradient.
pub struct flange_traced(Traced);
handle!(flange_traced, Traced);

/// The invariant itself. The result has:
///
/// - `values`: its numbers
/// - `offsets`: of barcodes, the number of the first bar of each line, and at last the number of bars; otherwise
///   nothing
/// - `multiplicities`: of a signed barcode, that of each bar; otherwise nothing
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_traced_values(
    traced: Option<&flange_traced>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let traced = get!(traced);
            let result = flange_result::default().reals(c"values", Buffer::copied(traced.values())?.into_vec(), 0);
            let result = result.indices(c"offsets", traced.offsets().iter().copied(), 0)?;
            Ok(result.integers(c"multiplicities", traced.multiplicities().iter().copied())?)
        })
    }
}

/// The derivatives of the values by their origins, as the entries of a sparse matrix, which add up where they meet. A
/// persistence image is refused, since all origins reach it. The result has, for each entry:
///
/// - `values`: an index into the values
/// - `origins`: an index into `flange_origins_table`
/// - `slopes`: the derivative
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_traced_terms(
    traced: Option<&flange_traced>,
    options: Option<&flange_options>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let (traced, options) = (get!(traced), settings(options));
            Ok(options.run(|| {
                let found = traced.terms(&options)?;
                let result = flange_result::default().indices(c"values", found.values, 0)?.indices(
                    c"origins",
                    found.origins,
                    0,
                )?;
                Ok(result.reals(c"slopes", found.slopes, 0))
            })?)
        })
    }
}

/// The gradient of the sum of the values times their `weights`. An infinite value adds nothing. The result is laid out
/// as the builder took the data:
///
/// - `geometry`: by the coordinates, the matrix of distances, the length of each listed edge, or a graph's weights
/// - `values`: by the given functions, or the pixels
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_traced_gradient(
    traced: Option<&flange_traced>,
    weights: *const f64,
    weights_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let found = get!(traced).gradient(array!(weights, weights_length), &settings(options))?;
            Ok(flange_result::default().reals(c"geometry", found.geometry, 0).reals(c"values", found.values, 0))
        })
    }
}

/// Frees the handle.
///
/// NULL: `traced`. Threads: any, once no call uses `traced`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_traced_free(traced: *mut flange_traced) {
    unsafe { free(traced) }
}
