//! Surfaces, in the file's unit of length.

use std::sync::Arc;

use super::curves::{Geometry, KNOT_KINDS, basis};
use super::exchange::{Entity, Values};
use crate::body::Boundary;
use crate::error::Result;
use crate::geom::nurbs::Nurbs;
use crate::geom::{Frame, Interval, Surface, Vec2, Vec3};

impl Geometry<'_> {
    /// The sheet of the surface that the points lie on, and whether its normal is against the file's.
    pub fn surface(&self, entity: &Entity) -> Result<(Surface, bool)> {
        self.count(entity)?;
        let (values, kind) = (entity.values(), entity.kind());
        let surface = match kind.as_str() {
            _ if is_spline(entity) => spline(entity)?.into(),
            "PLANE" => Surface::Plane(values.frame(1)?),
            "CYLINDRICAL_SURFACE" => {
                Surface::Cone { frame: values.frame(1)?, radius: values.number(2)?.abs(), slope: 0.0 }
            }
            "CONICAL_SURFACE" => {
                let angle = values.number(3)? * self.units.angle;
                // No cone opens wider than a right angle, so such a file means degrees.
                let angle =
                    if angle.abs() > std::f64::consts::FRAC_PI_2 { angle.to_radians() } else { angle };
                Surface::Cone { frame: values.frame(1)?, radius: values.number(2)?, slope: angle.tan() }
            }
            "SPHERICAL_SURFACE" => {
                Surface::Torus { frame: values.frame(1)?, major: 0.0, minor: values.number(2)?.abs() }
            }
            "TOROIDAL_SURFACE" | "DEGENERATE_TOROIDAL_SURFACE" => {
                let (major, minor) = (values.number(2)?, values.number(3)?.abs());
                let is_lemon = (major < 0.0 || !values.flag(4)) && major.abs() < minor;
                Surface::Torus {
                    frame: values.frame(1)?,
                    major: if is_lemon { -major.abs() } else { major.abs() },
                    minor,
                }
            }
            "SURFACE_OF_REVOLUTION" => {
                let frame = values.frame(2)?;
                Surface::Revolution {
                    profile: self.within(&corners_around(&frame, self.points), |inner| {
                        inner.curve(&values.entity(1)?)
                    })?,
                    frame,
                }
            }
            "SURFACE_OF_LINEAR_EXTRUSION" => {
                let (profile, direction) = (values.entity(1)?, values.displacement(2)?);
                let profile = match profile.is("LINE") {
                    true => {
                        let (origin, along) = (profile.values().point(1)?, profile.values().displacement(2)?);
                        return Ok((
                            Surface::Plane(entity.blame(Frame::new(
                                origin,
                                along.cross(&direction),
                                along,
                            ))?),
                            false,
                        ));
                    }
                    false => self.curve(&profile)?,
                };
                Surface::Extrusion { profile, direction }
            }
            "OFFSET_SURFACE" => {
                let ((base, turned), distance) = (self.surface(&values.entity(1)?)?, values.number(2)?);
                let offset = Surface::Offset {
                    base: Arc::new(base),
                    distance: if turned { -distance } else { distance },
                };
                return Ok((entity.blame(offset.checked())?, turned));
            }
            "RECTANGULAR_TRIMMED_SURFACE" | "CURVE_BOUNDED_SURFACE" => {
                let (surface, turned) = self.surface(&values.entity(1)?)?;
                return Ok((surface, turned != (values.flag(6) != values.flag(7))));
            }
            _ => return Err(entity.unsupported("surface")),
        };
        Ok(entity.blame(surface.checked())?.sheet_through(self.points))
    }

    /// The boundaries that a bounded surface has of its own.
    pub fn boundaries(&self, entity: &Entity, surface: &Surface) -> Result<Vec<Boundary>> {
        let values = entity.values();
        if entity.is("RECTANGULAR_TRIMMED_SURFACE") {
            let scale = self.parameter_scale(surface);
            let range = |axis: usize| {
                let [from, to] =
                    [values.number(2 + 2 * axis)?, values.number(3 + 2 * axis)?].map(|t| t * scale[axis]);
                let [start, end] = if values.flag(6 + axis) { [from, to] } else { [to, from] };
                Ok(match surface.periods()[axis] {
                    Some(period) => {
                        let length = Interval::new(1e-9 * period, period * (1.0 + 1e-9)).wrap(end - start);
                        Interval::new(0.0, length).shifted(surface.domain()[axis].wrap(start))
                    }
                    None => Interval::around([start, end]).within(surface.domain()[axis]),
                })
            };
            return Ok(vec![Boundary::around([range(0)?, range(1)?])]);
        } else if !entity.is("CURVE_BOUNDED_SURFACE") {
            return Ok(Vec::new());
        }
        let mut boundaries = values
            .list(2)?
            .each(|list, i| Ok(Boundary { trims: Vec::new(), edges: self.segments(&list.entity(i)?)? }))?;
        if values.flag(3) && surface.is_bounded() {
            boundaries.insert(0, Boundary::around(surface.domain()));
        }
        Ok(boundaries)
    }

    /// What the file's u and v must be multiplied by.
    pub fn parameter_scale(&self, surface: &Surface) -> Vec2 {
        match surface.base() {
            Surface::Cone { .. } | Surface::Revolution { .. } => Vec2::new(self.units.angle, 1.0),
            Surface::Torus { .. } => Vec2::repeat(self.units.angle),
            _ => Vec2::repeat(1.0),
        }
    }
}

/// The corners of a box that holds the points however they are turned about the frame's axis.
fn corners_around(frame: &Frame, points: &[Vec3]) -> Vec<Vec3> {
    let local: Vec<_> = points.iter().map(|point| frame.local(point)).collect();
    let (radius, height) = (
        local.iter().map(|point| point.xy().norm()).fold(0.0, f64::max),
        Interval::around(local.iter().map(|point| point.z)),
    );
    let corner =
        |i: usize| Vec3::new([-radius, radius][i & 1], [-radius, radius][i >> 1 & 1], height.ends()[i >> 2]);
    (0..8).filter(|_| !points.is_empty()).map(|i| frame.affine().apply(&corner(i))).collect()
}

pub fn is_spline(entity: &Entity) -> bool {
    entity.is("B_SPLINE_SURFACE") || KNOT_KINDS.iter().any(|kind| entity.is(&kind.replace('*', "SURFACE")))
}

fn spline(entity: &Entity) -> Result<Nurbs<2>> {
    let (values, knots) = (entity.part("B_SPLINE_SURFACE", 1), entity.part("B_SPLINE_SURFACE_WITH_KNOTS", 8));
    let points = values.list(2)?.each(|rows, i| rows.list(i)?.each(Values::point))?;
    let rational = entity.part("RATIONAL_B_SPLINE_SURFACE", 8);
    let weights = entity
        .is("RATIONAL_B_SPLINE_SURFACE")
        .then(|| rational.list(0)?.each(|rows, i| rows.list(i)?.each(Values::number)))
        .transpose()?;
    let counts = [points.len(), points.first().map_or(0, Vec::len)];
    let is_ragged = |rows: &mut dyn ExactSizeIterator<Item = usize>| {
        rows.len() != counts[0] || rows.into_iter().filter(|&count| count != counts[1]).count() > 0
    };
    if counts[1] == 0
        || is_ragged(&mut points.iter().map(Vec::len))
        || weights.as_ref().is_some_and(|rows| is_ragged(&mut rows.iter().map(Vec::len)))
    {
        return Err(entity.malformed("has rows of different lengths"));
    }
    let [u, v] = [0, 1].map(|axis| {
        basis(entity, "SURFACE", values.count(axis)?, counts[axis], || {
            Ok([knots.list(axis)?, knots.list(axis + 2)?])
        })
    });
    let bases = [u?, v?];
    let grid = || {
        (0..bases[0].count()).flat_map(|i| (0..bases[1].count()).map(move |j| (i % counts[0], j % counts[1])))
    };
    let points: Vec<_> = grid().map(|(i, j)| points[i][j]).collect();
    let weights: Option<Vec<_>> = weights.map(|weights| grid().map(|(i, j)| weights[i][j]).collect());
    entity.blame(Nurbs::new(bases, &points, weights.as_deref()))
}
