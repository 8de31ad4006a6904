//! The `flange` command. It is in the library, where the Python package calls it for its own `flange` script.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(flange::command::run(std::env::args_os().collect()))
}
