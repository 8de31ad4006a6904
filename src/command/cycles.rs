//! `flange cycles` and `flange components`: where the features are in the data.

use std::io::{self, Write};

use flange::Matrix;
use flange::format::Format;

use crate::command::arguments::{Cycles, Point};
use crate::command::csv;
use crate::command::failure::{Failure, Result};
use crate::command::queries::Ray;
use crate::command::session::Session;
use crate::command::subject::Subject;
use crate::command::words::{count, grade};

pub fn run(session: Session, choice: &Cycles) -> Result<()> {
    let (subject, options) = (session.open()?, &session.options);
    let (module, n) = (&subject.module, subject.count());
    let births = csv::names("birth", n);
    if choice.line.base.is_some() || (choice.line.direction.is_some() && !choice.highest.is_given()) {
        return of_bars(&session, &subject, choice);
    }
    if !choice.highest.is_given() {
        let cycles = module.cycles(options)?;
        return print(&session, &subject, &format!("generator,{births}"), &cycles.matrix, "", &|out, j| {
            write!(out, "{j},")?;
            csv::numbers(out, &cycles.births[j * n..][..n])
        });
    }
    let direction = subject.direction(choice.line.direction.as_ref(), options)?;
    let found = module.summand_cycles(&choice.highest.along(direction), options)?;
    let of = format!(" of {}", count(found.heights.len(), "summand"));
    print(&session, &subject, &format!("summand,generator,{births}"), &found.cycles.matrix, &of, &|out, j| {
        let place = found.offsets.partition_point(|&first| first <= j) - 1;
        write!(out, "{},{},", found.heights.summands[place], j - found.offsets[place])?;
        csv::numbers(out, &found.cycles.births[j * n..][..n])
    })
}

fn of_bars(session: &Session, subject: &Subject, choice: &Cycles) -> Result<()> {
    let line = Ray::new(&choice.line, subject, session)?;
    let found = subject.module.bar_cycles(&line.base, &line.direction, choice.highest.top, &session.options)?;
    let start = |out: &mut dyn Write, j: usize| {
        write!(out, "{j},")?;
        csv::numbers(out, &[found.bars[j].birth, found.bars[j].death])
    };
    if !choice.members {
        return print(session, subject, "bar,birth,death", &found.matrix, &line.along(), &start);
    }
    if subject.degree != Some(0) {
        return Err(Failure::Refused("only the bars of degree 0 have --members".into()));
    }
    let (bars, members) = (count(found.bars.len(), "bar"), count(found.members.len(), "member"));
    session.finish(&format!("{}: {bars}{} with {members}", session.announce(subject)?, line.along()), |out| {
        writeln!(out, "bar,birth,death,vertex")?;
        for (j, ends) in found.member_offsets.windows(2).enumerate() {
            for &vertex in &found.members[ends[0]..ends[1]] {
                start(out, j)?;
                csv::vertices(out, [vertex].into_iter(), subject.vertex_names())?;
                writeln!(out)?;
            }
        }
        Ok(())
    })
}

/// A row for each cell of each column of `cycles`. `start` writes the fields under `heading`.
fn print(
    session: &Session,
    subject: &Subject,
    heading: &str,
    cycles: &Matrix,
    which: &str,
    start: &dyn Fn(&mut dyn Write, usize) -> io::Result<()>,
) -> Result<()> {
    let (found, cells) = (count(cycles.width(), "cycle"), count(cycles.entries(), "cell"));
    let has_vertices = subject.data.is_some() || subject.document.format() == Format::Rivet;
    session.finish(&format!("{}: {found}{which} with {cells}", session.announce(subject)?), |out| {
        writeln!(out, "{heading},cell,coefficient{}", if has_vertices { ",vertices" } else { "" })?;
        for j in 0..cycles.width() {
            for (cell, coefficient) in cycles.column(j) {
                start(out, j)?;
                write!(out, "{cell},{coefficient}")?;
                if let Some(vertices) = subject.module.vertices(cell).filter(|_| has_vertices) {
                    write!(out, ",")?;
                    csv::vertices(out, vertices.iter().map(|&vertex| vertex as usize), subject.vertex_names())?;
                }
                writeln!(out)?;
            }
        }
        Ok(())
    })
}

pub fn components(session: Session, at: &Point) -> Result<()> {
    let subject = session.open()?;
    subject.fit(Some(&at.0), "--at")?;
    let found = subject.module.components(&at.0, &session.options)?;
    let largest = found.sizes.first().map(|size| format!(", the largest of {size}")).unwrap_or_default();
    let (components, vertices) = (count(found.sizes.len(), "component"), found.vertices.len());
    let summary = format!(
        "{}{vertices} of {} vertices at {}: {components}{largest}",
        subject.introduction(),
        found.length,
        grade(&at.0)
    );
    session.finish(&summary, |out| {
        writeln!(out, "vertex,component")?;
        for (&vertex, component) in found.vertices.iter().zip(&found.components) {
            csv::vertices(out, [vertex].into_iter(), subject.vertex_names())?;
            writeln!(out, ",{component}")?;
        }
        Ok(())
    })
}
