//! Faces that the triangles have, and the true surfaces lack.
//!
//! Where two inputs follow one curve with different triangles, those leave lenses whose edges lie on each other.
//! In torn inputs, edges need only lie within the gap. Nothing tells which way the loop of such a face runs. Readers
//! guess, and on a sphere or a torus a wrong guess makes the face all the rest of its surface.

use super::Tracker;
use crate::body::{Body, Face};
use crate::geom::{Surface, Vec3};
use crate::solid::borders::{Graph, Region};
use crate::solid::{Solid, Source};

/// A face with more edges than this is not taken for a sliver: its corners alone tell the way of its loop.
const MOST_EDGES: usize = 5;

/// The regions that are films. Each face of the `body` is made of one of the `regions`.
/// A round corner that no cut has touched must be within `narrow` times the gap.
pub fn find(
    solid: &Solid,
    graph: &Graph,
    widths: &[f64],
    body: &Body,
    regions: &[usize],
    narrow: f64,
) -> Vec<usize> {
    let (gap, slack, near) = (solid.gap(), solid.slack(), 4.0 * solid.tolerance());
    let source = |region: usize| &solid.faces[graph.regions[region].tag.face()];
    let is_none = |&(&region, face): &(&usize, &Face)| {
        let neighbors = Vec::from_iter(graph.neighbors(&graph.regions[region]).map(|own| own.1));
        let is_cut = neighbors.iter().any(|&other| source(other).origin.input != source(region).origin.input);
        let near = || match is_cut && gap == 0.0 {
            true => neighbors.iter().map(|&other| source(other).sag).fold(near, f64::max),
            false => near,
        };
        let is_island = || neighbors.iter().all(|&other| other == neighbors[0]);
        is_sliver(body, face, gap, if is_cut { 1.0 } else { narrow.min(1.0) })
            || widths[region] < 10.0 * slack
                && (is_film(body, face, near())
                    || is_cut && is_island() && is_flush(solid, &graph.regions[region], source(neighbors[0])))
    };
    regions.iter().zip(&body.faces).filter(is_none).map(|own| *own.0).collect()
}

/// Whether each of its edges lies this `near` to the others, or is no longer than that.
fn is_film(body: &Body, face: &Face, near: f64) -> bool {
    let curves = Vec::from_iter(face.trims().map(|trim| &body.edge(trim).curve));
    if let [ring] = curves[..] {
        // It may double back on itself.
        let points = Vec::from_iter(ring.range.steps(32).map(|t| ring.point(t) - ring.ends()[0]));
        let area: Vec3 = points.windows(2).map(|pair| pair[0].cross(&pair[1])).sum();
        return area.norm() <= near * ring.rough_length();
    }
    let is_covered = |index: usize| {
        let (own, others) = (curves[index], (0..curves.len()).filter(|&at| at != index));
        own.rough_length() < near
            || [0.5, 0.25, 0.75]
                .into_iter()
                .map(|share| own.point(own.range.at(share)))
                .all(|point| others.clone().any(|other| curves[other].distance(&point) < near))
    };
    match curves[..] {
        [] => false,
        // A spline that was fitted to a lens may overshoot its tip.
        [a, b] if (0.5..2.0).contains(&(a.rough_length() / b.rough_length())) => (0..2).any(is_covered),
        _ => (0..curves.len()).all(is_covered),
    }
}

/// Whether it is a film within the gap. A round corner that no cut has touched must be one within `share` of the gap,
/// since a neighbor that takes it over gets an edge through its own axis.
fn is_sliver(body: &Body, face: &Face, gap: f64, share: f64) -> bool {
    let ([trims], true) = (&face.loops[..], gap > 0.0) else { return false };
    let is_round = matches!(face.surface, Some(Surface::Torus { .. }));
    trims.len() <= 2 && is_film(body, face, gap)
        || is_round && trims.len() <= MOST_EDGES && is_film(body, face, share * gap)
}

/// Whether a region stands out from the `host` around it so little that they are one surface.
fn is_flush(solid: &Solid, region: &Region, host: &Source) -> bool {
    let (mut tracker, slack) = (Tracker::new(host), 3.0 * (solid.faces[region.tag.face()].sag + host.sag));
    let mut points = region.triangles.iter().flat_map(|&index| solid.points(index as usize));
    points.all(|point| tracker.height(&point, slack).abs() < slack)
}
