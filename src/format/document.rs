//! What a file holds, which degree of it is meant, and the ways from there to a resolution and a presentation.

use std::sync::{Arc, Mutex, PoisonError};

use super::cloud::Cloud;
use super::input::Input;
use super::names::Format;
use super::numbering::{Blocks, lowest};
use crate::build::Filtration;
use crate::control::Options;
use crate::error::{Error, ErrorKind, Note, Result, Setting};
use crate::field::Field;
use crate::graded::{Coarsening, Complex, Parameters, check_determined};
use crate::present::{Decomposition, Presentation};
use crate::query::Cycles;
use crate::resolve::Resolution;

/// A file that has been read and found valid.
///
/// Its methods take the degree that is asked for, or `None` for the file's default. They work whatever it holds.
#[derive(Clone, Debug)]
pub struct Document {
    input: Input,
    format: Format,
    name: Option<String>,
    notes: Vec<Note>,
    /// The texts of the notes.
    texts: Vec<String>,
    /// As the file declares them, unless the caller has numbered them.
    blocks: Option<Blocks>,
    /// The degree that the caller gave to the lowest block that has cells.
    lowest_degree: Option<usize>,
    /// The data of a filtration that was built only as far as the default degree, and the grids that it was rounded to.
    source: Option<(Arc<Cloud>, Vec<Coarsening>)>,
    /// The degrees whose homology has been computed, each with its number of generators.
    generators: Arc<Mutex<Vec<(usize, usize)>>>,
}

impl Document {
    pub(super) fn new(input: Input, format: Format, notes: Vec<Note>) -> Self {
        let (texts, generators) = (Vec::new(), Arc::default());
        Self { input, format, name: None, notes, texts, blocks: None, lowest_degree: None, source: None, generators }
    }

    pub(super) fn with_blocks(self, blocks: Blocks) -> Self {
        Self { blocks: Some(blocks), ..self }
    }

    pub(super) fn with_source(self, cloud: Cloud) -> Self {
        Self { source: Some((Arc::new(cloud), Vec::new())), ..self }
    }

    pub(super) fn named(mut self, name: &str) -> Self {
        self.notes = self.notes.into_iter().map(|note| note.in_file(name)).collect();
        Self { texts: self.notes.iter().map(Note::to_string).collect(), name: Some(name.into()), ..self }
    }

    /// Gives the lowest block that has cells the degree `chosen`. The default stays the same block.
    pub(super) fn with_lowest_degree(mut self, chosen: Option<usize>) -> Result<Self> {
        let Some(chosen) = chosen else { return Ok(self) };
        let dropped = self.blocks.take().map_or(0, |blocks| blocks.lowest());
        let moved = |degree: usize| degree.saturating_add(chosen).checked_sub(dropped).unwrap_or(chosen);
        let input = match self.input {
            Input::Complex { complex, degree } => {
                Input::plainest(Filtration::from(complex).renumbered(dropped, chosen)?, moved(degree))
            }
            Input::Filtration { filtration, degree } => {
                Input::Filtration { filtration: filtration.renumbered(dropped, chosen)?, degree: moved(degree) }
            }
            other => other,
        };
        Ok(Self { input, lowest_degree: Some(chosen), ..self })
    }

    /// The object in the file. Of RIVET's points or distances, it is built as far as the default degree.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// The object in the file, without the rest.
    pub fn into_input(self) -> Input {
        self.input
    }

    /// The object in the file, built as far as `degree` needs. A complex or a filtration then stands for that degree.
    pub fn input_for(&self, degree: Option<usize>, options: &Options) -> Result<Input> {
        let degree = self.degree(degree)?;
        Ok(match (self.input.clone(), &self.source) {
            (Input::Filtration { filtration, .. }, Some((cloud, grids))) if degree > *filtration.determined.end() => {
                let added = self.lowest_degree.unwrap_or(0);
                let built = options
                    .run(|| cloud.build(degree - added)?.renumbered(0, added))
                    .map_err(|error| self.blame(error))?;
                let filtration = grids.iter().try_fold(built, |finer, grid| finer.coarsen(grid, options))?;
                Input::Filtration { filtration, degree }
            }
            (Input::Filtration { filtration, .. }, _) => Input::Filtration { filtration, degree },
            (Input::Complex { complex, .. }, _) => Input::Complex { complex, degree },
            (other, _) => other,
        })
    }

    /// The format of the file.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The parameters.
    pub fn parameters(&self) -> &Parameters {
        self.input.parameters()
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        self.input.field()
    }

    /// What was assumed in reading, to show the user: each is `file: what`.
    pub fn notes(&self) -> &[String] {
        &self.texts
    }

    /// The same notes, with the options that settle them.
    pub fn reading_notes(&self) -> &[Note] {
        &self.notes
    }

    /// What may surprise about the degree that was `asked` for: which block it is, and that it has no homology.
    ///
    /// Call it after the module has been computed. Otherwise it must resolve the module to see whether it is zero.
    pub fn degree_notes(&self, asked: Option<usize>, options: &Options) -> Result<Vec<Note>> {
        let (degree, Some(number)) = (self.degree(asked)?, asked) else { return Ok(Vec::new()) };
        let mut notes = Vec::from_iter(self.blocks.as_ref().and_then(|blocks| blocks.note(degree)));
        if self.degree(None).is_ok_and(|usual| usual != degree)
            && self.count_generators(asked, options)? == Some(0)
            && self.count_generators(None, options)? > Some(0)
        {
            let usual = if self.is_renumbered() { self.input.degree() } else { self.lowest_degree.unwrap_or(0) };
            let text = format!("degree {number} has no homology, but the file's default degree {usual} has");
            let note = Note::new(text).with_setting(Setting::Degree);
            let may_count_otherwise = self.blocks.is_some() && notes.is_empty();
            notes.push(if may_count_otherwise { note.with_setting(Setting::LowestDegree) } else { note });
        }
        Ok(notes.into_iter().map(|note| self.name.iter().fold(note, |note, name| note.in_file(name))).collect())
    }

    /// The generators of the module. `None` if finding them passes a limit, which is no reason to fail for a note.
    fn count_generators(&self, asked: Option<usize>, options: &Options) -> Result<Option<usize>> {
        let degree = self.degree(asked)?;
        let known = self.generators.lock().unwrap_or_else(PoisonError::into_inner).clone();
        if let Some((_, count)) = known.iter().find(|(own, _)| *own == degree) {
            return Ok(Some(*count));
        }
        match self.resolve(asked, options) {
            Err(error) if matches!(error.kind(), ErrorKind::Limit | ErrorKind::OutOfMemory) => Ok(None),
            resolution => Ok(Some(resolution?.betti_numbers()[0])),
        }
    }

    /// Runs `work` on the input and its degree that is `asked` for, and remembers the `generators` of the result.
    fn compute<T>(
        &self,
        asked: Option<usize>,
        options: &Options,
        work: impl FnOnce(Input, usize) -> Result<T>,
        generators: fn(&T) -> usize,
    ) -> Result<T> {
        let degree = self.degree(asked)?;
        let result = options.run(|| work(self.input_for(asked, options)?, degree))?;
        let mut known = self.generators.lock().unwrap_or_else(PoisonError::into_inner);
        known.retain(|(own, _)| *own != degree);
        known.push((degree, generators(&result)));
        Ok(result)
    }

    /// Whether the degrees of the input are those that the caller asks for. Our own formats keep theirs.
    fn is_renumbered(&self) -> bool {
        matches!(self.input, Input::Complex { .. } | Input::Filtration { .. })
    }

    /// The degree of the input that is meant by `asked`, or by `None` the default; an error if the file says nothing
    /// about it.
    pub fn degree(&self, asked: Option<usize>) -> Result<usize> {
        let degree = asked.unwrap_or(self.input.degree());
        let lowest = match &self.input {
            Input::Complex { complex, .. } => return check_determined(&complex.determined, degree).map(|()| degree),
            Input::Filtration { .. } if self.source.is_some() => return Ok(degree),
            Input::Filtration { filtration, .. } => {
                return check_determined(&filtration.determined, degree).map(|()| degree);
            }
            Input::Presentation(_) => 0,
            Input::Injective(injective) => self.lowest_degree.map_or(0, |_| lowest(&injective.sizes())),
        };
        let above = asked.map_or(Some(0), |asked| asked.checked_sub(self.lowest_degree.unwrap_or(0)));
        let cause = match (&self.input, above) {
            (Input::Injective(_), Some(above)) | (_, Some(above @ 0)) => return Ok(lowest.saturating_add(above)),
            (Input::Injective(_), None) => format!("the file has no degree {degree}, which is below its lowest"),
            _ => format!("the file presents one module, and has no degree {degree}"),
        };
        Err(Error::input(cause).with_hint("ask for no degree").with_setting(Setting::Degree))
    }

    /// A free complex that has the module as its homology: in that degree if the file holds a complex or a
    /// filtration, and else as a presentation, in degree 0.
    pub fn complex(&self, degree: Option<usize>, options: &Options) -> Result<Complex> {
        options.run(|| match (self.input_for(degree, options)?, self.degree(degree)?) {
            (Input::Complex { complex, .. }, _) => Ok(complex),
            (Input::Filtration { filtration, .. }, degree) => filtration.complex(degree, options),
            (Input::Presentation(phi), _) => phi.to_complex(options),
            (Input::Injective(injective), degree) => injective.present(degree, options)?.to_complex(options),
        })
    }

    /// The minimal free resolution of the module: the homology in `degree`, or in the file's default degree.
    ///
    /// A presentation has only degree 0. A file with no lines for degree 0 does not determine that degree.
    pub fn resolve(&self, degree: Option<usize>, options: &Options) -> Result<Resolution> {
        let work = |input, degree| match input {
            Input::Complex { complex, .. } => complex.resolve(degree, options),
            Input::Filtration { filtration, .. } => filtration.resolve(degree, options),
            Input::Presentation(phi) => phi.resolve(options),
            Input::Injective(injective) => injective.present(degree, options)?.resolve(options),
        };
        self.compute(degree, options, work, |resolution| resolution.betti_numbers()[0])
    }

    /// A minimal flange presentation of the module that [`resolve`](Self::resolve) resolves.
    pub fn present(&self, degree: Option<usize>, options: &Options) -> Result<Presentation> {
        let work = |input, degree| match input {
            Input::Complex { complex, .. } => complex.present(degree, options),
            Input::Filtration { filtration, .. } => filtration.present(degree, options),
            Input::Presentation(phi) => phi.minimize(options),
            Input::Injective(injective) => injective.present(degree, options),
        };
        self.compute(degree, options, work, Presentation::generators)
    }

    /// The same in bases that split off whatever near-linear passes find: [`Resolution::present_sparse`].
    pub fn present_sparse(&self, degree: Option<usize>, options: &Options) -> Result<Presentation> {
        options.run(|| self.resolve(degree, options)?.present_sparse(options))
    }

    /// The summands of that module: [`Resolution::decompose`].
    pub fn decompose(&self, degree: Option<usize>, options: &Options) -> Result<Decomposition> {
        options.run(|| self.resolve(degree, options)?.decompose(options))
    }

    /// A cycle for each generator of that module, in the cells of [`input_for`](Self::input_for). A flange presentation
    /// and a complex of injectives have no cells, and are refused.
    pub fn cycles(&self, degree: Option<usize>, options: &Options) -> Result<Cycles> {
        let work = |input, degree| match input {
            Input::Complex { complex, .. } => complex.cycles(degree, options),
            Input::Filtration { filtration, .. } => filtration.cycles(degree, options),
            Input::Presentation(_) | Input::Injective(_) => Err(self
                .blame(Error::input("cycles are made of the cells of a complex, and this holds none"))
                .with_hint("give the complex that the module came from")),
        };
        self.compute(degree, options, work, Cycles::len)
    }

    /// Names the file in an `error` about its content.
    fn blame(&self, error: Error) -> Error {
        match &self.name {
            Some(name) if matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Limit) => error.in_file(name),
            _ => error,
        }
    }

    /// The same file with every grade rounded up to a `grid`, so that each of its modules is restricted to that grid.
    ///
    /// A complex of injectives becomes the presentation of its default module.
    pub fn coarsen(&self, grid: &Coarsening, options: &Options) -> Result<Self> {
        let input = options.run(|| {
            Ok(match &self.input {
                Input::Complex { complex, degree } => {
                    Input::Complex { complex: complex.coarsen(grid, options)?, degree: *degree }
                }
                Input::Filtration { filtration, degree } => {
                    Input::Filtration { filtration: filtration.coarsen(grid, options)?, degree: *degree }
                }
                Input::Presentation(phi) => Input::Presentation(phi.coarsen(grid, options)?),
                Input::Injective(_) => Input::Presentation(self.present(None, options)?.coarsen(grid, options)?),
            })
        })?;
        let mut coarse = Self { input, generators: Arc::default(), ..self.clone() };
        if let Some((_, grids)) = &mut coarse.source {
            grids.push(grid.clone());
        }
        Ok(coarse)
    }
}

/// A document for an object that came from no file. Its format is the one that holds the object as it is.
impl From<Input> for Document {
    fn from(input: Input) -> Self {
        let format = match input {
            Input::Complex { .. } | Input::Filtration { .. } => Format::Scc2020,
            Input::Presentation(_) => Format::Flange,
            Input::Injective(_) => Format::Injective,
        };
        Self::new(input, format, Vec::new())
    }
}
