//! Whether a segment crosses a triangle, by exact predicates.
//!
//! Ties are broken as if the second of two meshes were moved by (ε, ε², ε³), after Edelsbrunner and Mücke's
//! "Simulation of Simplicity". So nothing ever touches, and all answers fit one arrangement in space.

use robust::{Coord3D, orient3d};

use super::{Vec3, triangle};

/// The sign of the volume that `b - a`, `c - a` and `d - a` span.
#[inline]
fn volume(a: &Vec3, b: &Vec3, c: &Vec3, d: &Vec3) -> i32 {
    let [a, b, c, d] = [a, b, c, d].map(|point| Coord3D { x: point.x, y: point.y, z: point.z });
    let below = orient3d(a, b, c, d);
    i32::from(below < 0.0) - i32::from(below > 0.0)
}

/// The sign of the first component of `(b - a) × (d - c)` that is not zero.
#[cold]
fn leading(a: &Vec3, b: &Vec3, c: &Vec3, d: &Vec3) -> i32 {
    let component = |axis: usize| {
        let flat = |point: &Vec3, level: f64| Vec3::new(point[(axis + 1) % 3], point[(axis + 2) % 3], level);
        -volume(&flat(a, 0.0), &flat(b, 0.0), &flat(c, 1.0), &flat(d, 1.0))
    };
    (0..3).map(component).find(|&sign| sign != 0).unwrap_or(0)
}

/// Which of the two meshes a point or a segment belongs to.
#[derive(Clone, Copy)]
pub enum Owner {
    First = -1,
    Second = 1,
}

/// 1 in front of the other mesh's triangle and -1 behind it. It is 0 only if the triangle has no area.
#[inline]
pub fn side([a, b, c]: &[Vec3; 3], point: &Vec3, owner: Owner) -> i32 {
    match volume(a, b, c, point) {
        0 => owner as i32 * leading(a, b, a, c),
        sign => sign,
    }
}

/// Whether a segment from the front of the other mesh's triangle to its back passes through it.
#[inline]
pub fn passes(corners: &[Vec3; 3], front: &Vec3, back: &Vec3, owner: Owner) -> bool {
    triangle::sides([0, 1, 2]).into_iter().map(|side| side.map(|corner| &corners[corner])).all(
        |[from, to]| match volume(front, back, from, to) {
            0 => owner as i32 * leading(front, back, from, to) < 0,
            sign => sign < 0,
        },
    )
}

/// 1 if the segment leaves the other mesh's solid through the triangle, -1 if it enters, and 0 if it misses.
pub fn exit(corners: &[Vec3; 3], from: &Vec3, to: &Vec3, owner: Owner) -> i32 {
    match [from, to].map(|end| side(corners, end, owner)) {
        [-1, 1] => i32::from(passes(corners, to, from, owner)),
        [1, -1] => -i32::from(passes(corners, from, to, owner)),
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::cube;

    #[test]
    fn segments_through_corners_edges_and_faces_count_as_if_moved() {
        let mesh = cube(1.0);
        let triangles: Vec<_> =
            mesh.triangles().map(|own| own.1.map(|node| mesh.nodes[node as usize])).collect();
        let grid: Vec<_> =
            (0..125).map(|i| Vec3::from([i % 5, i / 5 % 5, i / 25].map(|at| f64::from(at - 2)))).collect();
        for owner in [Owner::First, Owner::Second] {
            let inside =
                |point: &Vec3| i32::from(point.add_scalar(0.1 * f64::from(owner as i32)).amax() < 1.0);
            for (from, to) in grid.iter().flat_map(|from| grid.iter().map(move |to| (from, to))) {
                let exits: i32 = triangles.iter().map(|corners| exit(corners, from, to, owner)).sum();
                assert_eq!(exits, inside(from) - inside(to), "{from:?} {to:?}");
            }
        }
    }
}
