//! Questions about the module that a presentation presents.

use super::buffer::flange_buffer;
use super::convert::{boxed, fill, fill_some, give, lists, put};
use super::guard::guard;
use super::handles::{flange_complex, flange_presentation};
use super::matrix::flange_matrix;
use super::options::{flange_options, settings};
use super::status::flange_status;
use crate::Comparison;

/// The most points that a grid may have in `flange_presentation_hilbert`.
pub const FLANGE_LIMIT_GRID_POINTS: usize = 100000000;
// cbindgen needs the literal.
const _: () = assert!(FLANGE_LIMIT_GRID_POINTS == crate::GRID_POINTS);

/// The verdict of a comparison: one of `FLANGE_COMPARISON_*`.
pub type flange_comparison = i32;
/// The two modules are isomorphic.
pub const FLANGE_COMPARISON_PROVED: flange_comparison = 0;
/// No isomorphism was found, but the invariants that were compared agree.
pub const FLANGE_COMPARISON_INVARIANTS_AGREE: flange_comparison = 1;
/// The two modules differ.
pub const FLANGE_COMPARISON_DIFFERS: flange_comparison = 2;
/// The births and the invariants agree, but the matrix does not present the module on the input's generators: it has a
/// wrong entry, or other bases.
pub const FLANGE_COMPARISON_DIFFERS_ON_GENERATORS: flange_comparison = 3;

/// The rank of the module's map between two points. A coordinate at +infinity means "in the limit".
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_rank(
    phi: Option<&flange_presentation>,
    from: *const f64,
    from_length: usize,
    to: *const f64,
    to_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(phi).rank(array!(from, from_length), array!(to, to_length), &settings(options))?)) }
}

/// A rank for each query. A query is 2n numbers: the point from which, and the point to which.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_ranks(
    phi: Option<&flange_presentation>,
    queries: *const f64,
    queries_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(phi).ranks(array!(queries, queries_length), &settings(options))?)) }
}

/// The dimension of the module at a point.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_dimension(
    phi: Option<&flange_presentation>,
    at: *const f64,
    at_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(phi).dimension(array!(at, at_length), &settings(options))?)) }
}

/// The dimension at each point of a grid, in row-major order, the last parameter fastest. `axes[k]` holds the
/// `lengths[k]` coordinates along parameter k.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_hilbert(
    phi: Option<&flange_presentation>,
    axes: *const *const f64,
    lengths: *const usize,
    axes_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    unsafe {
        fill(out, capacity, || Ok(get!(phi).hilbert(&lists(axes, lengths, axes_length, "axes")?, &settings(options))?))
    }
}

/// The sorted barcode along the line `base + t * direction`, as each bar's birth and then its death, in t. That is
/// `*length` numbers, at most two for each generator.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_barcode(
    phi: Option<&flange_presentation>,
    base: *const f64,
    base_length: usize,
    direction: *const f64,
    direction_length: usize,
    options: Option<&flange_options>,
    out: *mut f64,
    capacity: usize,
    length: *mut usize,
) -> flange_status {
    unsafe {
        fill_some(out, capacity, length, || {
            let (base, direction) = (array!(base, base_length), array!(direction, direction_length));
            let bars = get!(phi).barcode(base, direction, &settings(options))?;
            Ok((0..2 * bars.len()).map(move |i| if i % 2 == 0 { bars[i / 2].birth } else { bars[i / 2].death }))
        })
    }
}

/// The generators that form the module's basis at a point: `*length` indices, at most one for each generator.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_basis(
    phi: Option<&flange_presentation>,
    at: *const f64,
    at_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
    capacity: usize,
    length: *mut usize,
) -> flange_status {
    unsafe { fill_some(out, capacity, length, || Ok(get!(phi).basis(array!(at, at_length), &settings(options))?)) }
}

/// The module's map between two points, in those bases.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_structure_map(
    phi: Option<&flange_presentation>,
    from: *const f64,
    from_length: usize,
    to: *const f64,
    to_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_matrix,
) -> flange_status {
    unsafe {
        give(out, || {
            Ok(get!(phi).structure_map(array!(from, from_length), array!(to, to_length), &settings(options))?)
        })
    }
}

/// Whether `phi` presents the homology of `input` in `degree`. `*reason` is the verdict as a sentence.
///
/// NULL: `options`. Threads: any. The caller frees `*reason`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_compare(
    phi: Option<&flange_presentation>,
    input: Option<&flange_complex>,
    degree: usize,
    options: Option<&flange_options>,
    verdict: *mut flange_comparison,
    reason: *mut *mut flange_buffer,
) -> flange_status {
    guard(|| {
        let (verdict, reason) = unsafe { (slot!(verdict), slot!(reason)) };
        let comparison = get!(phi).compare(get!(input), degree, &settings(options))?;
        reason.set(boxed(flange_buffer::text(&comparison.to_string())?));
        verdict.set(match comparison {
            Comparison::Proved => FLANGE_COMPARISON_PROVED,
            Comparison::InvariantsAgree => FLANGE_COMPARISON_INVARIANTS_AGREE,
            Comparison::Differs(_) => FLANGE_COMPARISON_DIFFERS,
            Comparison::DiffersOnGenerators(_) => FLANGE_COMPARISON_DIFFERS_ON_GENERATORS,
        });
        Ok(())
    })
}
