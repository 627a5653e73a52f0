//! Graded models on a grid.

use std::ffi::c_char;
use std::path::Path;

use super::arguments::{self, Extensible, text, unless_zero};
use super::boundary::run;
use super::context::dsm_context;
use super::graded::dsm_graded;
use super::handles;
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::{Error, Result};
use crate::geom::Aabb;
use crate::graded::{Graded, Grid};
use crate::io::{self, graded as files};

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
    pub bands: usize,
    /// For PNG, 1 gives each pixel one material. Default 0: a gray picture for each material.
    pub dither: i32,
    /// Leave it 0.
    pub reserved: i32,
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

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_voxel_options_init(options: *mut dsm_voxel_options, size: usize) -> dsm_status {
    arguments::init(options, size)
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
        let (is_dithered, levels) = (arguments::flag(options.dither, "dither")?, unless_zero(options.bands));
        io::files::commit(
            job,
            files::write_grid(job, graded, &options.grid(graded)?, path, is_dithered, levels)?,
        )
    })
}
