//! Faces that the triangles have, and the true surfaces lack.
//!
//! Where two inputs follow one curve with different triangles, those leave lenses whose edges lie on each other.
//! In torn inputs, edges need only lie within the gap. Nothing tells which way the loop of such a face runs. Readers
//! guess, and on a sphere or a torus a wrong guess makes the face all the rest of its surface.

use super::Tracker;
use crate::body::{Body, Face};
use crate::geom::Surface;
use crate::solid::Solid;
use crate::solid::borders::{Graph, Region};

/// A face with more edges than this is not taken for a sliver: its corners alone tell the way of its loop.
const MOST_EDGES: usize = 5;

/// Whether each of its edges lies this `near` to the others, or is no longer than that.
pub fn is_film(body: &Body, face: &Face, near: f64) -> bool {
    let curves = Vec::from_iter(face.trims().map(|trim| &body.edge(trim).curve));
    let is_covered = |index: usize| {
        let (own, others) = (curves[index], (0..curves.len()).filter(|&at| at != index));
        own.rough_length() < near
            || [0.5, 0.25, 0.75]
                .into_iter()
                .map(|share| own.point(own.range.at(share)))
                .all(|point| others.clone().any(|other| curves[other].distance(&point) < near))
    };
    !curves.is_empty() && (0..curves.len()).all(is_covered)
}

pub fn is_sliver(body: &Body, face: &Face, gap: f64) -> bool {
    let most = if matches!(face.surface, Some(Surface::Torus { .. })) { MOST_EDGES } else { 2 };
    gap > 0.0 && matches!(&face.loops[..], [trims] if trims.len() <= most) && is_film(body, face, gap)
}

/// Whether a region is an island in a face of another input, from which it stands out so little that they are flush.
pub fn is_bubble(solid: &Solid, graph: &Graph, region: &Region) -> bool {
    let source = |region: &Region| &solid.faces[region.tag.face()];
    let neighbors = Vec::from_iter(
        region
            .loops
            .iter()
            .flatten()
            .map(|&(border, forward)| graph.borders[border].regions[usize::from(forward)]),
    );
    let Some(&host) = neighbors.first().filter(|&first| neighbors.iter().all(|own| own == first)) else {
        return false;
    };
    let (own, host) = (source(region), source(&graph.regions[host as usize]));
    let (mut tracker, slack) = (Tracker::new(host), 3.0 * (own.sag + host.sag));
    let mut points = region.triangles.iter().flat_map(|&index| solid.points(index as usize));
    own.origin.input != host.origin.input && points.all(|point| tracker.height(&point, slack).abs() < slack)
}
