//! Triangles: queries on one, and filling an outline with them.

use super::{Vec3, perpendicular, unit};

/// How far along the segment from `a` to `b` its point nearest to `point` lies, from 0 to 1.
#[inline]
pub fn along_segment(a: &Vec3, b: &Vec3, point: &Vec3) -> f64 {
    let edge = b - a;
    let length = edge.norm_squared();
    if length > 0.0 { ((point - a).dot(&edge) / length).clamp(0.0, 1.0) } else { 0.0 }
}

pub fn distance_to_segment([a, b]: [Vec3; 2], point: &Vec3) -> f64 {
    (a.lerp(&b, along_segment(&a, &b, point)) - point).norm()
}

pub fn segment_distance(first: [Vec3; 2], second: [Vec3; 2]) -> f64 {
    let (along, other) = (first[1] - first[0], second[1] - second[0]);
    let toward = other.cross(&along.cross(&other));
    let share = (second[0] - first[0]).dot(&toward) / along.dot(&toward);
    let nearest = first[0] + along * if share > 0.0 { share.min(1.0) } else { 0.0 };
    let pairs =
        [(second, nearest), (second, first[0]), (second, first[1]), (first, second[0]), (first, second[1])];
    pairs
        .into_iter()
        .map(|(segment, point)| distance_to_segment(segment, &point))
        .fold(f64::INFINITY, f64::min)
}

/// The angle between two vectors.
#[inline]
pub fn angle(a: &Vec3, b: &Vec3) -> f64 {
    a.cross(b).norm().atan2(a.dot(b))
}

#[inline]
pub fn sides<T: Copy>([a, b, c]: [T; 3]) -> [[T; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

/// The corner that follows `corner`.
#[inline]
pub fn after([a, b, c]: [u32; 3], corner: u32) -> u32 {
    if corner == a {
        b
    } else if corner == b {
        c
    } else {
        a
    }
}

/// From 1 if it is equilateral to 0 if it has no area, and negative if it faces against `up`.
pub fn quality(corners: &[Vec3; 3], up: &Vec3) -> f64 {
    let squares: f64 = sides(*corners).iter().map(|[a, b]| (b - a).norm_squared()).sum();
    48f64.sqrt() * area_vector(corners).dot(up) / squares.max(f64::MIN_POSITIVE)
}

/// Whether a side of one triangle passes through the other, with both its ends more than `margin` away.
/// Triangles that only touch, at a shared corner or side, do not cross.
pub fn cross(a: &[Vec3; 3], b: &[Vec3; 3], margin: f64) -> bool {
    let is_pierced = |own: &[Vec3; 3], other: &[Vec3; 3]| {
        let normal = area_vector(own);
        let (heights, margin) = (other.map(|point| normal.dot(&(point - own[0]))), margin * normal.norm());
        sides([0, 1, 2]).into_iter().any(|[from, to]| {
            heights[from].min(heights[to]) < -margin
                && heights[from].max(heights[to]) > margin
                && pierce(own, &other[from], &(other[to] - other[from])).is_some()
        })
    };
    is_pierced(a, b) || is_pierced(b, a)
}

/// The barycentric weights of the triangle's point nearest to `point`.
/// A weight is exactly zero if that point lies on the opposite edge.
#[inline]
pub fn closest(corners: &[Vec3; 3], point: &Vec3) -> [f64; 3] {
    let [a, b, c] = corners.map(|corner| corner - point);
    let normal = (b - a).cross(&(c - a));
    let areas = [b.cross(&c), c.cross(&a), a.cross(&b)].map(|area| area.dot(&normal));
    if areas.iter().all(|&area| area > 0.0) {
        let total: f64 = areas.iter().sum();
        return areas.map(|area| area / total);
    }
    let (mut best, mut weights) = (f64::INFINITY, [1.0, 0.0, 0.0]);
    for (i, j) in [(0, 1), (1, 2), (2, 0)] {
        let t = along_segment(&corners[i], &corners[j], point);
        let distance = (corners[i].lerp(&corners[j], t) - point).norm_squared();
        if distance < best {
            (best, weights) = (distance, [0.0; 3]);
            (weights[i], weights[j]) = (1.0 - t, t);
        }
    }
    weights
}

#[inline]
pub fn blend(corners: &[Vec3; 3], weights: &[f64; 3]) -> Vec3 {
    corners[0] * weights[0] + corners[1] * weights[1] + corners[2] * weights[2]
}

/// The normal, as long as the triangle's area.
#[inline]
pub fn area_vector([a, b, c]: &[Vec3; 3]) -> Vec3 {
    (b - a).cross(&(c - a)) / 2.0
}

/// The signed angle that the triangle fills as seen from `point`. Around a closed surface, they sum to 4π.
#[inline]
pub fn solid_angle(corners: &[Vec3; 3], point: &Vec3) -> f64 {
    let [a, b, c] = corners.map(|corner| corner - point);
    let [la, lb, lc] = [a, b, c].map(|arm| arm.norm());
    2.0 * a.dot(&b.cross(&c)).atan2(la * lb * lc + a.dot(&b) * lc + b.dot(&c) * la + c.dot(&a) * lb)
}

/// The multiple of `direction` at which the line from `origin` pierces the triangle.
#[inline]
pub fn pierce(corners: &[Vec3; 3], origin: &Vec3, direction: &Vec3) -> Option<f64> {
    let [a, b, c] = corners.map(|corner| corner - origin);
    let sides = [b.cross(&c), c.cross(&a), a.cross(&b)].map(|area| area.dot(direction));
    let total: f64 = sides.iter().sum();
    (total != 0.0 && sides.iter().all(|side| side * total >= 0.0)).then(|| a.dot(&b.cross(&c)) / total)
}

/// Triangles that fill a nearly flat outline, convex or not, and turn the way that it does.
pub fn fill(outline: &[Vec3]) -> Vec<[usize; 3]> {
    let fan = (2..outline.len()).map(|i| [0, i - 1, i]);
    let area = |corners: [usize; 3]| area_vector(&corners.map(|i| outline[i]));
    let normal = unit(fan.clone().map(area).sum());
    if fan.clone().all(|corners| area(corners).dot(&normal) > 0.0) {
        return fan.collect();
    }
    let (u, mut indices) = (perpendicular(&normal), Vec::<u32>::new());
    let flat = outline.iter().map(|point| [u, normal.cross(&u)].map(|axis| axis.dot(&(point - outline[0]))));
    earcut::Earcut::new().earcut(flat, &[], &mut indices);
    let facing =
        |[a, b, c]: [usize; 3]| if area([a, b, c]).dot(&normal) < 0.0 { [a, c, b] } else { [a, b, c] };
    match indices.as_chunks::<3>().0 {
        [] => fan.collect(),
        ears => ears.iter().map(|ear| facing(ear.map(|i| i as usize))).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_points;

    #[test]
    fn no_point_of_the_triangle_is_nearer_than_the_closest() {
        for four in random_points(1, 800, 1.0).chunks(4) {
            let (corners, point) = ([four[0], four[1], four[2]], four[3]);
            let distance = (blend(&corners, &closest(&corners, &point)) - point).norm();
            for (i, j) in (0..=20).flat_map(|i| (0..=20 - i).map(move |j| (i, j))) {
                let weights = [i, j, 20 - i - j].map(|k| f64::from(k) / 20.0);
                assert!((blend(&corners, &weights) - point).norm() >= distance - 1e-12);
            }
        }
    }

    #[test]
    fn a_line_pierces_only_the_inside() {
        let corners = [Vec3::zeros(), Vec3::x(), Vec3::y()];
        assert_eq!(pierce(&corners, &Vec3::new(0.25, 0.25, 3.0), &-Vec3::z()), Some(3.0));
        assert_eq!(pierce(&corners, &Vec3::new(0.75, 0.75, 3.0), &-Vec3::z()), None);
    }
}
