//! The parting surface from the outer loop to the block's walls.
//!
//! Where the loop is not level it is extruded to the walls, and planes fill what is between.

use super::block::Block;
use super::line::{Stop, run};
use super::sheet::{Sheet, fill};
use super::shutoff;
use super::steps::{Method, Wishes};
use crate::error::{Error, Result};
use crate::geom::{Surface, Vec3, unit};
use crate::job::Job;
use crate::report::Place;

/// Returns the nodes on the walls, counterclockwise.
pub fn cover(
    job: &Job,
    sheet: &mut Sheet,
    block: &Block,
    mut ring: Vec<Stop>,
    wishes: &Wishes,
) -> Result<Vec<u32>> {
    let method = |stop: &Stop| stop.method.map(|index| &wishes.methods[index].1);
    if !ring.iter().any(|stop| matches!(method(stop), Some(Method::Extrude(_) | Method::Sweep)))
        && let Some(rim) = all_in_one_plane(sheet, block, &ring)
    {
        return Ok(rim);
    }
    let mut ways = super::directions::choose(job, sheet, block, &mut ring, wishes)?;
    for at in (0..2 * ring.len()).chain((0..2 * ring.len()).rev()).map(|at| at % ring.len()) {
        let is_given = |other: &usize| {
            matches!(method(&ring[*other]), Some(Method::Extrude(_) | Method::Sweep))
                && ways[*other].is_some()
        };
        let beside = [ring.len() - 1, 1].into_iter().map(|step| (at + step) % ring.len()).find(is_given);
        if matches!(method(&ring[at]), Some(Method::Sweep)) && ways[at].is_none() {
            ways[at] = beside.and_then(|other| ways[other]);
        }
    }
    if let Some(lost) =
        (0..ring.len()).find(|&at| matches!(method(&ring[at]), Some(Method::Sweep)) && ways[at].is_none())
    {
        let place = Place::point(sheet.solid.point(ring[lost].node));
        return Err(Error::data(format!(
            "the edges to sweep along, at {place}, are not next to extruded ones"
        ))
        .at([place]));
    }
    let Some(first) = (0..ring.len())
        .find(|&at| ways[at].is_some() && ways[at] != ways[(at + ring.len() - 1) % ring.len()])
    else {
        return Err(Error::data("the parting line cannot be extruded in one direction all around"));
    };
    ring.rotate_left(first);
    ways.rotate_left(first);

    // Each strip as its first and last stop, and the nodes at which the rays from its stops reach the walls.
    let mut strips = Vec::new();
    let mut at = 0;
    for run in ways.chunk_by(|a, b| a == b) {
        if let Some(way) = run[0] {
            strips.push((
                at,
                at + run.len(),
                extrude(sheet, block, &self::run(&ring, at, at + run.len()), way)?,
            ));
        }
        at += run.len();
    }
    let mut rim = Vec::new();
    for (index, (_, end, own)) in strips.iter().enumerate() {
        let (start, _, next) = &strips[(index + 1) % strips.len()];
        let mut gap = run(&ring, *end, if index + 1 == strips.len() { start + ring.len() } else { *start });
        let last = gap.len() - 1;
        gap[last] = Stop::free(gap[last].node);
        let ends = [own[own.len() - 1], next[0]];
        let length = |stops: &[Stop]| {
            sheet.points(stops).windows(2).map(|pair| (pair[1] - pair[0]).norm()).sum::<f64>()
        };
        let around = 2.0 * length(&gap) > length(&ring);
        let corners = corners_between(sheet, block, ends, gap[0].node, around);
        rim.extend(own.iter().chain(&corners));
        gap.extend([ends[1]].into_iter().chain(corners.into_iter().rev()).chain([ends[0]]).map(Stop::free));
        shutoff::cover(job, sheet, &gap)?;
    }
    Ok(rim)
}

/// One plane, if the loop lies in one that meets the four walls.
fn all_in_one_plane(sheet: &mut Sheet, block: &Block, ring: &[Stop]) -> Option<Vec<u32>> {
    let plane = sheet.plane_of(&sheet.points(ring))?;
    let corners =
        (0..4).map(|index| block.corner_on(index, &plane.origin, &plane.z)).collect::<Option<Vec<_>>>()?;
    let rim: Vec<_> = corners.into_iter().map(|corner| sheet.add_node(corner)).collect();
    let triangles =
        fill(&sheet.solid, &[rim.clone(), ring.iter().rev().map(|stop| stop.node).collect()], &plane);
    sheet.add(Some(Surface::Plane(plane)), ring, triangles);
    Some(rim)
}

/// Returns the nodes along the walls.
fn extrude(sheet: &mut Sheet, block: &Block, stops: &[Stop], way: Vec3) -> Result<Vec<u32>> {
    let reached =
        sheet.points(stops).iter().map(|point| block.reach(point, &way)).collect::<Result<Vec<_>>>()?;
    let (mut rim, mut at) = (vec![sheet.add_node(reached[0])], 0);
    for curve in stops[..stops.len() - 1].chunk_by(|_, next| !next.is_corner) {
        let (own, mut triangles) = (&stops[at..=at + curve.len()], Vec::new());
        for (pair, far) in own.windows(2).zip(&reached[at + 1..]) {
            let (from, to) = (rim[rim.len() - 1], sheet.add_node(*far));
            let corners = corners_between(sheet, block, [from, to], pair[0].node, false);
            let outer: Vec<_> = [from].into_iter().chain(corners).chain([to]).collect();
            triangles.extend(outer.windows(2).map(|side| [pair[0].node, side[0], side[1]]).chain([[
                pair[0].node,
                to,
                pair[1].node,
            ]]));
            rim.extend(&outer[1..]);
        }
        let outline =
            [&reached[at..=at + curve.len()], &Vec::from_iter(sheet.points(own).into_iter().rev())].concat();
        let surface = match sheet.plane_of(&outline) {
            Some(plane) => Some(Surface::Plane(plane)),
            None => sheet
                .is_exact
                .then(|| sheet.curve(own))
                .transpose()?
                .map(|profile| Surface::Extrusion { profile, direction: way }),
        };
        sheet.add(surface, curve, triangles);
        at += curve.len();
    }
    Ok(rim)
}

/// New nodes on the block's upright edges that lie between two nodes on its walls, in the plane of those and a third.
fn corners_between(sheet: &mut Sheet, block: &Block, ends: [u32; 2], third: u32, around: bool) -> Vec<u32> {
    let ([from, to], apex) = (ends.map(|node| sheet.solid.point(node)), sheet.solid.point(third));
    let is_level = (to - from).dot(&sheet.frame.z).abs() <= 2.0 * sheet.flat
        && (apex - from).dot(&sheet.frame.z).abs() <= 2.0 * sheet.flat;
    let normal = if is_level { sheet.frame.z } else { unit((from - apex).cross(&(to - apex))) };
    let place = |index: usize| {
        block
            .corner_on(index, &from, &normal)
            .or_else(|| block.corner_on(index, &((from + to) / 2.0), &block.frame.z))
    };
    block.corners_between(&from, &to, around).filter_map(place).map(|corner| sheet.add_node(corner)).collect()
}
