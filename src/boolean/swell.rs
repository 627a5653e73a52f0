//! Moving the tool's faces a little, so that those flush with the other solid's are clearly past them.
//!
//! Only the topology is decided on the moved nodes. The result's nodes are placed on the true faces.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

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
    /// The new places of the nodes that have moved.
    pub nodes: FxHashMap<u32, Vec3>,
    /// For each node near the other solid, how far the faces at it were meant to move.
    pub amounts: FxHashMap<u32, f64>,
    /// The least of those.
    pub rounding: f64,
    /// No node has moved farther.
    pub reach: f64,
}

fn amount_for(slack: f64) -> f64 {
    1.15 * slack
}

/// The most that a face is meant to move for the slack of both solids.
fn most(solids: [&Solid; 2]) -> f64 {
    amount_for(solids[0].slack() + solids[1].slack())
}

/// The farthest that a node may move.
pub fn reach(solids: [&Solid; 2], rounding: f64) -> f64 {
    farthest(most(solids), rounding)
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
    let mut wanted: BTreeMap<_, _> = pairs.iter().map(|pair| (pair[1], rounding)).collect();
    for (index, slack) in flush {
        wanted.entry(index).and_modify(|own| *own = own.max(rounding + amount_for(slack)));
    }
    let (mut amounts, past) = (FxHashMap::<u32, f64>::default(), rounding + most(solids));
    // Each node with the normal of a triangle at it, and how far that should move.
    let mut demands = Vec::new();
    for (&index, &amount) in &wanted {
        let (points, corners) = (tool.points(index as usize), tool.triangles[index as usize].corners);
        let (area, longest) = (
            triangle::area_vector(&points),
            crate::geom::longest(&triangle::sides(points).map(|[a, b]| b - a)),
        );
        for node in corners {
            amounts.entry(node).and_modify(|own| *own = own.max(amount)).or_insert(amount);
        }
        if area.norm() > rounding * longest {
            demands.extend(corners.map(|node| (node, unit(area) * way, amount)));
        }
    }
    for side in free.iter().filter(|side| wanted.contains_key(&side.element)) {
        let normal = triangle::area_vector(&tool.points(side.element as usize));
        let outward = unit((tool.point(side.to) - tool.point(side.from)).cross(&normal));
        for node in [side.from, side.to] {
            demands.push((node, outward, past));
            amounts.insert(node, past);
        }
    }
    let mut nodes = FxHashMap::default();
    demands.sort_by_key(|demand| demand.0);
    for demands in demands.chunk_by(|a, b| a.0 == b.0) {
        let node = demands[0].0;
        // An irregular part keeps symmetric models from having ties.
        let scatter = Vec3::new(0.7548776662, 0.5698402910, 0.4142135624)
            .map(|step| (step * f64::from(node)).fract() - 0.5);
        let shift = (satisfy(demands) + scatter * rounding / 4.0)
            .cap_magnitude(farthest(amounts[&node] - rounding, rounding));
        nodes.insert(node, tool.point(node) + shift);
    }
    Ok(Swollen { nodes, amounts, rounding, reach: reach(solids, rounding) + rounding })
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
