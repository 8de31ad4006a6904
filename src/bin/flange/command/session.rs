//! One run of a subcommand: its options, its reading and writing, and what it tells the user on the way.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use flange::format::{self, Document, Input, ReadOptions};
use flange::{Field, Options, Parameters, Presentation};

use crate::command::arguments::{Common, Method};
use crate::command::failure::{Failure, Result, tell};
use crate::command::interrupt::Interrupt;
use crate::command::output;
use crate::command::progress::Bar;

const STANDARD_INPUT: &str = "<stdin>";

pub struct Session {
    pub common: Common,
    pub options: Options,
    bar: Bar,
    interrupt: Interrupt,
    started: Instant,
    reading: Duration,
}

impl Session {
    pub fn new(mut common: Common) -> Self {
        common.output.take_if(|path| is_dash(path));
        let (bar, interrupt) = (Bar::new(), Interrupt::default());
        let method = match common.method {
            Method::Preimage => flange::Method::Preimage,
            Method::Contraction => flange::Method::Contraction,
            Method::Homology => flange::Method::Homology,
        };
        let callback = {
            let (bar, interrupt) = (bar.clone(), interrupt.clone());
            move |progress| {
                bar.show(progress);
                !interrupt.is_pending()
            }
        };
        let limit = common.memory_limit.unwrap_or(0);
        let options = Options::new().threads(common.threads).method(method).memory_limit(limit).progress(callback);
        Self { common, options, bar, interrupt, started: Instant::now(), reading: Duration::ZERO }
    }

    /// Refuses a second input that would share standard input with FILE.
    pub fn check_second_input(&self, option: &str, path: Option<&Path>) -> Result<()> {
        if path.is_some_and(is_dash) && is_dash(&self.common.file) {
            return Err(Failure::Usage(format!("FILE and {option} cannot both be standard input")));
        }
        Ok(())
    }

    /// Reads FILE.
    pub fn read(&mut self) -> Result<Document> {
        self.read_from(&self.common.file.clone(), self.common.field, self.common.index_base)
    }

    pub fn read_from(&mut self, path: &Path, field: Option<Field>, index_base: Option<usize>) -> Result<Document> {
        let mut choices = ReadOptions::new().decimal_comma(self.common.decimal_comma);
        if let Some(field) = field {
            choices = choices.field(field);
        }
        if let Some(base) = index_base {
            choices = choices.index_base(base);
        }
        let started = Instant::now();
        let document = if is_dash(path) {
            format::read(io::stdin().lock(), STANDARD_INPUT, &choices, &self.options)?
        } else {
            format::read_path(path, &choices, &self.options)?
        };
        self.reading += started.elapsed();
        document.notes().iter().for_each(|note| self.note(note));
        Ok(document)
    }

    pub fn note(&self, note: &str) {
        self.bar.suspend(|| tell(&format!("note: {note}")));
    }

    pub fn read_queries(&mut self, path: &Path, parameters: &Parameters) -> Result<Vec<f64>> {
        let (started, name) = (Instant::now(), name(path));
        let queries = if is_dash(path) {
            format::read_queries(io::stdin().lock(), &name, parameters, &self.options)?
        } else {
            let file = File::open(path).map_err(|error| Failure::Refused(format!("cannot read {name}: {error}")))?;
            format::read_queries(file, &name, parameters, &self.options)?
        };
        self.reading += started.elapsed();
        Ok(queries)
    }

    /// A presentation of the module to put questions to: the file's own if it has one, minimal or not.
    pub fn module(&self, document: &Document, degree: Option<usize>) -> Result<Presentation> {
        match (document.input(), document.degree(degree)?) {
            (Input::Presentation(phi), 0) => Ok(phi.clone()),
            _ => Ok(document.present(degree, &self.options)?),
        }
    }

    /// Which module of a document is meant, as the summary starts: `degree 1, GF(2)`. A presentation has no degree.
    pub fn subject(&self, document: &Document) -> Result<String> {
        let (degree, field) = (document.degree(self.common.degree)?, describe(document).1.name());
        Ok(if matches!(document.input(), Input::Presentation(_)) { field } else { format!("degree {degree}, {field}") })
    }

    /// Writes the result, then the summary and the timings.
    pub fn finish(&self, summary: &str, fill: impl FnOnce(&mut dyn Write) -> flange::Result<()>) -> Result<()> {
        let (path, before) = (self.common.output.as_deref(), self.started.elapsed());
        if output::is_stream(path) {
            self.bar.remove();
        }
        if !output::write(path, &self.interrupt, fill)? {
            return Ok(());
        }
        let writing = self.started.elapsed() - before;
        self.bar.remove();
        tell(summary);
        if self.common.timings {
            for (phase, time) in [("read", self.reading), ("compute", before - self.reading), ("write", writing)] {
                tell(&format!("{phase} {:.6}", time.as_secs_f64()));
            }
        }
        Ok(())
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.bar.remove();
    }
}

/// The parameters and the field of what a document holds.
pub fn describe(document: &Document) -> (&Parameters, Field) {
    match document.input() {
        Input::Complex { complex, .. } => (complex.parameters(), complex.field()),
        Input::Presentation(phi) => (phi.parameters(), phi.field()),
        Input::Injective(complex) => (complex.parameters(), complex.field()),
        _ => unreachable!("the command knows every input of its own library"),
    }
}

/// An input as messages call it.
pub fn name(path: &Path) -> String {
    if is_dash(path) { STANDARD_INPUT.into() } else { path.display().to_string() }
}

fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}
