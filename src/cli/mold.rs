//! The `mold` and `draft` commands.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;

use super::boolean::Closing;
use super::common::{Common, Delivery, short_name};
use super::values;
use crate::body::Body;
use crate::boolean::Input;
use crate::error::Result;
use crate::geom::Vec3;
use crate::io::{self, Format, Model, Source};
use crate::job::Job;
use crate::mesh::Mesh;
use crate::mold::{self, Options, Size};

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Mold {
    /// A mesh or a CAD file, which may be torn
    input: PathBuf,
    /// Use only this part, by id or name
    #[arg(long)]
    part: Vec<String>,
    /// The direction in which the cavity leaves: x, -y, z or X,Y,Z [default: that with the least undercut]
    #[arg(long, value_name = "DIRECTION", allow_hyphen_values = true, value_parser = values::direction)]
    pull: Option<Vec3>,
    /// Scale the part about the origin by 1 + F, or by one such number along each of x, y and z
    #[arg(long, value_name = "F[,FY,FZ]", allow_hyphen_values = true, value_parser = values::one_or_three)]
    shrink: Option<Vec3>,
    /// The steel on each side of the part [default: 15% of its size]
    #[arg(long, value_name = "M[,MY,MZ]", value_parser = values::one_or_three)]
    margin: Option<Vec3>,
    /// The size of the block, with the part in its middle
    #[arg(long, value_name = "X,Y,Z", conflicts_with = "margin", value_parser = values::point)]
    block: Option<Vec3>,
    /// A JSON file of steps that override the automatic parting, and of defaults for the flags above
    #[arg(long, value_name = "FILE")]
    job: Option<PathBuf>,
    /// The file for the core; STEP and IGES keep the exact surfaces of a CAD part
    #[arg(long, value_name = "FILE")]
    core: PathBuf,
    /// The file for the cavity
    #[arg(long, value_name = "FILE")]
    cavity: PathBuf,
    /// A file for the parting surface
    #[arg(long, value_name = "FILE")]
    parting_surface: Option<PathBuf>,
    /// A CSV file for the parting line, with the columns x, y, z and loop
    #[arg(long, value_name = "FILE")]
    parting_line: Option<PathBuf>,
    #[command(flatten)]
    closing: Closing,
}

impl Mold {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        let outputs = || [&self.core, &self.cavity].into_iter().chain(&self.parting_surface);
        common.check_outputs(outputs(), 1)?;
        let stated = self
            .job
            .as_ref()
            .map(|path| io::read_mold_job(job, Source::Path(path)))
            .transpose()?
            .unwrap_or_default();
        let size = self.margin.map(Size::Margins).or(self.block.map(Size::Sides)).unwrap_or(stated.size);
        let (pull, shrink) = (self.pull.or(stated.pull), self.shrink.unwrap_or(stated.shrink));
        let options = Options { pull, shrink, size, solid: self.closing.options(common), ..stated };
        let (model, name) =
            (common.read_model(job, &self.input, &self.part)?, self.input.display().to_string());
        let part = Input { shape: model.shape(), name: &name };
        let name_of = |name: &mut String, face: i64| {
            if name.is_empty() {
                *name = format!("face {face}");
            }
        };
        let (models, parting) = if outputs().any(|path| Format::of(path).is_ok_and(Format::is_cad)) {
            let mold::Mold { core, cavity, parting } = mold::mold::<Body>(job, part, &options)?;
            let surface =
                self.parting_surface.as_ref().map(|_| mold::parting_surface(job, &core)).transpose()?;
            let model = |mut body: Body| {
                body.faces
                    .iter_mut()
                    .for_each(|face| name_of(&mut face.name, face.origin.unwrap_or_default().face));
                Model::Body(Arc::new(body))
            };
            ([core, cavity].into_iter().chain(surface).map(model).collect::<Vec<_>>(), parting)
        } else {
            let mold::Mold { core, cavity, parting } = mold::mold::<(Mesh, Vec<_>)>(job, part, &options)?;
            let model = |(mut mesh, origins): (Mesh, Vec<crate::body::Origin>)| {
                mesh.parts
                    .iter_mut()
                    .zip(origins)
                    .for_each(|(part, origin)| name_of(&mut part.name, origin.face));
                Model::Mesh(mesh.into())
            };
            (vec![model(core), model(cavity), Model::Mesh(parting.surface.mesh()?.0.into())], parting)
        };
        let mut deliveries = Vec::new();
        if common.wants_picture() {
            let ((mesh, marks, eye), title) =
                (parting.exploded()?, format!("The mold for {}", short_name(&self.input)));
            deliveries.push(Delivery {
                lines: marks.clone(),
                marks,
                eye: Some(eye),
                ..Delivery::new(Model::Mesh(mesh.into()), None, title)
            });
        }
        deliveries.extend(
            models
                .into_iter()
                .zip(outputs())
                .map(|(model, path)| Delivery::new(model, Some(path), String::new())),
        );
        let rows = parting.loops.iter().zip(1..).flat_map(|(ring, number)| {
            ring.iter().map(move |point| format!("{},{},{},{number}\n", point.x, point.y, point.z))
        });
        let line = self.parting_line.clone().map(|path| io::Output {
            path,
            bytes: ["x,y,z,loop\n".into()].into_iter().chain(rows).collect::<String>().into(),
        });
        common.deliver_with(job, deliveries, line.into_iter().collect())
    }
}

#[derive(Args)]
pub struct Draft {
    /// A mesh or a CAD file, which may be torn
    input: PathBuf,
    /// Use only this part, by id or name
    #[arg(long)]
    part: Vec<String>,
    /// The direction in which the cavity leaves [default: that with the least undercut]
    #[arg(long, value_name = "DIRECTION", allow_hyphen_values = true, value_parser = values::direction)]
    pull: Option<Vec3>,
    /// Write the part's triangles; .vtu holds the draft and the undercut of each
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    closing: Closing,
}

impl Draft {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        common.check_outputs(&self.output, 1)?;
        let (model, name) =
            (common.read_model(job, &self.input, &self.part)?, self.input.display().to_string());
        let mesh = mold::analyze(
            job,
            Input { shape: model.shape(), name: &name },
            self.pull,
            &self.closing.options(common),
        )?;
        let delivery = Delivery::new(
            Model::Mesh(mesh.into()),
            self.output.as_deref(),
            format!("The draft of {}", short_name(&self.input)),
        );
        common.deliver(job, vec![Delivery { range: Some([-5.0, 5.0]), ..delivery }])
    }
}
