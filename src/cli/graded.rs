//! The `graded` command.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::boolean::Closing;
use super::common::{Common, Delivery, commit, short_name};
use super::{values, wrong_usage};
use crate::body::Fineness;
use crate::error::{Error, Result};
use crate::geom::{Aabb, Plane, Vec3};
use crate::graded::{self, Grid};
use crate::io::files::Staged;
use crate::io::graded::{self as files, GradedFile};
use crate::io::{self, Format, Model, Output, Source};
use crate::job::{Job, Phase};
use crate::mesh::Mesh;
use crate::view;

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Graded {
    /// The model file. With no other task, its material volumes and its mass are measured
    model: PathBuf,
    /// Write the fractions at the points of this table, as CSV
    #[arg(long, value_name = "FILE", group = "task", requires = "output")]
    sample: Option<PathBuf>,
    /// Write voxels of this size: as .vti, as a stack of .png slices, or as .3mf bodies banded by composition
    #[arg(long, value_name = "SIZE[,SY,SZ]", group = "task", requires = "output", allow_hyphen_values = true, value_parser = values::one_or_three)]
    voxel: Option<Vec3>,
    /// Write the fractions and properties of the elements of this Abaqus or VTU solid mesh: as .inp, .vtu or .csv
    #[arg(long, value_name = "FILE", group = "task", requires = "output")]
    mesh: Option<PathBuf>,
    /// Write the boundary of the object, or of the one at a path such as object.union[1], as a mesh or a CAD file
    #[arg(long, value_name = "PATH", group = "task", requires = "output", num_args = 0..=1, default_missing_value = graded::ROOT)]
    boundary: Option<String>,
    /// The result; with none of the tasks above, the model itself as .json
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Voxelize this box [default: the object's]
    #[arg(long = "box", value_name = "X,Y,Z,X,Y,Z", requires = "voxel", allow_hyphen_values = true, value_parser = values::corners)]
    window: Option<Aabb>,
    /// Write only these layers along z, counted from 0 and both included
    #[arg(long, value_name = "FIRST-LAST", requires = "voxel", value_parser = values::span)]
    layers: Option<Range<usize>>,
    /// Give each pixel of the slices one material, in place of a gray picture for each material
    #[arg(long, requires = "voxel")]
    dither: bool,
    /// The bands from one material to another [default: 5 for 3MF, 21 for Abaqus]
    #[arg(long, value_name = "N", requires = "task")]
    bands: Option<usize>,
    /// The points to measure by
    #[arg(long, value_name = "N", default_value_t = graded::DEFAULT_SAMPLES, conflicts_with = "task")]
    samples: usize,
    /// Put shapes and scans into the written model, in place of the names of their files
    #[arg(long, conflicts_with = "task", requires = "output")]
    embed: bool,
    /// The plane that --png shows: y=20, or X,Y,Z,NX,NY,NZ [default: through the middle]
    #[arg(long, value_name = "PLANE", allow_hyphen_values = true, value_parser = values::plane)]
    section: Option<Plane>,
    #[command(flatten)]
    closing: Closing,
}

impl Graded {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        common.check_outputs([], 1)?;
        let mut file = files::read(job, Source::Path(&self.model), &common.read_options())?;
        let (stated, given) = (&mut file.model.solid, self.closing.options(common));
        (stated.gap, stated.bridge) = (given.gap.or(stated.gap), given.bridge.or(stated.bridge));
        stated.fineness.chord = given.fineness.chord.or(stated.fineness.chord);
        if given.fineness.angle != Fineness::default().angle {
            stated.fineness.angle = given.fineness.angle;
        }
        let in_model = |error: Error| match error.message.starts_with(graded::ROOT) {
            true => error.about(self.model.display()),
            false => error,
        };
        let graded =
            graded::Graded::new(job, &file.model).map_err(|error| error.about(self.model.display()))?;
        let mut staged = match &self.output {
            Some(path) => self.write(job, common, &file, &graded, path).map_err(in_model)?,
            None => graded.measure(job, self.samples).map(|_| Vec::new()).map_err(in_model)?,
        };
        if let Some(path) = common.png.first().filter(|_| self.boundary.is_none()) {
            let options = common.picture(format!("A section of {}", short_name(&self.model)));
            let bytes = job.timed(Phase::Write, || view::section(job, &graded, self.section, &options));
            staged.push(Output { path: path.clone(), bytes: bytes.map_err(in_model)? }.stage(job)?);
        }
        commit(job, staged)
    }

    fn write(
        &self,
        job: &Job,
        common: &Common,
        file: &GradedFile,
        graded: &graded::Graded,
        path: &Path,
    ) -> Result<Vec<Staged>> {
        let format = files::extension(path);
        let one = |bytes: Vec<u8>| Ok(vec![Output { path: path.into(), bytes }.stage(job)?]);
        let refuse = |cause: &str| Err(Error::argument(cause).about(path.display()));
        if self.dither && format != "png" {
            wrong_usage("--dither is for a stack of .png slices");
        }
        if let Some(spacing) = self.voxel {
            let grid = Grid::new(&self.window.unwrap_or(graded.bounds()), spacing, self.layers.clone())?;
            files::write_grid(job, graded, &grid, path, self.dither, self.bands)
        } else if let Some(table) = &self.sample {
            if !Format::of(path).is_ok_and(|format| format == Format::Points) {
                return refuse("samples are written as .csv");
            }
            let points = io::read(job, Source::Path(table), &common.read_options())?.mesh;
            let fractions = graded.sample(job, &points.nodes)?;
            one(job
                .timed(Phase::Write, || files::samples(job, &graded.materials, &points.nodes, &fractions))?)
        } else if let Some(mesh) = &self.mesh {
            let outputs = files::grade_mesh(
                job,
                graded,
                [mesh, path],
                self.bands,
                (&common.read_options(), &common.write_options()),
            )?;
            outputs.iter().map(|output| output.stage(job)).collect()
        } else if let Some(at) = &self.boundary {
            let model = match Format::of(path)?.is_cad() {
                true => Model::Body(Arc::new(graded.body(job, at)?)),
                false => Model::Mesh(graded.boundary::<(Mesh, Vec<_>)>(job, at)?.0.into()),
            };
            common.stage(
                job,
                vec![Delivery::new(model, Some(path), format!("The boundary of {at}"))],
                Vec::new(),
            )
        } else if format == "json" {
            one(files::write(job, file, Some(path).filter(|_| !self.embed))?)
        } else {
            refuse(
                "only the model itself, as .json, is written without --sample, --voxel, --mesh or --boundary",
            )
        }
    }
}
