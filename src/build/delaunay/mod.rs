//! Filtrations by balls, on Delaunay triangulations.
