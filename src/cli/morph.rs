//! The commands that move a mesh: `compensate`, `morph` and `offset`.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use serde_json::Value;

use super::common::{Common, Delivery, short_name};
use super::field::{FieldFlags, PartFlags, TableFlags};
use super::values::{self, OptionalDirection};
use crate::error::Result;
use crate::io::Document;
use crate::job::Job;
use crate::mesh::Mesh;
use crate::morph::{self, Field, MorphOptions, OffsetOptions};
use crate::report::rounded;

/// The meshes that one field moves.
#[derive(Args)]
struct Tools {
    /// The meshes to move. Several move by the same field, so that their gaps hold
    #[arg(required = true, value_name = "MESH")]
    inputs: Vec<PathBuf>,
    /// The file to write; once for each mesh, in their order
    #[arg(short, long, required = true, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// The share of the field to apply
    #[arg(long, value_name = "S", default_value_t = 1.0, allow_hyphen_values = true, value_parser = values::number)]
    scale: f64,
    /// Move only this part or set, by id or name; may be repeated
    #[arg(long)]
    part: Vec<String>,
}

type Kernel = fn(&Job, &Mesh, &Field, &MorphOptions) -> Result<Mesh>;

impl Tools {
    fn read(&self, job: &Job, common: &Common) -> Result<Vec<Document>> {
        if self.output.len() != self.inputs.len() {
            super::wrong_usage("give one --output for each mesh");
        }
        common.check_outputs(&self.output, self.inputs.len())?;
        self.inputs.iter().map(|path| common.read(job, path)).collect()
    }

    /// With several tools, each has its figures under `tools`, and its name in front of its warnings.
    fn move_all(
        &self,
        job: &Job,
        tools: &[Document],
        field: &Field,
        press: OptionalDirection,
        (kernel, verb): (Kernel, &str),
    ) -> Result<Vec<Delivery<'_>>> {
        let options = MorphOptions { scale: self.scale, parts: self.part.clone(), press: press.0 };
        let (mut deliveries, mut reports) = (Vec::new(), Vec::new());
        for ((tool, input), output) in tools.iter().zip(&self.inputs).zip(&self.output) {
            let (moved, mut report) = job.aside(|| kernel(job, &tool.mesh, field, &options));
            let document = tool.with(moved.map_err(|error| error.about(input.display()))?);
            deliveries.push(Delivery {
                document,
                path: Some(output),
                title: format!("{}, {verb}", short_name(input)),
            });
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
            job.figure(
                "tools",
                reports.iter().map(|report| Value::from(report.figures().clone())).collect::<Value>(),
            );
        }
        Ok(deliveries)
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
            None => self.parts.field(job, common, &tools[0].mesh, &self.field.options())?,
        };
        let field = self.field.held(job, common, field, &tools)?;
        common.deliver(
            job,
            &self.tools.move_all(job, &tools, &field, self.press, (morph::compensate, "compensated"))?,
        )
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
        common.deliver(job, &self.tools.move_all(job, &tools, &field, self.press, (morph::morph, "morphed"))?)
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
        let (tool, options) = (
            common.read(job, &self.mesh)?,
            OffsetOptions { distance: self.distance, gap: self.gap, parts: self.part.clone() },
        );
        let moved =
            morph::offset(job, &tool.mesh, &options).map_err(|error| error.about(self.mesh.display()))?;
        let title = format!("{}, offset by {}", short_name(&self.mesh), rounded(self.distance, 6));
        common.deliver(
            job,
            &[Delivery { document: tool.with(moved), path: Some(Path::new(&self.output)), title }],
        )
    }
}
