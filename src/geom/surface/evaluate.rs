//! Points, derivatives and normals.

use super::Surface;
use crate::geom::{Frame, Vec2, Vec3, unit};

/// A point of a surface with its derivatives.
#[derive(Clone, Copy, Debug)]
pub struct Jet {
    pub point: Vec3,
    /// By u, and by v.
    pub first: [Vec3; 2],
    /// By u twice, by u and v, and by v twice.
    pub second: [Vec3; 3],
}

impl Jet {
    /// The unit normal and its derivatives; zero at a pole.
    pub fn normal_with_slopes(&self) -> (Vec3, [Vec3; 2]) {
        let ([u, v], [uu, uv, vv]) = (self.first, self.second);
        let (normal, area) = (unit(u.cross(&v)), u.cross(&v).norm().max(f64::MIN_POSITIVE));
        let changes = [uu.cross(&v) + u.cross(&uv), uv.cross(&v) + u.cross(&vv)];
        (normal, changes.map(|change| normal.cross(&change).cross(&normal) / area))
    }
}

/// `profile` is the radius and the height, with their first and second derivatives by v.
#[inline]
fn turned(frame: &Frame, angle: f64, profile: [[f64; 2]; 3]) -> Jet {
    let [out, around] = frame.spokes(angle);
    let [point, first, second] = profile.map(|[radius, height]| out * radius + frame.z * height);
    Jet {
        point: frame.origin + point,
        first: [around * profile[0][0], first],
        second: [out * -profile[0][0], around * profile[1][0], second],
    }
}

impl Surface {
    #[inline]
    pub fn point(&self, uv: Vec2) -> Vec3 {
        match self {
            Self::Nurbs(nurbs) => nurbs.point(uv),
            Self::Offset { base, distance } => base.point(uv) + base.normal(uv) * *distance,
            _ => self.jet(uv).point,
        }
    }

    /// The point, and its derivatives by u and by v.
    #[inline]
    pub fn tangents(&self, uv: Vec2) -> (Vec3, [Vec3; 2]) {
        match self {
            Self::Nurbs(nurbs) => nurbs.tangents(uv),
            Self::Offset { base, distance } => {
                let jet = base.jet(base.regular(uv));
                let (normal, slopes) = jet.normal_with_slopes();
                (
                    base.point(uv) + normal * *distance,
                    [0, 1].map(|axis| jet.first[axis] + slopes[axis] * *distance),
                )
            }
            _ => {
                let jet = self.jet(uv);
                (jet.point, jet.first)
            }
        }
    }

    /// An offset's second derivatives are differences, good to about six digits.
    pub fn jet(&self, uv: Vec2) -> Jet {
        let (u, v, zero) = (uv.x, uv.y, Vec3::zeros());
        match self {
            Self::Plane(Frame { origin, x, y, .. }) => {
                Jet { point: origin + x * u + y * v, first: [*x, *y], second: [zero; 3] }
            }
            Self::Cone { frame, radius, slope } => {
                turned(frame, u, [[radius + slope * v, v], [*slope, 1.0], [0.0; 2]])
            }
            Self::Torus { frame, major, minor } => {
                let (sin, cos) = v.sin_cos();
                let (out, up) = (minor * cos, minor * sin);
                turned(frame, u, [[major + out, up], [-up, out], [-out, -up]])
            }
            Self::Revolution { frame, profile } => {
                let ([point, first, second], (sin, cos), z) = (profile.derivatives(v), u.sin_cos(), frame.z);
                let turn = |w: Vec3| w * cos + z.cross(&w) * sin + z * (z.dot(&w) * (1.0 - cos));
                let [arm, first, second] = [point - frame.origin, first, second].map(turn);
                let around = z.cross(&arm);
                Jet {
                    point: frame.origin + arm,
                    first: [around, first],
                    second: [z.cross(&around), z.cross(&first), second],
                }
            }
            Self::Extrusion { profile, direction } => {
                let [point, first, second] = profile.derivatives(u);
                Jet { point: point + direction * v, first: [first, *direction], second: [second, zero, zero] }
            }
            Self::Offset { .. } => {
                let (point, first) = self.tangents(uv);
                let [by_u, by_v] = [0, 1].map(|axis| {
                    let step = self.inward(uv, axis, 1e-7);
                    let (_, ahead) = self.tangents(uv + Vec2::ith(axis, step));
                    [0, 1].map(|i| (ahead[i] - first[i]) / step)
                });
                Jet { point, first, second: [by_u[0], by_u[1], by_v[1]] }
            }
            Self::Nurbs(nurbs) => nurbs.jet(uv),
        }
    }

    /// The unit normal. At a pole it is that from just beside it.
    pub fn normal(&self, uv: Vec2) -> Vec3 {
        let base = self.base();
        base.sound_normal(uv).unwrap_or_else(|| {
            let [u, v] = base.tangents(base.regular(uv)).1;
            unit(u.cross(&v))
        })
    }

    /// The unit normal, unless a derivative vanishes or the two are parallel.
    pub fn sound_normal(&self, uv: Vec2) -> Option<Vec3> {
        let (base, [u, v]) = (self.base(), self.base().tangents(uv).1);
        let [a, b] = base.domain().map(|range| if range.is_bounded() { range.length() } else { 1.0 });
        (u * a).cross(&(v * b)).try_normalize(1e-9 * ((u * a).norm_squared() + (v * b).norm_squared()))
    }

    /// `uv`, or parameters just beside it if the surface has no normal there.
    fn regular(&self, uv: Vec2) -> Vec2 {
        let beside = |share: f64| uv + Vec2::from_fn(|axis, _| self.inward(uv, axis, share));
        [0.0, 1e-7, 1e-4].map(beside).into_iter().find(|&uv| self.sound_normal(uv).is_some()).unwrap_or(uv)
    }

    /// A step of this share of the domain, toward its middle.
    fn inward(&self, uv: Vec2, axis: usize, share: f64) -> f64 {
        let range = self.domain()[axis];
        let length = if range.is_bounded() { range.length() } else { 1.0 + uv[axis].abs() };
        share * if range.end - uv[axis] < uv[axis] - range.start { -length } else { length }
    }
}
