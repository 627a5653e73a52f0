//! The lines and arcs of a path, with a frame that is carried along them without twist.

use std::f64::consts::{PI, TAU};

use nalgebra::{Rotation3, Unit};

use super::model::Path;
use crate::body::primitives::bent_path;
use crate::error::{Error, Result};
use crate::geom::{Frame, Vec3, triangle, unit};

#[derive(Clone, Copy)]
pub struct Leg {
    /// Its z axis is the tangent.
    pub start: Frame,
    pub length: f64,
    /// The length of the path up to it.
    pub before: f64,
    /// For an arc, the direction to its center, and its radius.
    pub bend: Option<(Vec3, f64)>,
}

impl Leg {
    pub fn along(path: &Path, x_axis: Option<Vec3>) -> Result<Vec<Self>> {
        let mut legs: Vec<Self> = Vec::new();
        for curve in bent_path(&path.points, path.bend)? {
            let [origin, speed, inward] = curve.derivatives(curve.range.start);
            let (start, before) = match legs.last() {
                None => (Frame::of_sketch(origin, speed, x_axis)?, 0.0),
                Some(last) => {
                    let end = last.frame(last.length);
                    let turn = unit(end.z.cross(&speed)) * triangle::angle(&end.z, &speed);
                    (Frame::new(origin, speed, Rotation3::new(turn) * end.x)?, last.before + last.length)
                }
            };
            let bend = curve.radius().map(|radius| (unit(inward), radius));
            legs.push(Self { start, length: speed.norm() * curve.range.length(), before, bend });
        }
        if legs.is_empty() { Err(Error::argument("a path needs two different points")) } else { Ok(legs) }
    }

    /// How far along its unbounded line or whole circle the point lies.
    pub fn station(&self, point: &Vec3) -> f64 {
        let offset = point - self.start.origin;
        let Some((inward, radius)) = self.bend else { return self.start.z.dot(&offset) };
        let angle = self.start.z.dot(&offset).atan2(radius - inward.dot(&offset));
        radius * if angle < self.length / radius / 2.0 - PI { angle + TAU } else { angle }
    }

    pub fn frame(&self, station: f64) -> Frame {
        let Frame { origin, x, y, z } = self.start;
        let Some((inward, radius)) = self.bend else {
            return Frame { origin: origin + z * station, x, y, z };
        };
        let turn = Rotation3::from_axis_angle(&Unit::new_unchecked(z.cross(&inward)), station / radius);
        Frame { origin: origin + (inward - turn * inward) * radius, x: turn * x, y: turn * y, z: turn * z }
    }

    /// The nearest station within it, and the frame there.
    pub fn foot(&self, point: &Vec3) -> (f64, Frame) {
        let station = self.station(point).clamp(0.0, self.length);
        (station, self.frame(station))
    }
}
