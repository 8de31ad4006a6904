//! The grids and the points that suit a module.

use super::convert::{Slots, fill, free, give, item, put};
use super::guard::guard;
use super::handles::{flange_presentation, flange_resolution};
use super::options::{flange_options, settings};
use super::status::flange_status;
use crate::{GRID_POINTS, even_steps, limits};

/// The coordinates of a grid along each parameter.
pub struct flange_grid(Vec<Vec<f64>>);
handle!(flange_grid, Vec<Vec<f64>>);

/// A finite grid that spans the module's grades, with at most `steps` coordinates on each parameter. With 0, that is
/// 100, or fewer from three parameters on.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_grid(
    phi: Option<&flange_presentation>,
    steps: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_grid,
) -> flange_status {
    unsafe { give(out, || Ok(get!(phi).grid((steps > 0).then_some(steps), &settings(options))?)) }
}

/// As `flange_presentation_grid`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_grid(
    resolution: Option<&flange_resolution>,
    steps: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_grid,
) -> flange_status {
    unsafe { give(out, || Ok(get!(resolution).grid((steps > 0).then_some(steps), &settings(options))?)) }
}

/// As `flange_presentation_grid`, with each parameter led by the infinity that it starts from if a generator is born
/// there.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_hilbert_grid(
    phi: Option<&flange_presentation>,
    steps: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_grid,
) -> flange_status {
    unsafe { give(out, || Ok(get!(phi).hilbert_grid((steps > 0).then_some(steps), &settings(options))?)) }
}

/// As `flange_presentation_hilbert_grid`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_hilbert_grid(
    resolution: Option<&flange_resolution>,
    steps: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_grid,
) -> flange_status {
    unsafe { give(out, || Ok(get!(resolution).hilbert_grid((steps > 0).then_some(steps), &settings(options))?)) }
}

/// The number of coordinates along `parameter`.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_grid_length(
    grid: Option<&flange_grid>,
    parameter: usize,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(item(get!(grid), parameter, "parameter")?.len())) }
}

/// Those coordinates, in the direction in which the parameter runs.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_grid_axis(
    grid: Option<&flange_grid>,
    parameter: usize,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(item(get!(grid), parameter, "parameter")?.iter().copied())) }
}

/// Frees the handle.
///
/// NULL: `grid`. Threads: any, once no call uses `grid`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_grid_free(grid: *mut flange_grid) {
    unsafe { free(grid) }
}

/// On each parameter, the median coordinate of the generators' births, or 0 if there are none: n numbers.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_presentation_median_birth(
    phi: Option<&flange_presentation>,
    options: Option<&flange_options>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(phi).median_birth(&settings(options))?)) }
}

/// As `flange_presentation_median_birth`.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_resolution_median_birth(
    resolution: Option<&flange_resolution>,
    options: Option<&flange_options>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(resolution).median_birth(&settings(options))?)) }
}

/// `count` coordinates in even steps from `first` to `last`, as the library's own grids have them.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_even_steps(
    first: f64,
    last: f64,
    count: usize,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    guard(|| {
        let out = unsafe { Slots::new(out, capacity, "out") }?;
        limits::check(count, GRID_POINTS, "steps")?;
        out.require(count)?;
        out.fill(even_steps(first, last, count)?).map(drop)
    })
}
