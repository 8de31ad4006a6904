//! The ways in which the command fails, and their exit codes.

use std::io::{self, Write};

use flange::Setting;

use crate::command::words;

/// The exit code for bad input or a failed check.
const FAILED: u8 = 1;
/// The exit code for a wrong command line.
pub const USAGE: u8 = 2;

pub type Result<T> = std::result::Result<T, Failure>;

pub enum Failure {
    /// The command line is wrong, whatever the files hold.
    Usage(String),
    /// An option does not fit the input, or a picture could not be made.
    Refused(String),
    /// With the option that chooses the columns, if it is about a table.
    Library(flange::Error, &'static str),
    /// A check has failed, and its report says why.
    Check,
}

impl From<flange::Error> for Failure {
    fn from(error: flange::Error) -> Self {
        Self::Library(error, words::COLUMNS)
    }
}

/// Tells the user of a failure.
pub fn exit_code(outcome: Result<()>) -> u8 {
    let (message, code) = match outcome {
        Ok(()) => return 0,
        Err(Failure::Check) => return FAILED,
        Err(Failure::Usage(cause)) => (format!("error: {cause}"), USAGE),
        Err(Failure::Refused(cause)) => (format!("error: {cause}"), FAILED),
        Err(Failure::Library(error, columns)) => {
            // Editors jump to a message that starts with `file:line:`.
            let start = if error.file().is_some() { "" } else { "error: " };
            (format!("{start}{error}{}{}", words::flags(error.settings(), columns), build_commands(&error)), FAILED)
        }
    };
    tell(&message);
    code
}

/// A line for each `flange build` that takes the file of the error.
fn build_commands(error: &flange::Error) -> String {
    let file = match error.file() {
        Some(words::STANDARD_INPUT) => "-".into(),
        Some(name) if name.chars().all(|c| c.is_alphanumeric() || "_-+./".contains(c)) => name.into(),
        Some(name) => format!("'{}'", name.replace('\'', r"'\''")),
        None => "FILE".into(),
    };
    let command = |setting: &Setting| match setting {
        Setting::FunctionRips => Some(format!("\n  flange build function-rips {file} --density knn:10")),
        Setting::DegreeRips => Some(format!("\n  flange build degree-rips {file}")),
        Setting::Cubical => Some(format!("\n  flange build cubical {file}")),
        _ => None,
    };
    error.settings().iter().filter_map(command).collect()
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic when nobody is listening.
pub fn tell(line: &str) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}
