//! Distances between modules, and between barcodes.
