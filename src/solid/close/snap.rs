//! Snapping open edges together: their nodes to each other, and then into the edges that they lie on.

use rustc_hash::FxHashMap;

use super::Soup;
use crate::error::Result;
use crate::geom::cloud::Cloud;
use crate::geom::{Aabb, Bvh, Vec3, triangle, unit};
use crate::job::Job;
use crate::mesh::edges::Side;

/// Open edges that are farther apart than this share of the solid's size are not taken for a tear.
const WIDEST_TEAR: f64 = 2.5e-3;

/// The usual and about the widest distance from an open edge to one beside it.
pub fn tears(job: &Job, soup: &Soup) -> Result<[f64; 2]> {
    let (open, limit) = (soup.open_sides(job)?, WIDEST_TEAR * soup.solid.bounds().diagonal());
    let ends = |index: usize| [open[index].from, open[index].to].map(|node| soup.solid.point(node));
    let tree = Bvh::new(job, open.len(), 4, |index| Aabb::around(&ends(index)))?;
    let tear = |index: usize| {
        let ([from, to], mut found) = (ends(index), None);
        let (middle, way) = ((from + to) / 2.0, unit(to - from));
        tree.near(&middle, limit * limit, |other, limit| {
            let [a, b] = ends(other);
            let share = triangle::along_segment(&a, &b, &middle);
            let distance = (a.lerp(&b, share) - middle).norm_squared();
            let is_beside = 0.0 < share && share < 1.0 && unit(b - a).dot(&way).abs() > 0.9;
            if is_beside && distance < *limit && open[other].element != open[index].element {
                (*limit, found) = (distance, Some((distance.sqrt(), (to - from).norm())));
            }
        });
        found
    };
    let mut found =
        job.gather("Measuring gaps", open.len(), 512, |range, found| found.extend(range.filter_map(tear)))?;
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    let whole: f64 = found.iter().map(|own| own.1).sum();
    Ok([0.5, 0.999].map(|share| {
        let mut left = share * whole;
        let reached = found.iter().find(|own| {
            left -= own.1;
            left <= 0.0
        });
        reached.map_or(0.0, |own| own.0)
    }))
}

/// The nodes of the sides, ascending, and their points.
fn nodes_of(soup: &Soup, open: &[Side]) -> (Vec<u32>, Vec<Vec3>) {
    let mut nodes: Vec<_> = open.iter().flat_map(|side| [side.from, side.to]).collect();
    nodes.sort_unstable();
    nodes.dedup();
    let points = nodes.iter().map(|&node| soup.solid.point(node)).collect();
    (nodes, points)
}

/// Merges open nodes into the sharpest corner within reach. Tells whether any were merged.
pub fn nodes(job: &Job, soup: &mut Soup, reach: f64) -> Result<bool> {
    let open = soup.open_sides(job)?;
    let (nodes, points) = nodes_of(soup, &open);
    let (cloud, mut turns) = (Cloud::new(job, &points)?, vec![Vec3::zeros(); nodes.len()]);
    for side in &open {
        let [from, to] = [side.from, side.to].map(|node| nodes.partition_point(|&other| other < node));
        let way = unit(points[to] - points[from]);
        (turns[from], turns[to]) = (turns[from] + way, turns[to] - way);
    }
    let mut order: Vec<_> = (0..nodes.len()).collect();
    order.sort_by(|&a, &b| turns[b].norm_squared().total_cmp(&turns[a].norm_squared()));
    let (mut leaders, mut is_taken) =
        (Vec::from_iter(0..soup.solid.nodes.len() as u32), vec![false; nodes.len()]);
    for leader in order {
        job.check()?;
        if std::mem::replace(&mut is_taken[leader], true) {
            continue;
        }
        cloud.within(&points[leader], reach, |other| {
            if !std::mem::replace(&mut is_taken[other], true) {
                (leaders[nodes[other] as usize], soup.reaches[nodes[leader] as usize]) =
                    (nodes[leader], reach);
            }
        });
    }
    soup.renumber(&leaders);
    Ok(nodes.iter().any(|&node| leaders[node as usize] != node))
}

/// Leads each open edge through the open nodes within reach of it. Tells whether there were any.
pub fn edges(job: &Job, soup: &mut Soup, reach: f64) -> Result<bool> {
    let open = soup.open_sides(job)?;
    let (nodes, points) = nodes_of(soup, &open);
    let tree = Bvh::of_points(job, &points, 4)?;
    let passed = |side: &Side| {
        let edge = [side.from.min(side.to), side.from.max(side.to)];
        let (ends @ [from, to], mut found) = (edge.map(|node| soup.solid.point(node)), Vec::new());
        let is_near = |bounds: &Aabb| {
            triangle::distance_to_segment(ends, &bounds.center()) <= reach + bounds.diagonal() / 2.0
        };
        tree.search(is_near, |index| {
            let share = triangle::along_segment(&from, &to, &points[index]);
            let is_beside = 0.0 < share && share < 1.0 && !edge.contains(&nodes[index]);
            found.extend(
                (is_beside && (from.lerp(&to, share) - points[index]).norm() <= reach)
                    .then_some((share, nodes[index])),
            );
        });
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        (!found.is_empty()).then(|| (edge, found.into_iter().map(|own| own.1).collect::<Vec<_>>()))
    };
    let found = job.gather("Closing gaps", open.len(), 512, |range, found| {
        found.extend(open[range].iter().filter_map(passed))
    })?;
    if found.is_empty() {
        return Ok(false);
    }
    job.afford("closing gaps this wide", found.iter().map(|own| own.1.len() as u64).sum(), 500)?;
    found.iter().flat_map(|own| &own.1).for_each(|&node| soup.reaches[node as usize] = reach);
    let found: FxHashMap<_, _> = found.into_iter().collect();
    soup.split(job, |_, [a, b]| match found.get(&[a.min(b), a.max(b)]) {
        Some(along) if a < b => along.clone(),
        Some(along) => along.iter().rev().copied().collect(),
        None => Vec::new(),
    })?;
    Ok(true)
}
