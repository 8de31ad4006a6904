//! The features of a module that matter.

use super::convert::{give, given, put};
use super::handles::flange_module;
use super::matrix::flange_matrix;
use super::options::{flange_options, settings};
use super::result::flange_result;
use super::status::flange_status;
use crate::{Heights, Result, Selection};

/// `usize::MAX` stands for all.
pub(super) fn at_most(top: usize) -> Option<usize> {
    (top < usize::MAX).then_some(top)
}

pub(super) fn selection(direction: &[f64], top: usize, min_height: f64) -> Selection {
    Selection::new()
        .direction(given(direction))
        .top(at_most(top))
        .min_height(Some(min_height).filter(|&least| least != 0.0))
}

pub(super) fn heights(found: Heights, n: usize) -> Result<flange_result> {
    let result = flange_result::default().indices(c"summands", found.summands, 0)?;
    let result = result.reals(c"heights", found.heights, 0).reals(c"peaks", found.peaks, n);
    let result = result.indices(c"generators", found.generators, 0)?.indices(c"cogenerators", found.cogenerators, 0)?;
    Ok(result.reals(c"births", found.births, n).reals(c"deaths", found.deaths, n))
}

/// The module that is this one strictly below `at` in every coordinate, and zero elsewhere. A coordinate at +infinity
/// cuts nothing off.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_until(
    module: Option<&flange_module>,
    at: *const f64,
    at_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_module,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).until(array!(at, at_length), &settings(options))?)) }
}

/// The module that is at z the image of this one's map from z - e to z + e. `by` is e: one amount for all parameters,
/// or one for each.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_simplify(
    module: Option<&flange_module>,
    by: *const f64,
    by_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_module,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).simplify(array!(by, by_length), &settings(options))?)) }
}

/// The greatest value of the first layer of the landscape along `direction`, which is as for `flange_module_landscape`.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_height(
    module: Option<&flange_module>,
    direction: *const f64,
    direction_length: usize,
    options: Option<&flange_options>,
    out: *mut f64,
) -> flange_status {
    unsafe { put(out, || Ok(get!(module).height(given(array!(direction, direction_length)), &settings(options))?)) }
}

/// The `top` highest summands along `direction` that have at least `min_height`, highest first. `SIZE_MAX` and 0 take
/// all. The result has an item or a row for each:
///
/// - `summands`: its number in `flange_module_decompose`
/// - `heights`, and `peaks`: a point that has that height
/// - `generators`, `cogenerators`: an entry of the decomposition's presentation that lasts the whole height
/// - `births`, `deaths`: the grades of that entry
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_heights(
    module: Option<&flange_module>,
    direction: *const f64,
    direction_length: usize,
    top: usize,
    min_height: f64,
    options: Option<&flange_options>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let (module, wanted) = (get!(module), selection(array!(direction, direction_length), top, min_height));
            let options = settings(options);
            Ok(options.run(|| heights(module.heights(&wanted, &options)?, module.parameters().count()))?)
        })
    }
}

/// The change of basis that splits the module. Column j is generator j of the presentation of
/// `flange_module_decompose`, in the generators of `flange_module_resolve`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_summand_basis(
    module: Option<&flange_module>,
    options: Option<&flange_options>,
    out: *mut *mut flange_matrix,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).summand_basis(&settings(options))?)) }
}
