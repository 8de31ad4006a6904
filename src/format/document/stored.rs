//! A document as bytes, for pickles and the like: what no file format holds, and then the object in its own format.

use std::sync::Arc;

use super::{Document, Listing, own_format};
use crate::build::{Cloud, Data, Filtration, Geometry, Recipe, Space};
use crate::control::{Buffer, Options};
use crate::error::{Error, Result};
use crate::format::scc::numbering::{Blocks, Order};
use crate::format::stored::{Reader, Writer, damaged};
use crate::format::{ReadOptions, read_bytes, write};
use crate::graded::Coarsening;
use crate::limits;
use crate::module::family::{Family, Higher};
use crate::module::input::Input;

impl Document {
    /// A copy to store, which [`from_bytes`](Self::from_bytes) of this release and of every later one restores.
    ///
    /// Unlike a file, it keeps the vertices and the geometry of a filtration, and all degrees of RIVET's points and
    /// distances. It does not keep the notes of reading and building.
    pub fn to_bytes(&self, options: &Options) -> Result<Vec<u8>> {
        options.run(|| {
            let mut out = Writer::new()?;
            out.text(&self.format.to_string())?;
            out.option(self.name.as_deref(), Writer::text)?;
            out.option(self.lowest_degree, Writer::number)?;
            out.option(self.blocks.as_ref(), |out, blocks| {
                out.number((blocks.order == Order::Ascending).into())?;
                out.numbers(&blocks.sizes)
            })?;
            out.option(self.listing.as_deref(), |out, Listing(blocks)| {
                out.number(blocks.len())?;
                blocks.iter().try_for_each(|block| out.list(block.iter().map(|&is_kept| [is_kept.into()])))
            })?;
            let filtration =
                if let Input::Filtration { filtration, .. } = self.input() { Some(filtration) } else { None };
            out.option(filtration, write_vertices)?;
            out.option(self.family.higher.as_ref(), write_higher)?;
            out.finish(|out| write(self.input().into(), own_format(self.input()), out, options))
        })
    }

    /// Restores and validates what [`to_bytes`](Self::to_bytes) has made.
    pub fn from_bytes(bytes: &[u8], options: &Options) -> Result<Self> {
        options.run(|| {
            let mut fields = Reader::new(bytes)?;
            let format = fields.text()?.parse().map_err(|_| damaged())?;
            let (name, lowest_degree) = (fields.option(Reader::text)?, fields.option(Reader::number)?);
            let blocks = fields.option(|fields| {
                let order = if fields.number()? == 0 { Order::Descending } else { Order::Ascending };
                let sizes = fields.numbers()?;
                if sizes.is_empty() { Err(damaged()) } else { Ok(Blocks { sizes, order }) }
            })?;
            let listing = fields.option(|fields| fields.several(|fields| fields.list(|[byte]| byte != 0)))?;
            let (vertices, higher) = (fields.option(read_vertices)?, fields.option(read_higher)?);

            let object = read_bytes(fields.rest(), "the stored copy", &ReadOptions::new(), options)?.into_input();
            let input = match (object, vertices) {
                (Input::Complex { complex, degree }, Some(vertices)) => placed(complex.into(), degree, vertices)?,
                (Input::Filtration { filtration, degree }, Some(vertices)) => placed(filtration, degree, vertices)?,
                (_, Some(_)) => return Err(damaged()),
                (object, None) => object,
            };
            let higher = higher.map(|complete| complete(&input)).transpose()?;
            let listing = listing.map(|blocks| Arc::new(Listing(blocks)));
            let plain = Self::of_family(Family::new(input, higher), format, Vec::new());
            let fits = |(listing, cells): (&Arc<Listing>, Filtration)| listing.fits(&cells.sizes());
            if !listing.as_ref().zip(plain.listed_cells()).is_none_or(fits) {
                return Err(damaged());
            }
            Ok(Self { name, blocks, listing, lowest_degree, ..plain })
        })
    }
}

impl Filtration {
    /// A copy to store, with the vertices and the geometry: [`Document::to_bytes`].
    pub fn to_bytes(&self, options: &Options) -> Result<Vec<u8>> {
        Document::from(Input::Filtration { filtration: self.clone(), degree: 0 }).to_bytes(options)
    }

    /// Restores and validates what [`to_bytes`](Self::to_bytes) has made.
    pub fn from_bytes(bytes: &[u8], options: &Options) -> Result<Self> {
        match Document::from_bytes(bytes, options)?.into_input() {
            Input::Filtration { filtration, .. } => Ok(filtration),
            Input::Complex { complex, .. } => Ok(complex.into()),
            _ => Err(Error::input("the stored copy is not that of a filtration")),
        }
    }
}

/// For each degree the vertices of its cells, or no degree if they are not known; and where they lie.
type Vertices = (Vec<Buffer<u32>>, Option<Space>);

fn write_vertices(out: &mut Writer, filtration: &Filtration) -> Result<()> {
    let sizes = if filtration.has_vertices() { filtration.sizes() } else { Vec::new() };
    out.number(sizes.len())?;
    for (degree, size) in sizes.into_iter().enumerate() {
        let labels = (0..size).filter_map(|cell| filtration.vertices(degree, cell)).flatten();
        out.list(labels.map(|label| label.to_le_bytes()))?;
    }
    match filtration.geometry() {
        None => out.number(0),
        Some(Geometry::Points { coordinates, dimension }) => {
            out.number(1).and_then(|()| out.number(dimension)).and_then(|()| out.reals(coordinates))
        }
        Some(Geometry::Image { shape }) => out.number(2).and_then(|()| out.numbers(shape)),
    }
}

fn read_vertices(fields: &mut Reader<'_>) -> Result<Vertices> {
    let labels = fields.several(|fields| fields.list(u32::from_le_bytes))?;
    let space = match fields.number()? {
        0 => None,
        1 => Some(Space::Points { dimension: fields.number()?, coordinates: fields.reals()?.into() }),
        2 => Some(Space::Image { shape: fields.numbers()? }),
        _ => return Err(damaged()),
    };
    Ok((labels, space))
}

fn placed(filtration: Filtration, degree: usize, (labels, space): Vertices) -> Result<Input> {
    let filtration = if labels.is_empty() { filtration } else { filtration.with_vertices(labels, space)? };
    Ok(Input::Filtration { filtration, degree })
}

/// The parameters and the field are those of the object.
fn write_higher(out: &mut Writer, Higher { recipe, lowest, grids }: &Higher) -> Result<()> {
    let (kind, width, numbers) = match &recipe.data {
        Data::Points { coordinates, dimension } => (0, *dimension, coordinates),
        Data::Distances { matrix, points } => (1, *points, matrix),
    };
    out.numbers(&[kind, width, *lowest])?;
    out.reals(numbers)?;
    out.reals(&[recipe.max_distance])?;
    out.option(recipe.values.as_deref(), Writer::reals)?;
    out.number(grids.len())?;
    grids.iter().try_for_each(|grid| match grid {
        Coarsening::Even(steps) => out.numbers(&[0, *steps]),
        Coarsening::Quantiles(steps) => out.numbers(&[1, *steps]),
        Coarsening::Axes(axes) => {
            out.numbers(&[2, axes.len()])?;
            axes.iter().try_for_each(|axis| out.reals(axis))
        }
    })
}

/// Gives what makes the [`Higher`], once the object is known.
fn read_higher(fields: &mut Reader<'_>) -> Result<impl FnOnce(&Input) -> Result<Higher> + use<>> {
    let (data, lowest) = match fields.numbers()?[..] {
        [0, dimension, lowest] => (Data::Points { coordinates: fields.reals()?, dimension }, lowest),
        [1, points, lowest] => (Data::Distances { matrix: fields.reals()?, points }, lowest),
        _ => return Err(damaged()),
    };
    let (&[max_distance @ 0.0..=f64::INFINITY], values) = (&fields.reals()?[..], fields.option(Reader::reals)?) else {
        return Err(damaged());
    };
    let grids = fields.several(|fields| match fields.numbers()?[..] {
        [0, steps] => Ok(Coarsening::Even(steps)),
        [1, steps] => Ok(Coarsening::Quantiles(steps)),
        [2, count] => (0..count).map(|_| Ok(fields.reals()?.into_vec())).collect::<Result<_>>().map(Coarsening::Axes),
        _ => Err(damaged()),
    })?;
    Ok(move |input: &Input| {
        let points = Cloud::new(data.metric())?.len();
        let fits = |values: &Buffer<f64>| values.len() == points && !values.iter().any(|x| x.is_nan());
        let is_rips = matches!(input, Input::Filtration { .. }) && input.parameters().count() == 2;
        if !is_rips || lowest > limits::DEGREES || !values.as_ref().is_none_or(fits) {
            return Err(damaged());
        }
        let recipe =
            Recipe { data, values, parameters: input.parameters().clone(), field: input.field(), max_distance };
        Ok(Higher { recipe: Arc::new(recipe), lowest, grids })
    })
}
