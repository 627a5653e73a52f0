//! Moving the tool's faces a little, so that those flush with the other solid's are clearly past them.
//!
//! Only the topology is decided on the moved nodes. The result's nodes are placed on the true faces.

use super::pairs::Prism;
use crate::error::Result;
use crate::geom::{Vec3, triangle, unit};
use crate::job::Job;
use crate::mesh::edges::Side;
use crate::solid::Solid;

/// Faces that meet at more than about 14 degrees are never flush.
const PARALLEL: f64 = 0.97;
/// A node moves at most this many times as far as its faces should: for flush ones, and for rounding errors.
const LEVERS: [f64; 2] = [3.0, 60.0];

pub struct Swollen {
    pub nodes: Vec<Vec3>,
    /// For each node, how far the faces at it were meant to move.
    pub amounts: Vec<f64>,
    /// The least of those.
    pub rounding: f64,
}

fn amount_for(slack: f64) -> f64 {
    1.15 * slack
}

fn slack(solids: [&Solid; 2]) -> f64 {
    solids.iter().map(|solid| solid.faces.iter().map(|face| face.slack()).fold(0.0, f64::max)).sum()
}

/// The farthest that a node may move.
pub fn reach(solids: [&Solid; 2], rounding: f64) -> f64 {
    farthest(amount_for(slack(solids)), rounding)
}

fn farthest(amount: f64, rounding: f64) -> f64 {
    LEVERS[0] * amount + LEVERS[1] * rounding
}

/// Moves the second solid's triangles among `pairs`: outward if `way` is 1, and inward if it is -1.
/// A sheet also grows past its `free` edges.
pub fn swell(
    job: &Job,
    solids @ [_, tool]: [&Solid; 2],
    pairs: &[[u32; 2]],
    free: &[Side],
    rounding: f64,
    way: f64,
) -> Result<Swollen> {
    let flush = job.gather("Finding flush faces", pairs.len(), 4096, |range, found| {
        found.extend(pairs[range].iter().filter_map(|&pair| Some((pair[1], flush_slack(solids, pair)?))));
    })?;
    let (mut wanted, mut amounts) = (vec![0.0; tool.triangles.len()], vec![0.0f64; tool.nodes.len()]);
    pairs.iter().for_each(|pair| wanted[pair[1] as usize] = rounding);
    for (index, slack) in flush {
        wanted[index as usize] = wanted[index as usize].max(rounding + amount_for(slack));
    }
    // Each node with the normal of a triangle at it, and how far that should move.
    let mut demands = Vec::new();
    for (index, &amount) in wanted.iter().enumerate().filter(|own| *own.1 > 0.0) {
        let (points, corners) = (tool.points(index), tool.triangles[index].corners);
        let (area, longest) = (
            triangle::area_vector(&points),
            crate::geom::longest(&triangle::sides(points).map(|[a, b]| b - a)),
        );
        corners.iter().for_each(|&node| amounts[node as usize] = amounts[node as usize].max(amount));
        if area.norm() > rounding * longest {
            demands.extend(corners.map(|node| (node, unit(area) * way, amount)));
        }
    }
    for side in free.iter().filter(|side| wanted[side.element as usize] > 0.0) {
        let normal = triangle::area_vector(&tool.points(side.element as usize));
        let (outward, amount) = (
            unit((tool.point(side.to) - tool.point(side.from)).cross(&normal)),
            rounding + amount_for(slack(solids)),
        );
        for node in [side.from, side.to] {
            demands.push((node, outward, amount));
            amounts[node as usize] = amount;
        }
    }
    let mut nodes = tool.nodes.clone();
    demands.sort_by_key(|demand| demand.0);
    for demands in demands.chunk_by(|a, b| a.0 == b.0) {
        let node = demands[0].0 as usize;
        // An irregular part keeps symmetric models from having ties.
        let scatter = Vec3::new(0.7548776662, 0.5698402910, 0.4142135624)
            .map(|step| (step * node as f64).fract() - 0.5);
        nodes[node] += (satisfy(demands) + scatter * rounding / 4.0)
            .cap_magnitude(farthest(amounts[node] - rounding, rounding));
    }
    Ok(Swollen { nodes, amounts, rounding })
}

/// A short move that meets every demand if one can, by Motzkin's relaxation.
fn satisfy(demands: &[(u32, Vec3, f64)]) -> Vec3 {
    let mut shift = Vec3::zeros();
    for round in 0..200 {
        let lacks = demands.iter().map(|&(_, normal, amount)| (amount - normal.dot(&shift), normal, amount));
        let unmet =
            lacks.filter(|&(lack, _, amount)| lack > 0.05 * amount).max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((lack, normal, _)) = unmet else { break };
        shift += normal * lack * if round < 8 { 1.0 } else { 1.8 };
    }
    shift
}

/// How far apart the two triangles may be, if they stand for the same surface.
fn flush_slack(solids: [&Solid; 2], pair: [u32; 2]) -> Option<f64> {
    let slack = solids[0].source(pair[0] as usize).slack() + solids[1].source(pair[1] as usize).slack();
    let points = (slack > 0.0).then(|| [0, 1].map(|side| solids[side].points(pair[side] as usize)))?;
    let normals = points.each_ref().map(|own| unit(triangle::area_vector(own)));
    let lies_on = |own: usize| {
        points[own]
            .iter()
            .all(|point| normals[1 - own].dot(&(point - points[1 - own][0])).abs() <= 3.0 * slack)
    };
    let is_near = |own: usize| Prism::new(&points[own], slack).may_hold(&points[1 - own]);
    (normals[0].dot(&normals[1]).abs() > PARALLEL && (lies_on(0) || lies_on(1)) && is_near(0) && is_near(1))
        .then_some(slack)
}
