//! Displacement fields.

use super::arguments::{self, Extensible, choice};
use super::boundary::{make, run, status};
use super::context::dsm_context;
use super::handles::{self, Handle};
use super::mesh::dsm_mesh;
use super::report::dsm_report;
use super::status::dsm_status;
use super::table::dsm_table;
use crate::error::Result;
use crate::geom::{Aabb, Mat3, Plane, Vec3};
use crate::job::Job;
use crate::morph::{self, Field, FieldOptions, Hold, Labels, Parts, Samples, ScanOptions};

/// A displacement at every point of space. It passes through its data, has continuous curvature,
/// reproduces rigid motions, and carries only its broad shape far from the data.
pub struct dsm_field(pub(super) Field);

impl Handle for dsm_field {}

/// A scan is moved to its best fit first; a mesh that pairs by id is not.
pub const DSM_ALIGN_AUTO: i32 = 0;
/// The sprung part is taken where it lies.
pub const DSM_ALIGN_OFF: i32 = 1;
/// The sprung part is moved rigidly to its best fit first.
pub const DSM_ALIGN_ON: i32 = 2;

/// Options for making a field.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_field_options {
    /// Set by `dsm_field_options_init`.
    pub size: usize,
    /// The standard deviation of the measurement error in each coordinate; the field then smooths.
    /// Default 0: it interpolates, except that a scan's noise is estimated.
    pub noise: f64,
    /// How many mirror planes there are, from the default 0 to 3.
    pub symmetry_plane_count: usize,
    /// Six numbers for each mirror plane: a point on it, and its normal. The planes must be at right
    /// angles. Data on one side is mirrored, and data on both is averaged.
    pub symmetry_planes: *const f64,
    /// For scans: the farthest that a point may lie from its match. Default -1: 5% of the part's diagonal.
    pub search_distance: f64,
    /// For scans: how far the scanned skin lies along the normals of the formed or nominal mesh.
    /// Half the sheet's thickness if that is a midsurface. Default 0.
    pub skin_offset: f64,
    /// For meshes and scans: a `DSM_ALIGN_` value. Default `DSM_ALIGN_AUTO`.
    pub align: i32,
    /// Leave it 0.
    pub reserved: i32,
}

impl Default for dsm_field_options {
    fn default() -> Self {
        Self {
            size: 0,
            noise: 0.0,
            symmetry_plane_count: 0,
            symmetry_planes: std::ptr::null(),
            search_distance: -1.0,
            skin_offset: 0.0,
            align: DSM_ALIGN_AUTO,
            reserved: 0,
        }
    }
}

impl Extensible for dsm_field_options {}

impl dsm_field_options {
    unsafe fn fit(&self, job: &Job) -> Result<FieldOptions> {
        let planes: &[[Vec3; 2]] =
            arguments::slice(job, self.symmetry_planes.cast(), self.symmetry_plane_count, "symmetry_planes")?;
        let symmetry =
            planes.iter().map(|&[point, normal]| Plane::through(point, normal)).collect::<Result<_>>()?;
        Ok(FieldOptions { noise: self.noise, symmetry, ..Default::default() })
    }

    fn aligns(&self, by_default: bool) -> Result<bool> {
        choice(
            self.align,
            [(DSM_ALIGN_AUTO, by_default), (DSM_ALIGN_OFF, false), (DSM_ALIGN_ON, true)],
            "align",
        )
    }
}

/// The regions for `dsm_field_hold`. Give a mesh, boxes, or both.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct dsm_hold_options {
    /// Set by `dsm_hold_options_init`.
    pub size: usize,
    /// The surface to hold, such as a binder from `dsm_mesh_select`, or null.
    pub region: *const dsm_mesh,
    /// How many boxes there are. Default 0.
    pub box_count: usize,
    /// Six numbers for each box to hold: two opposite corners.
    pub boxes: *const f64,
    /// The distance from the regions at which the field is whole again. It must be set.
    pub transition: f64,
}

impl Extensible for dsm_hold_options {}

fn with_parts(
    formed: *const dsm_mesh,
    nominal: *const dsm_mesh,
    sprung: *const dsm_mesh,
    work: impl FnOnce(&Parts) -> Result<Field>,
) -> Result<dsm_field> {
    let (formed, nominal, sprung) = (
        handles::optional(formed, "formed")?,
        handles::optional(nominal, "nominal")?,
        handles::get(sprung, "the sprung part")?,
    );
    work(&Parts {
        formed: formed.as_deref().map(dsm_mesh::mesh),
        nominal: nominal.as_deref().map(dsm_mesh::mesh),
        sprung: sprung.mesh(),
    })
    .map(dsm_field)
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_field_options_init(options: *mut dsm_field_options, size: usize) -> dsm_status {
    arguments::init(options, size)
}

/// Makes the field through `count` points and vectors, each x, y and z: a few handles, section lines
/// or a whole sheet. Different vectors at one point are `DSM_ERROR_DATA`, unless the noise explains them.
///
/// Figures: `residual` and `residual_rms` (how far the field misses the vectors), `field.points`, `field.largest_vector`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_field_from_vectors(
    context: *const dsm_context,
    points: *const f64,
    vectors: *const f64,
    count: usize,
    options: *const dsm_field_options,
    field: *mut *mut dsm_field,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, field, report, |job| {
        let (points, vectors) = (
            arguments::points(job, points, count, "points")?,
            arguments::points(job, vectors, count, "vectors")?,
        );
        Field::fit(
            job,
            &Samples::new(points.to_vec(), vectors.to_vec()),
            &arguments::options(options)?.fit(job)?,
        )
        .map(dsm_field)
    })
}

/// As `dsm_field_from_vectors`, but messages name the table's lines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_field_from_table(
    context: *const dsm_context,
    table: *const dsm_table,
    options: *const dsm_field_options,
    field: *mut *mut dsm_field,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, field, report, |job| {
        let (table, options) = (&handles::get(table, "table")?.0, arguments::options(options)?.fit(job)?);
        let samples = Samples {
            points: table.points.clone(),
            vectors: table.vectors.clone(),
            labels: Labels::Lines(table.lines.clone()),
        };
        Field::fit(job, &samples, &options).map(dsm_field).map_err(|error| error.about(&table.name))
    })
}

/// Makes the springback field from meshes whose nodes pair by id. Ids that do not are `DSM_ERROR_DATA`.
///
/// For a first compensation, give `formed` and a null `nominal`: the field is sprung minus formed.
/// For the next ones, give `nominal`: the field is sprung minus nominal, which is what is still wrong.
/// It acts at the nodes of `formed`, which lie on the current tool, or at those of `nominal` if `formed` is null.
///
/// Figures: those of `dsm_field_from_vectors`; after aligning, `alignment.angle` (degrees),
/// `alignment.shift` and `alignment.matrix` (3 rows of 4, applied to `sprung`).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_field_from_meshes(
    context: *const dsm_context,
    formed: *const dsm_mesh,
    nominal: *const dsm_mesh,
    sprung: *const dsm_mesh,
    options: *const dsm_field_options,
    field: *mut *mut dsm_field,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, field, report, |job| {
        let options = arguments::options(options)?;
        with_parts(formed, nominal, sprung, |parts| {
            Field::fit(job, &morph::paired(job, parts, options.aligns(false)?)?, &options.fit(job)?)
        })
    })
}

/// As `dsm_field_from_meshes`, for a sprung part that shares no ids: a scan, a point cloud or another
/// mesh. Outliers are left out, and a point matches only walls that face its way.
///
/// Further figures: `scan.points`, `scan.used`, `scan.outliers`, `scan.unmatched`, `scan.noise`, and
/// `scan.coverage` (the share of the part's area that was scanned).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_field_from_scan(
    context: *const dsm_context,
    formed: *const dsm_mesh,
    nominal: *const dsm_mesh,
    scan: *const dsm_mesh,
    options: *const dsm_field_options,
    field: *mut *mut dsm_field,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, field, report, |job| {
        let options = arguments::options(options)?;
        let reach = arguments::unless_default(options.search_distance);
        let matching = ScanOptions { align: options.aligns(true)?, reach, skin_offset: options.skin_offset };
        with_parts(formed, nominal, scan, |parts| {
            morph::field_from_scan(job, parts, &matching, &options.fit(job)?)
        })
    })
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_hold_options_init(options: *mut dsm_hold_options, size: usize) -> dsm_status {
    arguments::init(options, size)
}

/// Makes a field that is exactly zero in some regions, and rises smoothly to `field` over the
/// transition. Use it for every tool of a set, so that their gaps hold.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_field_hold(
    context: *const dsm_context,
    field: *const dsm_field,
    options: *const dsm_hold_options,
    held: *mut *mut dsm_field,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, held, report, |job| {
        let (field, options) = (handles::get(field, "field")?, arguments::options(options)?);
        let corners: &[[Vec3; 2]] = arguments::slice(job, options.boxes.cast(), options.box_count, "boxes")?;
        let boxes: Vec<_> = corners.iter().map(|&[min, max]| Aabb { min, max }).collect();
        let region = handles::optional(options.region, "region")?;
        Ok(dsm_field(field.0.held(Hold::new(
            job,
            region.as_deref().map(dsm_mesh::mesh),
            &boxes,
            options.transition,
        )?)))
    })
}

/// Evaluates the field at `count` points. Many points in one call are much faster than many calls.
///
/// The caller provides the outputs, and either may be null. `vectors` gets 3 numbers for each point.
/// `gradients` gets 9: the derivative of component i along axis j is at 3 i + j.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_field_evaluate(
    context: *const dsm_context,
    field: *const dsm_field,
    points: *const f64,
    count: usize,
    vectors: *mut f64,
    gradients: *mut f64,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let (field, points) =
            (&handles::get(field, "field")?.0, arguments::points(job, points, count, "points")?);
        let values = if vectors.is_null() { Vec::new() } else { field.evaluate(job, points)? };
        let slopes = if gradients.is_null() { Vec::new() } else { field.gradients(job, points)? };
        arguments::copy_out(&values, vectors);
        arguments::copy_out(&slopes.iter().map(Mat3::transpose).collect::<Vec<_>>(), gradients);
        Ok(())
    })
}

/// Releases the field.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_field_release(field: *mut dsm_field) -> dsm_status {
    status(|| handles::release(field))
}
