//! Objects whose material varies in space, after Shin and Lee's "CSG-based Representation for Free-form
//! Heterogeneous Object Modeling".
//!
//! A [`Model`] is checked and built into a tree. A [`Probe`] descends that for the fractions at a point.

mod bands;
mod boundary;
mod contour;
mod elements;
mod features;
mod field;
mod form;
mod formula;
mod gauge;
mod grid;
mod leg;
mod materials;
mod measure;
mod meeting;
pub mod model;
mod overlap;
mod piece;
mod probe;
mod ramp;
mod skin;
#[cfg(test)]
mod tests;
mod tree;
mod voxels;

pub use bands::Bands;
pub use contour::Banded;
pub use elements::{Cell, Filling};
pub use grid::{Grid, add_up};
pub use materials::{DENSITY, Materials, Property, SPECIFIC_HEAT, mixed_color};
pub use measure::{DEFAULT_SAMPLES, evenly};
pub use model::Model;
pub use probe::{Probe, STEP};
use tree::{Builder, Node};
pub use voxels::Voxels;

use crate::error::{Error, Result};
use crate::geom::{Aabb, Vec3};
use crate::job::Job;
use crate::solid::Options;

/// Where the whole object stands in a model.
pub const ROOT: &str = "object";

pub struct Graded {
    pub materials: Materials,
    /// The root is the last.
    nodes: Vec<Node>,
    /// How many skins there are.
    slots: usize,
    options: Options,
}

impl Graded {
    /// An error begins with its place in the model. Figures: `bounds`, `members` and `gap`.
    pub fn new(job: &Job, model: &Model) -> Result<Self> {
        let materials = Materials::new(&model.materials, &model.palette)?;
        let Options { gap, bridge, fineness, .. } = model.solid;
        for (name, length) in [("gap", gap), ("bridge", bridge), ("chord", fineness.chord)] {
            crate::error::not_negative(name, length.unwrap_or(0.0))?;
        }
        crate::error::positive("angle", fineness.angle)?;
        let mut builder = Builder::new(job, &materials, &model.solid);
        let root = builder.add(&model.object, ROOT.into(), 0)?;
        let Builder { nodes, slots, .. } = builder;
        let bounds = nodes[root].bounds;
        if bounds.size().min() <= 0.0 {
            return Err(Error::data(format!(
                "{ROOT}: it is empty, since the operands of an intersection lie apart"
            )));
        }
        job.figure("bounds.min", <[f64; 3]>::from(bounds.min));
        job.figure("bounds.max", <[f64; 3]>::from(bounds.max));
        job.figure("members", tree::members(&nodes, root).len());
        Ok(Self { materials, nodes, slots, options: model.solid })
    }

    /// They may be loose after an intersection or a difference.
    pub fn bounds(&self) -> Aabb {
        self.nodes[self.nodes.len() - 1].bounds
    }

    /// The fractions of all materials at each point in turn; zeros outside. Figures: `points` and `points_inside`.
    pub fn sample(&self, job: &Job, points: &[Vec3]) -> Result<Vec<f64>> {
        const GRAIN: usize = 512;
        let count = self.materials.count();
        job.afford("the fractions", points.len() as u64, 8 * count as u64)?;
        let mut fractions = vec![0.0; points.len() * count];
        let batches = points.chunks(GRAIN).zip(fractions.chunks_mut(GRAIN * count));
        let inside = job.map(STEP, batches, |(points, fractions)| {
            let mut probe = Probe::new(job, self);
            let answers =
                points.iter().zip(fractions.chunks_mut(count)).map(|(point, own)| probe.at(point, own));
            answers.map(|answer| answer.map(usize::from)).sum::<Result<usize>>()
        })?;
        job.figure("points", points.len());
        job.figure("points_inside", inside.iter().sum::<usize>());
        Ok(fractions)
    }
}
