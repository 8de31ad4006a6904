//! The windows, the grids and the points that suit a module.

use super::convert::{Slots, fill, free, give, given, item, objects, put};
use super::guard::guard;
use super::handles::{flange_module, flange_presentation, flange_resolution};
use super::options::{flange_options, settings};
use super::status::flange_status;
use crate::{GRID_POINTS, Module, Window, even_steps, limits};

/// The coordinates of a grid along each parameter.
pub struct flange_grid(Vec<Vec<f64>>);
handle!(flange_grid, Vec<Vec<f64>>);

fn corners(window: &Window) -> Vec<f64> {
    [window.start(), window.end()].concat()
}

/// A finite grid that spans the module's grades, with at most `steps` coordinates on each parameter. With 0, that is
/// 100, or fewer from three parameters on. The dimensions change there; a landscape needs `flange_window_grid`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_grid(
    module: Option<&flange_module>,
    steps: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_grid,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).grid((steps > 0).then_some(steps), &settings(options))?)) }
}

/// As `flange_module_grid`, on its own grades, minimal or not.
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

/// As `flange_module_grid`, on its own grades, minimal or not.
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

/// As `flange_module_grid`, with each parameter led by the infinity that it starts from if a generator is born
/// there.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_hilbert_grid(
    module: Option<&flange_module>,
    steps: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_grid,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).hilbert_grid((steps > 0).then_some(steps), &settings(options))?)) }
}

/// As `flange_module_hilbert_grid`, on its own grades, minimal or not.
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

/// As `flange_module_hilbert_grid`, on its own grades, minimal or not.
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

/// The box of the finite grades, widened so that it holds every finite peak of the landscape along `direction`, which
/// may be empty as there. That is 2n numbers: the corner that comes first, and the one that comes last. Their
/// difference is what `box` stands for, as a direction or a scale.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_window(
    module: Option<&flange_module>,
    direction: *const f64,
    direction_length: usize,
    options: Option<&flange_options>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe {
        fill(out, capacity, || {
            Ok(corners(&get!(module).window(given(array!(direction, direction_length)), &settings(options))?))
        })
    }
}

/// The least box that holds the window of each of the `modules` that is not zero.
///
/// NULL: `options`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_common_window(
    modules: *const *const flange_module,
    modules_length: usize,
    direction: *const f64,
    direction_length: usize,
    options: Option<&flange_options>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe {
        fill(out, capacity, || {
            let (modules, direction) =
                (objects(modules, modules_length, "modules")?, array!(direction, direction_length));
            Ok(corners(&Module::common_window(&modules, given(direction), &settings(options))?))
        })
    }
}

/// `steps` even steps on each parameter, from one corner to the other: the grid for a landscape or a persistence image.
/// With 0, that is 100, or fewer from three parameters on.
///
/// NULL: empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_window_grid(
    from: *const f64,
    from_length: usize,
    to: *const f64,
    to_length: usize,
    steps: usize,
    out: *mut *mut flange_grid,
) -> flange_status {
    unsafe {
        give(out, || {
            Ok(Window::new(array!(from, from_length), array!(to, to_length))?.grid((steps > 0).then_some(steps))?)
        })
    }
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
pub unsafe extern "C" fn flange_module_median_birth(
    module: Option<&flange_module>,
    options: Option<&flange_options>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(module).median_birth(&settings(options))?)) }
}

/// As `flange_module_median_birth`, on its own grades, minimal or not.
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

/// As `flange_module_median_birth`, on its own grades, minimal or not.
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
