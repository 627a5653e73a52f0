//! Faces whose edges lie on each other within the gap.
//!
//! Nothing tells which way the loop of such a face runs. Readers guess, and on a sphere or a torus a wrong guess makes
//! the face all the rest of its surface.

use crate::body::{Body, Face};
use crate::geom::Surface;

/// A face with more edges than this is not taken for a film: its corners alone tell the way of its loop.
const MOST_EDGES: usize = 5;

pub fn is_film(body: &Body, face: &Face, gap: f64) -> bool {
    let [trims] = &face.loops[..] else { return false };
    let is_round = matches!(face.surface, Some(Surface::Torus { .. }));
    let is_covered = |index: usize| {
        let (own, others) = (&body.edge(&trims[index]).curve, (0..trims.len()).filter(|&at| at != index));
        [0.5, 0.25, 0.75]
            .into_iter()
            .map(|share| own.point(own.range.at(share)))
            .all(|point| others.clone().any(|other| body.edge(&trims[other]).curve.distance(&point) < gap))
    };
    gap > 0.0 && trims.len() <= if is_round { MOST_EDGES } else { 2 } && (0..trims.len()).all(is_covered)
}
