//! Giving sheets that meet at an edge or a node their own nodes there.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Soup;
use crate::error::Result;
use crate::geom::{perpendicular, triangle, unit};
use crate::job::Job;
use crate::mesh::edges::Side;
use crate::mesh::weld;
use crate::solid::Solid;

/// Afterwards no edge has more than two triangles.
pub fn separate(job: &Job, soup: &mut Soup) -> Result<()> {
    let solid = &mut soup.solid;
    let (mut pairs, mut crowded) = (Vec::new(), Vec::new());
    job.each(solid.edges(job)?.iter(), |sides| match *sides {
        [a, b] if a.from != b.from => pairs.push([a, b]),
        _ => crowded.extend(paired_around(solid, sides)),
    })?;
    let corner = |element: u32, node: u32| {
        3 * element
            + solid.triangles[element as usize].corners.iter().position(|&own| own == node).unwrap_or(0)
                as u32
    };
    let crowded_corners: Vec<_> =
        crowded.iter().map(|pair| pair.map(|side| corner(side.element, side.from) as usize)).collect();
    let joins = pairs
        .iter()
        .chain(&crowded)
        .flat_map(|[a, b]| [a.from, a.to].map(|node| [a, b].map(|side| corner(side.element, node))));
    let fans = weld::groups(3 * solid.triangles.len(), job.collect(joins)?);

    let mut is_taken = vec![false; solid.nodes.len()];
    for (index, &fan) in fans.iter().enumerate() {
        job.tick(index)?;
        let mut node = solid.triangles[fan as usize / 3].corners[fan as usize % 3];
        if fan as usize == index && std::mem::replace(&mut is_taken[node as usize], true) {
            soup.reaches.push(soup.reaches[node as usize]);
            solid.nodes.push(solid.point(node));
            node = solid.nodes.len() as u32 - 1;
        }
        solid.triangles[index / 3].corners[index % 3] = node;
    }

    // Two edges that still join the same nodes are told apart by a node in the middle of one.
    let (mut seen, mut middles) = (FxHashSet::default(), FxHashMap::default());
    for corners in crowded_corners {
        let sides = corners.map(|corner| (corner / 3, solid.triangles[corner / 3].sides()[corner % 3]));
        let [a, b] = sides[0].1;
        if !seen.insert([a.min(b), a.max(b)]) {
            middles.extend(sides.map(|side| (side, solid.nodes.len() as u32)));
            solid.nodes.push((solid.point(a) + solid.point(b)) / 2.0);
            soup.reaches.push(0.0);
        }
    }
    soup.split(job, |index, side| middles.get(&(index, side)).copied().into_iter().collect())
}

/// Pairs the sides of one edge across the wedges of material between them.
fn paired_around(solid: &Solid, sides: &[Side]) -> Vec<[Side; 2]> {
    let (start, end) = (sides[0].from, sides[0].to);
    let axis = unit(solid.point(end) - solid.point(start));
    let (x, mut sides) = (perpendicular(&axis), sides.to_vec());
    let angle = |side: &Side| {
        let arm = solid.point(triangle::after(solid.triangles[side.element as usize].corners, side.to))
            - solid.point(start);
        arm.dot(&axis.cross(&x)).atan2(arm.dot(&x))
    };
    sides.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
    // Counterclockwise about the axis, material begins at a side that runs against it.
    let (mut begun, mut early, mut pairs) = (Vec::new(), Vec::new(), Vec::new());
    for side in sides {
        match side.from == start {
            false => begun.push(side),
            true => match begun.pop() {
                Some(other) => pairs.push([other, side]),
                None => early.push(side),
            },
        }
    }
    pairs.extend(begun.into_iter().rev().zip(early).map(<[Side; 2]>::from));
    pairs
}
