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

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};
use failure::Result;
use session::Session;

fn main() -> ExitCode {
    failure::exit_code(run(Arguments::parse().command))
}

fn run(command: Command) -> Result<()> {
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
