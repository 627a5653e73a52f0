//! Values on a mesh.

use std::ffi::c_char;

use super::arguments::{self, Extensible, choice};
use super::boundary::{look_up, make, status};
use super::context::dsm_context;
use super::handles;
use super::mesh::dsm_mesh;
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::Error;
use crate::mesh::{Location, Quantity, Unit};

/// A quantity has values for each node.
pub const DSM_LOCATION_NODE: i32 = 0;
/// A quantity has values for each element.
pub const DSM_LOCATION_ELEMENT: i32 = 1;
const LOCATIONS: [(i32, Location); 2] =
    [(DSM_LOCATION_NODE, Location::Node), (DSM_LOCATION_ELEMENT, Location::Element)];

/// A quantity is a plain number.
pub const DSM_UNIT_NONE: i32 = 0;
/// A quantity is in the mesh's unit of length.
pub const DSM_UNIT_LENGTH: i32 = 1;
/// A quantity is an angle in degrees.
pub const DSM_UNIT_DEGREE: i32 = 2;
const UNITS: [(i32, Unit); 3] =
    [(DSM_UNIT_NONE, Unit::None), (DSM_UNIT_LENGTH, Unit::Length), (DSM_UNIT_DEGREE, Unit::Degree)];

/// Named values on a mesh. Kernels attach them to their results; pictures and VTU files show them.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct dsm_quantity {
    /// Set by `dsm_quantity_init`.
    pub size: usize,
    /// Vectors on the nodes of a point cloud that are named "normal" give it its sides.
    pub name: *const c_char,
    /// A `DSM_LOCATION_` value.
    pub location: i32,
    /// A `DSM_UNIT_` value.
    pub unit: i32,
    /// How many values there are: one for each node or element, or three for vectors.
    pub value_count: usize,
    /// NaN where the quantity is not defined.
    pub values: *const f64,
}

impl Extensible for dsm_quantity {}

/// Sets the defaults. `size` is `sizeof *quantity`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_quantity_init(quantity: *mut dsm_quantity, size: usize) -> dsm_status {
    arguments::init(quantity, size)
}

/// The name of the mesh's quantity at `index`, or null if it has no more.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_mesh_quantity_name(mesh: *const dsm_mesh, index: usize) -> *const c_char {
    look_up(mesh, std::ptr::null(), |mesh| Some(mesh.quantity_names.get(index)?.as_ptr()))
}

/// Fills an initialized `quantity` with a view of the one called `name`, which lasts until the mesh is
/// released. `DSM_ERROR_ARGUMENT` if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_get_quantity(
    mesh: *const dsm_mesh,
    name: *const c_char,
    quantity: *mut dsm_quantity,
) -> dsm_status {
    status(|| {
        let (mesh, name) = (handles::get(mesh, "mesh")?, arguments::text(name, "name")?);
        let mut all = mesh.mesh().quantities.iter().zip(&mesh.quantity_names);
        let (found, name) = all
            .find(|(quantity, _)| quantity.name == name)
            .ok_or_else(|| Error::argument("no such quantity"))?;
        let location =
            LOCATIONS.iter().find(|choice| choice.1 == found.location).map_or(0, |choice| choice.0);
        let unit = UNITS.iter().find(|choice| choice.1 == found.unit).map_or(0, |choice| choice.0);
        let (value_count, values) = (found.values.len(), found.values.as_ptr());
        arguments::fill(
            quantity,
            dsm_quantity { size: 0, name: name.as_ptr(), location, unit, value_count, values },
        )
    })
}

/// Makes a copy of the mesh that has this quantity first, in place of any with its name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_with_quantity(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    quantity: *const dsm_quantity,
    result: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, result, report, |job| {
        let (mesh, given) = (handles::get(mesh, "mesh")?, arguments::options(quantity)?);
        let (location, unit) =
            (choice(given.location, LOCATIONS, "location")?, choice(given.unit, UNITS, "unit")?);
        let (name, values) = (
            arguments::text(given.name, "name")?,
            arguments::slice(job, given.values, given.value_count, "values")?,
        );
        Ok(mesh.with(mesh.mesh().with_quantity(Quantity::scalars(name, location, unit, values.to_vec()))?))
    })
}
