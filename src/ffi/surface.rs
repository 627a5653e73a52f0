//! Surfaces.

use super::arguments;
use super::boundary::{make, run, status};
use super::context::dsm_context;
use super::handles::{self, Handle};
use super::report::dsm_report;
use super::spline::{self, dsm_fit_options, dsm_refine_options};
use super::status::dsm_status;
use super::surface_data::{self, Storage, dsm_surface_data};
use crate::error::{Error, Result};
use crate::geom::{Projector, Surface};

/// An exact surface, without trim loops.
pub struct dsm_surface {
    pub(super) surface: Surface,
    storage: Storage,
}

impl Handle for dsm_surface {}

impl dsm_surface {
    pub(super) fn new(surface: Surface) -> Result<Self> {
        Ok(Self { storage: Storage::new(&surface)?, surface })
    }
}

/// Sets the defaults. `size` is `sizeof *data`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_surface_data_init(data: *mut dsm_surface_data, size: usize) -> dsm_status {
    arguments::init(data, size)
}

/// Makes a surface from a copy of the data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_surface_create(
    context: *const dsm_context,
    data: *const dsm_surface_data,
    surface: *mut *mut dsm_surface,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, surface, report, |job| {
        dsm_surface::new(surface_data::surface(job, arguments::required(data, "data")?)?)
    })
}

/// As `dsm_curve_fit`, for a grid of `rows` along u by `columns` along v, with v running fastest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_surface_fit(
    context: *const dsm_context,
    points: *const f64,
    rows: usize,
    columns: usize,
    options: *const dsm_fit_options,
    surface: *mut *mut dsm_surface,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, surface, report, |job| {
        dsm_surface::new(spline::fit(job, points, [rows, columns], options)?.into())
    })
}

/// As `dsm_curve_refine`. A surface without ends, and an offset, have no exact NURBS form.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_surface_refine(
    context: *const dsm_context,
    surface: *const dsm_surface,
    options: *const dsm_refine_options,
    refined: *mut *mut dsm_surface,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, refined, report, |job| {
        let surface = &handles::get(surface, "surface")?.surface;
        if !surface.is_bounded() || surface.base() != surface {
            return Err(Error::argument(format!("the {} has no exact NURBS form", surface.kind())));
        }
        dsm_surface::new(spline::refine(job, surface.base_nurbs(surface.domain()), options)?.into())
    })
}

/// Fills an initialized `data` with views of the surface, which last until it is released.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_surface_get_data(
    surface: *const dsm_surface,
    data: *mut dsm_surface_data,
) -> dsm_status {
    status(|| {
        let dsm_surface { surface, storage } = &*handles::get(surface, "surface")?;
        arguments::fill(data, storage.data(surface))
    })
}

/// Evaluates the surface at `count` pairs of u and v.
///
/// The caller provides the outputs, and any may be null. `points` and `normals` get 3 numbers for each pair;
/// normals have length 1, also at a pole. `derivatives` gets 15: by u, v, u twice, u and v, and v twice.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_surface_evaluate(
    context: *const dsm_context,
    surface: *const dsm_surface,
    parameters: *const f64,
    count: usize,
    points: *mut f64,
    normals: *mut f64,
    derivatives: *mut f64,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let (surface, at) = (
            &handles::get(surface, "surface")?.surface,
            arguments::usable::<2>(job, parameters, count, "parameters")?,
        );
        let all =
            job.tabulate("Evaluating", count, |i| (surface.jet(at[i].into()), surface.normal(at[i].into())))?;
        arguments::copy_each(&all, points, |own| own.0.point);
        arguments::copy_each(&all, normals, |own| own.1);
        arguments::copy_each(&all, derivatives, |(jet, _)| {
            [jet.first[0], jet.first[1], jet.second[0], jet.second[1], jet.second[2]]
        });
        Ok(())
    })
}

/// For each of `count` points, puts u and v of the surface's nearest point into `parameters`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_surface_project(
    context: *const dsm_context,
    surface: *const dsm_surface,
    points: *const f64,
    count: usize,
    parameters: *mut f64,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let (surface, points) = (
            &handles::get(surface, "surface")?.surface,
            arguments::usable::<3>(job, points, count, "points")?,
        );
        arguments::output(parameters, "parameters")?;
        let projector = Projector::new(surface);
        let found = job.gather("Projecting", count, 32, |range, found| {
            found.extend(range.map(|i| projector.project(&points[i].into(), 0.0)))
        })?;
        arguments::copy_out(&found, parameters);
        Ok(())
    })
}

/// Releases the surface, its views, and the profile or base that its data names.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_surface_release(surface: *mut dsm_surface) -> dsm_status {
    status(|| handles::release(surface))
}
