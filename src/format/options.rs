//! What a caller may settle about a file that does not say it.

use crate::error::{Error, Result, Setting};
use crate::field::Field;

/// Settles what a file leaves open. By default each is told from the file, with a note or an error where it is in doubt.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(super) field: Option<Field>,
    pub(super) index_base: Option<usize>,
    pub(super) decimal_comma: bool,
    pub(super) lowest_degree: Option<usize>,
}

impl ReadOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads scc2020 and firep over this field. A format that names its own field must name this one.
    #[must_use]
    pub fn field(mut self, field: Field) -> Self {
        self.field = Some(field);
        self
    }

    /// Counts the rows of scc2020 and firep from `base`. Reading fails unless that is 0 or 1.
    #[must_use]
    pub fn index_base(mut self, base: usize) -> Self {
        self.index_base = Some(base);
        self
    }

    /// With `true`, every comma and point in a grade is a decimal mark, also where it could group thousands: `1,234`.
    #[must_use]
    pub fn decimal_comma(mut self, certain: bool) -> Self {
        self.decimal_comma = certain;
        self
    }

    /// Gives `degree` to the lowest block that has cells. By default the last block listed is degree 0, even if empty.
    #[must_use]
    pub fn lowest_degree(mut self, degree: usize) -> Self {
        self.lowest_degree = Some(degree);
        self
    }

    /// Fails if another field was asked for than the one that the file names.
    pub(super) fn check_field(&self, own: Field) -> Result<()> {
        let Some(asked) = self.field.filter(|&asked| asked != own) else { return Ok(()) };
        Err(Error::input(format!("the file is over {}, not over {}", own.name(), asked.name()))
            .with_hint("this format names its own field; ask for none")
            .with_setting(Setting::Field))
    }
}
