//! Barcodes along lines, and signed barcodes.

use super::convert::{fill, fill_some, free, give, put};
use super::failure::Outcome;
use super::guard::guard;
use super::handles::flange_module;
use super::options::{flange_options, settings};
use super::status::flange_status;
use crate::{Bar, Barcodes, Error, SignedBarcode, SignedKind};

/// A barcode for each of several lines.
pub struct flange_barcodes(Barcodes);
handle!(flange_barcodes, Barcodes);

/// Bars with integer multiplicities: each once, none with 0, and sorted by birth and then by death.
pub struct flange_signed_barcode(SignedBarcode);
handle!(flange_signed_barcode, SignedBarcode);

/// What a signed barcode is made of: one of `FLANGE_SIGNED_*`.
pub type flange_signed_kind = i32;
/// The rank from z to w is the sum of the multiplicities with birth <= z, and w < death in every coordinate.
pub const FLANGE_SIGNED_RECTANGLES: flange_signed_kind = 0;
/// The rank from z to w is the sum of the multiplicities with birth <= z, and not death <= w. The death of a free
/// summand is infinite in every coordinate.
pub const FLANGE_SIGNED_HOOKS: flange_signed_kind = 1;
/// The dimension at z is the sum of the multiplicities with birth <= z. There are no deaths.
pub const FLANGE_SIGNED_HILBERT: flange_signed_kind = 2;

pub(super) fn signed_kind(kind: flange_signed_kind) -> Outcome<SignedKind> {
    match kind {
        FLANGE_SIGNED_RECTANGLES => Ok(SignedKind::Rectangles),
        FLANGE_SIGNED_HOOKS => Ok(SignedKind::Hooks),
        FLANGE_SIGNED_HILBERT => Ok(SignedKind::Hilbert),
        _ => Err(Error::argument(format!("{kind} is not a kind of signed barcode")).into()),
    }
}

/// Each bar's birth, and then its death.
pub(super) fn ends(bars: impl AsRef<[Bar]>) -> impl ExactSizeIterator<Item = f64> {
    (0..2 * bars.as_ref().len()).map(move |i| {
        let bar = bars.as_ref()[i / 2];
        if i % 2 == 0 { bar.birth } else { bar.death }
    })
}

/// The sorted barcode along the line `base + t * direction`, as each bar's birth and then its death, in t. That is
/// `*length` numbers, at most two for each generator of any of the module's descriptions.
///
/// NULL: `options`, `length`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_barcode(
    module: Option<&flange_module>,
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
            Ok(ends(get!(module).barcode(base, direction, &settings(options))?))
        })
    }
}

/// That barcode along each of many lines, which share their work. There is a direction for each base, or one for all.
///
/// NULL: `options`, empty arrays. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_barcodes(
    module: Option<&flange_module>,
    bases: *const f64,
    bases_length: usize,
    directions: *const f64,
    directions_length: usize,
    options: Option<&flange_options>,
    out: *mut *mut flange_barcodes,
) -> flange_status {
    unsafe {
        give(out, || {
            let (bases, directions) = (array!(bases, bases_length), array!(directions, directions_length));
            Ok(get!(module).barcodes(bases, directions, &settings(options))?)
        })
    }
}

/// The numbers of lines, and of bars on all of them.
///
/// NULL: `lines`, `bars`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_barcodes_shape(
    barcodes: Option<&flange_barcodes>,
    lines: *mut usize,
    bars: *mut usize,
) -> flange_status {
    guard(|| {
        let (barcodes, lines, bars) = unsafe { (get!(barcodes), slot!(lines), slot!(bars)) };
        lines.set(barcodes.len());
        bars.set(barcodes.bars.len());
        Ok(())
    })
}

/// The number of the first bar of each line, and at last the number of bars.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_barcodes_offsets(
    barcodes: Option<&flange_barcodes>,
    out: *mut usize,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(barcodes).offsets.iter().copied())) }
}

/// Each bar's birth and then its death.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_barcodes_bars(
    barcodes: Option<&flange_barcodes>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(ends(&get!(barcodes).bars))) }
}

/// Frees the handle.
///
/// NULL: `barcodes`. Threads: any, once no call uses `barcodes`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_barcodes_free(barcodes: *mut flange_barcodes) {
    unsafe { free(barcodes) }
}

/// The signed barcode, exact on the module's own grades. For one on a grid, coarsen the module first.
///
/// NULL: `options`. Threads: any. The caller frees `*out`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_module_signed_barcode(
    module: Option<&flange_module>,
    kind: flange_signed_kind,
    options: Option<&flange_options>,
    out: *mut *mut flange_signed_barcode,
) -> flange_status {
    unsafe { give(out, || Ok(get!(module).signed_barcode(signed_kind(kind)?, &settings(options))?)) }
}

/// The number of bars.
///
/// NULL: none. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_signed_barcode_count(
    barcode: Option<&flange_signed_barcode>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(barcode).len())) }
}

/// The births: n numbers for each bar.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_signed_barcode_births(
    barcode: Option<&flange_signed_barcode>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(barcode).births.iter().copied())) }
}

/// The deaths: n numbers for each bar, or none for `FLANGE_SIGNED_HILBERT`.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_signed_barcode_deaths(
    barcode: Option<&flange_signed_barcode>,
    out: *mut f64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(barcode).deaths.iter().copied())) }
}

/// The multiplicity of each bar.
///
/// NULL: empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_signed_barcode_multiplicities(
    barcode: Option<&flange_signed_barcode>,
    out: *mut i64,
    capacity: usize,
) -> flange_status {
    unsafe { fill(out, capacity, || Ok(get!(barcode).multiplicities.iter().copied())) }
}

/// Frees the handle.
///
/// NULL: `barcode`. Threads: any, once no call uses `barcode`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_signed_barcode_free(barcode: *mut flange_signed_barcode) {
    unsafe { free(barcode) }
}
