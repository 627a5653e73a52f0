//! The commands on solids: `boolean`, `close`, `split` and `insert`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, ValueEnum};

use super::common::{Common, Delivery, short_name};
use super::tools::Sketch;
use super::values;
use crate::body::Body;
use crate::boolean::{self, Input, Operation};
use crate::error::Result;
use crate::io::{Format, Model};
use crate::job::Job;
use crate::mesh::Mesh;
use crate::solid::{Options, Outcome};

#[derive(Args)]
#[command(next_help_heading = "Torn inputs", allow_negative_numbers = true)]
pub struct Closing {
    /// Edges this far apart are joined, and faces this far apart are flush [default: estimated]
    #[arg(long, value_name = "G", value_parser = values::number)]
    gap: Option<f64>,
    /// The widest opening to bridge [default: 3% of the input's size]
    #[arg(long, value_name = "W", value_parser = values::number)]
    bridge: Option<f64>,
}

impl Closing {
    pub fn options(&self, common: &Common) -> Options {
        Options { gap: self.gap, bridge: self.bridge, fineness: common.fineness(), share: None }
    }
}

/// An operation whose results are meshes or bodies, as their files need.
pub trait Solids<const N: usize> {
    fn make<T: Outcome>(&self, job: &Job, common: &Common, inputs: &[Input]) -> Result<[T; N]>;

    fn deliver(&self, job: &Job, common: &Common, files: &[&Path], outputs: [&PathBuf; N]) -> Result<()> {
        common.check_outputs(outputs, N)?;
        let models =
            files.iter().map(|path| common.read_model(job, path, &[])).collect::<Result<Vec<_>>>()?;
        let names: Vec<_> = files.iter().map(|path| path.display().to_string()).collect();
        let inputs: Vec<_> =
            models.iter().zip(&names).map(|(model, name)| Input { shape: model.shape(), name }).collect();
        let label = |name: &mut String, input: usize, face: i64| {
            let owner = files.get(input - 1).map_or("sketch".into(), |path| short_name(path));
            *name = if name.is_empty() { format!("{owner} face {face}") } else { format!("{owner} {name}") };
        };
        let results = if outputs.iter().any(|path| Format::of(path).is_ok_and(Format::is_cad)) {
            self.make::<Body>(job, common, &inputs)?.map(|mut body| {
                body.faces
                    .iter_mut()
                    .for_each(|face| _ = face.origin.map(|own| label(&mut face.name, own.input, own.face)));
                Model::Body(Arc::new(body))
            })
        } else {
            self.make::<(Mesh, Vec<_>)>(job, common, &inputs)?.map(|(mut mesh, origins)| {
                mesh.parts
                    .iter_mut()
                    .zip(origins)
                    .for_each(|(part, own)| label(&mut part.name, own.input, own.face));
                Model::Mesh(mesh.into())
            })
        };
        let deliveries = results
            .into_iter()
            .zip(outputs)
            .map(|(model, path)| Delivery::new(model, Some(path), short_name(path)));
        common.deliver(job, deliveries.collect())
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Union,
    Intersection,
    Difference,
}

#[derive(Args)]
pub struct Boolean {
    operation: Kind,
    /// A mesh or a CAD file, which may be torn
    first: PathBuf,
    /// What it is combined with, in turn
    #[arg(required = true)]
    others: Vec<PathBuf>,
    /// The file to write; STEP and IGES keep the exact surfaces of CAD inputs
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    closing: Closing,
}

impl Boolean {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        let files: Vec<_> = [&self.first].into_iter().chain(&self.others).map(PathBuf::as_path).collect();
        self.deliver(job, common, &files, [&self.output])
    }
}

impl Solids<1> for Boolean {
    fn make<T: Outcome>(&self, job: &Job, common: &Common, inputs: &[Input]) -> Result<[T; 1]> {
        let operation =
            [Operation::Union, Operation::Intersection, Operation::Difference][self.operation as usize];
        Ok([boolean::boolean(job, operation, inputs, &self.closing.options(common))?])
    }
}

#[derive(Args)]
pub struct Close {
    input: PathBuf,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    closing: Closing,
}

impl Close {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        self.deliver(job, common, &[&self.input], [&self.output])
    }
}

impl Solids<1> for Close {
    fn make<T: Outcome>(&self, job: &Job, common: &Common, inputs: &[Input]) -> Result<[T; 1]> {
        Ok([boolean::boolean(job, Operation::Union, inputs, &self.closing.options(common))?])
    }
}

#[derive(Args)]
pub struct Split {
    solid: PathBuf,
    /// Faces that pass right through the solid
    sheet: PathBuf,
    /// The file for what lies behind the sheet
    #[arg(long, value_name = "FILE")]
    back: PathBuf,
    /// The file for what lies on the side of its normals
    #[arg(long, value_name = "FILE")]
    front: PathBuf,
    #[command(flatten)]
    closing: Closing,
}

impl Split {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        self.deliver(job, common, &[&self.solid, &self.sheet], [&self.back, &self.front])
    }
}

impl Solids<2> for Split {
    fn make<T: Outcome>(&self, job: &Job, common: &Common, inputs: &[Input]) -> Result<[T; 2]> {
        boolean::split(job, [inputs[0], inputs[1]], &self.closing.options(common))
    }
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Insert {
    /// A core, a cavity or any other solid
    block: PathBuf,
    #[command(flatten)]
    sketch: Sketch,
    /// How far the insert reaches from the sketch along its axis [default: through all, both ways]
    #[arg(long, value_name = "D", value_parser = values::number)]
    depth: Option<f64>,
    /// By how much the pocket is wider than the insert on each side
    #[arg(long, value_name = "C", default_value_t = 0.0, value_parser = values::number)]
    clearance: f64,
    /// The file for the insert
    #[arg(long, value_name = "FILE")]
    insert: PathBuf,
    /// The file for the block with its pocket
    #[arg(long, value_name = "FILE")]
    pocketed: PathBuf,
    #[command(flatten)]
    closing: Closing,
}

impl Insert {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        self.deliver(job, common, &[&self.block], [&self.insert, &self.pocketed])
    }
}

impl Solids<2> for Insert {
    fn make<T: Outcome>(&self, job: &Job, common: &Common, inputs: &[Input]) -> Result<[T; 2]> {
        let (sketch, frame) = self.sketch.read(job, common)?;
        let insert = boolean::Insert {
            sketch: &sketch,
            frame,
            depth: self.depth,
            draft: self.sketch.draft,
            clearance: self.clearance,
        };
        boolean::insert(job, inputs[0], &insert, &self.closing.options(common))
    }
}
