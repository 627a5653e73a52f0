//! Right-handed coordinate systems with unit axes.

use super::rigid::Affine;
use super::{Vec3, direction, first_unusable, perpendicular};
use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub origin: Vec3,
    pub x: Vec3,
    pub y: Vec3,
    pub z: Vec3,
}

impl Frame {
    /// Its x axis is as near to `toward` as can be, or any if that says nothing.
    pub fn new(origin: Vec3, axis: Vec3, toward: Vec3) -> Result<Self> {
        if first_unusable(&[origin, toward]).is_some() {
            return Err(Error::data("a position or a direction is not a finite number of a usable size"));
        }
        let z = direction("an axis", axis).map_err(|error| Error::data(error.message))?;
        let x = (toward - z * z.dot(&toward))
            .try_normalize(1e-9 * toward.norm())
            .unwrap_or_else(|| perpendicular(&z));
        Ok(Self { origin, x, y: z.cross(&x), z })
    }

    /// Without an x axis, that follows x, or y if `axis` does.
    pub fn of_sketch(origin: Vec3, axis: Vec3, x_axis: Option<Vec3>) -> Result<Self> {
        let axis = direction("the sketch's axis", axis)?;
        let toward = x_axis.unwrap_or(if axis.x.abs() > 0.999 { Vec3::y() } else { Vec3::x() });
        Self::new(
            origin,
            axis,
            direction("the sketch's x axis, across its axis,", axis.cross(&toward).cross(&axis))?,
        )
    }

    #[inline]
    pub fn local(&self, point: &Vec3) -> Vec3 {
        let offset = point - self.origin;
        Vec3::new(self.x.dot(&offset), self.y.dot(&offset), self.z.dot(&offset))
    }

    /// The unit vector at an angle around the z axis, and the one a quarter turn further.
    #[inline]
    pub fn spokes(&self, angle: f64) -> [Vec3; 2] {
        let (sin, cos) = angle.sin_cos();
        [self.x * cos + self.y * sin, self.y * cos - self.x * sin]
    }

    /// The point of the z axis that is nearest to `point`.
    pub fn foot(&self, point: &Vec3) -> Vec3 {
        self.origin + self.z * self.z.dot(&(point - self.origin))
    }

    /// The map from local coordinates.
    pub fn affine(&self) -> Affine {
        Affine::frame(self.origin, [self.x, self.y, self.z])
    }

    /// Its x and z axes follow the map. After a mirror, y is therefore turned around.
    pub fn transformed(&self, map: &Affine) -> Result<Self> {
        Self::new(map.apply(&self.origin), map.linear * self.z, map.linear * self.x)
    }
}
