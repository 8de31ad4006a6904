//! The features that matter: heights, simplified modules, cycles and components.
