//! Reads TamerOp.jl's JSON, whose keys come in any order.

use super::walk::EXACT;
use super::walk::Step::{self, Index, Key};
use super::walk::Value::{self, Array, Integer, Null, Object, Real};
use super::walk::walk;
use crate::control::{Buffer, Options};
use crate::error::{Error, Place, Result};
use crate::field::{Coefficient, Field};
use crate::format::document::Document;
use crate::format::names::{Format, check_version};
use crate::format::options::ReadOptions;
use crate::format::text::{Text, quote};
use crate::graded::Parameters;
use crate::limits;
use crate::linalg::{Coefficients, Matrix};
use crate::module::input::Input;
use crate::present::Presentation;

const KEYS: &[&str] = &[
    "kind",
    "n",
    "coeff_field",
    "p",
    "flats",
    "injectives",
    "b",
    "tau",
    "phi",
    "flange",
    "version",
    "labels",
    "reversed",
    "values",
];

/// The flats, or the injectives.
#[derive(Default)]
struct Terms {
    bounds: Buffer<i64>,
    /// For each: how many bounds it has, and its unbounded coordinates as bits.
    shapes: Buffer<(usize, u32)>,
}

#[derive(Default)]
struct Json {
    /// The keys of the outermost object.
    keys: Vec<&'static str>,
    n: usize,
    is_prime_field: Option<bool>,
    p: Option<Field>,
    terms: [Terms; 2],
    /// For each row of Φ: its length, and where its nonzero entries start.
    rows: Buffer<(usize, usize)>,
    columns: Buffer<u32>,
    entries: Buffer<Coefficient>,
    labels: Vec<(usize, String)>,
    reversed: u32,
    values: Vec<Buffer<f64>>,
}

pub fn read(text: Text<'_>, reading: &ReadOptions) -> Result<Document> {
    let mut json = Json::default();
    walk(text, KEYS, &mut |path, value| json.take(path, value))?;
    if let Some(key) = ["kind", "n", "flats", "injectives", "phi"].iter().find(|key| !json.keys.contains(key)) {
        return Err(not_flange(&format!("it lacks \"{key}\"")));
    }
    let field = match json.is_prime_field {
        Some(true) => json.p.ok_or_else(|| Error::input("the field \"fp\" lacks its prime \"p\""))?,
        None if json.keys.contains(&"coeff_field") => return Err(Error::input("the field lacks its \"kind\"")),
        _ => Field::RATIONALS,
    };
    reading.check_field(field)?;
    let parameters = json.parameters()?;
    let (births, deaths) = (json.grades(&parameters, 0)?, json.grades(&parameters, 1)?);
    let matrix = json.matrix(field)?;
    let phi = Presentation::new(&parameters, &births, &deaths, matrix, &Options::new())?;
    Ok(Document::new(Input::Presentation(phi), Format::TamerOp, Vec::new()))
}

/// An integer is written over 1, and reads much faster without that.
fn rational(text: &str) -> Result<Coefficient> {
    text.strip_suffix("/1").filter(|integer| !integer.contains('/')).unwrap_or(text).parse()
}

fn not_flange(why: &str) -> Error {
    Error::input(format!("this JSON is no flange presentation of TamerOp.jl: {why}"))
}

impl Json {
    fn take(&mut self, path: &[Step], value: Value<'_>) -> Result<()> {
        let is_parameter = |k| (1..=limits::PARAMETERS as i64).contains(&k);
        if let [Key(key)] = path {
            self.keys.push(key);
        }
        match (path, value) {
            ([] | [Key("coeff_field" | "flange")], Object) => {}
            ([Key("flats" | "injectives" | "phi")] | [Key("flange"), Key("labels" | "reversed" | "values")], Array) => {
            }
            ([Key("kind")], Value::Text("FlangeZn")) => {}
            ([Key("kind")], Value::Text(kind)) => return Err(not_flange(&format!("its kind is {}", quote(kind)))),
            ([Key("n")], Integer(n @ 0..)) => self.n = Parameters::new(n as usize)?.count(),
            ([Key("coeff_field"), Key("kind")], Value::Text(kind)) => match kind.to_lowercase().as_str() {
                known @ ("qq" | "fp") => self.is_prime_field = Some(known == "fp"),
                _ => return Err(Error::input(format!("the field {} is not exact: qq and fp are read", quote(kind)))),
            },
            ([Key("coeff_field"), Key("p")], Integer(p @ 1..)) => {
                self.p = Some(Field::new(p as u64).map_err(|error| Error::input(error.cause()))?);
            }
            ([Key(list @ ("flats" | "injectives")), Index(j), rest @ ..], _) => {
                let terms = &mut self.terms[usize::from(*list == "injectives")];
                match (rest, value) {
                    ([], Object) => terms.shapes.push((0, 0))?,
                    ([Key("b" | "tau")], Array) => {}
                    ([Key("b"), Index(_)], Integer(bound)) if (-EXACT..=EXACT).contains(&bound) => {
                        terms.shapes[*j].0 += 1;
                        terms.bounds.push(bound)?;
                    }
                    ([Key("tau"), Index(_)], Integer(k)) if is_parameter(k) => terms.shapes[*j].1 |= 1 << (k - 1),
                    _ => return Err(unexpected(path)),
                }
            }
            ([Key("phi"), Index(_)], Array) => self.rows.push((0, self.entries.len()))?,
            ([Key("phi"), Index(i), Index(j)], Integer(entry)) => self.entry(*i, *j, entry.into())?,
            ([Key("phi"), Index(i), Index(j)], Value::Text(entry)) => self.entry(*i, *j, rational(entry.trim())?)?,
            ([Key("flange"), Key("version")], Integer(version @ 0..)) => check_version(version as usize)?,
            ([Key("flange"), Key("labels"), Index(_)], Null) => {}
            ([Key("flange"), Key("labels"), Index(k @ ..limits::PARAMETERS)], Value::Text(label)) => {
                self.labels.push((*k, label.into()));
            }
            ([Key("flange"), Key("reversed"), Index(_)], Integer(k)) if is_parameter(k) => {
                self.reversed |= 1 << (k - 1)
            }
            ([Key("flange"), Key("values"), Index(..limits::PARAMETERS)], Array) => self.values.push(Buffer::new()),
            ([Key("flange"), Key("values"), Index(k), Index(_)], Integer(x)) => self.values[*k].push(x as f64)?,
            ([Key("flange"), Key("values"), Index(k), Index(_)], Real(x)) => self.values[*k].push(x)?,
            _ => return Err(unexpected(path)),
        }
        Ok(())
    }

    fn entry(&mut self, i: usize, j: usize, entry: Coefficient) -> Result<()> {
        self.rows[i].0 += 1;
        if entry.is_zero() { Ok(()) } else { self.columns.push(j as u32).and_then(|()| self.entries.push(entry)) }
    }

    fn parameters(&self) -> Result<Parameters> {
        let n = self.n;
        if self.reversed >> n > 0 || self.labels.iter().any(|(k, _)| *k >= n) || ![0, n].contains(&self.values.len()) {
            return Err(Error::input(format!("the axes under \"flange\" do not fit {n} parameters")));
        }
        let mut parameters = Parameters::new(n)?;
        parameters = (0..n).filter(|k| self.reversed >> k & 1 == 1).try_fold(parameters, Parameters::reverse)?;
        for (k, axis) in self.values.iter().enumerate() {
            if !axis.is_sorted_by(|&a, &b| parameters.orient(k, a) < parameters.orient(k, b)) {
                return Err(Error::input(format!("the values of parameter {} are out of order", k + 1)));
            }
        }
        self.labels.iter().try_fold(parameters, |parameters, (k, label)| parameters.with_label(*k, label))
    }

    /// The births for `side` 0, and the deaths for 1: what is added to a bound.
    fn grades(&self, parameters: &Parameters, side: usize) -> Result<Buffer<f64>> {
        let (n, Terms { bounds, shapes }) = (parameters.count(), &self.terms[side]);
        let (list, unbounded) = [("flats", f64::NEG_INFINITY), ("injectives", f64::INFINITY)][side];
        if let Some(j) = shapes.iter().position(|&(count, tau)| count != n || tau >> n > 0) {
            return Err(Error::input(format!(
                "{list}[{j}] needs {n} bounds in \"b\", and numbers up to {n} in \"tau\""
            )));
        }
        let mut grades = Buffer::with_capacity(bounds.len())?;
        for (at, bound) in bounds.iter().enumerate() {
            let (j, k, integer) = (at / n, at % n, bound + side as i64);
            let upward = match self.values.get(k) {
                _ if shapes[j].1 >> k & 1 == 1 => unbounded,
                None => integer as f64,
                Some(axis) if (0..axis.len() as i64).contains(&integer) => parameters.orient(k, axis[integer as usize]),
                Some(axis) if integer == [axis.len() as i64, -1][side] => -unbounded,
                Some(_) => {
                    return Err(Error::input(format!(
                        "the bound {bound} of {list}[{j}] has no value under \"flange\""
                    )));
                }
            };
            grades.push(parameters.orient(k, upward))?;
        }
        Ok(grades)
    }

    fn matrix(self, field: Field) -> Result<Matrix> {
        let [width, height] = self.terms.map(|terms| terms.shapes.len());
        if self.rows.len() != height || self.rows.iter().any(|&(length, _)| length != width) {
            return Err(Error::input(format!(
                "\"phi\" needs {height} rows of {width} entries: a row for each injective"
            )));
        }
        let offsets = Buffer::collect(self.rows.iter().map(|&(_, start)| start).chain([self.entries.len()]))?;
        let rows = Matrix::assemble(field, width, offsets, self.columns, Coefficients::Exact(&self.entries));
        let in_row = |error: Error| match error.place() {
            Some(Place::Column(i)) => error.at(Place::Cogenerator(i)),
            _ => error,
        };
        rows.map_err(in_row)?.transpose()
    }
}

fn unexpected(path: &[Step]) -> Error {
    let step = |step: &Step| match step {
        Key(key) => format!(".{key}"),
        Index(index) => format!("[{index}]"),
    };
    let shown: String = path.iter().map(step).collect();
    let error = Error::input(format!("the value at {shown} has the wrong type or is out of range"));
    match path {
        [Key("phi"), _, _] => {
            error.with_hint("coefficients are exact: write a 64-bit integer, or a string such as \"1/2\"")
        }
        _ => error,
    }
}
