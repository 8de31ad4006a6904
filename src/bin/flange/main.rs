//! The `flange` command.

fn main() {}
