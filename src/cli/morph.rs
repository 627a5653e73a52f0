//! The commands that move a model: `compensate`, `morph` and `offset`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use serde_json::Value;

use super::common::{Common, Delivery, short_name};
use super::field::{FieldFlags, PartFlags, TableFlags};
use super::values::{self, OptionalDirection};
use crate::error::{Error, Result};
use crate::io::{Format, Model};
use crate::job::Job;
use crate::mesh::Mesh;
use crate::morph::{self, Field, FitOptions, MorphOptions, OffsetOptions};
use crate::report::rounded;

/// The models that one field moves.
#[derive(Args)]
struct Tools {
    /// The meshes or CAD files to move. Several move by the same field, so that their gaps hold
    #[arg(required = true, value_name = "MODEL")]
    inputs: Vec<PathBuf>,
    /// The file to write; once for each model, in their order
    #[arg(short, long, required = true, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// The share of the field to apply
    #[arg(long, value_name = "S", default_value_t = 1.0, allow_hyphen_values = true, value_parser = values::number)]
    scale: f64,
    /// Move only this part or set, by id or name; may be repeated
    #[arg(long)]
    part: Vec<String>,
    /// How far a moved CAD face may lie from where the field takes it [default: 1/100,000 of the model's size]
    #[arg(long, value_name = "T", allow_hyphen_values = true, value_parser = values::number)]
    tolerance: Option<f64>,
    /// How much the angle across a tangent CAD edge may change, in degrees
    #[arg(long, value_name = "A", default_value_t = FitOptions::default().angle_tolerance, allow_hyphen_values = true, value_parser = values::number)]
    angle_tolerance: f64,
    /// Keep the degrees, knots and weights of CAD surfaces, even if they then miss the tolerance
    #[arg(long)]
    keep_knots: bool,
}

impl Tools {
    fn read(&self, job: &Job, common: &Common) -> Result<Vec<Model>> {
        if self.output.len() != self.inputs.len() {
            super::wrong_usage("give one --output for each model");
        }
        common.check_outputs(&self.output, self.inputs.len())?;
        self.inputs.iter().map(|path| common.read_model(job, path, &[])).collect()
    }

    fn move_one(
        &self,
        job: &Job,
        common: &Common,
        index: usize,
        tool: &Model,
        field: &Field,
        options: &MorphOptions,
    ) -> Result<(Model, Option<Mesh>)> {
        let path = Some(self.output[index].as_path());
        match tool {
            Model::Mesh(document) => {
                Ok((Model::Mesh(document.with(morph::morph(job, &document.mesh, field, options)?)), None))
            }
            Model::Body(body) => {
                let fit = FitOptions {
                    keep_knots: self.keep_knots,
                    tolerance: self.tolerance,
                    angle_tolerance: self.angle_tolerance,
                };
                let morphed = morph::morph_body(job, body, field, options, &fit)?;
                let is_wanted = options.press.is_some() || common.needs_mesh(index, path);
                let preview = is_wanted
                    .then(|| morphed.preview(job, &common.fineness(), common.grouping(path)))
                    .transpose()?;
                Ok((Model::Body(morphed.body.into()), preview))
            }
        }
    }

    /// Moves the tools by `sign` times the scaled field, and writes them. With several tools, each has its
    /// figures under `tools`, and its name in front of its warnings.
    fn move_all(
        &self,
        job: &Job,
        common: &Common,
        tools: &[Model],
        field: &Field,
        press: OptionalDirection,
        (sign, verb): (f64, &str),
    ) -> Result<()> {
        let options = MorphOptions { scale: sign * self.scale, parts: self.part.clone(), press: press.0 };
        let (mut deliveries, mut reports) = (Vec::new(), Vec::new());
        for (index, (tool, input)) in tools.iter().zip(&self.inputs).enumerate() {
            let (moved, mut report) = job.aside(|| self.move_one(job, common, index, tool, field, &options));
            let (model, preview) = moved.map_err(|error| error.about(input.display()))?;
            let title = format!("{}, {verb}", short_name(input));
            deliveries.push(Delivery { preview, ..Delivery::new(model, Some(&self.output[index]), title) });
            job.adopt_warnings(
                &report,
                &if tools.len() > 1 { format!("{}: ", input.display()) } else { String::new() },
            );
            if tools.len() > 1 {
                report.set("file", input.display().to_string());
            }
            reports.push(report);
        }
        if let [only] = &reports[..] {
            job.adopt_figures(only);
        } else {
            let all = |name: &'static str| reports.iter().filter_map(move |report| report.number(name));
            job.figure("largest_move", all("largest_move").fold(0.0, f64::max));
            job.figure("flipped_elements", all("flipped_elements").sum::<f64>() as usize);
            all("largest_sag").for_each(|sag| job.raise_figure("largest_sag", sag));
            job.figure(
                "tools",
                reports.iter().map(|report| Value::from(report.figures().clone())).collect::<Value>(),
            );
        }
        common.deliver(job, deliveries)
    }
}

#[derive(Args)]
#[command(group(ArgGroup::new("springback").required(true).args(["sprung", "scan", "vectors"])))]
pub struct Compensate {
    #[command(flatten)]
    tools: Tools,
    /// The press direction to look for new undercuts against: x, y, z, X,Y,Z or none
    #[arg(long, value_name = "DIRECTION", default_value = "z", allow_hyphen_values = true, value_parser = values::optional_direction)]
    press: OptionalDirection,
    #[command(flatten)]
    parts: PartFlags,
    /// The springback as a table of x,y,z,dx,dy,dz: section lines or handles
    #[arg(long, value_name = "FILE", conflicts_with_all = ["formed", "nominal", "sheet_part", "align", "no_align"])]
    vectors: Option<PathBuf>,
    #[command(flatten)]
    table: TableFlags,
    #[command(flatten)]
    field: FieldFlags,
}

impl Compensate {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        let tools = self.tools.read(job, common)?;
        let field = match &self.vectors {
            Some(path) => self.table.field(job, common, path, &self.field.options())?,
            None => self.parts.field(job, common, &tools[0], &self.field.options())?,
        };
        let field = self.field.held(job, common, field, &tools)?;
        self.tools.move_all(job, common, &tools, &field, self.press, (-1.0, "compensated"))
    }
}

#[derive(Args)]
pub struct Morph {
    #[command(flatten)]
    tools: Tools,
    /// A press direction to look for new undercuts against: x, y, z or X,Y,Z
    #[arg(long, value_name = "DIRECTION", default_value = "none", allow_hyphen_values = true, value_parser = values::optional_direction)]
    press: OptionalDirection,
    /// A table of x,y,z,dx,dy,dz
    #[arg(long, value_name = "FILE")]
    vectors: PathBuf,
    #[command(flatten)]
    table: TableFlags,
    #[command(flatten)]
    field: FieldFlags,
}

impl Morph {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        let tools = self.tools.read(job, common)?;
        let field = self.table.field(job, common, &self.vectors, &self.field.options())?;
        let field = self.field.held(job, common, field, &tools)?;
        self.tools.move_all(job, common, &tools, &field, self.press, (1.0, "morphed"))
    }
}

#[derive(Args)]
pub struct Offset {
    mesh: PathBuf,
    /// How far, along the element normals; negative goes against them
    #[arg(long, value_name = "D", allow_hyphen_values = true, value_parser = values::number)]
    distance: f64,
    /// The widest tear to keep closed [default: by the size of the elements]
    #[arg(long, value_name = "G", allow_hyphen_values = true, value_parser = values::number)]
    gap: Option<f64>,
    /// Offset only this part or set, by id or name; may be repeated
    #[arg(long)]
    part: Vec<String>,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

impl Offset {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        common.check_outputs([&self.output], 1)?;
        if Format::of(&self.output)?.is_cad() {
            return Err(Error::argument("a model is offset as triangles; write a mesh format")
                .about(self.output.display()));
        }
        let (tool, options) = (
            common.read(job, &self.mesh)?,
            OffsetOptions { distance: self.distance, gap: self.gap, parts: self.part.clone() },
        );
        let moved =
            morph::offset(job, &tool.mesh, &options).map_err(|error| error.about(self.mesh.display()))?;
        let title = format!("{}, offset by {}", short_name(&self.mesh), rounded(self.distance, 6));
        common.deliver(job, vec![Delivery::new(Model::Mesh(tool.with(moved)), Some(&self.output), title)])
    }
}
