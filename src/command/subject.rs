//! The module that a subcommand is about: how it comes from FILE and the options, and how messages speak of it.

use std::path::{Path, PathBuf};

use flange::format::{Document, Format, Input, ReadOptions};
use flange::{Field, Module, Options};

use crate::command::arguments::{Direction, Point};
use crate::command::data::Description;
use crate::command::failure::{Failure, Result};
use crate::command::session::{Session, name};
use crate::command::words::{self, count};

pub struct Subject {
    pub document: Document,
    pub module: Module,
    /// The file's own, before `--until` and `--simplify`. While it is held, the notes on its degree cost nothing.
    _own: Module,
    pub file: PathBuf,
    /// What the filtration was built from, if it was.
    pub data: Option<Description>,
    asked: Option<usize>,
    /// A presentation has none.
    pub degree: Option<usize>,
    /// Resolutions and presentations have their module in "degree 1", whatever homology it is.
    is_degree_doubtful: bool,
}

impl Session {
    /// The module of FILE. Nothing is computed yet.
    pub fn open(&self) -> Result<Subject> {
        self.open_at(&self.file, self.common.field)
    }

    /// The module of a file to which all the options apply.
    pub fn open_at(&self, path: &Path, field: Option<Field>) -> Result<Subject> {
        let (document, data) = self.load(path, field)?;
        self.subject(document, data, path, self.homology.degree())
    }

    /// The module of FILE in each degree that is asked for. The file is read once.
    pub fn open_degrees(&self) -> Result<Vec<Subject>> {
        let (document, data) = self.load(&self.file, self.common.field)?;
        let mut degrees: Vec<_> = self.homology.degrees.iter().copied().map(Some).collect();
        degrees.sort_unstable();
        degrees.dedup();
        degrees.extend(degrees.is_empty().then_some(None));
        degrees.into_iter().map(|degree| self.subject(document.clone(), data.clone(), &self.file, degree)).collect()
    }

    fn load(&self, path: &Path, field: Option<Field>) -> Result<(Document, Option<Description>)> {
        if let Some(kind) = self.build {
            let (filtration, data) = self.built(kind, path, field, self.homology.degree())?;
            return Ok((Input::Filtration { filtration, degree: 0 }.into(), Some(data)));
        }
        let choices = self.common.index_base.into_iter().fold(ReadOptions::new(), ReadOptions::index_base);
        let choices = self.homology.lowest_degree.into_iter().fold(choices, ReadOptions::lowest_degree);
        let document = self.read(path, field, choices)?;
        Ok((self.coarsening.iter().try_fold(document, |fine, grid| fine.coarsen(grid, &self.options))?, None))
    }

    fn subject(
        &self,
        document: Document,
        data: Option<Description>,
        path: &Path,
        asked: Option<usize>,
    ) -> Result<Subject> {
        let (homology, options) = (&self.homology, &self.options);
        let own = document.module(asked, options)?;
        let degree = Some(document.degree(asked)?).filter(|_| !matches!(document.input(), Input::Presentation(_)));
        let is_degree_doubtful = asked.or(homology.lowest_degree).is_none()
            && matches!(document.format(), Format::Scc2020 | Format::Scc2020Sum)
            && degree > Some(0);
        let (module, file) = (own.clone(), path.into());
        let mut subject = Subject { document, module, _own: own, file, data, asked, degree, is_degree_doubtful };
        if let Some(at) = subject.point(homology.until.as_ref(), "--until")? {
            subject.module = subject.module.until(at, options)?;
        }
        if let Some(Point(by)) = &homology.simplify {
            subject.fit(Some(&by[..]).filter(|by| by.len() > 1), "--simplify")?;
            subject.module = subject.module.simplify(by, options)?;
        }
        Ok(subject)
    }

    /// A file that holds the subject's module, and the degree in which it does.
    pub fn as_document(&self, subject: &Subject) -> Result<(Document, Option<usize>)> {
        Ok(match self.homology.reshapes() {
            true => (Input::Presentation(subject.module.present_sparse(&self.options)?).into(), None),
            false => (subject.document.clone(), subject.asked),
        })
    }

    /// Which module is meant, as the summary starts: `degree 1, GF(2)`.
    ///
    /// This also gives the notes on that degree, which cost nothing once the module has been computed.
    pub fn announce(&self, subject: &Subject) -> Result<String> {
        // Data has no degree of its own that another could be mistaken for.
        if subject.data.is_none() || subject.asked.is_none() {
            self.notes(&subject.document.degree_notes(subject.asked, &self.options)?);
        }
        Ok(subject.introduction() + &subject.name(subject.degree))
    }

    /// [`announce`](Self::announce), and the sizes of the description that a question was put to.
    pub fn summary(&self, subject: &Subject) -> Result<String> {
        let sizes = match subject.module.given_presentation() {
            Some(phi) => words::shape(phi),
            None => words::betti(&subject.module.resolve(&self.options)?),
        };
        Ok(format!("{}: {sizes}", self.announce(subject)?))
    }
}

impl Subject {
    /// The number of parameters.
    pub fn count(&self) -> usize {
        self.module.parameters().count()
    }

    /// How a summary starts, if the file is data.
    pub fn introduction(&self) -> String {
        self.data.as_ref().map(|data| format!("{}; ", data.text)).unwrap_or_default()
    }

    /// What the file calls each vertex, unless vertex k is called k.
    pub fn vertex_names(&self) -> &[String] {
        self.data.as_ref().map_or(&[], |data| &data.vertices)
    }

    /// The name of the file, without its folder.
    pub fn title(&self) -> String {
        name(self.file.file_name().map_or(&self.file, Path::new))
    }

    /// Which module is meant, as a picture says it.
    pub fn caption(&self) -> String {
        self.name(self.sure_degree())
    }

    /// The degree, unless only the layout of the file has set it.
    pub fn sure_degree(&self) -> Option<usize> {
        self.degree.filter(|_| !self.is_degree_doubtful)
    }

    fn name(&self, degree: Option<usize>) -> String {
        degree.map(|degree| format!("degree {degree}, ")).unwrap_or_default() + &self.module.field().name()
    }

    /// Refuses the coordinates given to `option`, unless there is one for each parameter.
    pub fn fit(&self, point: Option<&[f64]>, option: &str) -> Result<()> {
        let Some(point) = point.filter(|point| point.len() != self.count()) else { return Ok(()) };
        let (wanted, given) = (count(self.count(), "parameter"), count(point.len(), "coordinate"));
        Err(Failure::Refused(format!("the module has {wanted}, but {option} has {given}")))
    }

    pub fn point<'a>(&self, point: Option<&'a Point>, option: &str) -> Result<Option<&'a [f64]>> {
        let point = point.map(|point| &point.0[..]);
        self.fit(point, option).map(|()| point)
    }

    /// The vector that `--direction` stands for.
    pub fn direction(&self, direction: Option<&Direction>, options: &Options) -> Result<Option<Vec<f64>>> {
        Ok(match direction {
            None => None,
            Some(Direction::Box) => Some(self.module.window(None, options)?.sides()),
            Some(Direction::Given(point)) => self.point(Some(point), "--direction")?.map(<[f64]>::to_vec),
        })
    }
}
