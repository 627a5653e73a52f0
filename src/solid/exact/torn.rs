//! Making the edges of torn faces meet.
//!
//! Each edge comes from one of its two faces, so those at a vertex miss each other by up to the gap. Moving all of them
//! to any one of their ends would turn small faces inside out. So the vertices go where the edges keep their shapes
//! best, the short ones most of all, and the edges are bent by what remains.

use super::Plan;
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
    let gap = 2.0 * plan.solid.faces.iter().map(|face| face.tear).fold(0.0, f64::max);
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
