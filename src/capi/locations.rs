//! Where the features of a module are in its cells.

use super::barcodes::ends;
use super::build::geometry;
use super::convert::{fill_some, give, put};
use super::cycles::flange_cycles;
use super::features::{at_most, heights, selection};
use super::handles::flange_module;
use super::options::{flange_options, settings};
use super::result::flange_result;
use super::status::flange_status;
use crate::control::Buffer;

/// Whether the module was made from cells, or by coarsening, cutting off or simplifying one that was. Only such a
/// module has cycles and components.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_has_cells(module: Option<&flange_module>, out: *mut bool) -> flange_status {
    unsafe { put(out, || Ok(get!(module).has_cells())) }
}

/// As `flange_filtration_geometry`, for those cells.
///
/// NULL: none. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_geometry(
    module: Option<&flange_module>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe { give(out, || Ok(geometry(get!(module).geometry())?)) }
}

/// As `flange_filtration_vertices`, for the cell that is this row of the module's cycles.
///
/// NULL: `length`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_vertices(
    module: Option<&flange_module>,
    cell: usize,
    out: *mut u32,
    capacity: usize,
    length: *mut usize,
) -> flange_status {
    unsafe { fill_some(out, capacity, length, || Ok(get!(module).vertices(cell).unwrap_or_default().iter().copied())) }
}

/// A cycle for each generator of `flange_module_resolve`, in their order. They are not shortened.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_cycles(
    module: Option<&flange_module>,
    options: Option<&flange_options>,
    out: *mut *mut flange_cycles,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).cycles(&settings(options))?)) }
}

/// A short cycle for each generator of the summands that `flange_module_heights` selects. The result has the parts of
/// that, and:
///
/// - `offsets`: where the cycles of each summand start, and at last where they all end. The first of each is born below
///   the peak, and lasts the whole height.
/// - `cycles`: a matrix with a column for each cycle, and a row for each cell of the degree
/// - `cycle_births`, `cycle_generators`: the birth of each cycle, and its column in the decomposition's presentation
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_summand_cycles(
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
            let (n, options) = (module.parameters().count(), settings(options));
            Ok(options.run(|| {
                let found = module.summand_cycles(&wanted, &options)?;
                let result = heights(found.heights, n)?.indices(c"offsets", found.offsets, 0)?;
                let result =
                    result.matrix(c"cycles", found.cycles.matrix).reals(c"cycle_births", found.cycles.births, n);
                result.indices(c"cycle_generators", found.generators, 0)
            })?)
        })
    }
}

/// The `top` longest bars on a line, or with `SIZE_MAX` all, longest first. Each has a short cycle that is there at its
/// birth, and is a boundary first at its death. The result has:
///
/// - `bars`: a row with the birth and the death of each
/// - `cycles`: a matrix with a column for each bar, and a row for each cell of the degree
/// - `members`: in degree 0, the vertices of each bar's component just before it dies
/// - `member_offsets`: where those of each bar start, and at last where they all end
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_bar_cycles(
    module: Option<&flange_module>,
    base: *const f64,
    base_length: usize,
    direction: *const f64,
    direction_length: usize,
    top: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let (base, direction) = (array!(base, base_length), array!(direction, direction_length));
            let (module, options) = (get!(module), settings(options));
            Ok(options.run(|| {
                let found = module.bar_cycles(base, direction, at_most(top), &options)?;
                let result = flange_result::default().reals(c"bars", Buffer::collect(ends(found.bars))?.into_vec(), 2);
                let result = result.matrix(c"cycles", found.matrix).indices(c"members", found.members, 0)?;
                result.indices(c"member_offsets", found.member_offsets, 0)
            })?)
        })
    }
}

/// The connected components of the cells that are there `at` a grade, numbered by falling size. The result has:
///
/// - `vertices`, `components`: the vertices that are there, ascending, and the component of each
/// - `sizes`: the number of vertices in each component
/// - `length`: one integer, the length of an array with an item for every vertex, there or not
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_components(
    module: Option<&flange_module>,
    at: *const f64,
    at_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let (module, at, options) = (get!(module), array!(at, at_length), settings(options));
            Ok(options.run(|| {
                let found = module.components(at, &options)?;
                let result = flange_result::default().indices(c"vertices", found.vertices, 0)?.indices(
                    c"components",
                    found.components,
                    0,
                )?;
                result.integers(c"sizes", found.sizes)?.integers(c"length", [found.length])
            })?)
        })
    }
}
