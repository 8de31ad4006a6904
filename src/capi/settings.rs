//! The options of reading, building and measuring.

use std::ffi::c_char;

use super::coarsen::flange_coarsening;
use super::convert::{given, string};
use super::failure::Outcome;
use super::options::{edit, flange_options};
use super::status::flange_status;
use crate::format::Triangle;
use crate::{BuildOptions, Channels, Error, Field, Scale};

/// Where an image has its channels: one of `FLANGE_CHANNELS_*`.
pub type flange_channels = i32;
/// Along its last side.
pub const FLANGE_CHANNELS_LAST: flange_channels = 0;
/// Along its first side.
pub const FLANGE_CHANNELS_FIRST: flange_channels = 1;
/// It is grey, and every side is one of space.
pub const FLANGE_CHANNELS_NONE: flange_channels = 2;

/// Which half of a matrix of distances a list is, row after row: one of `FLANGE_TRIANGLE_*`.
pub type flange_triangle = i32;
/// Below the diagonal, as Ripser has it.
pub const FLANGE_TRIANGLE_LOWER: flange_triangle = 0;
/// Above the diagonal, as SciPy has it.
pub const FLANGE_TRIANGLE_UPPER: flange_triangle = 1;

fn channels_of(channels: flange_channels) -> Outcome<Channels> {
    match channels {
        FLANGE_CHANNELS_LAST => Ok(Channels::Last),
        FLANGE_CHANNELS_FIRST => Ok(Channels::First),
        FLANGE_CHANNELS_NONE => Ok(Channels::None),
        _ => Err(Error::argument(format!("{channels} is not a place for channels")).into()),
    }
}

unsafe fn strings<'a>(texts: &[*const c_char], name: &'static str) -> Outcome<Vec<&'a str>> {
    texts.iter().map(|&text| unsafe { string(text, name) }).collect()
}

fn set_build(options: Option<&mut flange_options>, change: impl FnOnce(BuildOptions) -> BuildOptions) -> flange_status {
    edit(options, |options| {
        options.build = change(options.build.clone());
        Ok(())
    })
}

/// Reads files, and builds filtrations of points and images, over this field.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_field(options: Option<&mut flange_options>, field: u64) -> flange_status {
    edit(options, |options| {
        let field = Field::new(field)?;
        options.read = options.read.clone().field(field);
        options.build = options.build.clone().field(field);
        Ok(())
    })
}

/// Reads the rows of scc2020 files, and the vertices in lists of edges, as counted from `base`, which is 0 or 1.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_index_base(options: Option<&mut flange_options>, base: usize) -> flange_status {
    edit(options, |options| {
        if base > 1 {
            return Err(Error::argument(format!("the index base is {base}, but rows count from 0 or from 1")).into());
        }
        options.read = options.read.clone().index_base(base);
        options.table = options.table.clone().index_base(base);
        Ok(())
    })
}

/// Gives this degree to the lowest block of a file that has cells. By default the last block is degree 0, even if it is
/// empty.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_lowest_degree(
    options: Option<&mut flange_options>,
    degree: usize,
) -> flange_status {
    edit(options, |options| {
        options.read = options.read.clone().lowest_degree(degree);
        Ok(())
    })
}

/// With true, reads every comma and point in a number as a decimal mark, even where it could group thousands: "1,234".
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_decimal_comma(
    options: Option<&mut flange_options>,
    certain: bool,
) -> flange_status {
    edit(options, |options| {
        options.read = options.read.clone().decimal_comma(certain);
        options.table = options.table.clone().decimal_comma(certain);
        Ok(())
    })
}

/// Builds filtrations that have the homology of the full complex up to this degree. The default is 1.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_max_degree(options: Option<&mut flange_options>, degree: usize) -> flange_status {
    set_build(options, |build| build.max_degree(degree))
}

/// Another name of `flange_options_set_max_distance`.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_max_radius(options: Option<&mut flange_options>, radius: f64) -> flange_status {
    set_build(options, |build| build.max_radius(radius))
}

/// Reads only these columns of a table, or channels of an image, in this order. Each is a name, a number from 1 as in a
/// spreadsheet, or a range such as "2-4". With none, all are read.
///
/// NULL: empty arrays. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_options_set_columns(
    options: Option<&mut flange_options>,
    columns: *const *const c_char,
    columns_length: usize,
) -> flange_status {
    edit(options, |options| {
        options.table = options.table.clone().columns(unsafe { strings(array!(columns, columns_length), "columns") }?);
        Ok(())
    })
}

/// Builds Rips filtrations with no edge longer than this. The default is +infinity.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_max_distance(
    options: Option<&mut flange_options>,
    distance: f64,
) -> flange_status {
    set_build(options, |build| build.max_distance(distance))
}

/// Labels the parameters that a builder takes from given columns: functions, channels, or a graph's weights and then
/// its functions. An empty label stands for none.
///
/// NULL: empty arrays. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_options_set_labels(
    options: Option<&mut flange_options>,
    labels: *const *const c_char,
    labels_length: usize,
) -> flange_status {
    edit(options, |options| {
        options.build = options.build.clone().labels(unsafe { strings(array!(labels, labels_length), "labels") }?);
        Ok(())
    })
}

/// Says where the array that `flange_filtration_cubical` gets has its channels.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_channels(
    options: Option<&mut flange_options>,
    channels: flange_channels,
) -> flange_status {
    edit(options, |options| {
        options.build = options.build.clone().channels(channels_of(channels)?);
        Ok(())
    })
}

/// Says where the .npy file of `flange_read_image` has them. The table that it gives has them last.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_file_channels(
    options: Option<&mut flange_options>,
    channels: flange_channels,
) -> flange_status {
    edit(options, |options| {
        options.table = options.table.clone().channels(channels_of(channels)?);
        Ok(())
    })
}

/// Says which triangle a file is that lists distances on one line. Without this it is the upper one, with a note.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_triangle(
    options: Option<&mut flange_options>,
    triangle: flange_triangle,
) -> flange_status {
    edit(options, |options| {
        options.table = options.table.clone().triangle(match triangle {
            FLANGE_TRIANGLE_LOWER => Triangle::Lower,
            FLANGE_TRIANGLE_UPPER => Triangle::Upper,
            _ => return Err(Error::argument(format!("{triangle} is not a triangle")).into()),
        });
        Ok(())
    })
}

/// Divides each parameter by its entry before a distance is measured: one for all, or one for each. With none, it is
/// the side of the common window of all the modules of the call. The default is 1.
///
/// NULL: empty arrays. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_options_set_scale(
    options: Option<&mut flange_options>,
    scales: *const f64,
    scales_length: usize,
) -> flange_status {
    edit(options, |options| {
        let scales = given(unsafe { array!(scales, scales_length) });
        options.distance.scale = scales.map_or(Scale::Box, |scales| Scale::Given(scales.to_vec()));
        Ok(())
    })
}

/// Ends the search for a matching distance when its upper bound is within this share of the lower. The default is 0.01.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_tolerance(options: Option<&mut flange_options>, tolerance: f64) -> flange_status {
    edit(options, |options| {
        options.distance = options.distance.clone().tolerance(tolerance);
        Ok(())
    })
}

/// Takes the sliced Wasserstein distance over this many directions. The default is 50.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_directions(options: Option<&mut flange_options>, count: usize) -> flange_status {
    edit(options, |options| {
        options.distance = options.distance.clone().directions(count);
        Ok(())
    })
}

/// Builds core-Delaunay filtrations with all counts from 1 to this one. The default is 50.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_max_count(options: Option<&mut flange_options>, count: usize) -> flange_status {
    edit(options, |options| {
        options.core = options.core.clone().max_count(count);
        Ok(())
    })
}

/// Builds them with only these counts instead, in any order.
///
/// NULL: empty arrays. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_options_set_counts(
    options: Option<&mut flange_options>,
    counts: *const usize,
    counts_length: usize,
) -> flange_status {
    edit(options, |options| {
        options.core = options.core.clone().counts(unsafe { array!(counts, counts_length) });
        Ok(())
    })
}

/// Builds them by counting the points within the radius over `beta`. The default is 1.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_beta(options: Option<&mut flange_options>, beta: f64) -> flange_status {
    edit(options, |options| {
        options.core = options.core.clone().beta(beta);
        Ok(())
    })
}

/// With true, a function-Rips, function-Delaunay, cubical or graph filtration remembers its data, for
/// `flange_module_origins`. The other builders refuse that.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_origins(options: Option<&mut flange_options>, remember: bool) -> flange_status {
    set_build(options, |build| build.origins(remember))
}

/// Has the builders round every grade up to a grid. The modules are those of `flange_filtration_coarsen`, but degree-
/// Rips takes far less time.
///
/// NULL: none. Threads: one at a time, while no call uses `options`. No ownership passes.
#[unsafe(no_mangle)]
pub extern "C" fn flange_options_set_coarsen(
    options: Option<&mut flange_options>,
    coarsening: Option<&flange_coarsening>,
) -> flange_status {
    edit(options, |options| {
        options.build = options.build.clone().coarsen(get!(coarsening).clone());
        Ok(())
    })
}
