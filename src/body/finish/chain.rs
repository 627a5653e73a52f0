//! Making each loop a closed chain, in which every trim starts at the vertex where the one before ends.

use super::face_size;
use crate::body::{Boundary, Draft, Trim};
use crate::error::Result;
use crate::geom::chain::ordered;
use crate::geom::{Curve, Surface, Vec3, polygon};
use crate::job::Job;
use crate::mesh::weld;
use crate::report::{Place, counted, rounded};

/// Ends that are apart by less than this share of the face's size become one vertex. A wider gap gets an edge.
const JOINED: f64 = 1e-3;
/// A gap of this share of the face's size is worth a warning.
const WIDE: f64 = 0.01;

pub fn close_loops(job: &Job, draft: &mut Draft) -> Result<()> {
    let (mut same, mut gaps) = (Vec::new(), Vec::new());
    for index in 0..draft.body.faces.len() {
        job.progress("Closing loops", index as f64 / draft.body.faces.len() as f64)?;
        let Some(surface) = draft.body.faces[index].surface.clone() else { continue };
        if draft.body.faces[index].loops.is_empty() && surface.limits().iter().all(|range| range.is_bounded())
        {
            let trims = draft.add_loop(Boundary::around(surface.domain()).paired(&surface));
            draft.body.faces[index].loops.extend((!trims.is_empty()).then_some(trims));
        }
        let body = &mut draft.body;
        let is_closed = |trims: &Vec<Trim>| {
            (0..trims.len())
                .all(|i| body.corners(&trims[i])[1] == body.corners(&trims[(i + 1) % trims.len()])[0])
        };
        if body.faces[index].loops.iter().all(is_closed) {
            continue;
        }
        let size = face_size(body, &body.faces[index]);
        let loops = std::mem::take(&mut body.faces[index].loops);
        let ends = |trim: &Trim| body.corners(trim).map(|corner| body.vertices[corner as usize]);
        let chains: Vec<_> =
            loops.into_iter().flat_map(|trims| ordered(trims, ends, Trim::reverse, JOINED * size)).collect();
        for chain in chains {
            let mut closed = Vec::new();
            for [before, after] in polygon::sides(&Vec::from_iter(&chain)) {
                closed.push(before.clone());
                let ends = [body.corners(before)[1], body.corners(after)[0]];
                let [from, to] = ends.map(|end| body.vertices[end as usize]);
                if (to - from).norm() <= JOINED * size {
                    same.push(ends);
                    continue;
                } else if (to - from).norm() > WIDE * size {
                    gaps.push((
                        (to - from).norm(),
                        index,
                        Place { face: Some(body.faces[index].id), ..Place::point(from) },
                    ));
                }
                let (curve, given) = bridge(&surface, [before, after], [from, to]);
                closed.push(Trim { given, ..Trim::new(body.add_edge(curve, ends), true) });
            }
            body.faces[index].loops.push(closed);
        }
    }
    let body = &mut draft.body;
    let leaders = weld::groups(body.vertices.len(), same);
    body.edges.iter_mut().for_each(|edge| edge.ends = edge.ends.map(|end| leaders[end as usize]));
    if let Some(&(width, face, _)) = gaps.iter().max_by(|a, b| a.0.total_cmp(&b.0)) {
        let (count, width, face) = (counted(gaps.len(), "gap"), rounded(width, 3), body.faces[face].label());
        let message =
            format!("closed {count} in trim loops with straight edges, the widest of {width} in {face}");
        job.warn_at("open_loops", message, gaps.into_iter().map(|gap| gap.2).collect());
    }
    Ok(())
}

/// An edge across a gap: straight in the surface's parameters if those are known, and else in space.
fn bridge(surface: &Surface, [before, after]: [&Trim; 2], [from, to]: [Vec3; 2]) -> (Curve, Option<Curve>) {
    match (&before.given, &after.given) {
        (Some(before), Some(after)) => {
            let trim = Curve::line(before.ends()[1], after.ends()[0]);
            (surface.lifted(&trim), Some(trim))
        }
        _ => (Curve::line(from, to), None),
    }
}
