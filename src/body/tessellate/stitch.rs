//! Keeping the mesh manifold. Two faces may each draw a diagonal between the same two nodes of their
//! common edges, and then four triangles would share it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::patch::Patch;
use super::rim::{Corner, Node};
use crate::body::Body;
use crate::error::Result;
use crate::geom::polygon::sides;
use crate::job::Job;

/// Gives each such diagonal a node in its middle.
pub fn separate_diagonals(job: &Job, body: &Body, patches: &mut [Patch]) -> Result<()> {
    let key = |patch: &Patch, side: [usize; 2]| {
        let [a, b] = side.map(|corner| patch.corners[corner].node);
        (a.max(b) != Node::Inner).then_some([a.min(b), a.max(b)])
    };
    let mut counts = FxHashMap::<_, u32>::default();
    for patch in patches.iter() {
        job.check()?;
        for triangle in patch.whole_triangles() {
            sides(&triangle)
                .filter_map(|side| key(patch, side))
                .for_each(|key| *counts.entry(key).or_default() += 1);
        }
    }
    let crowded: FxHashSet<_> = counts.into_iter().filter(|entry| entry.1 > 2).map(|entry| entry.0).collect();
    for (patch, face) in patches.iter_mut().zip(&body.faces).filter(|_| !crowded.is_empty()) {
        let Some(surface) = &face.surface else { continue };
        let is_crowded = |side: &[usize; 2]| {
            side[0] < side[1] && key(patch, *side).is_some_and(|key| crowded.contains(&key))
        };
        let diagonals: Vec<_> =
            patch.triangles.iter().flat_map(|triangle| sides(triangle)).filter(is_crowded).collect();
        for [a, b] in diagonals {
            let with_side = |side: [usize; 2]| {
                patch.triangles.iter().position(|t| sides(t).any(|own| own == side) && patch.is_whole(t))
            };
            let (Some(left), Some(right)) = (with_side([a, b]), with_side([b, a])) else { continue };
            let (from, to, middle) = (patch.corners[a], patch.corners[b], patch.corners.len());
            // Halfway in space, so that a sliver stays a sliver.
            let uv = surface.project_near(&((from.point + to.point) / 2.0), (from.uv + to.uv) / 2.0);
            patch.corners.push(Corner {
                node: Node::Inner,
                uv,
                place: (from.place + to.place) / 2.0,
                point: surface.point(uv),
            });
            for index in [left, right] {
                let [first, second] = [a, b].map(|end| {
                    patch.triangles[index].map(|corner| if corner == end { middle } else { corner })
                });
                patch.triangles[index] = first;
                patch.triangles.push(second);
            }
        }
    }
    Ok(())
}
