//! Shifting loose faces to where their edges fit best, before they are sewn.
//!
//! Where faces are narrower than the tears around them, the nearest edge is often the wrong partner. So every edge is
//! drawn to all within the gap, and the choice is narrowed slowly, as in Gold and Rangarajan's softassign.

use super::sew::open_edges;
use crate::body::Body;
use crate::error::Result;
use crate::geom::rigid::Affine;
use crate::geom::springs::{Spring, relax};
use crate::geom::{Bvh, Mat3, Vec3, quantile, unit};
use crate::job::Job;
use crate::mesh::weld;

/// The choice begins as wide as half the gap, and narrows by this factor in each round.
const NARROWING: f64 = 0.7;
const ROUNDS: i32 = 16;
/// Tears that shifts do not reduce to this share have another cause, and the faces stay.
const GAIN: f64 = 0.2;

/// A point of an open edge's neighbor, as seen from a point of that edge.
struct Partner {
    pieces: [usize; 2],
    offset: Vec3,
    /// What is left of a vector across the edge.
    across: Mat3,
}

/// Returns how far each face has moved. Those that are joined already move together.
pub fn align(job: &Job, body: &mut Body, gap: f64) -> Result<Vec<Vec3>> {
    let links = body.faces.iter().flat_map(|face| {
        let corners = face.trims().flat_map(|trim| body.edge(trim).ends);
        corners.clone().zip(corners.skip(1)).map(<[u32; 2]>::from)
    });
    let mut pieces = weld::groups(body.vertices.len(), links);
    let mut count = 0;
    for vertex in 0..pieces.len() {
        let is_first = pieces[vertex] as usize == vertex;
        pieces[vertex] = if is_first { count } else { pieces[pieces[vertex] as usize] };
        count += u32::from(is_first);
    }
    let (samples, mut moves) = (partners(job, body, &pieces, gap)?, vec![Vec3::zeros(); count as usize]);
    let miss = |own: &Partner, moves: &[Vec3]| {
        (own.across * (own.offset + moves[own.pieces[1]] - moves[own.pieces[0]])).norm()
    };
    let usual = |moves: &[Vec3]| {
        quantile(
            samples.iter().map(|all| all.iter().map(|own| miss(own, moves)).fold(gap, f64::min)).collect(),
            0.7,
        )
    };
    let before = usual(&moves);
    for round in 0..ROUNDS {
        job.progress("Sewing", f64::from(round) / f64::from(ROUNDS))?;
        let (width, mut springs) = (gap / 2.0 * NARROWING.powi(round), Vec::new());
        for all in &samples {
            let pull = |own: &Partner| (1.0 + (miss(own, &moves) / width).powi(2)).powi(-2);
            let whole = all.iter().map(pull).sum::<f64>() + 1e-3;
            springs.extend(all.iter().map(|own| Spring {
                ends: own.pieces,
                stiffness: own.across * (pull(own) / whole),
                stretch: -own.offset,
            }));
        }
        relax(&mut moves, &springs, 1e-5, 0.01);
    }
    if usual(&moves) >= GAIN * before {
        return Ok(vec![Vec3::zeros(); body.faces.len()]);
    }
    let shift = |vertex: u32| moves[pieces[vertex as usize] as usize].cap_magnitude(gap);
    let shifts: Vec<_> = body
        .faces
        .iter()
        .map(|face| face.trims().next().map_or(Vec3::zeros(), |trim| shift(body.edge(trim).ends[0])))
        .collect();
    body.vertices.iter_mut().zip(0..).for_each(|(point, vertex)| *point += shift(vertex));
    body.edges
        .iter_mut()
        .for_each(|edge| edge.curve = edge.curve.transformed(&Affine::translation(shift(edge.ends[0]))));
    for (face, &shift) in body.faces.iter_mut().zip(&shifts) {
        face.surface = face
            .surface
            .as_ref()
            .map(|surface| surface.transformed(&Affine::translation(shift)))
            .transpose()?
            .map(|own| own.0);
    }
    Ok(shifts)
}

/// For some points of each open edge, those beside it on the open edges of other pieces.
fn partners(job: &Job, body: &Body, pieces: &[u32], gap: f64) -> Result<Vec<Vec<Partner>>> {
    let edges: Vec<_> = open_edges(body).iter().map(|open| &body.edges[open.edge as usize]).collect();
    let boxes: Vec<_> = edges
        .iter()
        .map(|edge| edge.curve.rough_bounds())
        .map(|own| own.grown(gap + 0.02 * own.diagonal()))
        .collect();
    let tree = Bvh::new(job, edges.len(), 2, |index| boxes[index])?;
    job.gather("Sewing", 3 * edges.len(), 96, |range, samples| {
        for (edge, share) in range.map(|index| (edges[index / 3], [0.15, 0.5, 0.85][index % 3])) {
            let ([point, tangent, _], mut found) =
                (edge.curve.derivatives(edge.curve.range.at(share)), Vec::new());
            tree.search(
                |bounds| bounds.contains(&point),
                |index| {
                    let pieces = [edge, edges[index]].map(|own| pieces[own.ends[0] as usize] as usize);
                    if pieces[0] != pieces[1] && boxes[index].contains(&point) {
                        let [foot, way, _] =
                            edges[index].curve.derivatives(edges[index].curve.project(&point));
                        let across = Mat3::identity() - unit(way) * unit(way).transpose();
                        let is_beside = (foot - point).norm() <= gap && (across * unit(tangent)).norm() < 0.3;
                        found.extend(is_beside.then_some(Partner { pieces, offset: foot - point, across }));
                    }
                },
            );
            samples.extend((!found.is_empty()).then_some(found));
        }
    })
}
