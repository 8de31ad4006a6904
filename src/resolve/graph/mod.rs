//! The minimal resolution of the components of a graph, in at most two parameters, after Morozov and Scoccola.
//!
//! The generators are *vertices*, and each relation is an *edge*: a multiple of the difference of two vertices. An edge
//! with one end leads to the *ground*, a vertex that stands for zero. So there is no arithmetic, and the field only
//! writes the signs of the result.
//!
//! 1. [`collapse`] contracts the edges that have the grade of an end. The vertices that are left are the generators.
//! 2. [`merges`] finds the edges that join two components at their grade. They are the relations.
//! 3. [`forest`] finds the cycle that each relation closes later on. These are the syzygies.

mod collapse;
mod forest;
mod merges;
mod resolution;

pub(super) use resolution::Graph;
