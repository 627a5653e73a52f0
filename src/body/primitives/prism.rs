//! A profile, extruded with draft. Corners stay sharp.

use super::{face, solid};
use crate::body::{Body, Draft};
use crate::error::{self, Error, Result};
use crate::geom::curve::Path;
use crate::geom::profile::{Contour, Profile};
use crate::geom::rigid::Affine;
use crate::geom::{Curve, Frame, Interval, Surface, Vec2, Vec3, unit};
use crate::job::Job;
use crate::report::Place;

/// Curves that turn by fewer radians than this where they meet are tangent.
const TANGENT: f64 = 1e-6;

pub struct Prism<'a> {
    pub profile: &'a Profile,
    /// The profile lies in its xy plane.
    pub frame: Frame,
    /// Along the frame's z axis.
    pub heights: Interval,
    /// In degrees, by which it narrows along that axis.
    pub draft: f64,
    /// By how much it is wider than the profile on each side.
    pub offset: f64,
}

impl Prism<'_> {
    /// Its faces are the bottom, the top, and a wall for each curve.
    pub fn body(&self, job: &Job) -> Result<Body> {
        error::positive("the height", self.heights.length())?;
        if !(-89.0..=89.0).contains(&self.draft) {
            return Err(Error::argument(format!(
                "the draft must be from -89 to 89 degrees, but is {}",
                self.draft
            )));
        }
        // The material is on the left of every ring.
        let turned = |void: &Contour| void.0.iter().rev().map(Curve::reversed).collect();
        let rings: Vec<Vec<_>> = [self.profile.outline.0.clone()]
            .into_iter()
            .chain(self.profile.voids.iter().map(turned))
            .collect();
        let (mut walls, mut rims) = (Vec::new(), [Vec::new(), Vec::new()]);
        for (number, ring) in rings.iter().enumerate() {
            job.check()?;
            let corner = |index: usize| {
                self.corner([&ring[(index + ring.len() - 1) % ring.len()], &ring[index % ring.len()]])
            };
            let corners = (0..=ring.len()).map(corner).collect::<Result<Vec<_>>>()?;
            rims.iter_mut().for_each(|rim| rim.push(Vec::new()));
            for (curve, pair) in ring.iter().zip(corners.windows(2)) {
                let (wall, edges) = self.wall(curve, [&pair[0], &pair[1]])?;
                rims.iter_mut().zip(edges).for_each(|(rim, edge)| rim[number].push(edge));
                walls.push(wall);
            }
        }
        let mut faces = Vec::new();
        for ((rim, height), name) in rims.into_iter().zip(self.heights.ends()).zip(["bottom", "top"]) {
            let section = Profile::new(rim.iter().cloned().map(Contour).collect());
            if section.map_err(|error| error.about("with its draft and clearance"))?.voids.len() + 1
                != rim.len()
            {
                return Err(Error::data("the draft or the clearance closes a wall of the profile"));
            }
            faces.push(face(
                name,
                Surface::Plane(Frame::new(Vec3::z() * height, Vec3::z(), Vec3::x())?),
                rim,
            ));
        }
        solid(job, "prism", faces.into_iter().chain(walls), &self.frame.affine())
    }

    fn slope(&self) -> f64 {
        -self.draft.to_radians().tan()
    }

    fn width(&self, height: f64) -> f64 {
        self.offset + self.slope() * height
    }

    /// The wall's point at a parameter of its curve and a height.
    fn point(&self, curve: &Curve, t: f64, height: f64) -> Vec3 {
        let [point, tangent, _] = curve.derivatives(t);
        (point + unit(tangent.cross(&Vec3::z())) * self.width(height)).xy().push(height)
    }

    /// The parameters on two curves at which their walls meet at this height.
    fn meet(&self, [before, after]: [&Curve; 2], height: f64) -> Option<Vec2> {
        let mut at = Vec2::new(before.range.end, after.range.start);
        let tangents = |at: Vec2| {
            [(before, at.x), (after, at.y)].map(|(curve, t)| {
                let [_, first, second] = curve.derivatives(t).map(|own| own.xy());
                first * (1.0 + self.width(height) * first.perp(&second) / first.norm().powi(3))
            })
        };
        if self.width(height) == 0.0
            || before.derivatives(at.x)[1].angle(&after.derivatives(at.y)[1]) < TANGENT
        {
            return Some(at);
        }
        for _ in 0..30 {
            let (miss, [a, b]) =
                ((self.point(after, at.y, height) - self.point(before, at.x, height)).xy(), tangents(at));
            if miss.norm() <= 1e-12 * (before.rough_length() + before.point(at.x).amax()) {
                return Some(at);
            }
            at += Vec2::new(miss.perp(&b), miss.perp(&a)) / a.perp(&b);
        }
        None
    }

    fn corner(&self, curves @ [before, after]: [&Curve; 2]) -> Result<Corner> {
        let [Some(low), Some(high)] = self.heights.ends().map(|height| self.meet(curves, height)) else {
            return Err(self.vanishes(after));
        };
        let point = |height: f64| self.point(before, self.meet(curves, height).unwrap_or(low).x, height);
        let line = Curve::line(point(self.heights.start), point(self.heights.end));
        let is_straight = line.distance(&point(self.heights.middle())) <= 1e-9 * line.rough_length();
        Ok(Corner {
            edge: if is_straight { line } else { Curve::following(&self.heights.ends(), point) },
            at: [low, high],
        })
    }

    fn vanishes(&self, curve: &Curve) -> Error {
        let place = Place::point(self.frame.affine().apply(&curve.point(curve.range.middle())));
        Error::data(format!("the side at {place} vanishes; use less draft, height or clearance")).at([place])
    }

    /// With its edges at the bottom and the top.
    fn wall(&self, curve: &Curve, [start, end]: [&Corner; 2]) -> Result<(Draft, [Curve; 2])> {
        let (heights, ranges) =
            (self.heights.ends(), [0, 1].map(|level| Interval::new(start.at[level].y, end.at[level].x)));
        let advances = |level: usize| {
            let probes = crate::geom::interval::subdivided(&curve.over(ranges[level]).probes(), |_| 4);
            Interval::between(&probes).all(|step| {
                let [from, to] = step.ends().map(|t| self.point(curve, t, heights[level]));
                (to - from).dot(&curve.derivatives(step.middle())[1]) > 0.0
            })
        };
        if (0..2).any(|level| ranges[level].length() <= 0.0 || !advances(level)) {
            return Err(self.vanishes(curve));
        }
        let rim = |level: usize, range: Interval| {
            let point = |t: f64| self.point(curve, t, heights[level]);
            match curve.path {
                Path::Line { .. } => Curve::line(point(range.start), point(range.end)),
                Path::Ellipse { center, axes } if is_round(axes) => {
                    let center = center.xy().push(heights[level]);
                    Curve::arc(center, [0.0, std::f64::consts::FRAC_PI_2].map(|t| point(t) - center), range)
                }
                _ if self.width(heights[level]) == 0.0 && range == curve.range => {
                    curve.transformed(&Affine::translation(Vec3::z() * heights[level]))
                }
                _ => Curve::following(&range.cut_at(curve.joints()), point),
            }
        };
        let (rims, foot) =
            ([0, 1].map(|level| rim(level, ranges[level])), self.point(curve, curve.range.start, 0.0));
        let surface = match curve.path {
            Path::Line { direction, .. } => {
                let rise = self.point(curve, curve.range.start, 1.0) - foot;
                Surface::Plane(Frame::new(foot, direction.cross(&rise), direction)?)
            }
            Path::Ellipse { center, axes } if is_round(axes) => {
                let (way, frame) = (
                    axes[0].cross(&axes[1]).z.signum(),
                    Frame::new(center.xy().push(heights[0]), Vec3::z(), axes[0])?,
                );
                Surface::Cone {
                    frame,
                    radius: axes[0].norm() + way * self.width(heights[0]),
                    slope: way * self.slope(),
                }
            }
            _ if self.draft == 0.0 => Surface::Extrusion { profile: rims[0].clone(), direction: Vec3::z() },
            _ => {
                let whole = Interval::around(ranges.iter().flat_map(|range| range.ends()));
                let [low, high] = heights.map(|height| {
                    Curve::following(&whole.cut_at(curve.joints()), |t| self.point(curve, t, height))
                });
                low.nurbs().ruled(&high.nurbs()).into()
            }
        };
        let [bottom, top] = rims.clone();
        let loops = match curve.is_closed() {
            true => vec![vec![bottom], vec![top]],
            false => vec![vec![bottom, end.edge.clone(), top.reversed(), start.edge.reversed()]],
        };
        Ok((face("wall", surface, loops), rims))
    }
}

struct Corner {
    edge: Curve,
    /// At the bottom and the top, the parameters of the curve before it and of the one after.
    at: [Vec2; 2],
}

fn is_round([x, y]: [Vec3; 2]) -> bool {
    (x.norm() - y.norm()).abs() <= 1e-12 * x.norm()
}
