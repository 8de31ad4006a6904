//! Why a call failed, and the words for it in C.

use crate::error::{Error, Setting};

pub(super) enum Failure {
    Library(Error),
    /// The name of an argument that is NULL.
    Null(&'static str),
    TooSmall {
        needed: usize,
        capacity: usize,
    },
    Panic(String),
}

pub(super) type Outcome<T> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

/// The settings as data: their names, parted by spaces.
pub(super) fn names_of(settings: &[Setting]) -> String {
    settings.iter().map(|setting| setting.name()).collect::<Vec<_>>().join(" ")
}

/// What follows a hint or a note to tell a C caller where the settings are made.
pub(super) fn advice(settings: &[Setting]) -> String {
    let spell = |setting: &Setting| match (setting, setting.name()) {
        (Setting::Degree | Setting::Steps, name) => format!("the argument `{name}`"),
        (Setting::Coarsen, _) => "flange_coarsening".into(),
        (Setting::Reverse, _) => "flange_parameters_reverse".into(),
        (Setting::FunctionRips | Setting::DegreeRips | Setting::Cubical, name) => format!("flange_filtration_{name}"),
        (Setting::Bandwidth, _) => "flange_module_persistence_image".into(),
        (Setting::Distances, _) => "FLANGE_METRIC_DISTANCES".into(),
        (Setting::Channels, _) => "flange_options_set_channels, or for a file flange_options_set_file_channels".into(),
        (Setting::Until | Setting::Simplify, name) => format!("flange_module_{name}"),
        (_, name) => format!("flange_options_set_{name}"),
    };
    let spelled: Vec<_> = settings.iter().map(spell).collect();
    if spelled.is_empty() { String::new() } else { format!(" (see {})", spelled.join(", ")) }
}
