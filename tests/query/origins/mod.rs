//! Origins, against the data and its perturbations.
