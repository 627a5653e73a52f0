//! The `tool` command, which makes solids to cut with.

use std::path::PathBuf;
use std::sync::Arc;

use clap::{Args, Subcommand};

use super::common::{Common, Delivery, short_name};
use super::values;
use crate::body::primitives::{self, Prism};
use crate::error::Result;
use crate::geom::profile::Profile;
use crate::geom::{Aabb, Frame, Interval, Vec3};
use crate::io::{self, Model, ProfileOptions, Source};
use crate::job::Job;

/// A profile, placed in space.
#[derive(Args)]
pub struct Sketch {
    /// A DXF drawing, or a table of corners x,y with an optional column "bulge"
    sketch: PathBuf,
    /// Where the sketch's origin lies
    #[arg(long, value_name = "X,Y,Z", default_value = "0,0,0", allow_hyphen_values = true, value_parser = values::point)]
    origin: Vec3,
    /// The direction to extrude it in
    #[arg(long, value_name = "DIRECTION", default_value = "z", allow_hyphen_values = true, value_parser = values::direction)]
    axis: Vec3,
    /// The direction of the sketch's x axis [default: x, or y if the axis is x]
    #[arg(long, value_name = "DIRECTION", allow_hyphen_values = true, value_parser = values::direction)]
    x_axis: Option<Vec3>,
    /// The angle by which the solid narrows along the axis
    #[arg(long, value_name = "DEGREES", default_value_t = 0.0, allow_hyphen_values = true, value_parser = values::number)]
    pub draft: f64,
    /// Read only this layer of the drawing; may be repeated
    #[arg(long, value_name = "NAME")]
    layer: Vec<String>,
    /// The unit of the sketch's numbers, whatever its header says: mm, cm, m or inch
    #[arg(long, value_name = "UNIT", value_parser = values::millimeters)]
    units: Option<f64>,
}

impl Sketch {
    pub fn read(&self, job: &Job, common: &Common) -> Result<(Profile, Frame)> {
        let options = ProfileOptions {
            layers: self.layer.clone(),
            millimeters: self.units,
            gap: None,
            code_page: common.encoding,
        };
        Ok((
            io::read_profile(job, Source::Path(&self.sketch), &options)?,
            Frame::of_sketch(self.origin, self.axis, self.x_axis)?,
        ))
    }
}

#[derive(Args)]
pub struct Ends {
    /// The center of one end
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = values::point)]
    from: Vec3,
    /// That of the other
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = values::point)]
    to: Vec3,
}

#[derive(Subcommand)]
enum Shape {
    /// A box along the axes
    Box {
        /// Its lowest and its highest corner
        #[arg(long, value_name = "X,Y,Z,X,Y,Z", allow_hyphen_values = true, value_parser = values::corners)]
        corners: Aabb,
    },
    /// A cylinder
    Cylinder {
        #[command(flatten)]
        ends: Ends,
        #[arg(long, value_name = "R", value_parser = values::number)]
        radius: f64,
    },
    /// A cone, pointed or not
    Cone {
        #[command(flatten)]
        ends: Ends,
        /// At each end
        #[arg(long, value_name = "R1,R2", value_parser = values::numbers::<2>)]
        radii: [f64; 2],
    },
    /// A sphere
    Sphere {
        #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = values::point)]
        center: Vec3,
        #[arg(long, value_name = "R", value_parser = values::number)]
        radius: f64,
    },
    /// A sketch, extruded with draft
    Prism {
        #[command(flatten)]
        sketch: Sketch,
        /// How far it reaches from the sketch along its axis
        #[arg(long, value_name = "D", allow_hyphen_values = true, value_parser = values::number)]
        depth: f64,
    },
    /// A round pipe, such as a cooling line
    Pipe {
        /// A corner of its path; give two or more
        #[arg(long, value_name = "X,Y,Z", required = true, allow_hyphen_values = true, value_parser = values::point)]
        through: Vec<Vec3>,
        #[arg(long, value_name = "R", value_parser = values::number)]
        radius: f64,
        /// The radius of the path in its corners; 0 miters them
        #[arg(long, value_name = "B", default_value_t = 0.0, value_parser = values::number)]
        bend: f64,
    },
}

#[derive(Args)]
pub struct Tool {
    #[command(subcommand)]
    shape: Shape,
    /// The file to write
    #[arg(short, long, global = true, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Tool {
    pub fn run(&self, job: &Job, common: &Common) -> Result<()> {
        let Some(output) = &self.output else { super::wrong_usage("name the file to write with -o") };
        common.check_outputs([output], 1)?;
        let body = match &self.shape {
            Shape::Box { corners } => primitives::cuboid(job, corners),
            Shape::Cylinder { ends, radius } => primitives::cone(job, [ends.from, ends.to], [*radius; 2]),
            Shape::Cone { ends, radii } => primitives::cone(job, [ends.from, ends.to], *radii),
            Shape::Sphere { center, radius } => primitives::sphere(job, *center, *radius),
            Shape::Prism { sketch, depth } => {
                let (profile, frame) = sketch.read(job, common)?;
                Prism {
                    profile: &profile,
                    frame,
                    heights: Interval::around([0.0, *depth]),
                    draft: sketch.draft,
                    offset: 0.0,
                }
                .body(job)
            }
            Shape::Pipe { through, radius, bend } => {
                primitives::pipe(job, &primitives::bent_path(through, *bend)?, *radius)
            }
        }?;
        job.figure("faces", body.faces.len());
        common
            .deliver(job, vec![Delivery::new(Model::Body(Arc::new(body)), Some(output), short_name(output))])
    }
}
