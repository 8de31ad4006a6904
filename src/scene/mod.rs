//! What a picture shows, with no word of how it is drawn. SVG, PNG and matplotlib all draw a [`Scene`].
//!
//! A scene has a bounded size for any module. Where it leaves something out, its caption or its legend says so.
//!
//! ```
//! use flange::scene::{Picture, Request, Scene};
//! use flange::{Options, format};
//!
//! let options = Options::new();
//! let file = format::read_path("examples/data/paper-example.scc", &format::ReadOptions::new(), &options)?;
//! let mut request = Request::default();
//! request.picture = Picture::Summands;
//! let scene = Scene::new(&file.module(None, &options)?, &request, &options)?;
//! assert!(scene.to_json().contains("summand 0"));
//! # Ok::<(), flange::Error>(())
//! ```

mod barcode;
mod cycles;
mod dimensions;
mod ground;
mod json;
pub(crate) mod palette;
#[doc(hidden)]
pub mod parts;
pub(crate) mod plane;
pub(crate) mod projection;
mod request;
mod sampled;
mod scale;
mod signed;
pub(crate) mod summands;
mod witness;
#[doc(hidden)]
pub mod words;

use crate::control::Options;
use crate::error::{Note, Result};
use crate::graded::Parameters;
use crate::module::Module;
use parts::{Legend, Panel};
pub use request::{Picture, Request, Slice};

/// The data of one picture: its frame, ticks, colours, marks, legend and caption.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    #[doc(hidden)]
    pub title: String,
    #[doc(hidden)]
    pub caption: String,
    #[doc(hidden)]
    pub panels: Vec<Panel>,
    #[doc(hidden)]
    pub legend: Legend,
    notes: Vec<Note>,
}

impl Scene {
    /// The picture of a module that `request` asks for.
    ///
    /// With one parameter, a landscape or a persistence image is a curve, and the dimensions, the summands and the
    /// signed barcode are the barcode.
    pub fn new(module: &Module, request: &Request<'_>, options: &Options) -> Result<Self> {
        request.check(module.parameters())?;
        let scene = options.run(|| match request.picture {
            Picture::Landscape => sampled::landscape(module, request, options),
            Picture::PersistenceImage(kind) => sampled::image(module, kind, request, options),
            Picture::Barcode => barcode::scene(module, request, options),
            Picture::Cycles => cycles::scene(module, request, options),
            _ if module.parameters().count() == 1 => barcode::scene(module, request, options),
            Picture::Dimensions => dimensions::scene(module, request, options),
            Picture::Summands => summands::scene(module, request, options),
            Picture::SignedBarcode(kind) => signed::scene(module, kind, request, options),
        })?;
        Ok(scene.headed(module, request))
    }

    /// What may surprise about the picture.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// A picture of one panel. Each of the `details` becomes a clause of the caption.
    fn of(panel: Panel, legend: Legend, details: &[String]) -> Self {
        Self { title: String::new(), caption: details.join(", "), panels: vec![panel], legend, notes: Vec::new() }
    }

    fn headed(self, module: &Module, request: &Request<'_>) -> Self {
        let subject = match (request.subject, module.cells()) {
            ("", Some((_, degree))) => format!("degree {degree}, {}", module.field().name()),
            ("", None) => module.field().name(),
            (given, _) => given.to_owned(),
        };
        let caption = if self.caption.is_empty() { subject } else { format!("{subject}, {}", self.caption) };
        Self { title: request.title.to_owned(), caption, ..self }
    }
}

/// The name of parameter `k` in a picture. Without a label it is counted from 1, in every language.
pub(crate) fn label(parameters: &Parameters, k: usize) -> String {
    parameters.label(k).map_or_else(|| format!("parameter {}", k + 1), str::to_owned)
}
