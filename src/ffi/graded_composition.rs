//! Graded compositions.

use std::ffi::{c_char, c_void};
use std::sync::Arc;

use super::arguments::{self, flag, texts};
use super::boundary::{as_host, make, status};
use super::context::dsm_context;
use super::graded_parameter::dsm_graded_parameter;
use super::graded_shape::path;
use super::handles::{self, Handle};
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::graded::model::{Callback, Composition, Parameter, Rule, Shared, Source};

/// The fractions of materials at every point. A material is named as a primary one, or as an entry of the palette.
pub struct dsm_graded_composition(pub(super) Arc<Composition>);

impl Handle for dsm_graded_composition {}

/// Fills in `value_count` values for a point and its parameters. Return 0 to go on, and anything else to cancel the job.
///
/// It is called from all of a job's threads at once; with a context of one thread, only from the calling one.
/// It must give the same values for the same point, and must not throw or jump out. It and its `user_data` must
/// last as long as any handle that is built from it.
pub type dsm_graded_callback = Option<
    unsafe extern "C" fn(
        user_data: *mut c_void,
        point: *const f64,
        parameters: *const f64,
        parameter_count: usize,
        values: *mut f64,
        value_count: usize,
    ) -> i32,
>;

pub(super) fn host_function(callback: dsm_graded_callback, user_data: *mut c_void) -> Option<Callback> {
    let (callback, user_data) = (callback?, user_data.expose_provenance());
    Some(Shared(Arc::new(move |point: &Vec3, parameters: &[f64], values: &mut [f64]| {
        let user_data = std::ptr::with_exposed_provenance_mut(user_data);
        // SAFETY: the arrays have the lengths that go with them.
        as_host(|| unsafe {
            callback(
                user_data,
                point.as_ptr(),
                parameters.as_ptr(),
                parameters.len(),
                values.as_mut_ptr(),
                values.len(),
            )
        }) == 0
    })))
}

fn made(composition: Composition) -> Result<dsm_graded_composition> {
    Ok(dsm_graded_composition(composition.into()))
}

/// One material everywhere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_composition_uniform(
    context: *const dsm_context,
    material: *const c_char,
    composition: *mut *mut dsm_graded_composition,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, composition, report, |_| {
        made(Composition::Uniform(arguments::text(material, "material")?.into()))
    })
}

/// `count` stops along a parameter, each a value and a material. It is linear between them, and constant beyond.
/// The values must not fall; two equal ones make a step.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_composition_stops(
    context: *const dsm_context,
    along: *const dsm_graded_parameter,
    values: *const f64,
    materials: *const *const c_char,
    count: usize,
    composition: *mut *mut dsm_graded_composition,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, composition, report, |job| {
        let stops = arguments::numbers(job, values, count, "values")?.iter().copied();
        let stops = stops.zip(texts(job, materials, count, "materials")?).collect();
        made(Composition::Stops { along: handles::get(along, "along")?.0.clone(), stops })
    })
}

/// An inverse-distance blend of `count` materials: each is pure where its distance is 0, and is weighted by that
/// distance to the minus power. Every parameter must be a distance. Null `powers` are all 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_composition_blend(
    context: *const dsm_context,
    distances: *const *const dsm_graded_parameter,
    materials: *const *const c_char,
    powers: *const f64,
    count: usize,
    composition: *mut *mut dsm_graded_composition,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, composition, report, |job| {
        let distances = handles::get_all(job, distances, count, "distances")?;
        let powers = arguments::numbers(job, powers, if powers.is_null() { 0 } else { count }, "powers")?;
        let source = |(index, material): (usize, String)| match &distances[index].0 {
            Parameter::Distance(from) => {
                Ok(Source { from: from.clone(), material, power: powers.get(index).copied().unwrap_or(1.0) })
            }
            _ => Err(Error::argument(format!("distances[{index}] is not a distance"))),
        };
        made(Composition::Blend(
            texts(job, materials, count, "materials")?
                .into_iter()
                .enumerate()
                .map(source)
                .collect::<Result<_>>()?,
        ))
    })
}

/// A formula for each material, of x, y, z and the named parameters: "1 - (r / 8)^2". One of them may be "rest".
/// Each value is clamped to 0 to 1, and a query fails where they do not sum to 1. With `normalize` 1, they are
/// instead divided by their sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_composition_formulas(
    context: *const dsm_context,
    parameters: *const *const dsm_graded_parameter,
    names: *const *const c_char,
    parameter_count: usize,
    materials: *const *const c_char,
    formulas: *const *const c_char,
    material_count: usize,
    normalize: i32,
    composition: *mut *mut dsm_graded_composition,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, composition, report, |job| {
        let parameters = handles::get_all(job, parameters, parameter_count, "parameters")?;
        let names = texts(job, names, parameter_count, "names")?;
        made(Composition::Function {
            parameters: names.into_iter().zip(parameters.iter().map(|own| own.0.clone())).collect(),
            materials: texts(job, materials, material_count, "materials")?,
            rule: Rule::Formulas(texts(job, formulas, material_count, "formulas")?),
            normalize: flag(normalize, "normalize")?,
        })
    })
}

/// As `dsm_graded_composition_formulas`, but a callback gives a value for each material. Such a model cannot be saved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_composition_callback(
    context: *const dsm_context,
    parameters: *const *const dsm_graded_parameter,
    parameter_count: usize,
    materials: *const *const c_char,
    material_count: usize,
    normalize: i32,
    callback: dsm_graded_callback,
    user_data: *mut c_void,
    composition: *mut *mut dsm_graded_composition,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, composition, report, |job| {
        let parameters = handles::get_all(job, parameters, parameter_count, "parameters")?;
        made(Composition::Function {
            parameters: parameters
                .iter()
                .enumerate()
                .map(|(index, own)| (format!("p{index}"), own.0.clone()))
                .collect(),
            materials: texts(job, materials, material_count, "materials")?,
            rule: Rule::Callback(
                host_function(callback, user_data).ok_or_else(|| Error::argument("callback is null"))?,
            ),
            normalize: flag(normalize, "normalize")?,
        })
    })
}

/// Sweeps a section along lines through `count` points, with arcs of radius `bend` in the corners unless that is 0.
/// The section sees x and y across the path, and z along it. Its x starts toward `x_axis`, which may be null as in
/// `dsm_graded_parameter_azimuth`, and does not twist.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_composition_sweep(
    context: *const dsm_context,
    section: *const dsm_graded_composition,
    points: *const f64,
    count: usize,
    bend: f64,
    x_axis: *const f64,
    composition: *mut *mut dsm_graded_composition,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, composition, report, |job| {
        let (section, x_axis) =
            (handles::get(section, "section")?.0.clone(), arguments::optional_point(job, x_axis, "x_axis")?);
        made(Composition::swept(path(job, points, count, bend)?, x_axis, section)?)
    })
}

/// Releases the handle. What was built from it is not affected.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_graded_composition_release(composition: *mut dsm_graded_composition) -> dsm_status {
    status(|| handles::release(composition))
}
