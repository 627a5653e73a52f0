//! Closed polygons in a plane, given by their corners.

use super::Vec2;

/// Each side, the closing one included.
pub fn sides<T: Copy>(corners: &[T]) -> impl Iterator<Item = [T; 2]> + Clone {
    (0..corners.len()).map(|i| [corners[i], corners[(i + 1) % corners.len()]])
}

/// Positive if it runs counterclockwise.
pub fn area(corners: &[Vec2]) -> f64 {
    sides(corners).map(|[a, b]| (a - corners[0]).perp(&(b - corners[0]))).sum::<f64>() / 2.0
}

/// Where a side passes the height `y`. A corner at that height counts as above it.
pub fn crossing([a, b]: [Vec2; 2], y: f64) -> Option<f64> {
    ((a.y < y) != (b.y < y)).then(|| a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x))
}

pub fn contains(corners: &[Vec2], point: Vec2) -> bool {
    sides(corners).filter_map(|side| crossing(side, point.y)).filter(|&x| x < point.x).count() % 2 == 1
}

/// The ascending places where any of the polygons passes the height `y`. Inside is between each pair.
pub fn crossings(polygons: &[Vec<Vec2>], y: f64) -> Vec<f64> {
    let mut found: Vec<_> =
        polygons.iter().flat_map(|corners| sides(corners)).filter_map(|side| crossing(side, y)).collect();
    found.sort_by(f64::total_cmp);
    found
}

/// Whether two segments have a point in common, by exact predicates.
pub fn segments_meet(a: [Vec2; 2], b: [Vec2; 2]) -> bool {
    let straddles = |[p, q]: [Vec2; 2], [r, s]: [Vec2; 2]| {
        let [r, s] = [r, s].map(|point| turn(p, q, point));
        !(r > 0.0 && s > 0.0 || r < 0.0 && s < 0.0)
    };
    let reaches = |a: [Vec2; 2], b: [Vec2; 2]| (0..2).all(|i| a[0][i].max(a[1][i]) >= b[0][i].min(b[1][i]));
    reaches(a, b) && reaches(b, a) && straddles(a, b) && straddles(b, a)
}

/// Positive if the three points turn left, and zero only if they are exactly in line.
pub fn turn(a: Vec2, b: Vec2, c: Vec2) -> f64 {
    let [a, b, c] = [a, b, c].map(|point| robust::Coord { x: point.x, y: point.y });
    robust::orient2d(a, b, c)
}
