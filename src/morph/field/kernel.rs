//! Sums of radial functions, the field's innermost loop.

use fearless_simd::prelude::*;

use crate::geom::simd::{self, distance_squared};
use crate::geom::{Mat3, Vec3};

/// A radial function of the squared distance `s`.
pub trait Kernel: Copy {
    fn lanes<S: Simd>(self, simd: S, s: S::f64s) -> S::f64s;
    fn value(self, s: f64) -> f64;
    /// The derivative with respect to `s`.
    fn slope(self, s: f64) -> f64;
}

/// The thin-plate function r² ln r², with r² raised by `shift`.
///
/// Unshifted, its curvature is infinite at every center. Any shift makes it smooth and keeps the
/// system solvable (N. Dyn, D. Levin and S. Rippa, 1986).
#[derive(Clone, Copy)]
pub struct ThinPlate {
    pub shift: f64,
}

impl Kernel for ThinPlate {
    #[inline(always)]
    fn lanes<S: Simd>(self, simd: S, s: S::f64s) -> S::f64s {
        let s = s + self.shift;
        s * simd::ln(simd, s)
    }

    fn value(self, s: f64) -> f64 {
        (s + self.shift) * (s + self.shift).ln()
    }

    fn slope(self, s: f64) -> f64 {
        (s + self.shift).ln() + 1.0
    }
}

/// (1 − r)⁴ (4r + 1) up to r = 1: twice differentiable and positive definite (H. Wendland, 1995).
///
/// It needs no polynomial beside it, so flat and collinear points are as easy as any.
#[derive(Clone, Copy)]
pub struct Wendland;

impl Kernel for Wendland {
    #[inline(always)]
    fn lanes<S: Simd>(self, simd: S, s: S::f64s) -> S::f64s {
        let (one, r) = (S::f64s::splat(simd, 1.0), s.sqrt());
        let rest = (one - r).max(0.0);
        let squared = rest * rest;
        squared * squared * r.mul_add(4.0, one)
    }

    fn value(self, s: f64) -> f64 {
        (1.0 - s.sqrt()).max(0.0).powi(4) * (4.0 * s.sqrt() + 1.0)
    }

    fn slope(self, s: f64) -> f64 {
        -10.0 * (1.0 - s.sqrt()).max(0.0).powi(3)
    }
}

/// The coordinates of a sum of radial functions: `(x - origin) * scale`.
#[derive(Clone, Copy)]
pub struct Frame {
    pub origin: Vec3,
    pub scale: f64,
}

impl Frame {
    #[inline(always)]
    pub fn local(&self, point: &Vec3) -> Vec3 {
        (point - self.origin) * self.scale
    }
}

/// A center and its weight. Plain arrays, since a list of them comes zeroed from the system at no cost.
pub type Term = [[f64; 3]; 2];

/// The sum of `weight * kernel(|x - center|²)` over the terms, in the coordinates of `frame`.
pub struct RadialSum<'a, K> {
    pub kernel: K,
    pub frame: Frame,
    pub terms: &'a [Term],
}

impl<K: Kernel> RadialSum<'_, K> {
    /// The sum at one point in each lane.
    #[inline(always)]
    pub fn lanes<S: Simd>(&self, simd: S, mut points: [S::f64s; 3]) -> [S::f64s; 3] {
        for (axis, coordinate) in points.iter_mut().enumerate() {
            *coordinate = (*coordinate - self.frame.origin[axis]) * self.frame.scale;
        }
        let mut sums = [S::f64s::splat(simd, 0.0); 3];
        for &[[x, y, z], weight] in self.terms {
            let center = [S::f64s::splat(simd, x), S::f64s::splat(simd, y), S::f64s::splat(simd, z)];
            let value = self.kernel.lanes(simd, distance_squared::<S>(points, center));
            for axis in 0..3 {
                sums[axis] = value.mul_add(weight[axis], sums[axis]);
            }
        }
        sums
    }

    /// The sum at one point, and its gradient with a row for each component.
    pub fn with_gradient(&self, point: &Vec3) -> (Vec3, Mat3) {
        let (point, mut sum, mut gradient) = (self.frame.local(point), Vec3::zeros(), Mat3::zeros());
        for [center, weight] in self.terms.iter().map(|term| term.map(Vec3::from)) {
            let away = point - center;
            sum += weight * self.kernel.value(away.norm_squared());
            gradient += weight * (away * self.kernel.slope(away.norm_squared())).transpose();
        }
        (sum, gradient * (2.0 * self.frame.scale))
    }
}
