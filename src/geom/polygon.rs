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

/// For each point of an open polyline, how far along it that is.
pub fn ways(points: &[Vec2]) -> Vec<f64> {
    let mut ways = vec![0.0];
    points.windows(2).for_each(|pair| ways.push(ways[ways.len() - 1] + (pair[1] - pair[0]).norm()));
    ways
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

/// For each side that crosses or touches a later one, other than a neighbor at their corner, one such pair. A side is
/// the index of its polygon, and that of its first corner.
pub fn meeting_sides(polygons: &[Vec<Vec2>]) -> impl Iterator<Item = [(usize, usize); 2]> {
    let numbered = polygons
        .iter()
        .enumerate()
        .flat_map(|(owner, corners)| sides(corners).enumerate().map(move |(i, side)| (owner, i, side)));
    let mut all: Vec<_> =
        numbered.map(|(owner, i, side)| (side[0].x.min(side[1].x), owner, i, side)).collect();
    all.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    (0..all.len()).filter_map(move |at| {
        let (_, owner, i, own) = all[at];
        let are_neighbors = |other: usize, j: usize| {
            other == owner && [1, polygons[owner].len() - 1].contains(&i.abs_diff(j))
        };
        let mut near = all[at + 1..].iter().take_while(|other| other.0 <= own[0].x.max(own[1].x));
        let other = near.find(|other| !are_neighbors(other.1, other.2) && segments_meet(own, other.3))?;
        Some([(owner, i), (other.1, other.2)])
    })
}

/// A place near which two sides of the polygons meet.
pub fn first_crossing(polygons: &[Vec<Vec2>]) -> Option<Vec2> {
    let ends =
        |(owner, i): (usize, usize)| [i, (i + 1) % polygons[owner].len()].map(|at| polygons[owner][at]);
    let [own, [a, b]] = meeting_sides(polygons).next()?.map(ends);
    let [from, to] = [a, b].map(|end| turn(own[0], own[1], end).abs());
    Some(a.lerp(&b, from / (from + to).max(f64::MIN_POSITIVE)))
}

/// The center and the radius of the smallest circle around one or more points, by Welzl's method.
pub fn enclosing_circle(points: &[Vec2]) -> (Vec2, f64) {
    // In the order of an outline, the method would take cubic time.
    let mut mixed: Vec<_> = points.iter().copied().zip(1u32..).collect();
    mixed.sort_unstable_by_key(|(_, index)| index.wrapping_mul(0x9e37_79b9));
    let mut circle = (points[0], 0.0);
    let is_outside =
        |point: Vec2, (center, radius): (Vec2, f64)| (point - center).norm() > radius * (1.0 + 1e-10);
    for (i, &(a, _)) in mixed.iter().enumerate() {
        if !is_outside(a, circle) {
            continue;
        }
        circle = (a, 0.0);
        for (j, &(b, _)) in mixed[..i].iter().enumerate() {
            if !is_outside(b, circle) {
                continue;
            }
            circle = ((a + b) / 2.0, (a - b).norm() / 2.0);
            for &(c, _) in &mixed[..j] {
                let (p, q) = (b - a, c - a);
                if is_outside(c, circle) && p.perp(&q) != 0.0 {
                    let across = p * q.norm_squared() - q * p.norm_squared();
                    let offset = Vec2::new(-across.y, across.x) / (2.0 * p.perp(&q));
                    circle = (a + offset, offset.norm());
                }
            }
        }
    }
    circle
}
