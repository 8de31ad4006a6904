//! The rank invariant as a finite sum. It is the Möbius inversion behind the signed barcodes of Botnan, Oppermann and
//! Oudot, and is found by dividing and contracting, as in Eppstein's *Offline Algorithms for Dynamic Minimum Spanning
//! Tree Problems*.
//!
//! Let G(z) be the span of the generators born by z, and R(w) that of the relations born by w. The rank from z to w is
//! dim G(z) − dim (G(z) ∩ R(w)). The second dimension is a sum of integers h(b, d) over b ≤ z and d ≤ w, its Möbius
//! inversion. Those are the *terms*, and each has b ≤ d. A *key* is b followed by d.
//!
//! Up to its sign, h is also the inversion of the rank of R(w) on the rows outside G(z). That is found by halving the box
//! of keys. Within a box most rows and columns are alive throughout or never, so the matrix falls apart. A connected
//! component has terms only if its rank varies along every side of the box, and few do. A tiny component is
//! finished by [`joins`], and in two parameters a small one by [`sweep`].

mod joins;
mod part;
mod search;
mod sweep;

pub(super) use search::terms;
