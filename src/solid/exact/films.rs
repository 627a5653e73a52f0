//! Faces that the triangles have, and the true surfaces lack.
//!
//! Where two inputs follow one curve with different triangles, those leave lenses whose edges lie on each other.
//! In torn inputs, edges need only lie within the gap. Nothing tells which way the loop of such a face runs. Readers
//! guess, and on a sphere or a torus a wrong guess makes the face all the rest of its surface.

use super::Tracker;
use crate::body::{Body, Face};
use crate::geom::{Surface, Vec3};
use crate::solid::Solid;
use crate::solid::borders::{Graph, Region};

/// A face with more edges than this is not taken for a sliver: its corners alone tell the way of its loop.
const MOST_EDGES: usize = 5;

/// Whether each of its edges lies this `near` to the others, or is no longer than that.
pub fn is_film(body: &Body, face: &Face, near: f64) -> bool {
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
pub fn is_sliver(body: &Body, face: &Face, gap: f64, share: f64) -> bool {
    let ([trims], true) = (&face.loops[..], gap > 0.0) else { return false };
    let is_round = matches!(face.surface, Some(Surface::Torus { .. }));
    trims.len() <= 2 && is_film(body, face, gap)
        || is_round && trims.len() <= MOST_EDGES && is_film(body, face, share * gap)
}

/// The regions beyond each of its borders.
fn neighbors(graph: &Graph, region: &Region) -> Vec<usize> {
    let beyond =
        |&(border, forward): &(usize, bool)| graph.borders[border].regions[usize::from(forward)] as usize;
    region.loops.iter().flatten().map(beyond).collect()
}

/// How far the triangles of its neighbors may lie from their surfaces.
pub fn sag_around(solid: &Solid, graph: &Graph, region: &Region) -> f64 {
    let sag = |other: usize| solid.faces[graph.regions[other].tag.face()].sag;
    neighbors(graph, region).into_iter().map(sag).fold(0.0, f64::max)
}

/// Whether it borders on a face of another input.
pub fn is_cut(solid: &Solid, graph: &Graph, region: &Region) -> bool {
    let input = |region: &Region| solid.faces[region.tag.face()].origin.input;
    neighbors(graph, region).into_iter().any(|other| input(&graph.regions[other]) != input(region))
}

/// Whether a region is an island in another, from which it stands out so little that they are flush.
pub fn is_bubble(solid: &Solid, graph: &Graph, region: &Region) -> bool {
    let neighbors = neighbors(graph, region);
    let Some(&host) = neighbors.first().filter(|&first| neighbors.iter().all(|own| own == first)) else {
        return false;
    };
    let [own, host] = [region, &graph.regions[host]].map(|region| &solid.faces[region.tag.face()]);
    let (mut tracker, slack) = (Tracker::new(host), 3.0 * (own.sag + host.sag));
    let mut points = region.triangles.iter().flat_map(|&index| solid.points(index as usize));
    points.all(|point| tracker.height(&point, slack).abs() < slack)
}
