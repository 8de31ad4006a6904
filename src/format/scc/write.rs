//! Writes scc2020 and its sums, so that each reads back to the same object.
//!
//! Several programs take the first lines of a file by their position, and all of those work over GF(2). So in a file
//! over GF(2) the comments stand below the cells.

use std::io::Write;
use std::ops::RangeInclusive;

use super::numbering::lowest;
use crate::build::Filtration;
use crate::control::Buffer;
use crate::error::{Error, Result};
use crate::field::{Coefficient, Field};
use crate::format::cells::spell::{Spelling, joined, reversed, start, write_each};
use crate::format::text::comments::{index_base, known_degrees, labels};
use crate::graded::{ALL_DEGREES, Complex};
use crate::present::{Decomposition, SummandKind};

/// The sizes that a file lists, from degree 0 up, and what it must say of its degrees.
struct Degrees {
    sizes: Vec<usize>,
    default: usize,
    determined: RangeInclusive<usize>,
}

impl Degrees {
    fn of(filtration: &Filtration, default: usize) -> Self {
        Self { sizes: filtration.sizes(), default, determined: filtration.determined.clone() }
    }

    /// The first `blocks` of a resolution, and an empty one below them, as mpfree lists them.
    fn of_resolution(resolution: &Complex, blocks: usize) -> Self {
        let mut sizes = resolution.sizes();
        sizes.resize(blocks, 0);
        sizes.insert(0, 0);
        Self { default: lowest(&sizes), sizes, determined: ALL_DEGREES }
    }

    fn comments(&self) -> String {
        let default = (self.default != lowest(&self.sizes)).then(|| format!("# default-degree: {}\n", self.default));
        default.unwrap_or_default() + &known_degrees(&self.determined)
    }
}

/// The cells as they are, standing for their homology in `degree`.
pub fn filtration(filtration: &Filtration, degree: usize, out: &mut dyn Write) -> Result<()> {
    with_comments(filtration, &Degrees::of(filtration, degree), out)
}

/// The same with the signs of the entries, to be read over GF(2) unless another field is asked for.
pub fn signed(filtration: &Filtration, out: &mut dyn Write) -> Result<()> {
    let minus_one = i64::from(filtration.field().characteristic()) - 1;
    let is_sign = |value: Coefficient| value.to_integer().is_some_and(|x| x.abs() == 1 || x == minus_one);
    if filtration.field() == Field::GF2
        || !filtration.boundaries.iter().all(|matrix| matrix.coefficients().all(is_sign))
    {
        return Err(Error::argument("only a filtration whose entries are 1 and -1, and not over GF(2), has signs"));
    }
    let degrees = Degrees::of(filtration, lowest(&filtration.sizes()));
    let comments = format!("# field: 2\n{}", comments(filtration, &degrees));
    scc2020(filtration, &degrees.sizes, &comments, spelling(filtration)?.signs(), out)
}

/// At least n + 1 blocks.
pub fn resolution(resolution: &Complex, out: &mut dyn Write) -> Result<()> {
    let blocks = resolution.sizes().len().max(resolution.parameters().count() + 1);
    with_comments(&resolution.clone().into(), &Degrees::of_resolution(resolution, blocks), out)
}

/// The relations and the generators. Over GF(2) there is no comment at all, since AIDA takes none.
pub fn presentation(resolution: &Complex, out: &mut dyn Write) -> Result<()> {
    let (mut cells, degrees) = (Filtration::from(resolution.clone()), Degrees::of_resolution(resolution, 2));
    cells.cells.truncate(2);
    cells.boundaries.truncate(2);
    match cells.field() {
        Field::GF2 => scc2020(&cells, &degrees.sizes, "", spelling(&cells)?, out),
        _ => with_comments(&cells, &degrees, out),
    }
}

fn with_comments(filtration: &Filtration, degrees: &Degrees, out: &mut dyn Write) -> Result<()> {
    let (above, below) = placed(filtration.field(), comments(filtration, degrees));
    scc2020(filtration, &degrees.sizes, &above, spelling(filtration)?, out)?;
    Ok(out.write_all(below.as_bytes())?)
}

fn comments(filtration: &Filtration, degrees: &Degrees) -> String {
    labels(filtration.parameters()) + &degrees.comments() + index_base(&filtration.boundaries)
}

/// The comments above the cells, and those below.
fn placed(field: Field, comments: String) -> (String, String) {
    match field {
        Field::GF2 => (String::new(), comments),
        _ => (format!("# field: {field}\n{comments}"), String::new()),
    }
}

fn spelling(filtration: &Filtration) -> Result<Spelling<'_>> {
    let grades = filtration.cells.iter().map(|cells| cells.grades.len()).sum();
    Ok(Spelling::new(&filtration.axes, grades)?.over(filtration.field()))
}

fn scc2020(
    filtration: &Filtration,
    sizes: &[usize],
    comments: &str,
    spelling: Spelling<'_>,
    out: &mut dyn Write,
) -> Result<()> {
    let parameters = filtration.parameters();
    let (n, sizes, reversed) = (parameters.count(), joined(sizes.iter().rev()), reversed(parameters, "--reverse"));
    start(&format!("scc2020\n{comments}{n}\n{sizes}\n{reversed}"), out)?;
    let mut blocks = filtration.cells.iter().zip(&filtration.boundaries).rev();
    blocks.try_for_each(|(cells, boundary)| spelling.block(cells, Some(boundary), out))
}

/// A minimal presentation for each summand, under AIDA's word for its kind.
pub fn sum(parts: &Decomposition, out: &mut dyn Write) -> Result<()> {
    let (complex, summands) = (parts.to_complex(), parts.summands());
    let (parameters, matrix) = (complex.parameters(), complex.boundary(1)?);
    let (n, reversed) = (parameters.count(), reversed(parameters, "--reverse"));
    let (above, below) = placed(complex.field(), labels(parameters));
    let zero = if summands.is_empty() { format!("{reversed}# parameter-count: {n}\n") } else { String::new() };
    start(&format!("scc2020sum\n{above}{}\n{zero}", summands.len()), out)?;

    let (generators, relations) = (complex.cells_of(Some(0)), complex.cells_of(Some(1)));
    let spelling = Spelling::new(&complex.axes, generators.len() + relations.len())?.over(complex.field());
    let starts = Buffer::collect(summands.iter().scan((0, 0), |end, summand| {
        Some(std::mem::replace(end, (end.0 + summand.generators, end.1 + summand.relations)))
    }))?;
    write_each(summands.len(), matrix.entries() + 4 * (generators.len() + relations.len()), out, |k, text| {
        let (summand, (first_generator, first_relation)) = (&summands[k], starts[k]);
        let kind = match (summand.generators, summand.relations, summand.kind) {
            (1, 0, _) => "free",
            (1, ..) => "cyclic",
            (.., SummandKind::Other) => "non-interval",
            _ => "interval",
        };
        let head = format!("\n{kind}\nscc2020\n{n}\n{} {} 0\n{reversed}", summand.relations, summand.generators);
        text.extend_from_slice(head.as_bytes())?;
        for j in first_relation..first_relation + summand.relations {
            spelling.push_grade(relations.get(j), text)?;
            spelling.push_entries(matrix.column(j).map(|(row, value)| (row - first_generator, value)), text)?;
        }
        (first_generator..first_generator + summand.generators).try_for_each(|i| {
            spelling.push_grade(generators.get(i), text)?;
            spelling.push_entries(std::iter::empty(), text)
        })
    })?;
    Ok(out.write_all(below.as_bytes())?)
}
