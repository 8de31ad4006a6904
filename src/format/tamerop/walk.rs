//! Streams a JSON text as its values, each with its path. No tree is built, so a dense matrix costs no memory.

use std::cell::Cell;
use std::fmt;
use std::io::{self, BufReader, Read};

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::control::poll;
use crate::error::{Error, Result};
use crate::format::text::Text;

/// Up to this size an integer and its neighbours are doubles.
pub const EXACT: i64 = 1 << 52;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    Key(&'static str),
    Index(usize),
}

/// An array or an object comes before what it holds.
#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    Array,
    Object,
    Integer(i64),
    Real(f64),
    Text(&'a str),
    Null,
    Boolean,
}

type Visit<'a> = &'a mut dyn FnMut(&[Step], Value<'_>) -> Result<()>;

/// Visits each value whose path has only the given `keys`. An error of `visit` gets its line.
pub(super) fn walk(text: Text<'_>, keys: &'static [&'static str], visit: Visit<'_>) -> Result<()> {
    // Our own errors cannot pass through the parser's, so they wait here.
    let (failure, first_line) = (Cell::new(None), text.line());
    let mut parser = serde_json::Deserializer::from_reader(BufReader::new(Bytes { text, failure: &failure }));
    let mut walker = Walker { keys, path: Vec::new(), visit, failure: &failure };
    let Err(error) = (&mut walker).deserialize(&mut parser).and_then(|()| parser.end()) else { return Ok(()) };
    let line = first_line + error.line().saturating_sub(1);
    Err(match failure.take() {
        Some(own) if error.is_io() => own,
        Some(own) => own.on_line(line),
        None => {
            let cause = error.to_string();
            Error::input(format!("this is not JSON: {}", cause.split(" at line").next().unwrap_or(""))).on_line(line)
        }
    })
}

struct Bytes<'a, 'b> {
    text: Text<'a>,
    failure: &'b Cell<Option<Error>>,
}

impl Read for Bytes<'_, '_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let mut lines = poll().and_then(|()| self.text.lines()).map_err(|error| {
            self.failure.set(Some(error));
            io::ErrorKind::Other
        })?;
        let count = lines.read(into)?;
        self.text.consume(count, memchr::memchr_iter(b'\n', &into[..count]).count());
        Ok(count)
    }
}

struct Walker<'a, 'b> {
    keys: &'static [&'static str],
    path: Vec<Step>,
    visit: Visit<'a>,
    failure: &'b Cell<Option<Error>>,
}

impl Walker<'_, '_> {
    fn meet<E: de::Error>(&mut self, value: Value<'_>) -> Result<(), E> {
        (self.visit)(&self.path, value).map_err(|error| {
            self.failure.set(Some(error));
            E::custom("")
        })
    }
}

impl<'de> DeserializeSeed<'de> for &mut Walker<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Walker<'_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a value")
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.meet(Value::Null)
    }

    fn visit_bool<E: de::Error>(self, _: bool) -> Result<(), E> {
        self.meet(Value::Boolean)
    }

    fn visit_i64<E: de::Error>(self, integer: i64) -> Result<(), E> {
        self.meet(Value::Integer(integer))
    }

    fn visit_u64<E: de::Error>(self, integer: u64) -> Result<(), E> {
        self.meet(integer.try_into().map_or(Value::Real(integer as f64), Value::Integer))
    }

    fn visit_f64<E: de::Error>(self, real: f64) -> Result<(), E> {
        // Some writers spell 2 as 2.0, and TamerOp.jl takes that.
        let is_integer = real.abs() <= EXACT as f64 && (real as i64 as f64).to_bits() == real.to_bits();
        self.meet(if is_integer { Value::Integer(real as i64) } else { Value::Real(real) })
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.meet(Value::Text(text))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.meet(Value::Array)?;
        for index in 0.. {
            self.path.push(Step::Index(index));
            let item = items.next_element_seed(&mut *self)?;
            self.path.pop();
            if item.is_none() {
                break;
            }
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        self.meet(Value::Object)?;
        let mut seen = Vec::new();
        while let Some(key) = entries.next_key::<String>()? {
            let Some(&key) = self.keys.iter().find(|&&known| known == key) else {
                entries.next_value::<de::IgnoredAny>()?;
                continue;
            };
            if seen.contains(&key) {
                self.failure.set(Some(Error::input(format!("the key \"{key}\" stands twice"))));
                return Err(de::Error::custom(""));
            }
            seen.push(key);
            self.path.push(Step::Key(key));
            entries.next_value_seed(&mut *self)?;
            self.path.pop();
        }
        Ok(())
    }
}
