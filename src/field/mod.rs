//! The fields: GF(2), GF(p) and ℚ behind one trait. A call picks the implementation once, with [`dispatch`].

mod arithmetic;
mod coefficient;
mod kind;
mod packed;

pub(crate) use arithmetic::{Arithmetic, Gf2, Gfp, Rationals};
pub use coefficient::Coefficient;
pub use kind::Field;

/// Evaluates `$body` with `$f` bound to the [`Arithmetic`] of `$field`.
macro_rules! dispatch {
    ($field:expr, $f:ident => $body:expr) => {
        match $field.characteristic() {
            0 => {
                let $f = $crate::field::Rationals;
                $body
            }
            2 => {
                let $f = $crate::field::Gf2;
                $body
            }
            p => {
                let $f = $crate::field::Gfp::new(p);
                $body
            }
        }
    };
}
pub(crate) use dispatch;
