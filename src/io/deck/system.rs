//! The local coordinate systems that decks give nodes in. Angles are in degrees.

use crate::geom::Vec3;
use crate::geom::rigid::Affine;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Coordinates {
    Rectangular,
    /// Radius, angle from x, and z.
    Cylindrical,
    /// Radius, angle from z, and angle from x: Nastran's.
    Polar,
    /// Radius, angle from x, and angle above the xy plane: Abaqus's.
    Geographic,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct System {
    pub coordinates: Coordinates,
    pub frame: Affine,
}

impl System {
    pub fn rectangular(frame: Affine) -> Self {
        Self { coordinates: Coordinates::Rectangular, frame }
    }

    pub fn global() -> Self {
        Self::rectangular(Affine::identity())
    }

    pub fn to_global(self, local: &Vec3) -> Vec3 {
        let around = |radius: f64, angle: f64, z: f64| {
            Vec3::new(radius * angle.to_radians().cos(), radius * angle.to_radians().sin(), z)
        };
        let on_sphere = |around_z: f64, above: f64| {
            around(local.x * above.to_radians().cos(), around_z, local.x * above.to_radians().sin())
        };
        let point = match self.coordinates {
            Coordinates::Rectangular => *local,
            Coordinates::Cylindrical => around(local.x, local.y, local.z),
            Coordinates::Polar => on_sphere(local.z, 90.0 - local.y),
            Coordinates::Geographic => on_sphere(local.y, local.z),
        };
        self.frame.apply(&point)
    }

    pub fn to_local(self, global: &Vec3) -> Vec3 {
        let point = self.frame.inverse().expect("readers refuse a frame that collapses").apply(global);
        let (radius, around_z) = (point.xy().norm(), point.y.atan2(point.x).to_degrees());
        match self.coordinates {
            Coordinates::Rectangular => point,
            Coordinates::Cylindrical => Vec3::new(radius, around_z, point.z),
            Coordinates::Polar => Vec3::new(point.norm(), radius.atan2(point.z).to_degrees(), around_z),
            Coordinates::Geographic => Vec3::new(point.norm(), around_z, point.z.atan2(radius).to_degrees()),
        }
    }
}

/// The unit vector along `first`, the one toward `second` at right angles to it, and their cross
/// product. `None` if the two are parallel.
pub fn axes(first: Vec3, second: Vec3) -> Option<[Vec3; 3]> {
    let first = first.try_normalize(0.0)?;
    let third = first.cross(&second).try_normalize(1e-12 * second.norm())?;
    Some([first, third.cross(&first), third])
}
