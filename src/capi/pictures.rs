//! Scenes, and the viewer's page.

use std::ffi::c_char;

use super::controls::Controls;
use super::convert::{give, objects, string};
use super::distances::{FLANGE_DISTANCE_MATCHING, measuring};
use super::failure::Outcome;
use super::handles::flange_module;
use super::options::{flange_options, settings};
use super::result::flange_result;
use super::status::flange_status;
use crate::scene::{Picture, Request, Scene};
use crate::{Error, ImageKind, SignedKind, view};

/// What a scene shows: one of `FLANGE_PICTURE_*`.
pub type flange_picture = i32;
/// The dimensions in colour, and the births and deaths as marks.
pub const FLANGE_PICTURE_DIMENSIONS: flange_picture = 0;
/// The barcode along a line.
pub const FLANGE_PICTURE_BARCODE: flange_picture = 1;
/// The supports of the highest summands.
pub const FLANGE_PICTURE_SUMMANDS: flange_picture = 2;
/// The signed barcode of rectangles.
pub const FLANGE_PICTURE_RECTANGLES: flange_picture = 3;
/// That of hooks.
pub const FLANGE_PICTURE_HOOKS: flange_picture = 4;
/// That of the Hilbert function.
pub const FLANGE_PICTURE_MEASURE: flange_picture = 5;
/// One layer of the landscape.
pub const FLANGE_PICTURE_LANDSCAPE: flange_picture = 6;
/// The persistence image of `FLANGE_IMAGE_HILBERT`.
pub const FLANGE_PICTURE_IMAGE_HILBERT: flange_picture = 7;
/// That of `FLANGE_IMAGE_BARS`.
pub const FLANGE_PICTURE_IMAGE_BARS: flange_picture = 8;
/// The points or the image, with a cycle of each of the highest summands; or, given a base, of the longest bars.
pub const FLANGE_PICTURE_CYCLES: flange_picture = 9;

fn picture_of(picture: flange_picture, controls: &Controls) -> Outcome<Picture> {
    Ok(match picture {
        FLANGE_PICTURE_DIMENSIONS => Picture::Dimensions,
        FLANGE_PICTURE_BARCODE => Picture::Barcode,
        FLANGE_PICTURE_SUMMANDS => Picture::Summands,
        FLANGE_PICTURE_RECTANGLES => Picture::SignedBarcode(SignedKind::Rectangles),
        FLANGE_PICTURE_HOOKS => Picture::SignedBarcode(SignedKind::Hooks),
        FLANGE_PICTURE_MEASURE => Picture::SignedBarcode(SignedKind::Hilbert),
        FLANGE_PICTURE_LANDSCAPE => Picture::Landscape,
        FLANGE_PICTURE_IMAGE_HILBERT => Picture::PersistenceImage(ImageKind::Hilbert),
        FLANGE_PICTURE_IMAGE_BARS => Picture::PersistenceImage(ImageKind::Bars { power: controls.power() }),
        FLANGE_PICTURE_CYCLES => Picture::Cycles,
        _ => return Err(Error::argument(format!("{picture} is not a picture")).into()),
    })
}

fn controls(options: Option<&flange_options>) -> Controls {
    options.map(|options| options.controls.clone()).unwrap_or_default()
}

fn drawn(scene: &Scene) -> flange_result {
    flange_result::default().texts(c"json", vec![scene.to_json()]).notes(scene.notes())
}

/// What a picture of the module shows, for a program that draws it. The options hold its controls. The result has
/// notes, and one string `json`.
///
/// That has a `title`, a `caption`, a `legend` and `panels`. A panel has the axes `x` and `y`, and `layers` of the
/// kinds `cells`, `lines` and `marks`. Their places are shares of an axis, from its `start` to its `end`.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_scene(
    module: Option<&flange_module>,
    picture: flange_picture,
    title: *const c_char,
    options: Option<&flange_options>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let controls = controls(options);
            let request =
                Request { picture: picture_of(picture, &controls)?, ..controls.request(string(title, "title")?) };
            Ok(drawn(&Scene::new(get!(module), &request, &settings(options))?))
        })
    }
}

/// The same for the witness of the matching distance of two modules with these names: its line, and the matched bars.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_witness(
    module: Option<&flange_module>,
    other: Option<&flange_module>,
    name: *const c_char,
    other_name: *const c_char,
    title: *const c_char,
    options: Option<&flange_options>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let (modules, names) =
                ([get!(module), get!(other)], [string(name, "name")?, string(other_name, "other_name")?]);
            let (controls, title, call) = (controls(options), string(title, "title")?, settings(options));
            let found = modules[0].distance(modules[1], &measuring(FLANGE_DISTANCE_MATCHING, options)?, &call)?;
            Ok(drawn(&Scene::witness(modules, names, &found, &controls.request(title), &call)?).notes(&found.notes))
        })
    }
}

/// The viewer's page for these modules, which have the same parameters. `degrees` names each, or is empty. The result
/// has one string `html`, to be saved as a file, and notes on what the page leaves out.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_view(
    modules: *const *const flange_module,
    modules_length: usize,
    degrees: *const usize,
    degrees_length: usize,
    title: *const c_char,
    options: Option<&flange_options>,
    out: *mut *mut flange_result,
) -> flange_status {
    unsafe {
        give(out, || {
            let (modules, degrees) = (objects(modules, modules_length, "modules")?, array!(degrees, degrees_length));
            let page = view(&modules, degrees, string(title, "title")?, &settings(options))?;
            Ok(flange_result::default().texts(c"html", vec![page.html().to_owned()]).notes(page.notes()))
        })
    }
}
