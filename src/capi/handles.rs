//! The handles of the objects. The functions of each make the others, so they are declared together.

use super::failure::Failure;
use super::last_error::record;
use super::status::flange_status;
use crate::format::Document;
use crate::{Complex, Filtration, InjectiveComplex, Module, Presentation, Resolution};

/// A persistence module: the one object that is asked. It computes its resolution, its flange presentation and its
/// summands when they are first needed, and keeps them.
#[derive(Clone)]
pub struct flange_module(pub(super) Module);
handle!(flange_module, Module);

/// A handle that describes a module, and holds it for its queries.
pub(super) trait Description {
    /// The name of such an argument.
    fn name() -> &'static str;
    fn module(&self) -> &flange_module;
}

macro_rules! description {
    ($handle:ident, $object:ty, $name:literal) => {
        impl From<$object> for $handle {
            fn from(object: $object) -> Self {
                Self(object.clone(), flange_module(object.into()))
            }
        }

        impl Description for $handle {
            fn name() -> &'static str {
                $name
            }

            fn module(&self) -> &flange_module {
                &self.1
            }
        }
    };
}

/// Calls a function of `flange_module` for a description.
pub(super) fn through<D: Description>(
    description: Option<&D>,
    call: impl FnOnce(Option<&flange_module>) -> flange_status,
) -> flange_status {
    description.map_or_else(|| record(Failure::Null(D::name())), |description| call(Some(description.module())))
}

/// A chain complex of free modules: a filtered complex, a free presentation or a resolution.
pub struct flange_complex(pub(super) Complex);
handle!(flange_complex, Complex);

/// A free resolution of a module.
#[derive(Clone)]
pub struct flange_resolution(pub(super) Resolution, flange_module);
description!(flange_resolution, Resolution, "resolution");

/// A flat-injective presentation: a matrix whose image is the module. A column is a generator, alive at and above its
/// birth. A row is a cogenerator, alive strictly below its death in every coordinate.
#[derive(Clone)]
pub struct flange_presentation(pub(super) Presentation, flange_module);
description!(flange_presentation, Presentation, "phi");

/// A cochain complex of injective modules, such as an injective resolution.
pub struct flange_injective(pub(super) InjectiveComplex);
handle!(flange_injective, InjectiveComplex);

/// A file that was read: its object, its format, and what was assumed in reading it.
pub struct flange_document(pub(super) Document);
handle!(flange_document, Document);

/// A complex whose cells may enter at several grades. A cell is present above any of them.
pub struct flange_filtration(pub(super) Filtration);
handle!(flange_filtration, Filtration);
