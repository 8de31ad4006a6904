//! What a file holds, and the ways from it to a resolution and a presentation.

use super::{Format, Output};
use crate::control::Options;
use crate::error::{Error, Note, Result, Setting};
use crate::graded::Complex;
use crate::present::{InjectiveComplex, Presentation};
use crate::resolve::Resolution;

/// The object in a file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Input {
    /// A complex, a free presentation or a resolution, from scc2020 or firep.
    Complex {
        /// The complex.
        complex: Complex,
        /// The degree whose homology the file stands for, unless another is asked for.
        degree: usize,
    },
    /// A flange presentation, from `.flange` or TamerOp.jl's JSON.
    Presentation(Presentation),
    /// A complex of injectives.
    Injective(InjectiveComplex),
}

/// A file that has been read and found valid.
#[derive(Clone, Debug)]
pub struct Document {
    pub(super) input: Input,
    pub(super) format: Format,
    pub(super) notes: Vec<Note>,
    pub(super) texts: Vec<String>,
    /// Whether the file gives no grades for degree 0, so that those of the complex are made up.
    pub(super) lacks_degree_zero: bool,
}

impl Document {
    pub(super) fn new(input: Input, format: Format) -> Self {
        Self { input, format, notes: Vec::new(), texts: Vec::new(), lacks_degree_zero: false }
    }

    /// The object in the file.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// The object in the file, without the rest.
    pub fn into_input(self) -> Input {
        self.input
    }

    /// What was assumed in reading, to show the user: each is `file: what`.
    pub fn notes(&self) -> &[String] {
        &self.texts
    }

    /// The same notes, with the options that settle them.
    pub fn reading_notes(&self) -> &[Note] {
        &self.notes
    }

    /// What may surprise about the degree that was asked for.
    pub fn degree_notes(&self, asked: Option<usize>, _options: &Options) -> Result<Vec<Note>> {
        self.degree(asked).map(|_| Vec::new())
    }

    /// The format of the file.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The minimal free resolution of the module: the homology in `degree`, or in the file's default degree.
    ///
    /// A presentation has only degree 0. A file with no lines for degree 0 does not determine that degree.
    pub fn resolve(&self, degree: Option<usize>, options: &Options) -> Result<Resolution> {
        options.run(|| match (&self.input, self.degree(degree)?) {
            (Input::Complex { complex, .. }, degree) => complex.resolve(degree, options),
            (Input::Presentation(presentation), _) => presentation.resolve(options),
            (Input::Injective(injective), degree) => injective.present(degree, options)?.resolve(options),
        })
    }

    /// A minimal flange presentation of the module that [`resolve`](Self::resolve) resolves.
    pub fn present(&self, degree: Option<usize>, options: &Options) -> Result<Presentation> {
        options.run(|| match (&self.input, self.degree(degree)?) {
            (Input::Complex { complex, .. }, degree) => complex.present(degree, options),
            (Input::Presentation(presentation), _) => presentation.minimize(options),
            (Input::Injective(injective), degree) => injective.present(degree, options),
        })
    }

    /// The degree that is meant by `asked`, or by `None` the default; an error if the file says nothing about it.
    pub fn degree(&self, asked: Option<usize>) -> Result<usize> {
        let degree = asked.unwrap_or(if let Input::Complex { degree, .. } = self.input { degree } else { 0 });
        if degree == 0 && self.lacks_degree_zero {
            return Err(Error::input(
                "the file has no lines for degree 0, so it does not determine the homology there",
            )
            .with_hint("choose a higher degree, or list the grades of the last block")
            .with_setting(Setting::Degree));
        }
        if degree > 0 && matches!(self.input, Input::Presentation(_)) {
            return Err(Error::input(format!("the file presents one module, and has no degree {degree}"))
                .with_hint("ask for no degree")
                .with_setting(Setting::Degree));
        }
        Ok(degree)
    }
}

impl<'a> From<&'a Input> for Output<'a> {
    fn from(input: &'a Input) -> Self {
        match input {
            Input::Complex { complex, degree } => Self::Complex { complex, degree: *degree },
            Input::Presentation(presentation) => Self::Presentation(presentation),
            Input::Injective(injective) => Self::Injective(injective),
        }
    }
}
