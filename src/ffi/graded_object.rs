//! Graded primitives, Booleans and joins.

use std::ffi::{c_char, c_void};
use std::ptr::{null, null_mut};
use std::sync::Arc;

use super::arguments::{self, Extensible, unless_default};
use super::boolean::{DSM_BOOLEAN_DIFFERENCE, DSM_BOOLEAN_INTERSECTION, DSM_BOOLEAN_UNION};
use super::boundary::{make, status};
use super::context::dsm_context;
use super::graded_composition::{dsm_graded_callback, dsm_graded_composition, host_function};
use super::graded_shape::dsm_graded_shape;
use super::handles::{self, Handle};
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::{Error, Result, finite};
use crate::graded::model::{Object, Operation, Weight, require_depth};
use crate::job::Job;

/// A shape with a composition, or a Boolean or a join of such objects, nested up to 200 deep.
pub struct dsm_graded_object {
    pub(super) object: Arc<Object>,
    depth: usize,
}

impl Handle for dsm_graded_object {}

/// For graded objects only: the shape of the first, with the second's material where they overlap.
pub const DSM_BOOLEAN_PARTITION: i32 = 3;

/// How much of its own composition an operand keeps at a distance from the overlap, from 0 to 1.
/// Give at most one of stops, a formula and a callback.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_graded_weight {
    /// Set by `dsm_graded_weight_init`.
    pub size: usize,
    /// Alone, the weight rises from 0 to 1 over this width. A formula is constant beyond it, and a callback is taken
    /// as 1 there. Default -1: alone a sharp interface, and else no end.
    pub width: f64,
    /// How many stops there are.
    pub stop_count: usize,
    /// A distance and a weight for each. The weight is linear between them, and constant beyond.
    pub stops: *const f64,
    /// A formula of the distance `d`.
    pub formula: *const c_char,
    /// Its one parameter is the distance, and its one value the weight.
    pub callback: dsm_graded_callback,
    /// Passed to `callback`.
    pub user_data: *mut c_void,
}

impl Extensible for dsm_graded_weight {}

impl Default for dsm_graded_weight {
    fn default() -> Self {
        Self {
            size: 0,
            width: -1.0,
            stop_count: 0,
            stops: null(),
            formula: null(),
            callback: None,
            user_data: null_mut(),
        }
    }
}

unsafe fn weight(job: &Job, weight: *const dsm_graded_weight) -> Result<Weight> {
    let own = arguments::options(weight)?;
    let (stops, reach) =
        (arguments::usable::<2>(job, own.stops, own.stop_count, "stops")?, unless_default(own.width));
    Ok(
        match (
            stops,
            arguments::optional_text(own.formula, "formula")?,
            host_function(own.callback, own.user_data),
        ) {
            ([], None, None) => Weight::Linear(reach.unwrap_or(0.0)),
            ([], Some(text), None) => Weight::Formula { text: text.into(), reach },
            ([], None, Some(callback)) => Weight::Callback { callback, reach },
            (stops, None, None) if reach.is_none() => Weight::Stops(stops.into()),
            _ => {
                return Err(Error::argument(
                    "a weight takes one of stops, a formula and a callback, and stops take no width",
                ));
            }
        },
    )
}

fn above(members: &[Arc<dsm_graded_object>], object: Object) -> Result<dsm_graded_object> {
    let depth = require_depth(members.iter().map(|own| own.depth + 1).max().unwrap_or(0))?;
    Ok(dsm_graded_object { object: object.into(), depth })
}

/// Sets the defaults. `size` is `sizeof *weight`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_weight_init(weight: *mut dsm_graded_weight, size: usize) -> dsm_status {
    arguments::init(weight, size)
}

/// A shape that is filled with a composition.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_object_primitive(
    context: *const dsm_context,
    shape: *const dsm_graded_shape,
    composition: *const dsm_graded_composition,
    object: *mut *mut dsm_graded_object,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, object, report, |_| {
        let (shape, composition) = (handles::get(shape, "shape")?, handles::get(composition, "composition")?);
        above(&[], Object::Primitive { shape: shape.0.clone(), composition: composition.0.clone() })
    })
}

/// A Boolean. `operation` is a `DSM_BOOLEAN_` constant. The overlap has `alpha` of the first's composition, and the rest
/// of the second's. Outside it, each operand turns from that at the nearest point of the overlap to its own, by its
/// weight. A null weight is a sharp interface. Objects that only touch blend across their common face.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_object_boolean(
    context: *const dsm_context,
    operation: i32,
    first: *const dsm_graded_object,
    second: *const dsm_graded_object,
    alpha: f64,
    first_weight: *const dsm_graded_weight,
    second_weight: *const dsm_graded_weight,
    object: *mut *mut dsm_graded_object,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, object, report, |job| {
        let operations = [
            (DSM_BOOLEAN_UNION, Operation::Union),
            (DSM_BOOLEAN_INTERSECTION, Operation::Intersection),
            (DSM_BOOLEAN_DIFFERENCE, Operation::Difference),
            (DSM_BOOLEAN_PARTITION, Operation::Partition),
        ];
        let operation = arguments::choice(operation, operations, "operation")?;
        let members = [handles::get(first, "first")?, handles::get(second, "second")?];
        let (operands, weights) = (
            members.each_ref().map(|own| own.object.clone()),
            [weight(job, first_weight)?, weight(job, second_weight)?],
        );
        above(&members, Object::Boolean { operation, operands, alpha: finite("alpha", alpha)?, weights })
    })
}

/// Gathers `count` objects that may touch, but not overlap. Primitives of equal composition become one member.
/// A Boolean of joins applies to their members pair by pair.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_object_join(
    context: *const dsm_context,
    members: *const *const dsm_graded_object,
    count: usize,
    object: *mut *mut dsm_graded_object,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, object, report, |job| {
        let members = handles::get_all(job, members, count, "members")?;
        above(&members, Object::Join(members.iter().map(|own| own.object.clone()).collect()))
    })
}

/// Releases the handle. What was built from it is not affected.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_graded_object_release(object: *mut dsm_graded_object) -> dsm_status {
    status(|| handles::release(object))
}
