//! Filtrations, against complexes that are built whole from their definitions.

mod builders;
mod checker;
mod data;
mod delaunay;
mod multicritical;
mod refusals;
mod twin;
