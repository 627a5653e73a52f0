//! The `extrude` command.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};

use super::common::{Common, Delivery};
use super::values;
use crate::error::Result;
use crate::extrude::{self, Billet, DieOptions, Section, Tangent, Tee};
use crate::geom::profile::Profile;
use crate::io::{self, Format, Model, ProfileOptions, Source};
use crate::job::Job;

#[derive(Args)]
#[command(
    group(ArgGroup::new("section").required(true).args(["profile", "tee"])),
    group(ArgGroup::new("stock").required(true).args(["billet_radius", "billet"])),
    allow_negative_numbers = true
)]
pub struct Extrude {
    /// The profile: a DXF drawing, or a table of corners x,y with an optional column "bulge"
    profile: Option<PathBuf>,
    /// A T section instead: the flange's and the web's length, their thicknesses, and a corner radius
    #[arg(long, value_name = "L1,L2,T1,T2[,R]", value_parser = values::some_numbers::<4, 5>)]
    tee: Option<[f64; 5]>,
    /// A round billet, or with two radii an elliptical one
    #[arg(long, value_name = "R[,RY]", value_parser = values::some_numbers::<1, 2>)]
    billet_radius: Option<[f64; 2]>,
    /// A billet of any convex outline, from a file like the profile's
    #[arg(long, value_name = "FILE")]
    billet: Option<PathBuf>,
    /// From the inlet at z = 0 to the outlet
    #[arg(long, value_name = "D", value_parser = values::number)]
    length: f64,
    /// A file to write: STEP or IGES for exact surfaces, or a mesh format for quads; may be repeated
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,

    /// The length of the wall's tangent at the inlet [default: the die's length]
    #[arg(long, value_name = "A", value_parser = values::number, help_heading = SHAPE)]
    entry: Option<f64>,
    /// The same at the outlet
    #[arg(long, value_name = "B", value_parser = values::number, help_heading = SHAPE)]
    exit: Option<f64>,
    /// The angle of the inlet's tangent to the axis, in degrees
    #[arg(long, value_name = "DEGREES", default_value_t = 0.0, value_parser = values::number, help_heading = SHAPE)]
    entry_tilt: f64,
    /// The same at the outlet
    #[arg(long, value_name = "DEGREES", default_value_t = 0.0, value_parser = values::number, help_heading = SHAPE)]
    exit_tilt: f64,
    /// A straight die, whose section changes at a constant rate
    #[arg(long, conflicts_with_all = ["entry", "exit", "entry_tilt", "exit_tilt"], help_heading = SHAPE)]
    straight: bool,
    /// Where the profile's centroid lies
    #[arg(long, value_name = "X,Y", default_value = "0,0", allow_hyphen_values = true, value_parser = values::numbers::<2>, help_heading = SHAPE)]
    shift: [f64; 2],
    /// The length of a straight bearing land after the outlet
    #[arg(long, value_name = "L", default_value_t = 0.0, value_parser = values::number, help_heading = SHAPE)]
    land: f64,
    /// Write the die as a closed solid, with this outer diameter
    #[arg(long, value_name = "DIAMETER", value_parser = values::number, help_heading = SHAPE)]
    insert: Option<f64>,
    /// The longest side of a quad [default: about 1/45 of the billet's diameter]
    #[arg(long, value_name = "S", conflicts_with = "insert", value_parser = values::number, help_heading = SHAPE)]
    element_size: Option<f64>,

    /// Read only this layer of the profile's drawing; may be repeated
    #[arg(long, value_name = "NAME", requires = "profile", help_heading = DRAWING)]
    layer: Vec<String>,
    /// The unit of the files' numbers, whatever their headers say: mm, cm, m or inch
    #[arg(long, value_name = "UNIT", value_parser = values::millimeters, help_heading = DRAWING)]
    units: Option<f64>,
    /// The widest gap in an outline to close [default: 1/1,000 of its size]
    #[arg(long, value_name = "G", value_parser = values::number, help_heading = DRAWING)]
    gap: Option<f64>,
}

const SHAPE: &str = "Shape";
const DRAWING: &str = "Drawings";

impl Extrude {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        common.check_outputs(&self.output, 1)?;
        let section = match (&self.profile, self.tee) {
            (_, Some([l1, l2, t1, t2, radius])) => Section::Tee(Tee::new([l1, l2, t1, t2], radius)?),
            (path, None) => Section::Any(self.read(
                job,
                common,
                path.as_ref().expect("clap requires a section"),
                &self.layer,
            )?),
        };
        let billet = match (&self.billet, self.billet_radius.unwrap_or_default()) {
            (Some(path), _) => Billet::outlined(&self.read(job, common, path, &[])?)
                .map_err(|error| error.about(path.display()))?,
            (None, [x, y]) => Billet::oval([x, if y == 0.0 { x } else { y }])?,
        };
        let tangents = [
            Tangent { length: self.entry, tilt: self.entry_tilt },
            Tangent { length: self.exit, tilt: self.exit_tilt },
        ];
        let options = DieOptions {
            billet,
            length: self.length,
            tangents: (!self.straight).then_some(tangents),
            shift: self.shift.into(),
            land: self.land,
        };
        let die = extrude::extrude(job, &section, &options)?;

        let mut deliveries = Vec::new();
        if common.wants_picture() {
            let picture = Delivery::new(
                Model::Mesh(die.quads(job, None)?.into()),
                None,
                "Extrusion die: flow lines and sections".into(),
            );
            deliveries.push(Delivery { lines: die.lines(), ..picture });
        }
        for path in &self.output {
            let model = match self.insert.is_some() || Format::of(path)?.is_cad() {
                true => Model::Body(die.body(job, self.insert)?.into()),
                false => Model::Mesh(die.quads(job, self.element_size)?.into()),
            };
            deliveries.push(Delivery::new(model, Some(path), String::new()));
        }
        common.deliver(job, deliveries)
    }

    fn read(&self, job: &Job, common: &Common, path: &Path, layers: &[String]) -> Result<Profile> {
        let options = ProfileOptions {
            layers: layers.into(),
            millimeters: self.units,
            gap: self.gap,
            code_page: common.encoding,
        };
        io::read_profile(job, Source::Path(path), &options)
    }
}
