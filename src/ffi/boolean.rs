//! Booleans on bodies and meshes, which may be torn.

use super::arguments::{self, Extensible, unless_default};
use super::body::dsm_body;
use super::boundary::{make, make_all, run};
use super::context::dsm_context;
use super::handles;
use super::mesh::dsm_mesh;
use super::profile::dsm_profile;
use super::report::dsm_report;
use super::status::dsm_status;
use super::tools::dsm_prism_options;
use crate::body::{Body, Fineness};
use crate::boolean::{self, Input, Insert, Operation};
use crate::error::Result;
use crate::io::Document;
use crate::job::Job;
use crate::mesh::Mesh;
use crate::solid::{Options, Outcome, Shape};

/// What is in any of the inputs.
pub const DSM_BOOLEAN_UNION: i32 = 0;
/// What is in all of them.
pub const DSM_BOOLEAN_INTERSECTION: i32 = 1;
/// What is in the first and in none of the others.
pub const DSM_BOOLEAN_DIFFERENCE: i32 = 2;

/// How inputs are taken as solids. Their faces may be torn apart, reversed, or there twice.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_solid_options {
    /// Set by `dsm_solid_options_init`.
    pub size: usize,
    /// Edges this far apart are joined, and faces this far apart are flush. Default -1: estimated for each input.
    pub gap: f64,
    /// The widest opening that is bridged, with a warning. A wider one is an error whose places are the unmatched
    /// edges. Default -1: 3% of the input's size.
    pub bridge: f64,
    /// The farthest that the triangles which decide the topology may lie from their surfaces. Default -1: 1/10,000 of
    /// each input's size, or less for an exact result.
    pub chord: f64,
    /// As in `dsm_tessellation_options`. Default 20.
    pub angle: f64,
}

impl Extensible for dsm_solid_options {}

impl Default for dsm_solid_options {
    fn default() -> Self {
        Self { size: 0, gap: -1.0, bridge: -1.0, chord: -1.0, angle: Fineness::default().angle }
    }
}

pub(super) unsafe fn solid_options(options: *const dsm_solid_options) -> Result<Options> {
    let dsm_solid_options { gap, bridge, chord, angle, .. } = arguments::options(options)?;
    let fineness = Fineness { chord: unless_default(chord), angle };
    Ok(Options { gap: unless_default(gap), bridge: unless_default(bridge), fineness, share: None })
}

pub(super) fn input<'a>(body: &'a dsm_body, name: &'a str) -> Input<'a> {
    Input { shape: Shape::Body(&body.body), name }
}

unsafe fn combine<T: Outcome>(
    job: &Job,
    operation: i32,
    shapes: Vec<Shape>,
    array: &str,
    options: *const dsm_solid_options,
) -> Result<T> {
    let operations = [
        (DSM_BOOLEAN_UNION, Operation::Union),
        (DSM_BOOLEAN_INTERSECTION, Operation::Intersection),
        (DSM_BOOLEAN_DIFFERENCE, Operation::Difference),
    ];
    let names: Vec<_> = (0..shapes.len()).map(|index| format!("{array}[{index}]")).collect();
    let inputs: Vec<_> = shapes.into_iter().zip(&names).map(|(shape, name)| Input { shape, name }).collect();
    boolean::boolean(
        job,
        arguments::choice(operation, operations, "operation")?,
        &inputs,
        &solid_options(options)?,
    )
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_solid_options_init(options: *mut dsm_solid_options, size: usize) -> dsm_status {
    arguments::init(options, size)
}

/// Combines the first of `count` bodies with each of the others in turn. `operation` is a `DSM_BOOLEAN_` constant.
///
/// The result is closed, and each face tells its source. If all faces of all inputs are exact, so are the result's;
/// otherwise it has triangles only. An empty result is `DSM_ERROR_DATA`.
///
/// Figures: `gap`, `volume` and `area` (of the triangles), `faces`, `sources`, and if it is exact, `edge_tolerance`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_boolean(
    context: *const dsm_context,
    operation: i32,
    bodies: *const *const dsm_body,
    count: usize,
    options: *const dsm_solid_options,
    result: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, result, report, |job| {
        let bodies = handles::get_all(job, bodies, count, "bodies")?;
        Ok(combine::<Body>(
            job,
            operation,
            bodies.iter().map(|own| Shape::Body(&own.body)).collect(),
            "bodies",
            options,
        )?
        .into())
    })
}

/// As `dsm_body_boolean`, for meshes, whose parts are their faces. The figure `sources` lists for each part of the result
/// its `id`, its `input` from 1, and the `face` that it has there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_boolean(
    context: *const dsm_context,
    operation: i32,
    meshes: *const *const dsm_mesh,
    count: usize,
    options: *const dsm_solid_options,
    result: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, result, report, |job| {
        let meshes = handles::get_all(job, meshes, count, "meshes")?;
        let shapes = meshes.iter().map(|own| Shape::Mesh(own.mesh())).collect();
        Ok(Document::from(combine::<(Mesh, Vec<_>)>(job, operation, shapes, "meshes", options)?.0).into())
    })
}

/// Closes a torn body into a solid, and measures it. No other function needs this first. Figures: as `dsm_body_boolean`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_close(
    context: *const dsm_context,
    body: *const dsm_body,
    options: *const dsm_solid_options,
    result: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, result, report, |job| {
        let body = handles::get(body, "body")?;
        Ok(boolean::boolean::<Body>(
            job,
            Operation::Union,
            &[input(&body, "body")],
            &solid_options(options)?,
        )?
        .into())
    })
}

/// Splits a solid by a sheet that passes right through it. `front` is on the side that the sheet faces.
/// Figures: as `dsm_body_boolean`, each after `back.` and after `front.`, except `gap`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_split(
    context: *const dsm_context,
    body: *const dsm_body,
    sheet: *const dsm_body,
    options: *const dsm_solid_options,
    back: *mut *mut dsm_body,
    front: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make_all(context, [back, front], report, |job| {
        let (body, sheet) = (handles::get(body, "body")?, handles::get(sheet, "sheet")?);
        Ok(boolean::split::<Body>(
            job,
            [input(&body, "body"), input(&sheet, "sheet")],
            &solid_options(options)?,
        )?
        .map(Into::into))
    })
}

/// Extrudes a sketch through a block. `insert` is what they share, and `pocketed` is the block without that and
/// without the clearance. Figures: as `dsm_body_boolean`, each after `insert.` and after `pocketed.`, except `gap`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_insert(
    context: *const dsm_context,
    block: *const dsm_body,
    sketch: *const dsm_profile,
    prism: *const dsm_prism_options,
    options: *const dsm_solid_options,
    insert: *mut *mut dsm_body,
    pocketed: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make_all(context, [insert, pocketed], report, |job| {
        let (block, sketch, prism) = (
            handles::get(block, "block")?,
            handles::get(sketch, "sketch")?.0.profile(),
            arguments::options(prism)?,
        );
        let depth = (prism.depth != 0.0).then_some(prism.depth);
        let insert = Insert {
            sketch: &sketch,
            frame: prism.frame()?,
            depth,
            draft: prism.draft,
            clearance: prism.clearance,
        };
        Ok(boolean::insert::<Body>(job, input(&block, "block"), &insert, &solid_options(options)?)?
            .map(Into::into))
    })
}

/// For each of `count` points, puts 1 into `inside` if it is in the body, and else 0. Nothing leaks through a tear.
/// Within the chord of a face, either answer is possible. Figure: `gap`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_contains(
    context: *const dsm_context,
    body: *const dsm_body,
    points: *const f64,
    count: usize,
    options: *const dsm_solid_options,
    inside: *mut u8,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let (body, inside) = (handles::get(body, "body")?, arguments::output(inside, "inside")?);
        let points = arguments::usable_points(job, points, count, "points")?;
        let answers = boolean::contains(job, input(&body, "body"), &points, &solid_options(options)?)?;
        answers.into_iter().enumerate().for_each(|(index, answer)| inside.add(index).write(answer.into()));
        Ok(())
    })
}
