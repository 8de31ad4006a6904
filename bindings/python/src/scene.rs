//! The scene of a picture, for matplotlib to draw, and the page of the viewer.

use flange::SignedKind;
use flange::scene::{Picture, Request, Scene, Slice};
use pyo3::prelude::*;

use crate::array::In;
use crate::call::{Call, Notes, choice, listed};
use crate::distance::Asked;
use crate::module::{Module, image_kind};
use crate::window::Bandwidth;

type Range = Option<(f64, f64)>;

/// The kind of a picture and its controls.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Controls {
    kind: String,
    weights: (String, f64),
    base: Option<In<f64>>,
    direction: Option<In<f64>>,
    largest: Option<usize>,
    layer: Option<usize>,
    steps: Option<usize>,
    bandwidth: Bandwidth,
    slice: Option<(usize, usize, Vec<f64>)>,
    x_range: Range,
    y_range: Range,
    title: String,
}

impl Controls {
    fn request(&self) -> PyResult<Request<'_>> {
        let pictures = [
            ("hilbert", Picture::Dimensions),
            ("barcode", Picture::Barcode),
            ("summands", Picture::Summands),
            ("rectangles", Picture::SignedBarcode(SignedKind::Rectangles)),
            ("hooks", Picture::SignedBarcode(SignedKind::Hooks)),
            ("measure", Picture::SignedBarcode(SignedKind::Hilbert)),
            ("cycles", Picture::Cycles),
            ("landscape", Picture::Landscape),
            ("image", Picture::PersistenceImage(image_kind(&self.weights.0, self.weights.1)?)),
        ];
        let mut request = Request::default();
        request.picture = choice("kind", &self.kind, &pictures)?;
        (request.base, request.direction) = (self.base.as_deref(), self.direction.as_deref());
        (request.largest, request.layer, request.steps) = (self.largest, self.layer, self.steps);
        request.bandwidth = self.bandwidth.get()?;
        request.slice = self.slice.clone().map(|(x, y, at)| Slice { x, y, at });
        (request.x_range, request.y_range, request.title) = (self.x_range, self.y_range, &self.title);
        Ok(request)
    }
}

/// The scene as JSON, and its notes.
#[pyfunction]
pub fn scene(py: Python<'_>, module: &Module, controls: Controls, call: &Call) -> PyResult<(String, Notes)> {
    let request = controls.request()?;
    let scene = call.run(py, |options| Scene::new(&module.0, &request, options))?;
    Ok((scene.to_json(), listed(scene.notes())))
}

/// The same for the witness of the distance of two modules. The heading is the title, and the two ranges.
#[pyfunction]
pub fn witness(
    py: Python<'_>,
    modules: [Module; 2],
    names: [String; 2],
    asked: Asked,
    heading: (String, Range, Range),
    call: &Call,
) -> PyResult<(String, Notes)> {
    let (mut request, asked) = (Request::default(), asked.get()?);
    (request.title, request.x_range, request.y_range) = (&heading.0, heading.1, heading.2);
    call.run(py, |options| {
        let [Module(first), Module(second)] = &modules;
        let found = first.distance(second, &asked, options)?;
        let scene = Scene::witness([first, second], [&names[0], &names[1]], &found, &request, options)?;
        Ok((scene.to_json(), [listed(&found.notes), listed(scene.notes())].concat()))
    })
}

/// The page, and its notes.
#[pyfunction]
pub fn view(
    py: Python<'_>,
    modules: Vec<Module>,
    degrees: Vec<usize>,
    title: &str,
    call: &Call,
) -> PyResult<(String, Notes)> {
    let page = call.run(py, |options| flange::view(&Module::unwrapped(modules), &degrees, title, options))?;
    Ok((page.html().into(), listed(page.notes())))
}
