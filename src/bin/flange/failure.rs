//! The ways in which the command fails, and their exit codes.

use std::io::{self, Write};
use std::process::ExitCode;

pub type Result<T> = std::result::Result<T, Failure>;

pub enum Failure {
    /// The command line is wrong, whatever the files hold.
    Usage(String),
    /// An option does not fit the input, or a picture could not be made.
    Refused(String),
    Library(flange::Error),
    /// A check has failed, and its report says why.
    Check,
}

impl From<flange::Error> for Failure {
    fn from(error: flange::Error) -> Self {
        Self::Library(error)
    }
}

/// Tells the user of a failure.
pub fn exit_code(outcome: Result<()>) -> ExitCode {
    let (message, code) = match outcome {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Check) => return ExitCode::FAILURE,
        Err(Failure::Usage(cause)) => (format!("error: {cause}"), 2),
        Err(Failure::Refused(cause)) => (format!("error: {cause}"), 1),
        // Editors jump to a message that starts with `file:line:`.
        Err(Failure::Library(error)) if error.file().is_some() => (error.to_string(), 1),
        Err(Failure::Library(error)) => (format!("error: {error}"), 1),
    };
    tell(&message);
    ExitCode::from(code)
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic when nobody is listening.
pub fn tell(line: &str) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}
