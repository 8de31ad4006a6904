//! The one error type: a kind to branch on, a cause to show, and the place in the input that is at fault.

use std::fmt;
use std::ops::Range;

/// The result of every fallible operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, for programs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file or an array does not describe a valid object.
    InvalidInput,
    /// An argument other than the data is out of range or inconsistent with it.
    InvalidArgument,
    /// The operating system refused to read or write.
    Io,
    /// The input is past one of the [`limits`](crate::limits).
    Limit,
    /// The memory limit was reached, or an allocation failed.
    OutOfMemory,
    /// The token or the progress callback cancelled the call.
    Cancelled,
    /// A complex given as a resolution has homology in a positive degree.
    NotExact,
    /// The homology of the complex is not finite-dimensional.
    NotEventuallyAcyclic,
    /// A coefficient does not fit the type that was asked for.
    Overflow,
}

/// The part of an object that an error is about. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Place {
    /// A column of a matrix.
    #[error("column {0}")]
    Column(usize),
    /// A cell of a complex.
    #[error("cell {index} of degree {degree}")]
    Cell {
        /// The degree of the cell.
        degree: usize,
        /// Its position among the cells of that degree.
        index: usize,
    },
    /// A generator of a presentation.
    #[error("generator {0}")]
    Generator(usize),
    /// A cogenerator of a presentation.
    #[error("cogenerator {0}")]
    Cogenerator(usize),
    /// A simplex of a list.
    #[error("simplex {0}")]
    Simplex(usize),
    /// A point, or its row of distances or values.
    #[error("point {0}")]
    Point(usize),
    /// An edge of a list, or its distance or weights.
    #[error("edge {0}")]
    Edge(usize),
}

/// What an index in the cause of an error counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IndexKind {
    /// The rows of a matrix, such as the faces of a cell.
    Row,
    /// The columns of a matrix.
    Column,
    /// The cells of a degree.
    Cell,
    /// The parameters.
    Parameter,
    /// The items of any other list, such as queries, lines, points or summands.
    Item,
}

/// An option that can mend an error or settle a note. Each front end spells it in its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// The field of the coefficients.
    Field,
    /// The degree of the homology.
    Degree,
    /// The degree of a file's lowest block that has cells.
    LowestDegree,
    /// The number of a file's first row.
    IndexBase,
    /// Whether every comma in a number is a decimal mark.
    DecimalComma,
    /// The memory limit.
    MemoryLimit,
    /// The effort that is spent on splitting a summand.
    Effort,
    /// The grid that grades are rounded up to.
    Coarsen,
    /// The steps of a grid.
    Steps,
    /// The longest edge of a Rips complex.
    MaxRadius,
    /// The highest degree whose homology a built filtration has.
    MaxDegree,
    /// The columns that are taken from a table.
    Columns,
    /// The parameters that run downward. A file says so itself.
    Reverse,
    /// Building the function-Rips filtration of points or distances.
    FunctionRips,
    /// Building the degree-Rips filtration of points or distances.
    DegreeRips,
    /// Building the cubical filtration of an image.
    Cubical,
    /// The deviations of the Gaussians of a persistence image.
    Bandwidth,
    /// Taking a table as distances, and not as points.
    Distances,
    /// Which triangle of a matrix of distances a list is.
    Triangle,
    /// Which axis of an image holds its channels.
    Channels,
    /// The grade at which a module is cut off.
    Until,
    /// By how much a module is simplified.
    Simplify,
    /// How far apart the bounds of a distance may stay.
    Tolerance,
    /// The greatest count of a core filtration.
    MaxCount,
}

impl Setting {
    /// The name in lower case, with underscores: `lowest_degree`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Field => "field",
            Self::Degree => "degree",
            Self::LowestDegree => "lowest_degree",
            Self::IndexBase => "index_base",
            Self::DecimalComma => "decimal_comma",
            Self::MemoryLimit => "memory_limit",
            Self::Effort => "effort",
            Self::Coarsen => "coarsen",
            Self::Steps => "steps",
            Self::MaxRadius => "max_radius",
            Self::MaxDegree => "max_degree",
            Self::Columns => "columns",
            Self::Reverse => "reverse",
            Self::FunctionRips => "function_rips",
            Self::DegreeRips => "degree_rips",
            Self::Cubical => "cubical",
            Self::Bandwidth => "bandwidth",
            Self::Distances => "distances",
            Self::Triangle => "triangle",
            Self::Channels => "channels",
            Self::Until => "until",
            Self::Simplify => "simplify",
            Self::Tolerance => "tolerance",
            Self::MaxCount => "max_count",
        }
    }
}

/// Something that was assumed, or that may surprise, to show the user. It prints as its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    text: String,
    settings: Vec<Setting>,
}

impl Note {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), settings: Vec::new() }
    }

    pub(crate) fn with_setting(mut self, setting: Setting) -> Self {
        self.settings.push(setting);
        self
    }

    pub(crate) fn in_file(mut self, file: &str) -> Self {
        self.text = format!("{file}: {}", self.text);
        self
    }

    /// One line: `file: what`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The options that settle it.
    pub fn settings(&self) -> &[Setting] {
        &self.settings
    }
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

/// An error. It prints as `file:line: cause`, or `place: cause` for arrays, and then a hint if there is one.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    cause: String,
    indices: Vec<Index>,
    hint: Option<String>,
    settings: Vec<Setting>,
    file: Option<String>,
    line: Option<usize>,
    place: Option<Place>,
    source: Option<std::io::Error>,
}

/// An index that a cause names, and the bytes of the cause that spell it.
#[derive(Debug)]
struct Index {
    kind: IndexKind,
    value: usize,
    digits: Range<usize>,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Self(Box::new(Details {
            kind,
            cause,
            indices: Vec::new(),
            hint: None,
            settings: Vec::new(),
            file: None,
            line: None,
            place: None,
            source: None,
        }))
    }

    pub(crate) fn input(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidInput, cause)
    }

    pub(crate) fn argument(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidArgument, cause)
    }

    /// Goes on with the cause: an index from 0, which a file or a language may count from 1.
    pub(crate) fn index(mut self, kind: IndexKind, value: usize) -> Self {
        let start = self.0.cause.len();
        self.0.cause += &value.to_string();
        self.0.indices.push(Index { kind, value, digits: start..self.0.cause.len() });
        self
    }

    /// Goes on with the cause.
    pub(crate) fn then(mut self, text: impl AsRef<str>) -> Self {
        self.0.cause += text.as_ref();
        self
    }

    /// Spells each index for good as the `number` that a file gives it.
    pub(crate) fn renumbered(mut self, number: impl Fn(usize) -> usize) -> Self {
        self.0.cause = self.cause_with(number);
        self.0.indices.clear();
        self
    }

    fn cause_with(&self, number: impl Fn(usize) -> usize) -> String {
        let mut cause = self.0.cause.clone();
        for index in self.0.indices.iter().rev() {
            cause.replace_range(index.digits.clone(), &number(index.value).to_string());
        }
        cause
    }

    /// Gives this `hint` in place of any advice to use `setting`, where the input itself must say so.
    pub(crate) fn instead_of(mut self, setting: Setting, hint: &str) -> Self {
        if !self.0.settings.contains(&setting) {
            return self;
        }
        self.0.settings.retain(|&own| own != setting);
        self.with_hint(hint)
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    pub(crate) fn with_setting(mut self, setting: Setting) -> Self {
        self.0.settings.push(setting);
        self
    }

    pub(crate) fn in_file(mut self, file: impl Into<String>) -> Self {
        self.0.file = Some(file.into());
        self.renumbered(|index| index)
    }

    pub(crate) fn on_line(mut self, line: usize) -> Self {
        self.0.line = Some(line);
        self
    }

    /// Blames the `line` that was being read, unless the error is no fault of the input.
    pub(crate) fn of_line(self, line: usize) -> Self {
        if matches!(self.kind(), ErrorKind::InvalidInput | ErrorKind::Limit) { self.on_line(line) } else { self }
    }

    pub(crate) fn at(mut self, place: Place) -> Self {
        self.0.place = Some(place);
        self
    }

    pub(crate) fn without_place(mut self) -> Self {
        self.0.place = None;
        self
    }

    /// The kind of error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause alone, without place or hint.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The indices that the cause names, from 0 and in order. An error in a file has none: it counts as the file does.
    pub fn indices(&self) -> impl Iterator<Item = (IndexKind, usize)> {
        self.0.indices.iter().map(|index| (index.kind, index.value))
    }

    /// The cause with its [`indices`](Self::indices) counted from `first`, for a language that counts from 1.
    pub fn cause_counting_from(&self, first: usize) -> String {
        self.cause_with(|index| index.saturating_add(first))
    }

    /// The usual remedy, if there is one.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// The options that the hint speaks of.
    pub fn settings(&self) -> &[Setting] {
        &self.0.settings
    }

    /// The name of the file at fault.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The part of the object that is at fault.
    pub fn place(&self) -> Option<Place> {
        self.0.place
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.file(), self.line()) {
            (Some(file), Some(line)) => write!(out, "{file}:{line}: ")?,
            (Some(file), None) => write!(out, "{file}: ")?,
            (None, Some(line)) => write!(out, "line {line}: ")?,
            (None, None) => {}
        }
        if let (None, Some(place)) = (self.line(), self.place()) {
            write!(out, "{place}: ")?;
        }
        out.write_str(self.cause())?;
        self.hint().map_or(Ok(()), |hint| write!(out, "\nhint: {hint}"))
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_ref().map(|source| source as _)
    }
}

impl From<std::io::Error> for Error {
    fn from(source: std::io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, source.to_string());
        error.0.source = Some(source);
        error
    }
}
