//! The commands that leave a shape as it is: `info`, `convert` and `deviation`.

use std::path::PathBuf;

use clap::Args;

use super::common::{Common, Delivery, short_name};
use super::values;
use crate::error::Result;
use crate::io::Model;
use crate::job::Job;
use crate::morph::{self, DeviationOptions};
use crate::{body, mesh, solid};

#[derive(Args)]
pub struct Info {
    file: PathBuf,
    /// Describe only this part or set, by id or name; may be repeated
    #[arg(long)]
    part: Vec<String>,
    /// Open edges this far apart count as matched [default: estimated]
    #[arg(long, value_name = "G", allow_hyphen_values = true, value_parser = values::number)]
    gap: Option<f64>,
}

impl Info {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        common.check_outputs(None, 1)?;
        let mut delivery =
            Delivery::new(common.read_model(job, &self.file, &self.part)?, None, short_name(&self.file));
        match &delivery.model {
            Model::Mesh(document) => mesh::describe(job, &document.mesh)?,
            Model::Body(body) => {
                let tessellation = body.tessellate(job, &common.fineness())?;
                body::describe(job, body, &tessellation)?;
                delivery.preview = Some(tessellation.mesh(job, body, common.grouping(None))?);
            }
        }
        if job.number("open_edges").is_some_and(|count| count > 0.0) {
            let options = solid::Options { gap: self.gap, fineness: common.fineness(), ..Default::default() };
            let (couples, report) = job.aside(|| solid::couples(job, delivery.model.shape(), &options));
            job.adopt_figures(&report);
            delivery.marks =
                couples?.into_iter().filter(|own| own.faces.1.is_none()).map(|own| own.points).collect();
        }
        common.deliver(job, vec![delivery])
    }
}

#[derive(Args)]
pub struct Convert {
    input: PathBuf,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Write only this part or set, by id or name, as a new file; may be repeated
    #[arg(long)]
    part: Vec<String>,
}

impl Convert {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        common.check_outputs([&self.output], 1)?;
        let model = common.read_model(job, &self.input, &self.part)?;
        match &model {
            Model::Mesh(document) => {
                job.figure("nodes", document.mesh.nodes.len());
                job.figure("elements", document.mesh.elements.len());
            }
            Model::Body(body) => job.figure("faces", body.faces.len()),
        }
        common.deliver(job, vec![Delivery::new(model, Some(&self.output), short_name(&self.output))])
    }
}

#[derive(Args)]
pub struct Deviation {
    /// The measured or simulated part: a mesh or a table of points
    measured: PathBuf,
    /// The part as designed; distances are positive on the side of its normals
    #[arg(long, value_name = "FILE")]
    nominal: PathBuf,
    /// The distance that counts as within tolerance, to either side
    #[arg(long, value_name = "T", default_value_t = DeviationOptions::default().tolerance, allow_hyphen_values = true, value_parser = values::number)]
    tolerance: f64,
    /// Move the measured part to its best fit first
    #[arg(long)]
    align: bool,
    /// Measure only this part or set of the measured file; may be repeated
    #[arg(long)]
    part: Vec<String>,
    /// Measure against only this part or set of the nominal file; may be repeated
    #[arg(long, value_name = "PART")]
    nominal_part: Vec<String>,
    /// Write the measured part; .vtu and .csv hold each node's deviation
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Deviation {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        common.check_outputs(&self.output, 1)?;
        let measured = common.read_parts(job, &self.measured, &self.part)?;
        let nominal = common.read_parts(job, &self.nominal, &self.nominal_part)?;
        let result = morph::deviation(
            job,
            &measured.mesh,
            &nominal.mesh,
            &DeviationOptions { tolerance: self.tolerance, align: self.align },
        )?;
        let title = format!("{} against {}", short_name(&self.measured), short_name(&self.nominal));
        common.deliver(
            job,
            vec![Delivery::new(Model::Mesh(measured.with(result)), self.output.as_deref(), title)],
        )
    }
}
