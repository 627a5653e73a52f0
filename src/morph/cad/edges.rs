//! Moving a body's vertices and edges.
//!
//! They follow the field itself, much more closely than the faces do, so that loops keep their shape
//! however narrow a face is. Where knots are kept the faces may be far off, and edges go halfway between them.

use super::refit::{Outcome, RIGID, STILL, Target};
use crate::body::{Body, Edge, Face};
use crate::error::Result;
use crate::geom::interval::subdivided;
use crate::geom::nurbs::approximate;
use crate::geom::{Curve, Vec3};

/// The share of the tolerance by which an edge may miss.
const PRECISION: f64 = 0.05;

/// The body without its faces. `sources` has the faces in the parameters of their outcomes.
pub fn moved(
    target: &Target,
    body: &Body,
    chosen: &[bool],
    sources: &[Option<Face>],
    outcomes: &[Option<Outcome>],
) -> Result<Body> {
    let mut sides = vec![Vec::new(); body.edges.len()];
    for (source, outcome) in sources.iter().flatten().zip(outcomes.iter().flatten()) {
        source.trims().for_each(|trim| sides[trim.edge as usize].push((trim, outcome)));
    }
    let edges = target.job.map("Moving edges", body.edges.iter().zip(&sides), |(edge, sides)| {
        let between_faces = |(&t, point): (&f64, &Vec3)| {
            let moves = sides.iter().map(|(trim, Outcome { before, after, .. })| {
                let uv = trim.guide.under(before, point, t);
                after.point(uv) - before.point(uv)
            });
            point + moves.sum::<Vec3>() / sides.len() as f64
        };
        let goals = |at: &[f64], points: &[Vec3]| match target.keep_knots {
            true => Ok(at.iter().zip(points).map(between_faces).collect()),
            false => target.moved(points),
        };
        Ok(Edge {
            curve: if sides.is_empty() {
                edge.curve.clone()
            } else {
                moved_curve(target, &edge.curve, goals)?
            },
            ends: edge.ends,
        })
    })?;

    // For each vertex, the sum of the moves of its edges' ends, and how many there are.
    let mut pulls = vec![(Vec3::zeros(), 0.0); body.vertices.len()];
    for (old, new) in body.edges.iter().zip(&edges) {
        for (side, (from, to)) in old.curve.ends().into_iter().zip(new.curve.ends()).enumerate() {
            let pull = &mut pulls[old.ends[side] as usize];
            *pull = (pull.0 + (to - from), pull.1 + 1.0);
        }
    }
    let faceted = body
        .faces
        .iter()
        .filter(|face| chosen[face.part as usize])
        .flat_map(|face| face.facets.as_flattened());
    let (corners, points): (Vec<_>, Vec<_>) =
        faceted.map(|&vertex| (vertex as usize, body.vertices[vertex as usize])).unzip();
    let mut vertices: Vec<_> = body
        .vertices
        .iter()
        .zip(pulls)
        .map(|(vertex, (sum, count))| vertex + sum / f64::max(count, 1.0))
        .collect();
    corners.into_iter().zip(target.moved(&points)?).for_each(|(vertex, goal)| vertices[vertex] = goal);
    Ok(Body { vertices, edges, faces: Vec::new(), parts: body.parts.clone() })
}

/// It keeps its parameters. `goals` takes parameters and the points at them.
fn moved_curve(
    target: &Target,
    curve: &Curve,
    goals: impl Fn(&[f64], &[Vec3]) -> Result<Vec<Vec3>>,
) -> Result<Curve> {
    let probes = curve.probes();
    let steps = (4.0 * curve.rough_length() / target.spacing).clamp(8.0, 8000.0) as usize;
    let at = subdivided(&probes, |_| steps.div_ceil(probes.len() - 1));
    let points: Vec<_> = at.iter().map(|&t| curve.point(t)).collect();
    let wanted = goals(&at, &points)?;
    if points.iter().zip(&wanted).all(|(point, goal)| (point - goal).norm() <= STILL * target.tolerance) {
        return Ok(curve.clone());
    }
    // A short edge must keep its direction, and not only its place.
    let limit = (PRECISION * target.tolerance).min(1e-4 * curve.rough_length()).max(1e-12 * points[0].amax());
    let is_exact = |motion: &crate::geom::rigid::Affine| {
        [0, at.len() - 1]
            .into_iter()
            .all(|end| (motion.apply(&points[end]) - wanted[end]).norm() <= RIGID * limit)
    };
    if let Some(motion) = target.rigid_motion(&points, &wanted).filter(is_exact) {
        return Ok(curve.transformed(&motion));
    }
    let follow = |at: &[f64]| goals(at, &at.iter().map(|&t| curve.point(t)).collect::<Vec<_>>());
    let (fit, _) = approximate(curve.blank(), steps, follow, |a, b| (a - b).norm() / limit)?;
    Ok(fit.into())
}
