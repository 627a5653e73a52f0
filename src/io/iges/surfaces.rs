//! Surfaces, each in its own coordinates.

use std::sync::Arc;

use super::curves::{curve, real_weights, stated_range};
use super::directory::Entity;
use crate::error::Result;
use crate::geom::nurbs::{Basis, Nurbs};
use crate::geom::rigid::Affine;
use crate::geom::surface::Window;
use crate::geom::{Curve, Frame, Interval, Mat3, Surface, Vec3, unit};

/// The types of surface that have ends of their own.
pub const BOUNDED: [i64; 6] = [114, 118, 120, 122, 128, 140];

/// A surface, and how the file's parameters relate to it.
pub struct Sheet {
    pub surface: Surface,
    /// From the file's u and v to the surface's. If it mirrors, their normals are opposite.
    pub parameters: Affine,
    /// What there is of the surface if nothing trims it.
    pub window: Window,
    /// From the surface's coordinates to its parent's.
    pub matrix: Affine,
}

impl Sheet {
    /// The parameter that is an angle along an open arc, and the arc's period.
    pub fn arc_axis(&self) -> Option<(usize, f64)> {
        let Surface::Revolution { profile, .. } = self.surface.base() else { return None };
        Some((1, profile.period().filter(|_| !profile.is_closed())?))
    }

    pub fn is_turned(&self) -> bool {
        self.parameters.linear.determinant() < 0.0
    }
}

fn scaled(u: Interval, v: Interval) -> Affine {
    Affine {
        linear: Mat3::from_diagonal(&Vec3::new(u.length(), v.length(), 1.0)),
        shift: Vec3::new(u.start, v.start, 0.0),
    }
}

pub fn sheet(entity: &Entity) -> Result<Sheet> {
    let (mut parameters, mut window, mut matrix) = (Affine::identity(), None, entity.matrix()?);
    let surface = match entity.entry.kind {
        108 => {
            let normal = entity.point(1)?;
            Surface::Plane(entity.blame(Frame::new(
                normal * (entity.number(4)? / normal.norm_squared()),
                normal,
                Vec3::x(),
            ))?)
        }
        114 => patches(entity)?.into(),
        118 => {
            let [first, second] = [rail(&entity.entity(1)?)?, rail(&entity.entity(2)?)?];
            let second = if entity.number(3)? == 1.0 { second.reversed() } else { second };
            first.nurbs().ruled(&second.nurbs()).into()
        }
        120 => {
            let ([from, to], profile) = (curve(&entity.entity(1)?)?.ends(), curve(&entity.entity(2)?)?);
            let angles = Interval::new(entity.number(3)?, entity.number(4)?);
            let length = Interval::new(1e-9, std::f64::consts::TAU + 1e-5)
                .wrap(angles.length())
                .min(std::f64::consts::TAU);
            let start = Interval::new(-7.0, 7.0).clamp(angles.start);
            (window, parameters) = (
                Some([Interval::new(start, start + length), profile.range]),
                Affine::frame(Vec3::zeros(), [Vec3::y(), Vec3::x(), Vec3::z()]),
            );
            Surface::Revolution { frame: entity.blame(Frame::new(from, to - from, Vec3::x()))?, profile }
        }
        122 => {
            let profile = curve(&entity.entity(1)?)?;
            (window, parameters) =
                (Some([profile.range, Interval::UNIT]), scaled(profile.range, Interval::UNIT));
            Surface::Extrusion { direction: entity.point(2)? - profile.ends()[0], profile }
        }
        128 => {
            let nurbs;
            (nurbs, window) = spline(entity).map(|(nurbs, window)| (nurbs, Some(window)))?;
            nurbs.into()
        }
        140 => {
            let base = sheet(&entity.entity(5)?)?;
            let scale = base.matrix.linear.determinant().cbrt();
            let distance = entity.number(4)? / scale * if base.is_turned() { -1.0 } else { 1.0 };
            (parameters, window, matrix) = (base.parameters, Some(base.window), base.matrix.then(&matrix));
            Surface::Offset { base: Arc::new(base.surface), distance }
        }
        190 | 192 | 194 | 196 | 198 => {
            let surface = analytic(entity)?;
            let degree = Interval::new(0.0, 1f64.to_radians());
            parameters = match surface {
                Surface::Plane(_) => parameters,
                Surface::Cone { .. } => scaled(degree, Interval::UNIT),
                _ => scaled(degree, degree),
            };
            surface
        }
        _ => return Err(entity.unsupported("surface")),
    };
    let surface = entity.blame(surface.checked())?;
    Ok(Sheet { window: window.unwrap_or(surface.domain()), surface, parameters, matrix })
}

/// A ruled surface may come to a point.
fn rail(entity: &Entity) -> Result<Curve> {
    match entity.entry.kind {
        116 => Ok(Curve::line(entity.point(1)?, entity.point(1)?).transformed(&entity.matrix()?)),
        _ => curve(entity),
    }
}

fn analytic(entity: &Entity) -> Result<Surface> {
    let direction = |index: usize, default: Vec3| {
        let vector =
            entity.optional(index)?.map(|own| Ok(own.matrix()?.linear * own.point(1)?)).transpose()?;
        Ok(vector.map_or(default, unit))
    };
    let frame = |axis: usize, toward: usize| {
        let (location, has_form) = (entity.entity(1)?, entity.entry.form == 1);
        let z = if has_form || axis == 2 { direction(axis, Vec3::z())? } else { Vec3::z() };
        let x = if has_form { direction(toward, Vec3::x())? } else { Vec3::x() };
        entity.blame(Frame::new(location.matrix()?.apply(&location.point(1)?), z, x))
    };
    Ok(match entity.entry.kind {
        190 => Surface::Plane(frame(2, 3)?),
        192 => Surface::Cone { frame: frame(2, 4)?, radius: entity.number(3)?, slope: 0.0 },
        194 => Surface::Cone {
            frame: frame(2, 5)?,
            radius: entity.number(3)?,
            slope: entity.number(4)?.to_radians().tan(),
        },
        196 => Surface::Torus { frame: frame(3, 4)?, major: 0.0, minor: entity.number(2)? },
        _ => Surface::Torus { frame: frame(2, 5)?, major: entity.number(3)?, minor: entity.number(4)? },
    })
}

fn spline(entity: &Entity) -> Result<(Nurbs<2>, Window)> {
    let (counts, degrees) =
        ([entity.count(1)? + 1, entity.count(2)? + 1], [entity.count(3)?, entity.count(4)?]);
    let (lengths, total) =
        ([0, 1].map(|axis| counts[axis] + degrees[axis] + 1), counts[0].saturating_mul(counts[1]));
    let knots = [entity.numbers(10, lengths[0])?, entity.numbers(10 + lengths[0], lengths[1])?];
    let weights_at = 10 + lengths[0] + lengths[1];
    let weights = entity.numbers(weights_at, total)?;
    let (points, [u, v]) = (entity.points(weights_at + total, total)?, knots);
    // The file's u runs fastest.
    let make = || {
        Ok(Nurbs::new(
            [Basis::new(degrees[1], v)?, Basis::new(degrees[0], u)?],
            &points,
            real_weights(&weights),
        )?
        .transposed())
    };
    let nurbs: Nurbs<2> = entity.blame(make())?;
    let [u, v] =
        [0, 1].map(|axis| stated_range(entity, weights_at + 4 * total + 2 * axis, nurbs.domain()[axis]));
    Ok((nurbs, [u?, v?]))
}

/// A grid of bicubic patches in the power basis.
fn patches(entity: &Entity) -> Result<Nurbs<2>> {
    let counts = [entity.count(3)?, entity.count(4)?];
    let breaks = [entity.numbers(5, counts[0] + 1)?, entity.numbers(6 + counts[0], counts[1] + 1)?];
    // Each row has one more patch, which is a placeholder.
    let numbers = entity.numbers(
        7 + counts[0] + counts[1],
        48usize.saturating_mul(counts[0]).saturating_mul(counts[1] + 1).saturating_sub(48),
    )?;
    let columns = 3 * counts[1] + 1;
    let make = || {
        let bases = [Basis::piecewise(3, &breaks[0])?, Basis::piecewise(3, &breaks[1])?];
        let mut points = vec![Vec3::zeros(); (3 * counts[0] + 1) * columns];
        for (i, u) in Interval::between(&breaks[0]).enumerate() {
            for (j, v) in Interval::between(&breaks[1]).enumerate() {
                let own = &numbers[48 * (i * (counts[1] + 1) + j)..][..48];
                let power = |k: usize| {
                    let (p, q) = (k / 4, k % 4);
                    Vec3::from_fn(|axis, _| own[16 * axis + 4 * q + p])
                        * u.length().powi(p as i32)
                        * v.length().powi(q as i32)
                };
                let patch = Nurbs::from_powers([3, 3], &std::array::from_fn::<_, 16, _>(power))?;
                patch
                    .points()
                    .enumerate()
                    .for_each(|(k, point)| points[(3 * i + k / 4) * columns + 3 * j + k % 4] = point);
            }
        }
        Nurbs::new(bases, &points, None)
    };
    entity.blame(make())
}
