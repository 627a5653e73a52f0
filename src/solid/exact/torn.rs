//! Making the edges of torn faces meet.
//!
//! Each edge comes from one of its two faces, so those at a vertex miss each other by up to the gap. Moving all of them
//! to any one of their ends would turn small faces inside out. So the vertices go where the edges keep their shapes
//! best, the short ones most of all, and the edges are bent by what remains.

use super::Plan;
use crate::body::{Body, Trim};
use crate::geom::curve::Path;
use crate::geom::rigid::Affine;
use crate::geom::springs::{self, Spring};
use crate::geom::{Curve, Mat3, Vec3};

/// An edge this share of the solid's size long holds a vertex as firmly as the vertex's own place does.
const ANCHOR: f64 = 0.2;

/// Moves the corners of the `loose` edges, each given as its curve and the corners at its start and its end.
pub fn relax(plan: &Plan, corners: &mut [Vec3], loose: &[(&Curve, [u32; 2])]) {
    let mut nodes: Vec<_> = loose.iter().flat_map(|own| own.1).collect();
    nodes.sort_unstable();
    nodes.dedup();
    let spring = |(curve, ends): &(&Curve, [u32; 2])| {
        let [start, end] = [0, 1].map(|end| curve.ends()[end] - corners[ends[end] as usize]);
        let stiffness = Mat3::identity() / (curve.rough_length() + plan.tolerance);
        Spring {
            ends: ends.map(|node| nodes.partition_point(|&other| other < node)),
            stiffness,
            stretch: end - start,
        }
    };
    let (springs, mut moves): (Vec<_>, _) =
        (loose.iter().map(spring).collect(), vec![Vec3::zeros(); nodes.len()]);
    springs::relax(&mut moves, &springs, 1.0 / (ANCHOR * plan.solid.bounds().diagonal()), 1e-4);
    let gap = plan.solid.gap();
    nodes.into_iter().zip(moves).for_each(|(node, by)| corners[node as usize] += by.cap_magnitude(gap));
}

/// The curve with these ends.
pub fn bent(curve: &Curve, ends: [Vec3; 2], tolerance: f64) -> Curve {
    let [first, last] = [0, 1].map(|end| ends[end] - curve.ends()[end]);
    if let Path::Line { .. } = curve.path {
        return Curve::line(ends[0], ends[1]);
    } else if (last - first).norm() <= tolerance {
        return curve.transformed(&Affine::translation((first + last) / 2.0));
    }
    let nurbs = curve.nurbs();
    let shares = nurbs.bases()[0].sites().into_iter().map(|site| nurbs.domain()[0].share(site));
    nurbs
        .with_points(nurbs.points().zip(shares).map(|(point, share)| point + first.lerp(&last, share)))
        .into()
}

/// Removes the edges that are shorter than half the gap from the loops that can spare them, and joins their neighbors.
/// Their ends are not known well enough to tell which way they run.
pub fn remove_stubs(body: &mut Body, gap: f64, tolerance: f64) {
    let mut leaders = Vec::from_iter(0..body.vertices.len() as u32);
    for index in 0..body.edges.len() as u32 {
        let edge = &body.edges[index as usize];
        let ([kept, gone], has_it) =
            (edge.ends.map(|end| leaders[end as usize]), |trims: &&mut Vec<Trim>| {
                trims.iter().any(|trim| trim.edge == index)
            });
        if kept == gone
            || edge
                .curve
                .rough_length()
                .max((body.vertices[kept as usize] - body.vertices[gone as usize]).norm())
                >= gap / 2.0
        {
            continue;
        }
        let loops: Vec<_> = body.faces.iter_mut().flat_map(|face| &mut face.loops).filter(has_it).collect();
        if loops.iter().all(|trims| trims.len() > 2) {
            loops.into_iter().for_each(|trims| trims.retain(|trim| trim.edge != index));
            leaders.iter_mut().filter(|leader| **leader == gone).for_each(|leader| *leader = kept);
        }
    }
    for edge in body.edges.iter_mut().filter(|edge| edge.ends.iter().any(|&end| leaders[end as usize] != end))
    {
        edge.ends = edge.ends.map(|end| leaders[end as usize]);
        edge.curve = bent(&edge.curve, edge.ends.map(|end| body.vertices[end as usize]), tolerance);
    }
}
