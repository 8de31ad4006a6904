//! The handles of the objects. The functions of each make the others, so they are declared together.

use crate::format::Document;
use crate::{Complex, Filtration, InjectiveComplex, Presentation, Resolution};

/// A chain complex of free modules: a filtered complex, a free presentation or a resolution.
pub struct flange_complex(pub(super) Complex);
handle!(flange_complex, Complex);

/// A free resolution of a module.
pub struct flange_resolution(pub(super) Resolution);
handle!(flange_resolution, Resolution);

/// A flat-injective presentation: a matrix whose image is the module. A column is a generator, alive at and above its
/// birth. A row is a cogenerator, alive strictly below its death in every coordinate.
pub struct flange_presentation(pub(super) Presentation);
handle!(flange_presentation, Presentation);

/// A cochain complex of injective modules, such as an injective resolution.
pub struct flange_injective(pub(super) InjectiveComplex);
handle!(flange_injective, InjectiveComplex);

/// A file that was read: its object, its format, and what was assumed in reading it.
pub struct flange_document(pub(super) Document);
handle!(flange_document, Document);

/// A complex whose cells may enter at several grades. A cell is present above any of them.
pub struct flange_filtration(pub(super) Filtration);
handle!(flange_filtration, Filtration);
