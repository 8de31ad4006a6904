//! A line of a header, and the counts and names that it can hold.

use super::number::{coordinate, natural};
use super::quote;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::graded::Parameters;
use crate::limits;

/// The words of a line or of its comment, and its number.
#[derive(Clone)]
pub(crate) struct Line {
    pub text: String,
    pub number: usize,
}

impl Line {
    /// The first word in lower case, and the rest.
    pub fn split(&self) -> (String, &str) {
        let (first, rest) = self.text.split_once(' ').unwrap_or((&self.text, ""));
        (first.to_lowercase(), rest)
    }

    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).on_line(self.number)
    }

    /// Reads `word` of this line as the count `what`.
    pub fn natural(&self, word: &str, what: &str) -> Result<usize> {
        natural(word.as_bytes()).ok_or_else(|| self.error(format!("{what} expected, {} found", quote(word))))
    }

    /// Reads `word` of this line as a distance.
    pub fn distance(&self, word: &str) -> Result<f64> {
        match coordinate(word.as_bytes()) {
            Ok(distance) if distance >= 0.0 => Ok(distance),
            _ => Err(self.error(format!("a distance expected, {} found", quote(word)))),
        }
    }

    /// Reads `word` of this line as the number of parameters.
    pub fn parameters(&self, word: &str) -> Result<Parameters> {
        Parameters::new(self.natural(word, "the number of parameters")?).map_err(|error| error.on_line(self.number))
    }

    /// Reads `word` of this line as a field: a prime, `GF(prime)` or `Q`.
    pub fn field(&self, word: &str) -> Result<Field> {
        let bare = word.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(word);
        bare.parse().map_err(|error: Error| self.error(error.cause()).with_hint("a field is a prime below 2^31, or Q"))
    }

    /// Reads this line as the sizes of blocks.
    pub fn sizes(&self) -> Result<Vec<usize>> {
        let sizes: Vec<_> = self.text.split(' ').map(|word| self.natural(word, "a size")).collect::<Result<_>>()?;
        limits::check(sizes.len(), limits::DEGREES, "blocks")
            .and_then(|()| {
                limits::check(sizes.iter().fold(0, |sum, &size| size.saturating_add(sum)), limits::CELLS, "cells")
            })
            .map_err(|error| error.on_line(self.number))?;
        Ok(sizes)
    }

    /// Gives parameter `k` this line as its label, in which RIVET 1.0 marks the direction with `[-]` or `[+]`.
    pub fn axis(&self, parameters: Parameters, k: usize) -> Result<Parameters> {
        let marked = self.text.strip_prefix('[').and_then(|rest| rest.split_once(']'));
        match marked.map(|(mark, label)| (mark.trim(), label)) {
            Some(("-", label)) => parameters.reverse(k)?.with_label(k, label),
            Some(("+", label)) => parameters.with_label(k, label),
            _ => parameters.with_label(k, &self.text),
        }
    }

    /// Reverses the parameters that this line lists after its first word.
    pub fn reverse(&self, mut parameters: Parameters) -> Result<Parameters> {
        let ((flag, numbers), n) = (self.split(), parameters.count());
        if numbers.is_empty() {
            let hint = format!("list those that run downward, as in \"{flag} {n}\"; the order of blocks needs no flag");
            return Err(self.error(format!("{flag} needs the parameters' numbers")).with_hint(hint));
        }
        for word in numbers.split(' ') {
            match self.natural(word, "a parameter's number")? {
                k if (1..=n).contains(&k) => parameters = parameters.reverse(k - 1)?,
                k => return Err(self.error(format!("there is no parameter {k}: they count from 1 to {n}"))),
            }
        }
        Ok(parameters)
    }
}
