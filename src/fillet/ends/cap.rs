//! A fillet that runs off the rim, or into a third face.

use super::arm::{Arm, End};
use super::{Closure, Slant};
use crate::fillet::section::{SIDES, Section};
use crate::fillet::strip::Strip;
use crate::geom::{Plane, Vec3, triangle, unit};
use crate::mesh::shell::Shell;

/// The least cosine between a fillet's direction and the normal of the plane that ends it.
const STEEP: f64 = 0.2;

/// `None` if no plane makes a sound end.
pub fn find(shell: &Shell, strips: &[Strip], end: End) -> Option<(Slant, Closure)> {
    let (arm, track) = (Arm::new(strips, end), strips[end.strip].ball.track);
    let section = arm.course.at(0.0);
    let apex = match track.chain() {
        Some(chain) => shell.point(chain.leaving(end.which)[0]),
        None => {
            let old = |own: &Section| track.guide.at(arm.strip_way(own.way));
            arm.follow(shell, 0.0, 0, |own| (old(own).point(0.5), old(own).normal(0.5)))?.1.spot.point
        }
    };
    let reach = arm.width.max(track.guide.radius_at(arm.strip_way(0.0))) / STEEP;
    let exits = SIDES
        .map(|side| arm.exit(shell, strips, side).filter(|exit| (exit.1.spot.point - apex).norm() < reach));
    let beyond = |edge: [u32; 2]| shell.flanks(edge).map(|[_, facet]| shell.normal(facet));
    let faces: Vec<_> = exits.iter().flatten().map(|exit| beyond(exit.1.edge)).collect();
    let face = match faces[..] {
        [None, None] => None,
        [Some(a), Some(b)] if a.dot(&b) > 0.5 => Some(unit(a + b)),
        [Some(only)] if track.chain().is_some() => Some(only),
        _ => return None,
    };
    let plane = match exits.map(|exit| exit.map(|exit| exit.1.spot.point)) {
        [Some(left), Some(right)] => {
            let (across, normal) = (right - left, triangle::area_vector(&[left, right, apex]));
            // Where the sides are nearly flat, the three points are in line.
            let upright = face.map_or(section.normal(0.5), |face| face.cross(&across));
            Plane::through(
                left,
                if normal.norm() > 0.04 * across.norm_squared() { normal } else { across.cross(&upright) },
            )
        }
        _ => Plane::through(apex, face?),
    };
    let plane = plane.ok().filter(|plane| plane.normal.dot(&section.tangent).abs() > STEEP)?;
    let rim = |side: usize| match exits[side] {
        Some((way, exit)) => (way, exit.spot.point),
        None => meet(&plane, 0.0, |way| (arm.course.at(way).rim[side], arm.course.at(way).tangent)),
    };
    let rims = SIDES.map(rim);
    let closure = face.map_or(Closure::Open, |normal| {
        let middle = meet(&plane, 0.0, |way| (arm.course.at(way).point(0.5), arm.course.at(way).tangent)).1;
        match (rims[0].1 - rims[1].1).cross(&(apex - middle)).dot(&normal) > 0.0 {
            true => Closure::Gap { normal, apex, is_unbounded: exits.map(|exit| exit.is_none()) },
            false => Closure::Cut(Some(normal)),
        }
    });
    Some((slant(&arm, plane, rims), closure))
}

/// From an arm's ways and sides to its strip's.
pub fn slant(arm: &Arm, plane: Plane, rims: [(f64, Vec3); 2]) -> Slant {
    Slant {
        plane,
        rims: SIDES.map(|side| rims[arm.end.side(side)]).map(|(way, point)| (arm.strip_way(way), point)),
    }
}

/// The way and the point at which a line along a fillet meets a plane. `line` gives its point and direction.
pub fn meet(plane: &Plane, mut way: f64, line: impl Fn(f64) -> (Vec3, Vec3)) -> (f64, Vec3) {
    let (mut point, direction) = line(way);
    let usual = plane.normal.dot(&direction);
    let mut slope = usual;
    for _ in 0..12 {
        let (height, step) = (plane.height(&point), -plane.height(&point) / slope);
        (way, point) = (way + step, line(way + step).0);
        let ratio = (plane.height(&point) - height) / step / usual;
        slope = usual * if ratio.is_finite() { ratio.clamp(0.25, 4.0) } else { 1.0 };
    }
    (way, point - direction * (plane.height(&point) / usual))
}
