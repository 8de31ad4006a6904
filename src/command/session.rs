//! One run of a subcommand: its options, its reading and writing, and what it tells the user on the way.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use flange::format::{self, Document, ReadOptions, TableOptions};
use flange::{Coarsening, Field, Note, Options};

use crate::command::arguments::{Common, Data, Homology, Kind, Method, Source};
use crate::command::failure::{Failure, Result, tell};
use crate::command::interrupt::Interrupt;
use crate::command::progress::Bar;
use crate::command::{grid, output, words};

pub struct Session {
    pub file: PathBuf,
    pub build: Option<Kind>,
    pub data: Data,
    pub homology: Homology,
    pub common: Common,
    pub coarsening: Option<Coarsening>,
    pub options: Options,
    bar: Bar,
    interrupt: Interrupt,
    started: Instant,
    reading: Cell<Duration>,
}

impl Session {
    pub fn of(source: Source) -> Result<Self> {
        if source.homology.degrees.len() > 1 {
            return Err(Failure::Usage("--degree is one number; only flange view takes several".into()));
        }
        Self::of_degrees(source)
    }

    /// The session of a subcommand that takes several degrees.
    pub fn of_degrees(Source { file, build, data, homology, mut common }: Source) -> Result<Self> {
        data.check(build)?;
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
        let (started, reading) = (Instant::now(), Cell::default());
        Ok(Self { file, build, data, homology, common, coarsening, options, bar, interrupt, started, reading })
    }

    /// Refuses a second input that would share standard input with FILE.
    pub fn check_second_input(&self, option: &str, path: Option<&Path>) -> Result<()> {
        if path.is_some_and(is_dash) && is_dash(&self.file) {
            return Err(Failure::Usage(format!("FILE and {option} cannot both be standard input")));
        }
        Ok(())
    }

    /// Reads a file with no other choices than these and the decimal mark.
    pub fn read(&self, path: &Path, field: Option<Field>, choices: ReadOptions) -> Result<Document> {
        let choices = field.into_iter().fold(choices.decimal_comma(self.common.decimal_comma), ReadOptions::field);
        let document = self.timed(|| match is_dash(path) {
            true => format::read(io::stdin().lock(), words::STANDARD_INPUT, &choices, &self.options),
            false => format::read_path(path, &choices, &self.options),
        })?;
        self.notes(document.reading_notes());
        Ok(document)
    }

    /// Runs one of the library's readers of tables, on the `columns` that `option` has chosen.
    pub fn read_table<T>(
        &self,
        path: &Path,
        (option, columns): (&'static str, &[String]),
        read: impl FnOnce(Box<dyn Read>, &str, TableOptions) -> flange::Result<T>,
    ) -> Result<T> {
        let name = name(path);
        let source: Box<dyn Read> = if is_dash(path) {
            Box::new(io::stdin().lock())
        } else {
            Box::new(File::open(path).map_err(|error| Failure::Refused(format!("cannot read {name}: {error}")))?)
        };
        let choices = TableOptions::new().columns(columns).decimal_comma(self.common.decimal_comma);
        let choices = self.common.index_base.into_iter().fold(choices, TableOptions::index_base);
        self.timed(|| read(source, &name, choices)).map_err(|error| Failure::Library(error, option))
    }

    fn timed<T>(&self, read: impl FnOnce() -> T) -> T {
        let started = Instant::now();
        let result = read();
        self.reading.set(self.reading.get() + started.elapsed());
        result
    }

    pub fn note(&self, note: &str) {
        self.bar.suspend(|| tell(&format!("note: {note}")));
    }

    pub fn notes(&self, notes: &[Note]) {
        self.notes_on_table(notes, words::COLUMNS);
    }

    /// `option` chooses the columns of that table.
    pub fn notes_on_table(&self, notes: &[Note], option: &str) {
        notes.iter().for_each(|note| self.note(&format!("{note}{}", words::flags(note.settings(), option))));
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
            let reading = self.reading.get();
            for (phase, time) in [("read", reading), ("compute", before - reading), ("write", writing)] {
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

pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}
