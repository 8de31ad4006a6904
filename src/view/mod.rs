//! The viewer: one page that holds modules, and draws the barcode of any line across them. It needs no network.
//!
//! This folder decides what the page holds. The scripts in `page/` draw that, and reduce Φ along a line.

mod content;
mod data;
mod document;
mod fit;
mod packed;

use serde_json::json;

use crate::control::{Options, stage};
use crate::error::{Error, Note, Result};
use crate::module::Module;
use crate::scene::label;
use crate::scene::palette::{Color, DISTINCT, NEGATIVE};
use data::Data;

/// The summands that get a colour. The palette's last ones are too dark for a dark page.
const COLOURED: usize = 8;
/// The colours of a landscape.
const AMOUNTS: usize = 24;
/// A positive signed bar, on a light page and a dark one.
const POSITIVE: Color = Color(50, 120, 220);

/// A page of the viewer.
#[derive(Clone, Debug)]
pub struct Page {
    html: String,
    notes: Vec<Note>,
}

impl Page {
    /// The whole page, to be saved as one file in UTF-8.
    pub fn html(&self) -> &str {
        &self.html
    }

    /// How far a module was simplified to fit, which the page also says itself.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

/// The page that shows the `modules`, which have the same parameters. One that is too large is simplified to fit.
///
/// `degrees` names each module, or is empty. A module that was built from points or pixels is shown with them.
pub fn view(modules: &[Module], degrees: &[usize], title: &str, options: &Options) -> Result<Page> {
    let parameters = Module::common_parameters(modules)?;
    if !degrees.is_empty() && degrees.len() != modules.len() {
        let (modules, degrees) = (modules.len(), degrees.len());
        return Err(Error::argument(format!("the modules are {modules}, but their degrees are {degrees}")));
    }
    options.run(|| {
        let (mut contents, mut all_data, mut notes) = (Vec::new(), Vec::new(), Vec::new());
        for (index, module) in modules.iter().enumerate() {
            let degree = degrees.get(index).copied().or(module.underlying().map(|(_, degree)| degree));
            let data = Data::of(module)?;
            let mut content = fit::content(module, degree, data.as_ref(), modules.len(), options)?;
            if let Some(data) = data {
                let json = data.to_json()?;
                let known = all_data.iter().position(|other| *other == json);
                content.json["data"] = known.unwrap_or(all_data.len()).into();
                all_data.extend(known.is_none().then_some(json));
            }
            content.json["remarks"] = content.notes.iter().map(|note| sentence(note.text())).collect();
            contents.push(content.json);
            notes.extend(content.notes);
        }
        stage("writing the page")?;
        let amounts = (0..AMOUNTS).map(|step| Color::amount(step as f64 / (AMOUNTS - 1) as f64).to_string());
        let mut study = json!({
            "title": if title.is_empty() { "A persistence module" } else { title },
            "labels": (0..parameters.count()).map(|k| label(parameters, k)).collect::<Vec<_>>(),
            "signs": parameters.diagonal(),
            "colors": {
                "summands": DISTINCT[..COLOURED].iter().map(Color::to_string).collect::<Vec<_>>(),
                "amounts": amounts.collect::<Vec<_>>(),
                "positive": POSITIVE.to_string(),
                "negative": NEGATIVE.to_string(),
            },
        });
        (study["modules"], study["data"]) = (contents.into(), all_data.into());
        Ok(Page { html: document::html(&study), notes })
    })
}

fn sentence(note: &str) -> String {
    let mut letters = note.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}
