//! One run of a subcommand: its options, its reading and writing, and what it tells the user on the way.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use flange::format::{self, Document, Input, ReadOptions, Table, TableOptions};
use flange::{Coarsening, Field, Note, Options};

use crate::command::arguments::{Common, Homology, Method, Source};
use crate::command::failure::{Failure, Result, tell};
use crate::command::interrupt::Interrupt;
use crate::command::module::Module;
use crate::command::progress::Bar;
use crate::command::{grid, output, words};

pub struct Session {
    pub file: PathBuf,
    pub homology: Homology,
    pub common: Common,
    pub coarsening: Option<Coarsening>,
    pub options: Options,
    bar: Bar,
    interrupt: Interrupt,
    started: Instant,
    reading: Duration,
}

/// One of the library's readers of tables.
type TableReader<'a> = &'a dyn Fn(Box<dyn Read>, &str, &TableOptions, &Options) -> flange::Result<Table>;

impl Session {
    pub fn of(Source { file, homology, mut common }: Source) -> Result<Self> {
        common.output.take_if(|path| is_dash(path));
        let coarsening = grid::coarsening(&common.coarsen, common.memory_limit)?;
        let (bar, interrupt) = (Bar::new(), Interrupt::default());
        let method = match homology.method {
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
        let options = homology.effort.into_iter().fold(options, Options::effort);
        let (started, reading) = (Instant::now(), Duration::ZERO);
        Ok(Self { file, homology, common, coarsening, options, bar, interrupt, started, reading })
    }

    /// Refuses a second input that would share standard input with FILE.
    pub fn check_second_input(&self, option: &str, path: Option<&Path>) -> Result<()> {
        if path.is_some_and(is_dash) && is_dash(&self.file) {
            return Err(Failure::Usage(format!("FILE and {option} cannot both be standard input")));
        }
        Ok(())
    }

    /// Reads FILE.
    pub fn read(&mut self) -> Result<Document> {
        self.read_from(&self.file.clone(), self.common.field)
    }

    /// Reads a file to which all the options apply.
    pub fn read_from(&mut self, path: &Path, field: Option<Field>) -> Result<Document> {
        let choices = self.homology.index_base.into_iter().fold(ReadOptions::new(), ReadOptions::index_base);
        let choices = self.homology.lowest_degree.into_iter().fold(choices, ReadOptions::lowest_degree);
        let document = self.read_as(path, field, choices)?;
        match &self.coarsening {
            Some(grid) => Ok(document.coarsen(grid, &self.options)?),
            None => Ok(document),
        }
    }

    /// Reads a file with no other choices than these and the decimal mark.
    pub fn read_as(&mut self, path: &Path, field: Option<Field>, choices: ReadOptions) -> Result<Document> {
        let choices = field.into_iter().fold(choices.decimal_comma(self.common.decimal_comma), ReadOptions::field);
        let started = Instant::now();
        let document = if is_dash(path) {
            format::read(io::stdin().lock(), words::STANDARD_INPUT, &choices, &self.options)?
        } else {
            format::read_path(path, &choices, &self.options)?
        };
        self.reading += started.elapsed();
        self.notes(document.reading_notes(), words::COLUMNS);
        Ok(document)
    }

    /// Reads the `columns` that `--columns` has chosen.
    pub fn read_table(&mut self, path: &Path, columns: &[String], read: TableReader<'_>) -> Result<Table> {
        self.read_table_by(words::COLUMNS, path, columns, read)
    }

    /// Reads the `columns` that `option` has chosen.
    pub fn read_table_by(
        &mut self,
        option: &'static str,
        path: &Path,
        columns: &[String],
        read: TableReader<'_>,
    ) -> Result<Table> {
        let (started, name) = (Instant::now(), name(path));
        let source: Box<dyn Read> = if is_dash(path) {
            Box::new(io::stdin().lock())
        } else {
            Box::new(File::open(path).map_err(|error| Failure::Refused(format!("cannot read {name}: {error}")))?)
        };
        let choices = TableOptions::new().columns(columns).decimal_comma(self.common.decimal_comma);
        let table = read(source, &name, &choices, &self.options).map_err(|error| Failure::Library(error, option))?;
        self.reading += started.elapsed();
        self.notes(table.notes(), option);
        Ok(table)
    }

    pub fn note(&self, note: &str) {
        self.bar.suspend(|| tell(&format!("note: {note}")));
    }

    fn notes(&self, notes: &[Note], columns: &str) {
        notes.iter().for_each(|note| self.note(&format!("{note}{}", words::flags(note.settings(), columns))));
    }

    /// The module of the chosen degree, to put questions to.
    pub fn module(&self, document: &Document) -> Result<Module> {
        Ok(Module::of(document, self.homology.degree, &self.options)?)
    }

    /// Which module of a document is meant, as the summary starts: `degree 1, GF(2)`. A presentation has no degree.
    ///
    /// This also gives the notes on that degree, which cost nothing once the module has been computed.
    pub fn announce(&self, document: &Document) -> Result<String> {
        self.notes(&document.degree_notes(self.homology.degree, &self.options)?, words::COLUMNS);
        let (degree, field) = (document.degree(self.homology.degree)?, document.field().name());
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

/// An input as messages call it.
pub fn name(path: &Path) -> String {
    if is_dash(path) { words::STANDARD_INPUT.into() } else { path.display().to_string() }
}

fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}
