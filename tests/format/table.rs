//! Tables and images.
