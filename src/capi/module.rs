//! Modules: where they come from, and their descriptions.

use super::convert::{boxed, free, give, put};
use super::copies::flange_module_copy;
use super::guard::guard;
use super::handles::*;
use super::options::{flange_options, settings};
use super::parameters::flange_parameters;
use super::status::flange_status;
use super::summands::flange_decomposition;

/// The homology in `degree`. Nothing is computed before it is asked for.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_module(
    input: Option<&flange_complex>,
    degree: usize,
    out: *mut *mut flange_module,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).module(degree)?)) }
}

/// As `flange_complex_module`.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_module(
    filtration: Option<&flange_filtration>,
    degree: usize,
    out: *mut *mut flange_module,
) -> flange_status {
    unsafe { give(out, || Ok(get!(filtration).module(degree)?)) }
}

/// The document's module in `degree`, whatever it holds.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_module(
    document: Option<&flange_document>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_module,
) -> flange_status {
    unsafe { give(out, || Ok(get!(document).module(Some(degree), &settings(options))?)) }
}

/// The cohomology in `degree`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_module(
    injective: Option<&flange_injective>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_module,
) -> flange_status {
    unsafe { give(out, || Ok(get!(injective).module(degree, &settings(options))?)) }
}

/// The resolved module. It shares what is computed with the resolution and its copies.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_module(
    resolution: Option<&flange_resolution>,
    out: *mut *mut flange_module,
) -> flange_status {
    through(resolution, |module| unsafe { flange_module_copy(module, out) })
}

/// The presented module. It shares what is computed with the presentation and its copies.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_module(
    phi: Option<&flange_presentation>,
    out: *mut *mut flange_module,
) -> flange_status {
    through(phi, |module| unsafe { flange_module_copy(module, out) })
}

/// The parameters.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_parameters(
    module: Option<&flange_module>,
    out: *mut *mut flange_parameters,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).parameters().clone())) }
}

/// The field of the coefficients.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_field(module: Option<&flange_module>, out: *mut u64) -> flange_status {
    unsafe { put(out, || Ok(get!(module).field().characteristic().into())) }
}

/// The filtration and the degree whose homology this is; NULL and 0 if the module was not made from cells.
///
/// NULL: `filtration`, `degree`. Threads: any. The caller frees `*filtration`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_cells(
    module: Option<&flange_module>,
    filtration: *mut *mut flange_filtration,
    degree: *mut usize,
) -> flange_status {
    guard(|| {
        let cells = get!(module).cells();
        unsafe { slot!(filtration) }.set_with(|| cells.map_or(std::ptr::null_mut(), |cells| boxed(cells.0.clone())));
        unsafe { slot!(degree) }.set(cells.map_or(0, |cells| cells.1));
        Ok(())
    })
}

/// The presentation that the module was made from, minimal or not; NULL if there is none.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_given_presentation(
    module: Option<&flange_module>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { put(out, || Ok(get!(module).given_presentation().cloned().map_or(std::ptr::null_mut(), boxed))) }
}

/// The minimal free resolution.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_resolve(
    module: Option<&flange_module>,
    options: Option<&flange_options>,
    out: *mut *mut flange_resolution,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).resolve(&settings(options))?)) }
}

/// The minimal flange presentation, by the method of the options.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_present(
    module: Option<&flange_module>,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).present(&settings(options))?)) }
}

/// A minimal flange presentation, in bases that split off what can be found quickly.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_present_sparse(
    module: Option<&flange_module>,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).present_sparse(&settings(options))?)) }
}

/// The indecomposable summands.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_decompose(
    module: Option<&flange_module>,
    options: Option<&flange_options>,
    out: *mut *mut flange_decomposition,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).decompose(&settings(options))?)) }
}

/// Whether the module is zero everywhere.
///
/// NULL: `options`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_is_zero(
    module: Option<&flange_module>,
    options: Option<&flange_options>,
    out: *mut bool,
) -> flange_status {
    unsafe { put(out, || Ok(get!(module).is_zero(&settings(options))?)) }
}

/// Frees the handle.
///
/// NULL: `module`. Threads: any, once no call uses `module`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_free(module: *mut flange_module) {
    unsafe { free(module) }
}
