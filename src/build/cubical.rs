//! The cubical complex of an image of any dimension.
//!
//! A cube is its first pixel and its *span*: a bit for each side that it extends along, the lowest for the last side.

use super::channels::{Channels, doubt};
use super::criticals::Criticals;
use super::faces::{alternating, joins};
use super::filtration::{Filtration, Vertices};
use super::geometry::Space;
use super::morse::{Morse, SIDES};
use super::options::BuildOptions;
use super::origins::Ranks;
use super::size::{BUILD_CELLS, check_cubical, cubes_by_degree};
use crate::control::{Buffer, Meter, Options, stage, tuning};
use crate::error::{Error, Note, Result, Setting};
use crate::graded::{Axes, Complex, Grades, Parameters};
use crate::linalg::Matrix;

/// From this many pixels on, the homology of a volume is computed from its critical cubes.
const VOLUME: usize = 100_000;

impl Filtration {
    /// The cubical complex whose vertices are the pixels of an image. A cube enters at the join of its pixels' values.
    ///
    /// `values` has the given `shape`, with the last index running fastest. That index runs over the parameters, unless
    /// [`BuildOptions::channels`] says otherwise. A pixel with a value +∞ never enters.
    ///
    /// Past [`BUILD_CELLS`](crate::BUILD_CELLS) cubes, those of equal grade cancel before they are stored. The cells that
    /// are left have the same homology, but no vertices, and a note says so.
    pub fn cubical(values: &[f64], shape: &[usize], build: &BuildOptions, options: &Options) -> Result<Self> {
        options.run(|| {
            let (channels, given) = (build.channels.unwrap_or(Channels::Last), shape);
            let shape = &channels.shape(given)[..];
            let (parameters, sides, is_large) = check(values, (given, shape), build)?;
            let mut notes = Vec::from_iter(doubt(shape).filter(|_| build.channels.is_none()));
            let moved = channels.moved(values, parameters.count())?;
            let values = moved.as_deref().unwrap_or(values);
            let ranks = build.origins.then(|| Ranks::of_image(values, parameters.count(), channels)).transpose()?;
            let values = ranks.as_ref().map_or(values, |ranks| &ranks.arrays[1]);
            stage("building cubes")?;
            let (axes, mut pixels) = Axes::compress(&parameters, &[values])?;
            let (pixels, top) = (pixels.swap_remove(0), build.max_degree + 1);
            let cubes = if is_large {
                notes.push(Note::new("the image is so large that its cubes of equal grade were cancelled: the cells that are left have the same homology, but no vertices"));
                let Morse { cells, boundaries, .. } = Morse::new(build.field, (&axes, &pixels), &sides, top, None)?;
                Self::from_parts(build.field, axes, cells, boundaries)?
            } else {
                let space = Some(Space::Image { shape: shape[..shape.len() - 1].to_vec() });
                Self { space, ..all_cubes((axes, pixels), &sides, build)? }
            };
            let built = Self { determined: 0..=build.max_degree, notes, ..cubes };
            build.coarsened(Ranks::restore_if(ranks, built.without_absent()?)?, options)
        })
    }

    /// If this is a large volume with all its cubes, the complex of the critical ones, for the homology in `degree`.
    /// With `chains`, also the chain of cubes that each of its cells of that degree stands for.
    pub(crate) fn critical_cubes(&self, degree: usize, chains: bool) -> Result<Option<(Complex, Option<Matrix>)>> {
        let Some(Space::Image { shape }) = &self.space else { return Ok(None) };
        let long: Vec<_> = shape.iter().rev().copied().filter(|&len| len != 1).collect();
        let pays = degree > 0 && long.len() > 2 && self.cells[0].len() >= VOLUME;
        if !(pays || tuning().eager) || tuning().general || long.len() > SIDES || long.contains(&0) {
            return Ok(None);
        }
        let (counts, sizes) = (cubes_by_degree(&long, self.cells.len() - 1), self.sizes());
        let is_whole = (0..sizes.len()).all(|q| sizes[q] as f64 == counts.get(q).copied().unwrap_or(0.0));
        if !is_whole || degree + 1 >= sizes.len() || !self.cells.iter().all(Criticals::is_single) {
            return Ok(None);
        }
        let pixels = (&*self.axes, &*self.cells[0].grades);
        let morse = Morse::new(self.field(), pixels, &sides(&long), degree + 1, chains.then_some(degree))?;
        let cells = morse.cells.into_iter().map(|cells| cells.grades).collect::<Vec<_>>();
        let mut boundaries = morse.boundaries;
        boundaries.insert(0, Matrix::zero(self.field(), 0, cells[0].len())?);
        Ok(Some((Complex { axes: self.axes.clone(), cells, boundaries, determined: 0..=degree }, morse.chains)))
    }
}

fn all_cubes((axes, pixels): (Axes, Grades), sides: &[Side], build: &BuildOptions) -> Result<Filtration> {
    let (mut cubes, mut cells) = (Cubes::pixels(pixels.len())?, vec![Criticals::single(pixels)]);
    let (mut boundaries, mut vertices) = (Vec::new(), Vec::new());
    for degree in 1..=build.max_degree + 1 {
        let (higher, facets) = cubes.extended(sides)?;
        let boundary = alternating(build.field, cubes.spans.len(), &facets, 2 * degree)?;
        cells.push(Criticals::single(joins(&cells[degree - 1].grades, &boundary)?));
        boundaries.push(boundary);
        vertices.push(std::mem::replace(&mut cubes, higher).into_vertices());
    }
    vertices.push(cubes.into_vertices());
    Ok(Filtration { vertices: Some(vertices), ..Filtration::from_parts(build.field, axes, cells, boundaries)? })
}

/// A side of the image that has more than one pixel.
pub(super) struct Side {
    pub len: usize,
    /// From a pixel to the next along it.
    pub stride: usize,
}

/// The parameters, the sides from the last to the first, and whether the cubes are too many to store. `shape` is the
/// `given` one with the channels last.
fn check(
    values: &[f64],
    (given, shape): (&[usize], &[usize]),
    build: &BuildOptions,
) -> Result<(Parameters, Vec<Side>, bool)> {
    const LAST: &str = "the last axis of an image holds the parameters; with one value for each pixel, its length is 1";
    build.check()?;
    if build.max_radius.is_finite() {
        return Err(Error::argument("a cubical complex has no maximal radius").with_setting(Setting::MaxRadius));
    }
    let (&n, lens) = shape.split_last().ok_or_else(|| Error::input("the image has no axes").with_hint(LAST))?;
    let parameters = Parameters::new(n).map_err(|error| error.with_hint(LAST).with_setting(Setting::Channels))?;
    let parameters = build.labelled(parameters, n)?;
    let count = shape.iter().fold(1usize, |count, &len| count.saturating_mul(len));
    if count != values.len() {
        return Err(Error::input(format!("the shape {given:?} does not fit the {} values given", values.len())));
    }
    let long: Vec<_> = lens.iter().rev().copied().filter(|&len| len > 1 && count > 0).collect();
    let can_cancel = long.len() <= SIDES && count / n <= BUILD_CELLS;
    let is_large = match check_cubical(&long, build) {
        Err(error) if !can_cancel => return Err(error),
        fits => fits.is_err() || can_cancel && tuning().eager,
    };
    if let Some(at) = values.iter().position(|x| x.is_nan()) {
        let mut index: Vec<_> =
            given.iter().rev().scan(at, |rest, len| Some(std::mem::replace(rest, *rest / len) % len)).collect();
        index.reverse();
        return Err(Error::input(format!("the value at the index {index:?}, counted from 0, is not a number")));
    }
    Ok((parameters, sides(&long), is_large))
}

/// The sides of these lengths, of which the first runs fastest.
fn sides(lens: &[usize]) -> Vec<Side> {
    lens.iter().scan(1, |stride, &len| Some(Side { len, stride: std::mem::replace(stride, *stride * len) })).collect()
}

/// The cubes of one dimension, by their first pixel and then by their span.
struct Cubes {
    /// For each pixel, where its cubes start; then their number. Meaningless if there are no cubes.
    starts: Buffer<u32>,
    spans: Buffer<u32>,
    /// The pixels of each cube, in ascending order.
    corners: Buffer<u32>,
    per_cube: usize,
}

impl Cubes {
    fn pixels(count: usize) -> Result<Self> {
        let (starts, corners) = (Buffer::collect(0..count as u32 + 1)?, Buffer::collect(0..count as u32)?);
        Ok(Self { starts, spans: Buffer::filled(count, 0)?, corners, per_cube: 1 })
    }

    fn of(&self, pixel: usize) -> std::ops::Range<usize> {
        self.starts[pixel] as usize..self.starts[pixel + 1] as usize
    }

    fn find(&self, pixel: usize, span: u32) -> u32 {
        self.starts[pixel] + self.spans[self.of(pixel)].partition_point(|&other| other < span) as u32
    }

    /// The cubes of the next dimension, and their facets in an order in which the signs alternate.
    fn extended(&self, sides: &[Side]) -> Result<(Self, Buffer<u32>)> {
        let (mut starts, mut spans, mut corners) = (Buffer::filled(1, 0)?, Buffer::new(), Buffer::new());
        let (mut facets, mut meter) = (Buffer::new(), Meter::default());
        for pixel in 0..if self.spans.is_empty() { 0 } else { self.starts.len() - 1 } {
            for cube in self.of(pixel) {
                meter.add(sides.len() * self.per_cube)?;
                // Each cube comes from its facet without its lowest bit.
                let lower = sides.iter().enumerate().take(self.spans[cube].trailing_zeros() as usize);
                for (bit, side) in lower.filter(|(_, side)| pixel / side.stride % side.len + 1 < side.len) {
                    let span = self.spans[cube] | 1 << bit;
                    spans.push(span)?;
                    for &corner in &self.corners[cube * self.per_cube..][..self.per_cube] {
                        corners.extend([corner, corner + side.stride as u32])?;
                    }
                    for (i, bit) in (0..sides.len()).rev().filter(|bit| span >> bit & 1 == 1).enumerate() {
                        let [near, far] = [pixel, pixel + sides[bit].stride].map(|at| self.find(at, span ^ 1 << bit));
                        facets.extend(if i % 2 == 0 { [far, near] } else { [near, far] })?;
                    }
                }
            }
            starts.push(spans.len() as u32)?;
        }
        Ok((Self { starts, spans, corners, per_cube: self.per_cube.saturating_mul(2) }, facets))
    }

    fn into_vertices(self) -> Vertices {
        Vertices::new(self.per_cube, self.corners)
    }
}
