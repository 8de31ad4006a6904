//! A list of edges, and how the vertices that it names by number or by name are counted from 0.

mod names;
mod rows;
mod values;

use names::{Id, NAMED, Names};
use rows::Rows;
pub(super) use values::read as read_values;

use super::Content;
use super::array::{Table, TableOptions};
use crate::build::{Graph, Metric};
use crate::control::{Buffer, Meter};
use crate::error::{Error, Note, Place, Result, Setting};
use crate::format::text::quote;
use crate::limits;

/// The edges in a file, with their vertices counted from 0.
#[derive(Debug)]
pub struct EdgeList {
    file: String,
    /// What the file calls each end, and the line of each edge of a text.
    ids: Buffer<Id>,
    lines: Buffer<usize>,
    known: Names,
    /// The number of the first vertex, if it is settled.
    base: Option<usize>,
    weights: Table,
    vertices: usize,
    ends: Buffer<u32>,
    names: Buffer<String>,
    notes: Vec<Note>,
}

pub(super) fn read(content: Content<'_>, file: &str, choices: &TableOptions) -> Result<EdgeList> {
    let mut known = Names::default();
    let Rows { ids, lines, mut weights, declared } = match content {
        Content::Text(text) => rows::of_text(text, choices, &mut known)?,
        array => rows::of_array(array.into_rows()?, choices)?,
    };
    limits::check(ids.len() / 2, limits::CELLS, "edges")?;
    weights
        .notes
        .extend(known.doubtful.take().map(|name| Note::new(format!("{name} is taken as the name of a vertex"))));
    let (base, (vertices, ends, names, notes)) = (declared.map(|_| 1).or(choices.index_base), Default::default());
    let mut list = EdgeList { file: file.into(), ids, lines, known, base, weights, vertices, ends, names, notes };
    match declared {
        Some(vertices) => list.count(1, vertices, None)?,
        None => list.number()?,
    }
    Ok(list)
}

impl EdgeList {
    /// The number of vertices.
    pub fn vertices(&self) -> usize {
        self.vertices
    }

    /// The two vertices of each edge, counted from 0.
    pub fn ends(&self) -> &[u32] {
        &self.ends
    }

    /// The columns after the two ends, of which there may be none. The shape is `[edges, weights]`.
    pub fn weights(&self) -> &Table {
        &self.weights
    }

    /// What the file calls each vertex. There are none if it counts them from 0 too.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// What was assumed in reading, to show the user.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The graph, with its weights.
    pub fn graph(&self) -> Graph<'_> {
        Graph::new(self.vertices, &self.ends).weights(&self.weights.values, self.weights.width())
    }

    /// The points whose distances the edges give. An edge must have one weight.
    pub fn metric(&self) -> Result<Metric<'_>> {
        if self.weights.width() == 1 || self.ends.is_empty() {
            return Ok(Metric::Edges { ends: &self.ends, distances: &self.weights.values, points: self.vertices });
        }
        let cause = format!("a row needs two points and their distance, but has {} columns", self.weights.width() + 2);
        let error = Error::input(cause).in_file(&self.file);
        Err(if self.weights.width() > 1 {
            error.with_hint("choose the three").with_setting(Setting::Columns)
        } else {
            error
        })
    }

    /// Places an `error` from building on this list in its file: an edge by its line, and a vertex by its name.
    pub fn blame(&self, error: Error) -> Error {
        match error.place() {
            Some(Place::Edge(edge)) => self.at_edge(error, edge).in_file(&self.file),
            Some(Place::Point(vertex)) => match self.names.get(vertex) {
                Some(name) => error.without_place().then(format!(" (the vertex {})", quote(name))).in_file(&self.file),
                None => error.in_file(&self.file),
            },
            _ => error,
        }
    }

    fn at_edge(&self, error: Error, edge: usize) -> Error {
        if let Some(&line) = self.lines.get(edge) { error.on_line(line) } else { error.at(Place::Edge(edge)) }
    }

    /// Numbers that fill at least half their range count the vertices, and all others only name them.
    fn number(&mut self) -> Result<()> {
        let mut sorted = Buffer::copied(&self.ids)?;
        crate::build::sort::by_key(&mut sorted, |&id| id.into())?;
        let distinct = Buffer::collect(sorted.chunk_by(Id::eq).map(|same| same[0]))?;
        let (&[least, .., greatest] | &[least @ greatest]) = &distinct[..] else { return self.count(0, 0, None) };
        if greatest >= NAMED {
            return self.name(&distinct, None);
        }
        let base = self.base.unwrap_or(usize::from(least > 0));
        let vertices = (greatest as usize + 1).saturating_sub(base);
        if self.base.is_none() && vertices > 2 * distinct.len() {
            let text =
                format!("the numbers have large gaps, so they are taken as the names of {} vertices", distinct.len());
            return self.name(&distinct, Some(Note::new(text).with_setting(Setting::IndexBase)));
        }
        let text = format!("the vertices are taken to be those from {base} to {greatest}");
        let note = match vertices.saturating_sub(distinct.len()) {
            0 if self.base.is_some() || base == 0 => None,
            0 => Some(Note::new(text).with_setting(Setting::IndexBase)),
            isolated => Some(Note::new(format!("{text}, with {isolated} on no edge")).with_setting(Setting::IndexBase)),
        };
        self.count(base, vertices, note)
    }

    /// Makes so many `vertices` of the numbers from `base` on.
    fn count(&mut self, base: usize, vertices: usize, note: Option<Note>) -> Result<()> {
        limits::check(vertices, limits::CELLS, "vertices")?;
        let place =
            |id: Id| id.checked_sub(base as Id).filter(|&place| place < vertices as Id).map(|place| place as u32);
        self.assign(place, &format!("is not among the {vertices} that are counted from {base}"))?;
        self.names = self.texts((base as Id..).take(if base == 0 { 0 } else { vertices }))?;
        self.settle(vertices, note);
        Ok(())
    }

    /// Makes a vertex of each of the `ids`, which all differ, in their order.
    fn name(&mut self, ids: &[Id], note: Option<Note>) -> Result<()> {
        limits::check(ids.len(), limits::CELLS, "vertices")?;
        let mut places = Buffer::collect(ids.iter().copied().zip(0u32..))?;
        crate::build::sort::by_key(&mut places, |own| own.0.into())?;
        let place = |id: Id| Some(places[places.binary_search_by_key(&id, |own| own.0).ok()?].1);
        self.assign(place, "has no row of values")?;
        let is_plain = ids.iter().copied().eq(0..ids.len() as Id);
        self.names = self.texts(ids.iter().copied().take(if is_plain { 0 } else { ids.len() }))?;
        self.settle(ids.len(), note);
        Ok(())
    }

    /// Gives each end its `place`. One that has none has this `fault`, and nothing changes.
    fn assign(&mut self, place: impl Fn(Id) -> Option<u32>, fault: &str) -> Result<()> {
        let (mut ends, mut meter) = (Buffer::with_capacity(self.ids.len())?, Meter::default());
        for (at, &id) in self.ids.iter().enumerate() {
            meter.add(1)?;
            let error = || Error::input(format!("the vertex {} {fault}", quote(self.known.text(id))));
            ends.push(place(id).ok_or_else(|| self.at_edge(error(), at / 2).in_file(&self.file))?)?;
        }
        self.ends = ends;
        Ok(())
    }

    fn texts(&self, ids: impl Iterator<Item = Id>) -> Result<Buffer<String>> {
        let (mut texts, mut meter) = (Buffer::with_capacity(ids.size_hint().0)?, Meter::default());
        ids.into_iter().try_for_each(|id| meter.add(8).and_then(|()| texts.push(self.known.text(id))))?;
        Ok(texts)
    }

    fn settle(&mut self, vertices: usize, note: Option<Note>) {
        let notes = self.weights.notes.iter().cloned().chain(note);
        (self.vertices, self.notes) = (vertices, notes.map(|note| note.in_file(&self.file)).collect());
    }
}
