//! `fillet`, `refillet` and `curvature`.

use std::path::PathBuf;

use clap::Args;

use super::common::{Common, Delivery, short_name};
use super::values;
use crate::error::{Error, Result};
use crate::fillet::{self, Listing, Options, Rounded};
use crate::geom::Vec3;
use crate::io::{Format, Model};
use crate::job::Job;
use crate::mesh::{Id, Mesh, curvature};

const PICKING: &str = "What to round";
const MESHING: &str = "The fillet's elements";

#[derive(Args)]
pub struct Fillet {
    #[command(flatten)]
    shared: Shared,
    /// Round every sharp edge
    #[arg(long, help_heading = PICKING)]
    all: bool,
    /// Round the edges between these nodes, in turn; may be repeated
    #[arg(long, value_name = "ID,ID,...", value_parser = values::path, help_heading = PICKING)]
    edges: Vec<values::Path>,
    /// An edge is sharp if the normal turns by more than this many degrees
    #[arg(long, value_name = "A", default_value_t = Options::default().angle, allow_hyphen_values = true, value_parser = values::number, help_heading = PICKING)]
    angle: f64,
}

#[derive(Args)]
pub struct Refillet {
    #[command(flatten)]
    shared: Shared,
    /// The length over which a fillet returns to its old radius [default: six times the change]
    #[arg(long, value_name = "L", allow_hyphen_values = true, value_parser = values::number)]
    transition: Option<f64>,
}

#[derive(Args)]
struct Shared {
    mesh: PathBuf,
    /// Pick the sharp chain nearest to this point, or the fillet under it; may be repeated
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = values::numbers::<3>, help_heading = PICKING)]
    at: Vec<[f64; 3]>,
    /// The same, at the node with this id
    #[arg(long, value_name = "ID", help_heading = PICKING)]
    node: Vec<Id>,
    /// Pick only in this part or set, by id or name; may be repeated
    #[arg(long, help_heading = PICKING)]
    part: Vec<String>,
    /// List what is picked, or else all there is, and change nothing
    #[arg(long, conflicts_with_all = ["radius", "radius_at", "output"], help_heading = PICKING)]
    list: bool,
    /// The radius; for refillet, 0 restores the sharp edge
    #[arg(long, value_name = "R", allow_hyphen_values = true, value_parser = values::number, required_unless_present_any = ["radius_at", "list"])]
    radius: Option<f64>,
    /// The radius near a point; may be repeated. Refillet changes only the stretch between such points
    #[arg(long, value_name = "X,Y,Z=R", allow_hyphen_values = true, value_parser = values::station)]
    radius_at: Vec<(Vec3, f64)>,
    /// Reduce the radius where it does not fit, and warn
    #[arg(long)]
    clamp: bool,
    /// How many elements lie across a fillet [default: by --chord, which is 1/200 of the radius]
    #[arg(long, value_name = "N", help_heading = MESHING)]
    across: Option<usize>,
    /// How many lie along it [default: as the mesh has, and more where --chord needs them]
    #[arg(long, value_name = "N", conflicts_with = "element_size", help_heading = MESHING)]
    along: Option<usize>,
    /// Their length along it
    #[arg(long, value_name = "L", allow_hyphen_values = true, value_parser = values::number, help_heading = MESHING)]
    element_size: Option<f64>,
    /// Also write the fillets' NURBS surfaces, to STEP or IGES
    #[arg(long, value_name = "FILE")]
    surfaces: Option<PathBuf>,
    /// The file to write
    #[arg(short, long, value_name = "FILE", required_unless_present = "list")]
    output: Option<PathBuf>,
}

type Kernel<T> = fn(&Job, &Mesh, &Options) -> Result<T>;

impl Fillet {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        let edges =
            self.edges.iter().flat_map(|path| path.0.windows(2)).map(|pair| [pair[0], pair[1]]).collect();
        let options = Options { all: self.all, edges, angle: self.angle, ..self.shared.options(common) };
        self.shared.run(job, common, &options, fillet::sharp_chains, fillet::fillet)
    }
}

impl Refillet {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        let options = Options { transition: self.transition, ..self.shared.options(common) };
        self.shared.run(job, common, &options, fillet::existing, fillet::refillet)
    }
}

impl Shared {
    fn options(&self, common: &Common) -> Options {
        Options {
            points: self.at.iter().map(|&point| point.into()).collect(),
            nodes: self.node.clone(),
            parts: self.part.clone(),
            radius: self.radius,
            stations: self.radius_at.clone(),
            clamp: self.clamp,
            chord: common.fineness().chord,
            across: self.across,
            along: self.along,
            size: self.element_size,
            ..Options::default()
        }
    }

    fn run(
        &self,
        job: &Job,
        common: &Common,
        options: &Options,
        list: Kernel<Vec<Listing>>,
        round: Kernel<Rounded>,
    ) -> Result<()> {
        if !self.list && options.picks_nothing() && !options.all {
            super::wrong_usage(
                "say what to round, with --at, --node or --radius-at, or for fillet with --all or --edges",
            );
        }
        common.check_outputs(self.output.iter().chain(&self.surfaces), 1)?;
        if let Some(path) = self.output.iter().find(|path| Format::of(path).is_ok_and(Format::is_cad)) {
            return Err(
                Error::argument("a model is rounded as triangles; write a mesh format").about(path.display())
            );
        }
        let (document, about) =
            (common.read(job, &self.mesh)?, |error: Error| error.about(self.mesh.display()));
        let (result, fillets, title) = match self.list {
            true => {
                (document.clone(), list(job, &document.mesh, options).map_err(about)?, short_name(&self.mesh))
            }
            false => {
                let Rounded { mesh, fillets } = round(job, &document.mesh, options).map_err(about)?;
                (document.with_new(mesh), fillets, format!("{}, rounded", short_name(&self.mesh)))
            }
        };
        let lines = fillets.iter().filter(|_| self.list).flat_map(Listing::lines).collect();
        let mut deliveries =
            vec![Delivery { lines, ..Delivery::new(Model::Mesh(result), self.output.as_deref(), title) }];
        if let Some(path) = &self.surfaces {
            deliveries.push(Delivery::new(
                Model::Body(fillet::body(job, &fillets)?.into()),
                Some(path),
                String::new(),
            ));
        }
        common.deliver(job, deliveries)
    }
}

#[derive(Args)]
pub struct Curvature {
    mesh: PathBuf,
    /// Fit to all nodes within this distance, to even out the noise of a scan
    #[arg(long, value_name = "D", default_value_t = 0.0, allow_hyphen_values = true, value_parser = values::number)]
    reach: f64,
    /// The file to write; VTU keeps the curvatures
    #[arg(short, long, value_name = "FILE", required_unless_present = "png")]
    output: Option<PathBuf>,
}

impl Curvature {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        common.check_outputs(&self.output, 1)?;
        let document = common.read(job, &self.mesh)?;
        let mesh = curvature::curvatures(job, &document.mesh, self.reach)
            .map_err(|error| error.about(self.mesh.display()))?;
        common.deliver(
            job,
            vec![Delivery::new(
                Model::Mesh(document.with(mesh)),
                self.output.as_deref(),
                short_name(&self.mesh),
            )],
        )
    }
}
