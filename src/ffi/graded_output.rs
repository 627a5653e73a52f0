//! Queries of graded models, and what is made from them.

use std::ffi::c_char;
use std::path::Path;

use super::arguments::{self, Extensible, optional_text, point, text};
use super::body::dsm_body;
use super::boundary::{make, run};
use super::context::dsm_context;
use super::files::{dsm_buffer, dsm_read_options, dsm_write_options, read_options, write_options};
use super::graded::dsm_graded;
use super::handles;
use super::picture::{dsm_picture_options, picture_options, save};
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::{Error, Result};
use crate::geom::{Aabb, Plane};
use crate::graded::{self, Cell, Graded, Grid};
use crate::io::{self, graded as files};
use crate::job::Job;
use crate::view;

/// A grid of voxels, each of which has the composition at its center. Its layers lie along z.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct dsm_voxel_options {
    /// Set by `dsm_voxel_options_init`.
    pub size: usize,
    /// The size of a voxel along x, y and z. It must be set.
    pub spacing: [f64; 3],
    /// The low corner of the grid. Default, with `high` zero as well: that of the object.
    pub low: [f64; 3],
    /// The corner that the grid must reach.
    pub high: [f64; 3],
    /// The first layer that is wanted, from 0. A layer is the same in any range, so a job can be split.
    pub first_layer: usize,
    /// How many layers are wanted. Default 0: all from the first on.
    pub layer_count: usize,
    /// For 3MF, the bands from one material to another. Default 0: five.
    pub bands: u32,
    /// For PNG, 1 gives each pixel one material. Default 0: a gray picture for each material.
    pub dither: i32,
}

impl Extensible for dsm_voxel_options {}

impl dsm_voxel_options {
    fn grid(&self, graded: &Graded) -> Result<Grid> {
        let given = Aabb { min: self.low.into(), max: self.high.into() };
        let bounds = if [self.low, self.high] == [[0.0; 3]; 2] { graded.bounds() } else { given };
        let end = if self.layer_count == 0 {
            usize::MAX
        } else {
            self.first_layer.saturating_add(self.layer_count)
        };
        Grid::new(&bounds, self.spacing.into(), Some(self.first_layer..end))
    }
}

fn unless_zero(count: usize) -> Option<usize> {
    Some(count).filter(|&count| count != 0)
}

/// Copies results to an array that must be there, unless there are none.
unsafe fn deliver(values: &[f64], target: *mut f64, name: &str) -> Result<()> {
    if !values.is_empty() {
        arguments::copy_out(values, arguments::output(target, name)?.as_ptr());
    }
    Ok(())
}

unsafe fn section(
    job: &Job,
    graded: *const dsm_graded,
    [origin, normal]: [*const f64; 2],
    options: *const dsm_picture_options,
) -> Result<Vec<u8>> {
    let plane = (!origin.is_null() || !normal.is_null())
        .then(|| Plane::through(point(job, origin, "origin")?, point(job, normal, "normal")?));
    view::section(
        job,
        &handles::get(graded, "graded")?.graded,
        plane.transpose()?,
        &picture_options(options)?,
    )
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_voxel_options_init(options: *mut dsm_voxel_options, size: usize) -> dsm_status {
    arguments::init(options, size)
}

/// For each of `count` points in turn, puts the fraction of each primary material into `fractions`. They are all 0
/// outside the object; its boundary counts as inside. Figures: `points`, `points_inside`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_sample(
    context: *const dsm_context,
    graded: *const dsm_graded,
    points: *const f64,
    count: usize,
    fractions: *mut f64,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let graded = &handles::get(graded, "graded")?.graded;
        let points = arguments::usable_points(job, points, count, "points")?;
        deliver(&graded.sample(job, &points)?, fractions, "fractions")
    })
}

/// As `dsm_graded_sample`, for the mean over each of `element_count` solid elements. Each has `corners_per_element` indices
/// into the nodes, in the order of Abaqus: 4 for tetrahedra, 5 for pyramids, 6 for wedges, or 8 for bricks. Only
/// the part of an element in the object counts.
///
/// Figures: `elements`, `elements_outside`, and those of `dsm_graded_measure` but the error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_sample_elements(
    context: *const dsm_context,
    graded: *const dsm_graded,
    nodes: *const f64,
    node_count: usize,
    elements: *const u32,
    element_count: usize,
    corners_per_element: usize,
    fractions: *mut f64,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let graded = &handles::get(graded, "graded")?.graded;
        let nodes = arguments::usable_points(job, nodes, node_count, "nodes")?;
        Cell::new(&[0; 9][..corners_per_element.min(9)])
            .map_err(|_| Error::argument("corners_per_element must be 4, 5, 6 or 8"))?;
        job.afford("elements", element_count as u64, 40)?;
        let corners =
            arguments::slice(job, elements, element_count.saturating_mul(corners_per_element), "elements")?;
        let cells = corners.chunks(corners_per_element).map(Cell::new).collect::<Result<Vec<_>>>()?;
        deliver(&graded.fill(job, &nodes, &cells)?.fractions, fractions, "fractions")
    })
}

/// For each of `count` sets of fractions, puts a property into `values`, mixed by volume; "specific_heat" is mixed by
/// mass. It is NaN where all fractions are 0. Every material must have the property.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_mix(
    context: *const dsm_context,
    graded: *const dsm_graded,
    property: *const c_char,
    fractions: *const f64,
    count: usize,
    values: *mut f64,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let materials = &handles::get(graded, "graded")?.graded.materials;
        let property = materials.property(text(property, "property")?)?;
        let fractions =
            arguments::numbers(job, fractions, count.saturating_mul(materials.count()), "fractions")?;
        deliver(
            &fractions.chunks(materials.count()).map(|own| property.mixed(own)).collect::<Vec<_>>(),
            values,
            "values",
        )
    })
}

/// Integrates the volume of each material by this many samples, or by two million for 0. `volumes` may be null.
///
/// Figures: `volume`, `volume_error` (a cautious estimate, for any one material), `materials` (each with `name`,
/// `volume` and `mass`), and `mass`. Masses are volumes times densities, if every material has one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_measure(
    context: *const dsm_context,
    graded: *const dsm_graded,
    samples: usize,
    volumes: *mut f64,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let graded = &handles::get(graded, "graded")?.graded;
        arguments::copy_each(
            &graded.measure(job, unless_zero(samples).unwrap_or(graded::DEFAULT_SAMPLES))?,
            volumes,
            |&volume| volume,
        );
        Ok(())
    })
}

/// Puts the numbers of voxels along x, y and z of the whole grid into `counts`, and evaluates nothing.
/// Figures: `grid.origin`, `grid.spacing`, `grid.counts`, and `grid.layers`: the first and the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_count_voxels(
    context: *const dsm_context,
    graded: *const dsm_graded,
    options: *const dsm_voxel_options,
    counts: *mut usize,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let graded = &handles::get(graded, "graded")?.graded;
        let grid = arguments::required(options, "options")?.grid(graded)?;
        grid.report(job);
        arguments::output(counts, "counts")?.cast().write(grid.counts);
        Ok(())
    })
}

/// As `dsm_graded_sample`, and much faster, for the voxels of the wanted layers, with x running fastest. `fractions`
/// has room for `capacity` numbers. Figures: those of `dsm_graded_count_voxels`, and of `dsm_graded_measure` but the
/// error, for these voxels.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_voxelize(
    context: *const dsm_context,
    graded: *const dsm_graded,
    options: *const dsm_voxel_options,
    fractions: *mut f64,
    capacity: usize,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let graded = &handles::get(graded, "graded")?.graded;
        let (grid, target) = (
            arguments::required(options, "options")?.grid(graded)?,
            arguments::output(fractions, "fractions")?,
        );
        let needed = grid.voxel_count() * graded.materials.count();
        if capacity < needed {
            return Err(Error::argument(format!(
                "fractions has room for {capacity} numbers, but there are {needed}"
            )));
        }
        job.afford("the voxels", needed as u64, 8)?;
        graded.scan(job, &grid, |_, own| Ok(own.to_vec()))?.into_iter().fold(target, |target, batch| {
            arguments::copy_out(&batch, target.as_ptr());
            target.add(batch.len())
        });
        Ok(())
    })
}

/// Writes the wanted layers, by the extension of `path`: ".vti" for voxels, ".3mf" for a closed body for each band of
/// composition, or ".png" for slices. "job.png" stands for "job_steel_0007.png" and so on, or if dithered for
/// "job_0007.png". Voxels and slices are streamed, in little memory. Figures: as `dsm_graded_voxelize`, and `bands`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_write_voxels(
    context: *const dsm_context,
    graded: *const dsm_graded,
    path: *const c_char,
    options: *const dsm_voxel_options,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let graded = &handles::get(graded, "graded")?.graded;
        let (path, options) = (Path::new(text(path, "path")?), arguments::required(options, "options")?);
        let (is_dithered, levels) =
            (arguments::flag(options.dither, "dither")?, unless_zero(options.bands as usize));
        io::files::commit(
            job,
            files::write_grid(job, graded, &options.grid(graded)?, path, is_dithered, levels)?,
        )
    })
}

/// Reads the solid mesh in an Abaqus or VTU file, and writes its elements' fractions and mixed properties to `path`:
/// ".inp", ".vtu" or ".csv". In its own format the file is kept, and the grading is added. An Abaqus file gets a
/// material and sections for each band; `bands` are those from one material to another, or 21 for 0.
/// Figures: as `dsm_graded_sample_elements`, and `bands`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_write_elements(
    context: *const dsm_context,
    graded: *const dsm_graded,
    mesh_path: *const c_char,
    path: *const c_char,
    bands: usize,
    reading: *const dsm_read_options,
    writing: *const dsm_write_options,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let graded = &handles::get(graded, "graded")?.graded;
        let paths = [text(mesh_path, "mesh_path")?, text(path, "path")?].map(Path::new);
        let options = (&read_options(reading)?, &write_options(writing)?);
        io::files::save(job, &files::grade_mesh(job, graded, paths, unless_zero(bands), options)?)
    })
}

/// The boundary of the object at a path in the model, such as "object.union[1]", or of the whole for null. It is exact if
/// its shapes are. A face's input is the number of its shape, from 1 in the model's order. Figures: as `dsm_boolean`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_boundary(
    context: *const dsm_context,
    graded: *const dsm_graded,
    at: *const c_char,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, body, report, |job| {
        let graded = &handles::get(graded, "graded")?.graded;
        Ok(graded.body(job, optional_text(at, "at")?.unwrap_or(graded::ROOT))?.into())
    })
}

/// Writes a PNG picture of the section through `origin`, seen from the side of `normal`. If both are null, it is through
/// the middle. Of the options, the size, the title and the unit count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_draw(
    context: *const dsm_context,
    graded: *const dsm_graded,
    origin: *const f64,
    normal: *const f64,
    path: *const c_char,
    options: *const dsm_picture_options,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| save(job, path, section(job, graded, [origin, normal], options)?))
}

/// As `dsm_graded_draw`, to a buffer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_draw_memory(
    context: *const dsm_context,
    graded: *const dsm_graded,
    origin: *const f64,
    normal: *const f64,
    options: *const dsm_picture_options,
    buffer: *mut *mut dsm_buffer,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, buffer, report, |job| section(job, graded, [origin, normal], options).map(dsm_buffer))
}
