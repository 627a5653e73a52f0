//! Where two members overlap or touch, as triangles.

use super::boundary::combine;
use super::form::triangles;
use super::piece::Piece;
use super::skin::Skin;
use crate::boolean::Operation;
use crate::error::Result;
use crate::geom::{Aabb, Bvh, Vec3, triangle, unit};
use crate::job::Job;
use crate::solid::Solid;

/// Triangles lie against each other if their normals agree less than this.
const OPPOSED: f64 = -0.9;

pub struct Overlap {
    pub members: [usize; 2],
    /// The boundary of what they share, facing out. Then where they touch, facing out of the second.
    pub skin: Skin,
    pub first_contact: usize,
    /// How far the triangles may lie from round analytic faces.
    pub sag: f64,
    /// A step that is too small to matter, but larger than rounding.
    pub nudge: f64,
}

impl Overlap {
    pub fn new(
        job: &Job,
        members: [usize; 2],
        solids: [&Solid; 2],
        slots: &mut usize,
    ) -> Result<Option<Self>> {
        let common = combine(job, Operation::Intersection, solids)?;
        let mut pieces = triangles(job, &common, 0..common.triangles.len())?;
        let (first_contact, nudge) = (pieces.len(), 10.0 * solids[0].rounding().max(solids[1].rounding()));
        pieces.extend(contacts(job, solids, nudge)?);
        if pieces.is_empty() {
            return Ok(None);
        }
        let sag = solids.iter().flat_map(|solid| &solid.faces).map(|face| face.sag).fold(0.0, f64::max);
        Ok(Some(Self { members, skin: Skin::new(job, pieces, slots)?, first_contact, sag, nudge }))
    }
}

/// The parts of the second solid's triangles that lie against the first's.
fn contacts(job: &Job, [first, second]: [&Solid; 2], nudge: f64) -> Result<Vec<Piece>> {
    let slack = |solid: &Solid| solid.faces.iter().map(|face| face.slack()).fold(0.0, f64::max);
    let widest = 2.0 * (slack(first) + slack(second)) + nudge;
    let (window, boxed) = (second.bounds().grown(widest), |index: usize| Aabb::around(&first.points(index)));
    let near: Vec<_> = (0..first.triangles.len()).filter(|&index| boxed(index).overlaps(&window)).collect();
    let tree = Bvh::new(job, near.len(), 4, |index| boxed(near[index]))?;
    job.gather("Finding contacts", second.triangles.len(), 512, |range, found| {
        for own in range {
            let corners = second.points(own);
            let (normal, window) =
                (unit(triangle::area_vector(&corners)), Aabb::around(&corners).grown(widest));
            let against = |index: usize| {
                let other = first.points(near[index]);
                let facing = unit(triangle::area_vector(&other));
                if facing.dot(&normal) >= OPPOSED {
                    return;
                }
                let play = 2.0 * (first.source(near[index]).slack() + second.source(own).slack()) + nudge;
                let walls = triangle::sides(other).map(|[a, b]| (a, (b - a).cross(&facing)));
                let lids = [facing, -facing].map(|side| (other[0] + side * play, side));
                let polygon = lids.into_iter().chain(walls).fold(corners.to_vec(), clipped);
                let fan = (2..polygon.len()).map(|corner| [polygon[0], polygon[corner - 1], polygon[corner]]);
                // Faces that only meet along an edge leave slivers.
                let is_wide = |own: &[Vec3; 3]| {
                    triangle::area_vector(own).norm() > nudge * Aabb::around(own).diagonal()
                };
                found.extend(fan.filter(is_wide).map(Piece::triangle));
            };
            tree.search(|bounds| bounds.overlaps(&window), against);
        }
    })
}

/// What of a convex polygon lies behind a plane.
fn clipped(polygon: Vec<Vec3>, (origin, normal): (Vec3, Vec3)) -> Vec<Vec3> {
    let mut kept = Vec::new();
    for (index, from) in polygon.iter().enumerate() {
        let to = &polygon[(index + 1) % polygon.len()];
        let [start, end] = [from, to].map(|point| normal.dot(&(point - origin)));
        kept.extend((start <= 0.0).then_some(*from));
        kept.extend(((start <= 0.0) != (end <= 0.0)).then(|| from.lerp(to, start / (start - end))));
    }
    kept
}
