//! Questions about a module at single points.

use super::buffer::flange_buffer;
use super::convert::{boxed, fill, fill_some, give, put};
use super::guard::guard;
use super::handles::{flange_complex, flange_module, flange_presentation, flange_resolution};
use super::matrix::flange_matrix;
use super::options::{flange_options, settings};
use super::status::flange_status;
use crate::Comparison;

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
pub unsafe extern "C" fn flange_module_rank(
    module: Option<&flange_module>,
    from: *const f64,
    from_length: usize,
    to: *const f64,
    to_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(module).rank(array!(from, from_length), array!(to, to_length), &settings(options))?)) }
}

/// A rank for each query. A query is 2n numbers: the point from which, and the point to which.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_ranks(
    module: Option<&flange_module>,
    queries: *const f64,
    queries_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(module).ranks(array!(queries, queries_length), &settings(options))?)) }
}

/// The dimension of the module at a point.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_dimension(
    module: Option<&flange_module>,
    at: *const f64,
    at_length: usize,
    options: Option<&flange_options>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(module).dimension(array!(at, at_length), &settings(options))?)) }
}

/// The generators that form the module's basis at a point: `*length` indices, at most one for each generator.
///
/// NULL: `options`, `length`, empty arrays. Threads: any. No ownership passes.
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

/// The module on the line, plane or space through the point `at` along the parameters `kept`, in that order.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_slice(
    module: Option<&flange_module>,
    kept: *const usize,
    kept_length: usize,
    at: *const f64,
    at_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_module,
) -> flange_status {
    unsafe {
        give(out, || Ok(get!(module).slice(array!(kept, kept_length), array!(at, at_length), &settings(options))?))
    }
}

/// As `flange_module_slice`.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_slice(
    phi: Option<&flange_presentation>,
    kept: *const usize,
    kept_length: usize,
    at: *const f64,
    at_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(phi).slice(array!(kept, kept_length), array!(at, at_length), &settings(options))?)) }
}

/// As `flange_module_slice`.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_slice(
    resolution: Option<&flange_resolution>,
    kept: *const usize,
    kept_length: usize,
    at: *const f64,
    at_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_resolution,
) -> flange_status {
    unsafe {
        give(out, || {
            Ok(get!(resolution).slice(array!(kept, kept_length), array!(at, at_length), &settings(options))?)
        })
    }
}

/// Whether `phi` presents the homology of `input` in `degree`. `*reason` is the verdict as a sentence.
///
/// NULL: `options`, `verdict`, `reason`. Threads: any. The caller frees `*reason`.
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
        let text = flange_buffer::text(&comparison.to_string())?;
        reason.set_with(|| boxed(text));
        verdict.set(match comparison {
            Comparison::Proved => FLANGE_COMPARISON_PROVED,
            Comparison::InvariantsAgree => FLANGE_COMPARISON_INVARIANTS_AGREE,
            Comparison::Differs(_) => FLANGE_COMPARISON_DIFFERS,
            Comparison::DiffersOnGenerators(_) => FLANGE_COMPARISON_DIFFERS_ON_GENERATORS,
        });
        Ok(())
    })
}
