//! `flange distance`.

use std::path::PathBuf;

use flange::{DistanceMetric, DistanceOptions, IndexKind, Module};

use crate::command::arguments::{Distance, Metric};
use crate::command::csv;
use crate::command::failure::{Failure, Result};
use crate::command::session::{Session, is_dash, name};
use crate::command::subject::Subject;
use crate::command::words::{self, count};

pub fn run(session: Session, choice: &Distance) -> Result<()> {
    let (metric, kind, misfit) = match choice.metric {
        Metric::Matching => (DistanceMetric::Matching, "matching", choice.directions.map(|_| "--directions")),
        Metric::SlicedWasserstein => {
            (DistanceMetric::SlicedWasserstein, "sliced Wasserstein", choice.search.tolerance.map(|_| "--tolerance"))
        }
    };
    if let Some(option) = misfit {
        return Err(Failure::Usage(format!("the {kind} distance takes no {option}")));
    }
    let asked =
        choice.directions.into_iter().fold(choice.search.in_library().metric(metric), DistanceOptions::directions);
    let subjects = open_all(&session, &choice.others)?;
    let modules: Vec<_> = subjects.iter().map(|subject| subject.module.clone()).collect();
    let found = Module::distances(&modules, &asked, &session.options).map_err(|error| blame(error, &subjects))?;
    session.notes(&found.notes);
    let matrix = choice.matrix.then(|| found.matrix(&session.options)).transpose()?;
    let distances = count(found.len(), &format!("{kind} distance"));
    let summary = format!("{}: {distances} between {} modules", announce_all(&session, &subjects)?, modules.len());
    session.finish(&summary, |out| {
        if let Some(matrix) = &matrix {
            return Ok(matrix.chunks(modules.len()).try_for_each(|row| csv::row(out, row))?);
        }
        let n = found.bases.len() / found.len();
        let line =
            if n > 0 { format!(",{},{}", csv::names("base", n), csv::names("direction", n)) } else { String::new() };
        writeln!(out, "first,second,lower,upper{line}")?;
        for k in 0..found.len() {
            write!(out, "{},{},", found.first[k], found.second[k])?;
            let (base, direction) = (&found.bases[k * n..][..n], &found.directions[k * n..][..n]);
            csv::row(out, &[&[found.lower[k], found.upper[k]], base, direction].concat())?;
        }
        Ok(())
    })
}

/// The modules of FILE and of the `others`.
pub fn open_all(session: &Session, others: &[PathBuf]) -> Result<Vec<Subject>> {
    let paths = || [&session.file].into_iter().chain(others).map(PathBuf::as_path);
    if paths().filter(|path| is_dash(path)).count() > 1
        || (!others.is_empty() && session.data.values.as_deref().is_some_and(is_dash))
    {
        return Err(Failure::Usage("standard input can be read only once".into()));
    }
    paths().map(|path| session.open_at(path, session.common.field)).collect()
}

/// Gives the notes on their degrees, and says which modules are meant.
pub fn announce_all(session: &Session, subjects: &[Subject]) -> Result<String> {
    let mut names = Vec::new();
    for (k, subject) in subjects.iter().enumerate() {
        if k == 0 || session.build.is_none() {
            session.announce(subject)?;
        }
        names.extend(Some(subject.caption()).filter(|own| !names.contains(own)));
    }
    Ok(names.join(" and "))
}

/// Names the files of the modules that an error speaks of by their numbers.
pub fn blame(error: flange::Error, subjects: &[Subject]) -> Failure {
    let numbers = error.indices().filter(|&(kind, k)| kind == IndexKind::Item && k < subjects.len());
    let files: String = numbers.map(|(_, k)| format!("\n  module {k} is {}", name(&subjects[k].file))).collect();
    match files.is_empty() {
        true => error.into(),
        false => Failure::Refused(format!("{error}{}{files}", words::flags(error.settings(), words::COLUMNS))),
    }
}
