//! Which degree of a file is meant, and what may surprise about it.

use super::Document;
use crate::build::Filtration;
use crate::control::Options;
use crate::error::{Error, Note, Result, Setting};
use crate::format::input::Input;
use crate::format::numbering::lowest;
use crate::graded::check_determined;

impl Document {
    /// Gives the lowest block that has cells the degree `chosen`. The default stays the same block.
    pub(in crate::format) fn with_lowest_degree(mut self, chosen: Option<usize>) -> Result<Self> {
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

    /// Whether the degrees of the input are those that the caller asks for. Our own formats keep theirs.
    fn is_renumbered(&self) -> bool {
        matches!(self.input, Input::Complex { .. } | Input::Filtration { .. })
    }
}
