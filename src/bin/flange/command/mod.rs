//! The `flange` command. Every subcommand reads, computes and writes, in that order, through one [`Session`].

mod arguments;
mod check;
mod failure;
mod interrupt;
mod modules;
mod output;
mod plot;
mod progress;
mod queries;
mod session;
mod words;

use std::ffi::OsString;
use std::io::{self, Write};

use clap::Parser;

use arguments::{Arguments, Command};
use failure::Result;
use session::Session;

/// Runs a command line, which starts with the name of the program, and returns the exit code.
pub fn run(arguments: Vec<OsString>) -> u8 {
    let code = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => failure::exit_code(dispatch(arguments.command)),
        // Help and the version come this way too.
        Err(message) => {
            let _ = message.print();
            if message.use_stderr() { failure::USAGE } else { 0 }
        }
    };
    // A host that is not a Rust program does not flush for us.
    let _ = io::stdout().flush();
    code
}

fn dispatch(command: Command) -> Result<()> {
    match command {
        Command::Present { common } | Command::Minimize { common } => modules::present(Session::new(common)),
        Command::Resolve { injective, common } => modules::resolve(Session::new(common), injective),
        Command::Convert { to, common } => modules::convert(Session::new(common), to),
        Command::Check { check, common } => check::run(Session::new(common), &check),
        Command::Rank { rank, common } => queries::rank(Session::new(common), rank),
        Command::Hilbert { grid, common } => queries::hilbert(Session::new(common), &grid),
        Command::Barcode { line, common } => queries::barcode(Session::new(common), &line),
        Command::Plot { plot, common } => plot::run(Session::new(common), &plot),
    }
}
