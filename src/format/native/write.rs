//! Writes `.flange` and `flange-injective`.

use std::io::Write;
use std::sync::Arc;

use crate::build::Criticals;
use crate::error::Result;
use crate::field::Field;
use crate::format::cells::spell::{Spelling, joined, reversed, start};
use crate::format::names::VERSION;
use crate::format::text::comments::labels;
use crate::graded::{Axes, Parameters};
use crate::present::{InjectiveComplex, Presentation};

pub fn flange(phi: &Presentation, out: &mut dyn Write) -> Result<()> {
    header("flange", phi.parameters(), phi.field(), &[phi.generators(), phi.cogenerators()], out)?;
    let spelling = Spelling::new(&phi.axes, phi.generators() + phi.cogenerators())?;
    spelling.block(&Criticals::single(Arc::clone(&phi.births)), Some(&phi.matrix), out)?;
    spelling.block(&Criticals::single(Arc::clone(&phi.deaths)), None, out)
}

pub fn injective(complex: &InjectiveComplex, out: &mut dyn Write) -> Result<()> {
    let (parameters, sizes) = (complex.parameters(), complex.sizes());
    header("flange-injective", parameters, complex.field(), &sizes, out)?;
    sizes.iter().enumerate().try_for_each(|(j, &size)| {
        let (axes, mut deaths) = Axes::compress(parameters, &[&complex.deaths(j)?])?;
        Spelling::new(&axes, size)?.block(&Criticals::single(deaths.remove(0)), Some(&complex.coboundary(j)?), out)
    })
}

fn header(name: &str, parameters: &Parameters, field: Field, sizes: &[usize], out: &mut dyn Write) -> Result<()> {
    let (n, reversed, labels) = (parameters.count(), reversed(parameters, "reverse"), labels(parameters));
    start(&format!("{name} {VERSION}\nparameters {n}\nfield {field}\n{reversed}{labels}{}\n", joined(sizes)), out)
}
