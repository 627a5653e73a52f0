//! The files of graded objects: models, and what is made from them.

mod elements;
mod embedded;
mod read;
mod slices;
#[cfg(test)]
mod tests;
mod three_mf;
mod write;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use elements::{Grading, SolidMesh, grade_mesh};
pub use read::read;
use rustc_hash::FxHashMap;
use serde_json::Value;
pub use write::write;

use super::files::{Staged, put_each};
use super::number::Put;
use super::table::heading;
pub use super::vtu::image::read_image;
use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::graded::model::Shared;
use crate::graded::{Graded, Grid, Materials, Model};
use crate::job::Job;

const VERSION_KEY: &str = "diesmith_graded";
const VERSION: u32 = 1;

/// A model, and the files that its bulky data came from.
pub struct GradedFile {
    pub model: Model,
    /// By the data's address: the file's absolute path, and the object that named it.
    links: FxHashMap<usize, (PathBuf, Value)>,
}

impl From<Model> for GradedFile {
    fn from(model: Model) -> Self {
        Self { model, links: FxHashMap::default() }
    }
}

fn address<T>(data: &Shared<T>) -> usize {
    Arc::as_ptr(&data.0).addr()
}

/// In lowercase.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// Voxels, slices or banded bodies, by the extension.
pub fn write_grid(
    job: &Job,
    graded: &Graded,
    grid: &Grid,
    path: &Path,
    is_dithered: bool,
    levels: Option<usize>,
) -> Result<Vec<Staged>> {
    match extension(path).as_str() {
        "vti" => Ok(vec![super::vtu::image::write_image(job, graded, grid, path)?]),
        "png" => slices::write_slices(job, graded, grid, path, is_dithered),
        "3mf" => Ok(vec![three_mf::write_bands(job, graded, grid, levels.unwrap_or(5), path)?]),
        _ => Err(Error::argument("voxels are written as .vti, .png or .3mf").about(path.display())),
    }
}

/// A table of points with their fractions.
pub fn samples(job: &Job, materials: &Materials, points: &[Vec3], fractions: &[f64]) -> Result<Vec<u8>> {
    let (mut out, count) = (b"x,y,z".to_vec(), materials.count());
    job.afford("the table", points.len() as u64, 50 * (count as u64 + 3))?;
    materials.names().fold(&mut out, |out, name| out.put(",").put(heading(name))).put("\n");
    put_each(job, &mut out, points.len(), |out, index| {
        let own = fractions[index * count..][..count].iter();
        own.fold(out.put_point(&points[index], ","), |out, &fraction| out.put(",").put_real(fraction))
            .put("\n");
    })?;
    Ok(out)
}
