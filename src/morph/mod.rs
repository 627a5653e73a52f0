//! Die surface modification: displacement fields, and moving tools by them.

mod align;
mod apply;
mod cad;
mod deviation;
mod field;
mod offset;
mod pair;
mod sag;
mod scan;
mod undercut;

pub use apply::{MorphOptions, compensate, morph};
pub use cad::{FitOptions, morph_body, morph_surface};
pub use deviation::{DeviationOptions, deviation};
pub use field::{Field, FieldOptions, Hold, Labels, Samples};
pub use offset::{OffsetOptions, offset};
pub use pair::{Parts, paired, same_mesh};
pub use scan::{ScanOptions, field_from_scan};
