//! What a free or injective complex is: a resolution or not, and minimal or not.

use super::convert::{fill_some, put};
use super::guard::guard;
use super::handles::{flange_complex, flange_injective};
use super::options::{flange_options, settings};
use super::status::flange_status;
use crate::ComplexKind;

/// What a free complex is to its homology in one degree: one of `FLANGE_COMPLEX_*`.
pub type flange_kind_of_complex = i32;
/// It has cells below that degree.
pub const FLANGE_COMPLEX_GENERAL: flange_kind_of_complex = 0;
/// It has no cells below that degree, and no homology above it.
pub const FLANGE_COMPLEX_RESOLUTION: flange_kind_of_complex = 1;
/// It is no resolution, and has only generators in that degree and relations in the next.
pub const FLANGE_COMPLEX_PRESENTATION: flange_kind_of_complex = 2;
/// It has no cells below that degree, but is neither a resolution nor a presentation.
pub const FLANGE_COMPLEX_INEXACT: flange_kind_of_complex = 3;

/// What `input` is to its homology in `degree`.
///
/// NULL: `options`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_kind(
    input: Option<&flange_complex>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut flange_kind_of_complex,
) -> flange_status {
    unsafe {
        put(out, || match get!(input).kind(degree, &settings(options))? {
            ComplexKind::General => Ok(FLANGE_COMPLEX_GENERAL),
            ComplexKind::Resolution => Ok(FLANGE_COMPLEX_RESOLUTION),
            ComplexKind::Presentation => Ok(FLANGE_COMPLEX_PRESENTATION),
            ComplexKind::Inexact => Ok(FLANGE_COMPLEX_INEXACT),
        })
    }
}

/// The first grade at which there are more cells above `degree` than the homology in `degree` has minimal relations.
/// `*length` is n, or 0 if there is none.
///
/// NULL: `options`, `length`, empty arrays. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_complex_redundant_relation(
    input: Option<&flange_complex>,
    degree: usize,
    options: Option<&flange_options>,
    out: *mut f64,
    capacity: usize,
    length: *mut usize,
) -> flange_status {
    unsafe {
        fill_some(out, capacity, length, || {
            Ok(get!(input).redundant_relation(degree, &settings(options))?.unwrap_or_default())
        })
    }
}

/// The first positive degree that has cohomology, or 0 if the complex is a resolution.
///
/// NULL: `options`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_higher_cohomology(
    injective: Option<&flange_injective>,
    options: Option<&flange_options>,
    out: *mut usize,
) -> flange_status {
    unsafe { put(out, || Ok(get!(injective).higher_cohomology(&settings(options))?.unwrap_or(0))) }
}

/// The first summand that maps onto one of its own death in the degree above: its degree, its index and the other's.
/// All are 0 unless one is `*found`.
///
/// NULL: `degree`, `index`, `target`, `found`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_injective_redundant_pair(
    injective: Option<&flange_injective>,
    degree: *mut usize,
    index: *mut usize,
    target: *mut usize,
    found: *mut bool,
) -> flange_status {
    guard(|| {
        let (slots, found) = unsafe { ([slot!(degree), slot!(index), slot!(target)], slot!(found)) };
        let pair = get!(injective).redundant_pair();
        let numbers: [usize; 3] = pair.unwrap_or_default().into();
        slots.into_iter().zip(numbers).for_each(|(slot, number)| slot.set(number));
        found.set(pair.is_some());
        Ok(())
    })
}
