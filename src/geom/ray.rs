//! Rays through a tree of triangles: whether one is blocked, and exactly where one passes in and out.

use super::crossing::{self, Owner};
use super::{Aabb, Bvh, Vec3, triangle};

/// Whether the ray runs into a triangle of the tree. `corners` gives those of an item, if it counts.
#[inline]
pub fn is_blocked(
    tree: &Bvh,
    origin: &Vec3,
    way: &Vec3,
    corners: impl Fn(usize) -> Option<[Vec3; 3]>,
) -> bool {
    let (inverse, mut is_blocked) = (way.map(|own| 1.0 / if own == 0.0 { 1e-100 } else { own }), false);
    tree.walk(|node| {
        // A ray along a side of the box meets it.
        let offsets =
            [(node.bounds.min - origin).add_scalar(-1e-50), (node.bounds.max - origin).add_scalar(1e-50)];
        let [low, high] = offsets.map(|offset| offset.component_mul(&inverse));
        let meets = !is_blocked && low.inf(&high).max().max(0.0) <= low.sup(&high).min() * (1.0 + 1e-12);
        if meets && node.is_leaf() {
            is_blocked = tree.order()[node.run()]
                .iter()
                .filter_map(|&item| corners(item as usize))
                .any(|corners| triangle::pierce(&corners, origin, way).is_some_and(|own| own > 0.0));
        }
        meets
    });
    is_blocked
}

/// The segment from a point along x until past the bounds.
pub fn past(point: &Vec3, bounds: &Aabb) -> Aabb {
    Aabb { min: *point, max: Vec3::new(point.x.max(bounds.max.x) + bounds.diagonal(), point.y, point.z) }
}

/// Visits the items on the ray along x: with 1 where it leaves a solid, and -1 where it enters. No edge counts twice.
#[inline]
pub fn exits(
    tree: &Bvh,
    from: &Vec3,
    corners: impl Fn(usize) -> Option<[Vec3; 3]>,
    mut visit: impl FnMut(usize, &[Vec3; 3], i32),
) {
    let ray = past(from, &tree.bounds());
    tree.search(
        |bounds| bounds.overlaps(&ray),
        |item| {
            if let Some(corners) = corners(item)
                && let sign @ (-1 | 1) = crossing::exit(&corners, from, &ray.max, Owner::First)
            {
                visit(item, &corners, sign);
            }
        },
    );
}
