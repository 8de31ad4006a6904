//! From a file to Φ: `cargo run --example present -- examples/data/paper-example.scc [DEGREE]`.

use std::io::{self, Write};
use std::process::ExitCode;

use flange::Options;
use flange::format::{ReadOptions, read_path};

/// Prints the Betti numbers and the minimal flange presentation of the homology of a file.
pub fn present(path: &str, degree: Option<usize>, out: &mut impl Write) -> flange::Result<()> {
    let options = Options::new();
    let resolution = read_path(path, &ReadOptions::default(), &options)?.resolve(degree, &options)?;
    writeln!(out, "Betti numbers {:?}", resolution.betti_numbers())?;

    let phi = resolution.present(&options)?;
    let n = phi.parameters().count();
    for (j, birth) in phi.births()?.chunks(n).enumerate() {
        let entries: Vec<_> = phi.matrix().column(j).collect();
        writeln!(out, "generator {j} is born at {birth:?} and has the entries {entries:?}")?;
    }
    for (i, death) in phi.deaths()?.chunks(n).enumerate() {
        writeln!(out, "cogenerator {i} dies at {death:?}")?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1);
    let (Some(path), Ok(degree)) = (arguments.next(), arguments.next().map(|text| text.parse()).transpose()) else {
        eprintln!("usage: present FILE [DEGREE]");
        return ExitCode::from(2);
    };
    if let Err(error) = present(&path, degree, &mut io::stdout()) {
        eprintln!("{error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
