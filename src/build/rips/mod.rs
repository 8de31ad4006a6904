//! Rips filtrations, collapsed to a small subcomplex that has the same homology at every grade.

mod assemble;
mod bits;
mod collapse;
mod degree;
mod edges;
mod function;
mod graph;
mod kept;
mod screen;
mod sheet;
mod stack;

pub(super) use edges::Edge;
pub(super) use function::of_edges;
