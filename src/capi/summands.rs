//! Sparse presentations, and the summands of a module.

use super::convert::{fill, free, give, item, put};
use super::guard::guard;
use super::handles::{flange_complex, flange_document, flange_filtration, flange_module, flange_presentation};
use super::options::{flange_options, settings};
use super::status::flange_status;
use crate::{Decomposition, Module, SummandKind};

/// A module as a direct sum, with a minimal flange presentation that has a diagonal block for each summand.
pub struct flange_decomposition(pub(super) Decomposition);
handle!(flange_decomposition, Decomposition);

/// The shape of a summand: one of `FLANGE_SUMMAND_*`.
pub type flange_summand_kind = i32;
/// One generator and one cogenerator.
pub const FLANGE_SUMMAND_RECTANGLE: flange_summand_kind = 0;
/// Any other interval module.
pub const FLANGE_SUMMAND_INTERVAL: flange_summand_kind = 1;
/// No interval.
pub const FLANGE_SUMMAND_OTHER: flange_summand_kind = 2;

/// A minimal flange presentation of the homology in `degree`, in bases that split off what can be found quickly.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_present_sparse(
    input: Option<&flange_complex>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).present_sparse(degree, &settings(options))?)) }
}

/// The indecomposable summands of the homology in `degree`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_decompose(
    input: Option<&flange_complex>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_decomposition,
) -> flange_status {
    unsafe { give(out, || Ok(get!(input).decompose(degree, &settings(options))?)) }
}

/// As `flange_complex_present_sparse`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_present_sparse(
    filtration: Option<&flange_filtration>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe {
        give(out, || {
            let (filtration, options) = (get!(filtration), settings(options));
            Ok(options.run(|| filtration.resolve(degree, &options)?.present_sparse(&options))?)
        })
    }
}

/// As `flange_complex_decompose`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_filtration_decompose(
    filtration: Option<&flange_filtration>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_decomposition,
) -> flange_status {
    unsafe {
        give(out, || {
            let (filtration, options) = (get!(filtration), settings(options));
            Ok(options.run(|| filtration.resolve(degree, &options)?.decompose(&options))?)
        })
    }
}

/// As `flange_complex_present_sparse`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_present_sparse(
    document: Option<&flange_document>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(document).present_sparse(Some(degree), &settings(options))?)) }
}

/// As `flange_complex_decompose`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_document_decompose(
    document: Option<&flange_document>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_decomposition,
) -> flange_status {
    unsafe { give(out, || Ok(get!(document).decompose(Some(degree), &settings(options))?)) }
}

/// A decomposition from its stored parts, with no splitting: `flange_decomposition_presentation`,
/// `flange_decomposition_to_complex`, and for each summand the number of its generators and whether it is proved. The
/// shapes are checked; that the parts present the same module is taken on trust.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_decomposition_new(
    phi: Option<&flange_presentation>,
    input: Option<&flange_complex>,
    generators: *const usize,
    generators_length: usize,
    proved: *const bool,
    proved_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_decomposition,
) -> flange_status {
    unsafe {
        give(out, || {
            let (generators, proved) = (array!(generators, generators_length), array!(proved, proved_length));
            Ok(Decomposition::new(get!(phi), get!(input), generators, proved, &settings(options))?)
        })
    }
}

/// The number of summands.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_decomposition_count(
    decomposition: Option<&flange_decomposition>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(decomposition).summands().len())) }
}

/// A summand's sizes, its kind, and whether it is proved to be indecomposable. Its generators and cogenerators follow
/// those of the summands before it.
///
/// NULL: `generators`, `relations`, `cogenerators`, `entries`, `kind`, `proved`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_decomposition_describe(
    decomposition: Option<&flange_decomposition>,
    summand: usize,
    generators: *mut usize,
    relations: *mut usize,
    cogenerators: *mut usize,
    entries: *mut usize,
    kind: *mut flange_summand_kind,
    proved: *mut bool,
) -> flange_status {
    guard(|| {
        let (generators, relations, cogenerators) =
            unsafe { (slot!(generators), slot!(relations), slot!(cogenerators)) };
        let (entries, kind, proved) = unsafe { (slot!(entries), slot!(kind), slot!(proved)) };
        let summand = item(get!(decomposition).summands(), summand, "summand")?;
        generators.set(summand.generators);
        relations.set(summand.relations);
        cogenerators.set(summand.cogenerators);
        entries.set(summand.entries);
        kind.set(match summand.kind {
            SummandKind::Rectangle => FLANGE_SUMMAND_RECTANGLE,
            SummandKind::Interval => FLANGE_SUMMAND_INTERVAL,
            SummandKind::Other => FLANGE_SUMMAND_OTHER,
        });
        proved.set(summand.proved);
        Ok(())
    })
}

/// The block diagonal presentation of the whole module.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_decomposition_presentation(
    decomposition: Option<&flange_decomposition>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(decomposition).presentation().clone())) }
}

/// The presentation of one summand.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_decomposition_summand(
    decomposition: Option<&flange_decomposition>,
    summand: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(decomposition).summand(summand, &settings(options))?)) }
}

/// The presentation of the direct sum of these summands, which are its diagonal blocks in that order.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_decomposition_sum(
    decomposition: Option<&flange_decomposition>,
    summands: *const usize,
    summands_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_presentation,
) -> flange_status {
    unsafe { give(out, || Ok(get!(decomposition).sum(array!(summands, summands_length), &settings(options))?)) }
}

/// For each summand 2n numbers: the corners at which the least box about its support starts, and has ended.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_decomposition_supports(
    decomposition: Option<&flange_decomposition>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(decomposition).supports()?)) }
}

/// The whole module. Its summands are these, under the same numbers.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_decomposition_module(
    decomposition: Option<&flange_decomposition>,
    out: *mut *mut flange_module,
) -> flange_status {
    unsafe { give(out, || Ok(Module::from(get!(decomposition).clone()))) }
}

/// A block diagonal minimal free presentation, with the summands in the same order.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_decomposition_to_complex(
    decomposition: Option<&flange_decomposition>,
    out: *mut *mut flange_complex,
) -> flange_status {
    unsafe { give(out, || Ok(get!(decomposition).to_complex())) }
}

/// Frees the handle.
///
/// NULL: `decomposition`. Threads: any, once no call uses `decomposition`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_decomposition_free(decomposition: *mut flange_decomposition) {
    unsafe { free(decomposition) }
}
