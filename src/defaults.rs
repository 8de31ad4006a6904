//! What every interface takes where its user does not choose.

/// The layers of a landscape.
pub const LAYERS: usize = 3;

/// The power of its length that weighs a bar in a persistence image.
pub const POWER: f64 = 1.0;
