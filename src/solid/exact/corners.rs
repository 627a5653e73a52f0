//! The exact places of the vertices.

use super::Plan;
use super::rails::Ride;
use super::settle::{Limits, Tracker, settle};
use crate::error::Result;
use crate::geom::Vec3;
use crate::job::Job;

/// The solid's nodes, with those at the ends of borders moved onto all that meets there. `is_given` ones stay.
pub fn place(
    job: &Job,
    plan: &Plan,
    rides: &[Option<Ride>],
    is_given: impl Fn(u32) -> bool,
) -> Result<Vec<Vec3>> {
    let (borders, mut nodes) = (&plan.graph.borders, plan.solid.nodes.clone());
    let ends = borders.iter().enumerate().flat_map(|(index, border)| border.ends().map(|node| (node, index)));
    let mut ends: Vec<_> = ends.filter(|end| !is_given(end.0)).collect();
    ends.sort_unstable();
    let moved = job.map("Fitting edges", ends.chunk_by(|a, b| a.0 == b.0), |run| {
        let (riding, free): (Vec<_>, Vec<_>) =
            run.iter().map(|end| end.1).partition(|&index| rides[index].is_some());
        let curves: Vec<_> = riding.iter().flat_map(|&index| &rides[index]).map(Ride::curve).collect();
        // An edge stands for both its faces, and is better than they are where they are tangent.
        let (mut known, mut trackers) =
            (Vec::from_iter(riding.iter().flat_map(|&index| borders[index].regions)), Vec::new());
        for (region, source) in free
            .iter()
            .flat_map(|&index| borders[index].regions.into_iter().zip(plan.sources(&borders[index])))
        {
            trackers.extend((!known.contains(&region)).then(|| Tracker::new(source)));
            known.push(region);
        }
        let mut limits =
            Limits::new(run.iter().flat_map(|end| plan.sources(&borders[end.1])), plan.tolerance);
        // A curved edge has a chord even between planes.
        limits.slack =
            riding.iter().flat_map(|&index| &rides[index]).map(Ride::slack).fold(limits.slack, f64::max);
        Ok((run[0].0, settle(plan.solid.point(run[0].0), &mut trackers, &curves, limits).0))
    })?;
    moved.into_iter().for_each(|(node, point)| nodes[node as usize] = point);

    // The triangles may have a tiny border that the true faces lack. Its ends stay where they were, within the chord.
    let lengths: Vec<f64> = borders.iter().map(|border| border.length(plan.solid)).collect();
    loop {
        let mut is_settled = true;
        for (border, length) in borders.iter().zip(&lengths) {
            let [first, last] = border.ends().map(|node| nodes[node as usize] - plan.solid.point(node));
            let span = plan.solid.point(border.ends()[1]) - plan.solid.point(border.ends()[0]);
            if (last - first).norm() > 0.7 * length
                && (span + last - first).dot(&span) < 0.1 * span.norm_squared()
            {
                border.ends().into_iter().for_each(|node| nodes[node as usize] = plan.solid.point(node));
                is_settled = false;
            }
        }
        if is_settled {
            return Ok(nodes);
        }
    }
}
