//! Which degree of a file is meant, and what may surprise about it.

use super::Document;
use crate::control::Options;
use crate::error::{Error, ErrorKind, Note, Result, Setting};
use crate::format::scc::numbering::lowest;
use crate::graded::check_determined;
use crate::module::input::Input;

impl Document {
    /// Gives the lowest block that has cells the degree `chosen`. The default stays the same block.
    pub(in crate::format) fn with_lowest_degree(mut self, chosen: Option<usize>) -> Result<Self> {
        let Some(chosen) = chosen else { return Ok(self) };
        let dropped = self.blocks.take().map_or(0, |blocks| blocks.lowest());
        Ok(Self { family: self.family.renumbered(dropped, chosen)?, lowest_degree: Some(chosen), ..self })
    }

    /// The degree of the input that is meant by `asked`, or by `None` the default; an error if the file says nothing
    /// about it.
    pub fn degree(&self, asked: Option<usize>) -> Result<usize> {
        let degree = asked.unwrap_or(self.input().degree());
        let lowest = match self.input() {
            Input::Complex { complex, .. } => return check_determined(&complex.determined, degree).map(|()| degree),
            Input::Filtration { .. } if self.family.higher.is_some() => return Ok(degree),
            Input::Filtration { filtration, .. } => {
                return check_determined(&filtration.determined, degree).map(|()| degree);
            }
            Input::Presentation(_) => 0,
            Input::Injective(injective) => self.lowest_degree.map_or(0, |_| lowest(&injective.sizes())),
        };
        let above = asked.map_or(Some(0), |asked| asked.checked_sub(self.lowest_degree.unwrap_or(0)));
        let cause = match (self.input(), above) {
            (Input::Injective(_), Some(above)) | (_, Some(above @ 0)) => return Ok(lowest.saturating_add(above)),
            (Input::Injective(_), None) => format!("the file has no degree {degree}, which is below its lowest"),
            _ => format!("the file presents one module, and has no degree {degree}"),
        };
        Err(Error::input(cause).with_hint("ask for no degree").with_setting(Setting::Degree))
    }

    /// What may surprise about the degree that was `asked` for: which block it is, and that it has no homology. With
    /// none asked of a filtration that was built in memory, that degree 0 is taken.
    ///
    /// To see whether the module is zero, it uses what was computed from this document, or the last
    /// [`module`](Self::module) of that degree while the caller holds it. So nothing is resolved twice.
    pub fn degree_notes(&self, asked: Option<usize>, options: &Options) -> Result<Vec<Note>> {
        let (degree, Some(number)) = (self.degree(asked)?, asked) else {
            return Ok(Vec::from_iter(self.unasked_note()));
        };
        let mut notes = Vec::from_iter(self.blocks.as_ref().and_then(|blocks| blocks.note(degree)));
        if let Some(usual) = self.degree(None).ok().filter(|&usual| usual != degree)
            && self.is_zero(degree, options)? == Some(true)
            && self.is_zero(usual, options)? == Some(false)
        {
            let usual = if self.is_renumbered() { self.input().degree() } else { self.lowest_degree.unwrap_or(0) };
            let text = format!("degree {number} has no homology, but the file's default degree {usual} has");
            let note = Note::new(text).with_setting(Setting::Degree);
            let may_count_otherwise = self.blocks.is_some() && notes.is_empty();
            notes.push(if may_count_otherwise { note.with_setting(Setting::LowestDegree) } else { note });
        }
        Ok(notes.into_iter().map(|note| self.name.iter().fold(note, |note, name| note.in_file(name))).collect())
    }

    fn unasked_note(&self) -> Option<Note> {
        let (Input::Filtration { filtration, degree: 0 }, None) = (self.input(), &self.name) else { return None };
        let text = "no degree is given, so this is degree 0, the components; loops are 1";
        let has_choice = filtration.has_vertices() && filtration.max_degree() != Some(0);
        has_choice.then(|| Note::new(text).with_setting(Setting::Degree))
    }

    /// `None` if finding out passes a limit, which is no reason to fail for a note.
    fn is_zero(&self, degree: usize, options: &Options) -> Result<Option<bool>> {
        match options.run(|| self.family.is_zero(degree, options)) {
            Err(error) if matches!(error.kind(), ErrorKind::Limit | ErrorKind::OutOfMemory) => Ok(None),
            answer => answer.map(Some),
        }
    }

    /// Whether the degrees of the input are those that the caller asks for. Our own formats keep theirs.
    fn is_renumbered(&self) -> bool {
        matches!(self.input(), Input::Complex { .. } | Input::Filtration { .. })
    }
}
