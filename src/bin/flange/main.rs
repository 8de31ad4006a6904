//! The `flange` command. All of it is in [`command`], which the Python package includes for its own `flange` script.

mod command;

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(command::run(std::env::args_os().collect()))
}
