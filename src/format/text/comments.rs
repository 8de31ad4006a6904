//! The comments `# key: value` that carry meaning. Other programs pass over them.

use std::ops::RangeInclusive;

use super::line::Line;
use super::number::parse_coordinate;
use super::quote;
use crate::error::{Note, Result, Setting};
use crate::field::Field;
use crate::format::options::ReadOptions;
use crate::graded::{ALL_DEGREES, Parameters};
use crate::limits;
use crate::linalg::Matrix;

const KEYS: [&str; 5] = ["field", "default-degree", "index-base", "known-degrees", "parameter-count"];
/// These end in the number of a parameter.
const NUMBERED_KEYS: [&str; 2] = ["label-", "unbounded-"];

/// The last comment for each key.
#[derive(Default)]
pub(crate) struct Comments(Vec<(String, Line)>);

impl Comments {
    /// Takes note of the `comment` on the line of this `number`.
    pub fn see(&mut self, comment: &str, number: usize) {
        let Some((key, value)) = comment.split_once(':') else { return };
        let (key, value) = (key.trim().to_lowercase(), value.trim());
        let is_numbered = |stem| (1..=limits::PARAMETERS).any(|k| key.strip_prefix(stem) == Some(&k.to_string()));
        // People name their field of research too.
        let is_prose = key == "field" && field_name(value).is_none() && !value.contains(|c: char| c.is_ascii_digit());
        if !is_prose && (KEYS.contains(&key.as_str()) || NUMBERED_KEYS.into_iter().any(is_numbered)) {
            self.set(key, Line { text: value.into(), number });
        }
    }

    fn set(&mut self, key: String, value: Line) {
        self.0.retain(|(earlier, _)| *earlier != key);
        self.0.push((key, value));
    }

    /// Adds the comments of a later part of the file, whose lines count from `first_line`.
    pub fn merge(&mut self, later: Self, first_line: usize) {
        for (key, Line { text, number }) in later.0 {
            self.set(key, Line { text, number: first_line + number });
        }
    }

    /// Forgets those above the line of this `number`.
    pub fn forget_above(&mut self, number: usize) {
        self.0.retain(|(_, value)| value.number >= number);
    }

    pub fn get(&self, key: &str) -> Option<&Line> {
        self.0.iter().find(|(own, _)| own == key).map(|(_, value)| value)
    }

    /// Gives the parameters their labels.
    pub fn label(&self, parameters: Parameters) -> Result<Parameters> {
        (0..parameters.count()).try_fold(parameters, |parameters, k| match self.get(&format!("label-{}", k + 1)) {
            Some(label) => parameters.with_label(k, &label.text),
            None => Ok(parameters),
        })
    }

    /// The field that the caller or else the file names.
    pub fn field(&self, reading: &ReadOptions, notes: &mut Vec<Note>) -> Result<Option<Field>> {
        let (None, Some(line)) = (reading.field, self.get("field")) else { return Ok(reading.field) };
        let Some(name) = field_name(&line.text) else {
            let (shown, number) = (quote(&line.text), line.number);
            let text = format!("the comment on line {number} is ignored, since {shown} names no field");
            notes.push(Note::new(text).with_setting(Setting::Field));
            return Ok(None);
        };
        line.field(name).map(Some)
    }

    /// The number of the first row, if the caller or else the file gives it.
    pub fn index_base(&self, reading: &ReadOptions) -> Result<Option<u32>> {
        match (reading.index_base, self.get("index-base")) {
            (Some(base), _) => Ok(Some(base as u32)),
            (None, None) => Ok(None),
            (None, Some(line)) => match line.text.parse() {
                Ok(base @ 0..=1) => Ok(Some(base)),
                _ => Err(line.error(format!("the index base is 0 or 1, not {}", quote(&line.text)))),
            },
        }
    }

    pub fn default_degree(&self) -> Result<Option<usize>> {
        self.get("default-degree").map(|line| line.natural(&line.text, "a degree")).transpose()
    }

    /// The degrees whose homology is that of the data: `1 to 3`, or `1 and up`.
    pub fn known_degrees(&self) -> Result<RangeInclusive<usize>> {
        let Some(line) = self.get("known-degrees") else { return Ok(ALL_DEGREES) };
        match line.text.split(' ').collect::<Vec<_>>()[..] {
            [lowest, "and", "up"] => Ok(line.natural(lowest, "a degree")?..=*ALL_DEGREES.end()),
            [lowest, "to", highest] => Ok(line.natural(lowest, "a degree")?..=line.natural(highest, "a degree")?),
            _ => Err(line.error(format!("degrees such as \"0 to 1\" expected, {} found", quote(&line.text)))),
        }
    }

    /// The finite coordinate that stands for the infinity at which parameter `k` starts.
    pub fn stand_in(&self, k: usize) -> Result<Option<f64>> {
        let value = |line: &Line| parse_coordinate(&line.text).map_err(|error| error.on_line(line.number));
        self.get(&format!("unbounded-{}", k + 1)).map(value).transpose()
    }
}

/// The comments for all labels.
pub(crate) fn labels(parameters: &Parameters) -> String {
    (0..parameters.count()).filter_map(|k| Some(format!("# label-{}: {}\n", k + 1, parameters.label(k)?))).collect()
}

/// The comment that says how rows count, where they do not show it.
pub(crate) fn index_base(matrices: &[Matrix]) -> &'static str {
    let mut rows = matrices.iter().flat_map(Matrix::rows).peekable();
    if rows.peek().is_none() || rows.any(|&row| row == 0) { "" } else { "# index-base: 0\n" }
}

/// The comment for the degrees whose homology is that of the data, unless all are.
pub(crate) fn known_degrees(degrees: &RangeInclusive<usize>) -> String {
    match (degrees.start(), degrees.end()) {
        _ if *degrees == ALL_DEGREES => String::new(),
        (lowest, end) if end == ALL_DEGREES.end() => format!("# known-degrees: {lowest} and up\n"),
        (lowest, highest) => format!("# known-degrees: {lowest} to {highest}\n"),
    }
}

/// `Q` or the digits in a name such as `GF(3)`, `F_3`, `Z/3Z` or `the rationals`.
fn field_name(value: &str) -> Option<&str> {
    let lower = value.to_lowercase();
    if ["q", "qq", "ℚ", "rational", "rationals"].contains(&lower.strip_prefix("the ").unwrap_or(&lower)) {
        return Some("Q");
    }
    let is_digit = |c: char| c.is_ascii_digit();
    let digits = value.trim_matches(|c| !is_digit(c));
    let frame: String = lower.chars().filter(|&c| !is_digit(c) && !"()_/{} ".contains(c)).collect();
    let is_framed = ["", "gf", "f", "𝔽", "z", "zz", "ℤ", "ℤℤ", "mod"].contains(&frame.as_str());
    (is_framed && !digits.is_empty() && digits.chars().all(is_digit)).then_some(digits)
}
