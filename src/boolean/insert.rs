//! The insert core: a sketch, extruded through a block, and cut out of it.

use super::{Input, Operation, combine, not_empty};
use crate::body::Body;
use crate::body::primitives::Prism;
use crate::error::{self, Error, Result};
use crate::geom::profile::Profile;
use crate::geom::{Frame, Interval, Vec3};
use crate::job::Job;
use crate::solid::{Options, Outcome, Shape, Solid, produce};

pub struct Insert<'a> {
    pub sketch: &'a Profile,
    /// The sketch lies in its xy plane.
    pub frame: Frame,
    /// How far along the frame's z axis the insert reaches from the sketch. If `None`, it goes through all, both ways.
    pub depth: Option<f64>,
    /// In degrees, by which the insert narrows along that axis.
    pub draft: f64,
    /// By how much the pocket is wider on each side.
    pub clearance: f64,
}

/// The insert, and the block with its pocket. The extruded sketch is the second input.
pub fn insert<T: Outcome>(job: &Job, block: Input, insert: &Insert, options: &Options) -> Result<[T; 2]> {
    let bounds = block.shape.bounds();
    let heights = match insert.depth {
        Some(depth) if error::finite("the depth", depth)? == 0.0 => {
            return Err(Error::argument("the depth must not be zero"));
        }
        Some(depth) => Interval::around([0.0, depth]),
        None => {
            let corner = |index: usize| {
                Vec3::from_fn(
                    |axis, _| if index >> axis & 1 == 1 { bounds.max[axis] } else { bounds.min[axis] },
                )
            };
            Interval::around((0..8).map(|index| insert.frame.local(&corner(index)).z))
                .grown(0.05 * bounds.diagonal())
        }
    };
    let prism = |offset: f64| {
        Prism { profile: insert.sketch, frame: insert.frame, heights, draft: insert.draft, offset }.body(job)
    };
    let clearance = error::not_negative("the clearance", insert.clearance)?;
    let (narrow, wide) = (prism(0.0)?, (clearance > 0.0).then(|| prism(clearance)).transpose()?);
    produce(job, &[block.shape], options, ["insert", "pocketed"], |options| {
        let solid = block.solid(job, 1, options)?;
        let closed = |body: &Body| {
            let exact = Options { gap: None, ..*options };
            Input { shape: Shape::Body(body), name: "the sketch" }.solid(job, 2, &exact)
        };
        let cut = |tool: &Solid, operation: Operation, cause: &str| {
            not_empty(combine(job, operation, [&solid, tool])?, &format!("the sketch {cause} {}", block.name))
        };
        let (narrow, wide) = (closed(&narrow)?, wide.as_ref().map(closed).transpose()?);
        Ok([
            cut(&narrow, Operation::Intersection, "misses")?,
            cut(wide.as_ref().unwrap_or(&narrow), Operation::Difference, "covers all of")?,
        ])
    })
}
