//! Geometry that every kernel shares.

mod aabb;
pub mod bvh;
pub mod chain;
pub mod cloud;
pub mod crossing;
pub mod curve;
mod frame;
pub mod interval;
pub mod nurbs;
pub mod polygon;
pub mod profile;
pub mod ray;
pub mod region;
pub mod rigid;
pub mod simd;
pub mod springs;
pub mod surface;
pub mod triangle;

pub use aabb::Aabb;
pub use bvh::Bvh;
pub use curve::Curve;
pub use frame::Frame;
pub use interval::Interval;
pub use surface::{Jet, Projector, Surface};

use crate::error::{Error, LARGEST_NUMBER, Result};

/// A point or a vector. It has the layout of three C doubles.
pub type Vec3 = nalgebra::Vector3<f64>;
/// A point in a plane, or in a surface's parameters.
pub type Vec2 = nalgebra::Vector2<f64>;
pub type Mat3 = nalgebra::Matrix3<f64>;

/// Whether a number is finite and small enough to compute with.
pub fn is_usable(number: f64) -> bool {
    number.abs() <= LARGEST_NUMBER
}

/// The index of the first point with a coordinate that is not [usable](is_usable).
pub fn first_unusable(points: &[Vec3]) -> Option<usize> {
    points.iter().position(|point| !point.iter().all(|&coordinate| is_usable(coordinate)))
}

/// The vector scaled to length one, or zero if it has no length.
pub fn unit(vector: Vec3) -> Vec3 {
    vector.try_normalize(0.0).unwrap_or_default()
}

/// Checks and normalizes a direction that a user gave.
pub fn direction(name: &str, vector: Vec3) -> Result<Vec3> {
    let direction = vector.try_normalize(0.0).filter(|_| first_unusable(&[vector]).is_none());
    direction.ok_or_else(|| Error::argument(format!("{name} must be a finite vector that is not zero")))
}

/// Some unit vector at right angles to `vector`.
pub fn perpendicular(vector: &Vec3) -> Vec3 {
    unit(vector.cross(&Vec3::ith(vector.iamin(), 1.0)))
}

/// The length of the longest vector.
pub fn longest(vectors: &[Vec3]) -> f64 {
    vectors.iter().map(Vec3::norm_squared).fold(0.0, f64::max).sqrt()
}

/// The value below which the share `q` of `values` lies, or zero if there are none.
pub fn quantile(mut values: Vec<f64>, q: f64) -> f64 {
    let Some(last) = values.len().checked_sub(1) else { return 0.0 };
    *values.select_nth_unstable_by((q * last as f64).round() as usize, f64::total_cmp).1
}

/// A step from 0 at `t <= 0` to 1 at `t >= 1` with two continuous derivatives, and its slope.
pub fn smooth_step(t: f64) -> (f64, f64) {
    let t = t.clamp(0.0, 1.0);
    (t * t * t * (10.0 + t * (6.0 * t - 15.0)), 30.0 * (t * (1.0 - t)).powi(2))
}

/// The points `x` with `normal · x = offset`; the normal has length one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane {
    pub normal: Vec3,
    pub offset: f64,
}

impl Plane {
    pub fn through(point: Vec3, normal: Vec3) -> Result<Self> {
        let normal = direction("a plane's normal", normal)?;
        Ok(Self { normal, offset: crate::error::finite("a plane's point", normal.dot(&point))? })
    }

    pub fn height(&self, point: &Vec3) -> f64 {
        self.normal.dot(point) - self.offset
    }

    pub fn mirror(&self, point: &Vec3) -> Vec3 {
        point - self.normal * (2.0 * self.height(point))
    }

    /// The matrix that mirrors vectors.
    pub fn reflection(&self) -> Mat3 {
        Mat3::identity() - self.normal * self.normal.transpose() * 2.0
    }
}
