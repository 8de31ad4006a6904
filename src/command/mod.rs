//! The `flange` command. Every subcommand reads, computes and writes, in that order, through one [`Session`].

mod arguments;
mod build;
mod check;
mod csv;
mod cycles;
mod data;
mod distance;
mod failure;
mod grid;
mod interrupt;
mod invariants;
mod output;
mod plot;
mod progress;
mod queries;
mod session;
mod subject;
mod summands;
mod view;
mod words;
mod writing;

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
        Command::Build(build) => build::run(build),
        Command::Present { sparse: true, source } => writing::present_sparse(Session::of(source)?),
        Command::Present { source, .. } | Command::Minimize { source } => writing::present(Session::of(source)?),
        Command::Resolve { injective: true, source, .. } => writing::injective(Session::of(source)?),
        Command::Resolve { presentation: true, source, .. } => writing::free_presentation(Session::of(source)?),
        Command::Resolve { source, .. } => writing::resolve(Session::of(source)?),
        Command::Decompose { decompose, source } => summands::run(Session::of(source)?, &decompose),
        Command::Convert { to, source } => writing::convert(Session::of(source)?, to),
        Command::Check { check, source } => check::run(Session::of(source)?, &check),
        Command::Rank { rank, source } => queries::rank(source, rank),
        Command::Hilbert { grid, source } => queries::hilbert(Session::of(source)?, &grid),
        Command::Barcode { barcode, source } => queries::barcode(source, barcode),
        Command::SignedBarcode { kind, source } => invariants::signed_barcode(Session::of(source)?, kind),
        Command::Landscape { landscape, source } => invariants::landscape(Session::of(source)?, &landscape),
        Command::PersistenceImage { image, source } => invariants::persistence_image(Session::of(source)?, &image),
        Command::Distance { distance, source } => distance::run(Session::of(source)?, &distance),
        Command::Cycles { cycles, source } => cycles::run(Session::of(source)?, &cycles),
        Command::Components { at, source } => cycles::components(Session::of(source)?, &at),
        Command::View { view, source } => view::run(Session::of_degrees(source)?, &view),
        Command::Plot { plot, source } => plot::run(Session::of(source)?, &plot),
    }
}
