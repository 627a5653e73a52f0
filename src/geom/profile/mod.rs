//! Sections in the xy plane: one outline and its voids, of exact curves.

mod assemble;
#[cfg(test)]
mod tests;

use super::interval::subdivided;
use super::rigid::Affine;
use super::{Curve, Interval, Vec2, Vec3, polygon};
use crate::error::{Error, Result};
use crate::report::Place;

/// The nodes from 0 to 1, and the weights, of Gauss's rule of four points.
pub const GAUSS: [(f64, f64); 4] = [
    (0.069_431_844_202_973_71, 0.173_927_422_568_726_93),
    (0.330_009_478_207_571_87, 0.326_072_577_431_273_07),
    (0.669_990_521_792_428_1, 0.326_072_577_431_273_07),
    (0.930_568_155_797_026_3, 0.173_927_422_568_726_93),
];

/// Curves that meet exactly, end to start, and close.
#[derive(Clone, Debug)]
pub struct Contour(pub Vec<Curve>);

/// No two of its curves cross or touch, and every contour runs counterclockwise.
#[derive(Clone, Debug)]
pub struct Profile {
    pub outline: Contour,
    pub voids: Vec<Contour>,
}

/// The area that a curve sweeps as seen from `center`, and the first moment of that area about it.
pub fn swept(curve: &Curve, center: Vec2) -> (f64, Vec2) {
    let probes = curve.probes();
    let nodes = Interval::between(&probes)
        .flat_map(|stretch| GAUSS.map(|(share, weight)| (stretch.at(share), weight * stretch.length())));
    nodes.fold((0.0, Vec2::zeros()), |(area, moment), (t, weight)| {
        let [point, tangent, _] = curve.derivatives(t).map(|vector| vector.xy());
        let sliver = weight * (point - center).perp(&tangent) / 2.0;
        (area + sliver, moment + (point - center) * (sliver * 2.0 / 3.0))
    })
}

/// The side from one corner to the next. A bulge is the tangent of a quarter of its turn, positive to the left.
pub fn bulged(from: Vec2, to: Vec2, bulge: f64) -> Curve {
    if bulge.abs() < 1e-9 || from == to {
        return Curve::line(from.push(0.0), to.push(0.0));
    }
    let left = |vector: Vec2| Vec2::new(-vector.y, vector.x);
    let center = (from + to) / 2.0 + left(to - from) * (1.0 / bulge - bulge) / 4.0;
    let axes = [from - center, left(from - center) * bulge.signum()].map(|axis| axis.push(0.0));
    Curve::arc(center.push(0.0), axes, Interval::new(0.0, 4.0 * bulge.abs().atan()))
}

/// The sides of a closed loop of corners, each with the bulge of the side that leaves it.
pub fn bulged_loop(corners: &[(Vec2, f64)]) -> Vec<Curve> {
    polygon::sides(corners).map(|[from, to]| bulged(from.0, to.0, from.1)).collect()
}

impl Contour {
    /// The signed area, and its first moment about the origin.
    fn moments(&self) -> (f64, Vec2) {
        let center = self.0[0].ends()[0].xy();
        let (area, moment) = self
            .0
            .iter()
            .map(|curve| swept(curve, center))
            .fold((0.0, Vec2::zeros()), |a, b| (a.0 + b.0, a.1 + b.1));
        (area, moment + center * area)
    }

    pub fn area(&self) -> f64 {
        self.moments().0
    }

    pub fn rough_length(&self) -> f64 {
        self.0.iter().map(Curve::rough_length).sum()
    }

    /// A polygon that is off by at most 1/5,000 of an arc's radius.
    pub fn polygon(&self) -> Vec<Vec2> {
        let corners = |curve: &Curve| {
            let probes = curve.probes();
            let fine = subdivided(&probes, |_| if probes.len() > 2 { 10 } else { 1 });
            fine[..fine.len() - 1].iter().map(|&t| curve.point(t).xy()).collect::<Vec<_>>()
        };
        self.0.iter().flat_map(corners).collect()
    }

    pub fn transformed(&self, map: &Affine) -> Self {
        Self(self.0.iter().map(|curve| curve.transformed(map)).collect())
    }
}

fn place(point: Vec2) -> Place {
    Place::point(point.push(0.0))
}

impl Profile {
    /// Sorts contours that run either way into an outline and its voids.
    pub fn new(contours: Vec<Contour>) -> Result<Self> {
        let polygons: Vec<_> = contours.iter().map(Contour::polygon).collect();
        if let Some(at) = polygon::first_crossing(&polygons).map(place) {
            return Err(Error::data(format!("the outline crosses or touches itself at {at}")).at([at]));
        }
        let (mut outlines, mut voids) = (Vec::new(), Vec::new());
        for (index, mut contour) in contours.into_iter().enumerate() {
            let (corner, area) = (polygons[index][0], contour.area());
            if area.abs() <= 1e-9 * contour.rough_length().powi(2) {
                return Err(Error::data(format!("the loop through {} has no area", place(corner)))
                    .at([place(corner)]));
            } else if area < 0.0 {
                contour.0 = contour.0.iter().rev().map(Curve::reversed).collect();
            }
            let depth = (0..polygons.len())
                .filter(|&other| other != index && polygon::contains(&polygons[other], corner))
                .count();
            if depth == 1 { &mut voids } else { &mut outlines }.push((place(corner), contour));
        }
        match &outlines[..] {
            [] => Err(Error::data("there is no closed outline")),
            [(_, outline)] => {
                Ok(Self { outline: outline.clone(), voids: voids.into_iter().map(|void| void.1).collect() })
            }
            [(first, _), (second, _), ..] => {
                let cause = format!(
                    "there are {} separate outlines, as through {first} and {second}",
                    outlines.len()
                );
                Err(Error::data(format!("{cause}; keep one, or choose its layer"))
                    .at(outlines.iter().map(|outline| outline.0)))
            }
        }
    }

    /// Net of the voids.
    pub fn area(&self) -> f64 {
        self.outline.area() - self.voids.iter().map(Contour::area).sum::<f64>()
    }

    pub fn centroid(&self) -> Vec2 {
        (self.outline.moments().1 - self.voids.iter().map(|void| void.moments().1).sum::<Vec2>())
            / self.area()
    }

    pub fn shifted(&self, by: Vec2) -> Self {
        let map = Affine::translation(Vec3::new(by.x, by.y, 0.0));
        Self {
            outline: self.outline.transformed(&map),
            voids: self.voids.iter().map(|void| void.transformed(&map)).collect(),
        }
    }
}
