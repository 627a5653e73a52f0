//! The faces, edges and vertices that distances are measured from, each in closed form.

use super::leg::Leg;
use crate::geom::{Aabb, Vec3, perpendicular, triangle, unit};

#[derive(Clone)]
pub enum Piece {
    /// With its unit normal, which is zero if it is only a segment or a point.
    Triangle([Vec3; 3], Vec3),
    /// A box without volume: a rectangle, a segment or a point.
    Flat(Aabb),
    Ball {
        center: Vec3,
        radius: f64,
    },
    /// A segment of radii and heights, turned about an axis: a wall, a disk or a circle.
    Turned {
        origin: Vec3,
        axis: Vec3,
        profile: [[f64; 2]; 2],
    },
    /// With a radius of zero, the leg itself.
    Tube(Box<Leg>, f64),
}

impl Piece {
    pub fn triangle(corners: [Vec3; 3]) -> Self {
        // The normal of a needle is mostly rounding.
        let (area, side) = (triangle::area_vector(&corners), (corners[1] - corners[0]).norm_squared());
        Self::Triangle(corners, area.try_normalize(1e-7 * side).unwrap_or_default())
    }

    pub fn point(point: Vec3) -> Self {
        Self::Flat(Aabb::point(point))
    }

    pub fn bounds(&self) -> Aabb {
        let disk = |center: Vec3, axis: &Vec3, radius: f64| {
            let reach = Vec3::from_fn(|own, _| radius * axis[(own + 1) % 3].hypot(axis[(own + 2) % 3]));
            Aabb { min: center - reach, max: center + reach }
        };
        match self {
            Self::Triangle(corners, _) => Aabb::around(corners),
            Self::Flat(bounds) => *bounds,
            Self::Ball { center, radius } => Aabb::point(*center).grown(*radius),
            Self::Turned { origin, axis, profile } => {
                let [first, second] =
                    profile.map(|[radius, height]| disk(origin + axis * height, axis, radius));
                first.join(&second)
            }
            Self::Tube(leg, radius) => {
                const STEPS: u32 = 32;
                let step = leg.length / f64::from(STEPS);
                let bulge =
                    leg.bend.map_or(0.0, |(_, bend)| (bend + radius) * (1.0 - (step / bend / 2.0).cos()));
                let frames = (0..=STEPS).map(|index| leg.frame(f64::from(index) * step));
                frames.fold(Aabb::EMPTY, |all, own| all.join(&disk(own.origin, &own.z, *radius))).grown(bulge)
            }
        }
    }

    /// Its nearest point, unless it is clear that that lies beyond a squared distance.
    #[inline]
    pub fn nearest_within(&self, point: &Vec3, limit: f64) -> Option<Vec3> {
        match self {
            Self::Triangle(corners, normal) => on_triangle(corners, normal, point, limit),
            _ => Some(self.nearest(point)),
        }
    }

    /// A quick test that spares most triangles a closer look. `limit` is a squared distance.
    #[inline]
    pub fn is_beyond(&self, point: &Vec3, limit: f64) -> bool {
        matches!(self, Self::Triangle(corners, normal) if normal.dot(&(point - corners[0])).powi(2) > limit)
    }

    pub fn nearest(&self, point: &Vec3) -> Vec3 {
        match self {
            Self::Triangle(corners, _) => triangle::blend(corners, &triangle::closest(corners, point)),
            Self::Flat(bounds) => point.sup(&bounds.min).inf(&bounds.max),
            Self::Ball { center, radius } => center + outward(point - center, &Vec3::z()) * *radius,
            Self::Turned { origin, axis, profile } => {
                let ([a, b], (flat, spoke)) = (profile.map(in_plane), meridian(origin, axis, point));
                let foot = a.lerp(&b, triangle::along_segment(&a, &b, &flat));
                origin + spoke * foot.x + axis * foot.y
            }
            Self::Tube(leg, radius) => {
                let frame = leg.foot(point).1;
                frame.origin + meridian(&frame.origin, &frame.z, point).1 * *radius
            }
        }
    }

    /// For a face, the signed distance from its unbounded surface, and the gradient of that.
    pub fn level(&self, point: &Vec3) -> (f64, Vec3) {
        let around = |center: Vec3, axis: &Vec3, radius: f64| {
            ((point - center).norm() - radius, outward(point - center, axis))
        };
        match self {
            Self::Triangle(corners, normal) => (normal.dot(&(point - corners[0])), *normal),
            Self::Flat(bounds) => {
                let axis = bounds.size().imin();
                (point[axis] - bounds.min[axis], Vec3::ith(axis, 1.0))
            }
            Self::Ball { center, radius } => around(*center, &Vec3::z(), *radius),
            Self::Turned { origin, axis, profile } => {
                let ([a, b], (flat, spoke)) = (profile.map(in_plane), meridian(origin, axis, point));
                let normal = unit(Vec3::new(b.y - a.y, a.x - b.x, 0.0));
                (normal.dot(&(flat - a)), spoke * normal.x + axis * normal.y)
            }
            Self::Tube(leg, radius) => {
                let frame = leg.frame(leg.station(point));
                around(frame.origin, &frame.z, *radius)
            }
        }
    }
}

/// The point's radius and height as x and y, and the direction of that radius.
pub fn meridian(origin: &Vec3, axis: &Vec3, point: &Vec3) -> (Vec3, Vec3) {
    let height = axis.dot(&(point - origin));
    let across = point - origin - axis * height;
    // Next to the axis, what is left of the offset is rounding, in any direction.
    let spoke = outward(across - axis * axis.dot(&across), axis);
    (
        in_plane([across.norm(), height]),
        if spoke.dot(axis).abs() < 1e-9 { spoke } else { perpendicular(axis) },
    )
}

fn in_plane([radius, height]: [f64; 2]) -> Vec3 {
    Vec3::new(radius, height, 0.0)
}

fn outward(offset: Vec3, axis: &Vec3) -> Vec3 {
    offset.try_normalize(0.0).unwrap_or_else(|| perpendicular(axis))
}

/// The nearest point can only lie on a side that the point is beyond.
#[inline]
fn on_triangle(corners: &[Vec3; 3], normal: &Vec3, point: &Vec3, limit: f64) -> Option<Vec3> {
    let height = normal.dot(&(point - corners[0]));
    let room = limit - height * height;
    if room < 0.0 {
        return None;
    }
    let mut best: Option<(f64, Vec3)> = None;
    for (from, to) in [(0, 1), (1, 2), (2, 0)] {
        let (side, offset) = (corners[to] - corners[from], point - corners[from]);
        let beyond = offset.cross(&side).dot(normal);
        if beyond >= 0.0 {
            if beyond * beyond > room * side.norm_squared() {
                return None;
            }
            let foot = corners[from] + side * triangle::along_segment(&corners[from], &corners[to], point);
            let distance = (foot - point).norm_squared();
            best = best.filter(|best| best.0 <= distance).or(Some((distance, foot)));
        }
    }
    Some(best.map_or(point - normal * height, |best| best.1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_points;

    #[test]
    fn the_quick_way_finds_the_nearest_point_of_a_triangle() {
        for (index, four) in random_points(3, 4000, 1.0).chunks(4).enumerate() {
            let (piece, point) = (Piece::triangle([four[0], four[1], four[1 + index % 8 / 2 % 2]]), four[3]);
            let truth = piece.nearest(&point);
            let found = piece.nearest_within(&point, (truth - point).norm_squared() + 1e-12).unwrap();
            assert!((found - truth).norm() < 1e-12);
        }
    }
}
