//! Which value of the data each coordinate of a result is.
