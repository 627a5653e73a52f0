//! Curves, in the file's unit of length.

use std::cell::Cell;

use super::exchange::{Entity, Values};
use super::syntax::Value;
use super::units::Units;
use crate::error::{Error, Result};
use crate::geom::curve::Path;
use crate::geom::interval::periods_toward;
use crate::geom::nurbs::{Basis, Nurbs, check_degree};
use crate::geom::rigid::Affine;
use crate::geom::{Curve, Interval, Projector, Vec3};

/// The most curves and surfaces that one edge or face may be built from.
const MOST_PIECES: usize = 100_000;

/// Reads the geometry of one edge or face.
pub struct Geometry<'a> {
    pub units: Units,
    /// Points of the edge or the face. A curve without ends is cut off well beyond them.
    pub points: &'a [Vec3],
    pieces: Cell<usize>,
}

impl<'a> Geometry<'a> {
    pub fn new(units: Units, points: &'a [Vec3]) -> Self {
        Self { units, points, pieces: Cell::new(0) }
    }

    /// For a piece that lies among other points.
    pub fn within<T>(&self, points: &[Vec3], read: impl FnOnce(&Geometry) -> T) -> T {
        let inner = Geometry { units: self.units, points, pieces: self.pieces.clone() };
        let result = read(&inner);
        self.pieces.set(inner.pieces.get());
        result
    }

    pub fn count(&self, entity: &Entity) -> Result<()> {
        match self.pieces.replace(self.pieces.get() + 1) {
            ..MOST_PIECES => Ok(()),
            _ => Err(entity.malformed(format!("is part of a shape with more than {MOST_PIECES} pieces"))),
        }
    }

    /// The curve of an edge between the two `points`, and whether it runs from the second to the first.
    /// `None` for an edge without length.
    pub fn edge(&self, entity: &Entity, forward: bool) -> Result<Option<(Curve, bool)>> {
        let (values, [from, to]) = (entity.values(), [0, 1].map(|end| &self.points[end]));
        if entity.is("TRIMMED_CURVE") {
            // The vertices say the same as the trims, and are right more often.
            return self.edge(&values.entity(1)?, forward == values.flag(4));
        } else if let Some(curve) =
            self.open_curve(entity, |parameter| Interval::around([parameter(from), parameter(to)]))
        {
            // A line that its vertices do not lie along says nothing.
            let curve = if entity.is("LINE") { curve.ok() } else { Some(curve?) };
            return Ok(curve.map(|curve| {
                let [start, end] = curve.ends();
                (curve, (end - start).dot(&(to - from)) < 0.0)
            }));
        } else if is_wrapper(entity) {
            return self.edge(&values.entity(1)?, forward);
        }
        let curve = self.curve(entity)?;
        let is_ring = (curve.ends()[0] - curve.ends()[1]).norm() <= 1e-3 * curve.rough_length();
        Ok((from != to || is_ring).then(|| curve.between(from, to, forward)))
    }

    pub fn curve(&self, entity: &Entity) -> Result<Curve> {
        self.count(entity)?;
        let values = entity.values();
        let around = |parameter: &dyn Fn(&Vec3) -> f64| {
            let range = Interval::around(self.points.iter().map(parameter));
            range.grown(range.length())
        };
        if let Some(curve) = self.open_curve(entity, around) {
            return curve;
        } else if entity.is("B_SPLINE_CURVE")
            || KNOT_KINDS.iter().any(|kind| entity.kind() == kind.replace('*', "CURVE"))
        {
            return spline(entity).map(Curve::from);
        } else if is_wrapper(entity) {
            return self.curve(&values.entity(1)?);
        }
        match entity.kind().as_str() {
            kind @ ("CIRCLE" | "ELLIPSE") => {
                let (frame, radii) = (
                    values.frame(1)?,
                    [values.number(2)?, values.number(if kind == "CIRCLE" { 2 } else { 3 })?],
                );
                let arc = Curve::arc(frame.origin, [frame.x * radii[0], frame.y * radii[1]], Interval::TURN);
                entity.blame(if radii.contains(&0.0) {
                    Err(Error::data("its radius is zero"))
                } else {
                    Ok(arc)
                })
            }
            "POLYLINE" => {
                entity.blame(Nurbs::polyline(&values.list(1)?.each(Values::point)?)).map(Curve::from)
            }
            "TRIMMED_CURVE" => self.trimmed(entity),
            "OFFSET_CURVE_3D" => {
                Ok(self.curve(&values.entity(1)?)?.offset(values.number(2)?, -values.point(4)?))
            }
            "PCURVE" | "BOUNDED_PCURVE" => self.on_surface(entity),
            _ => Ok(Curve::joined(&self.segments(entity)?)),
        }
    }

    /// The pieces of a composite curve.
    pub fn segments(&self, entity: &Entity) -> Result<Vec<Curve>> {
        if !["COMPOSITE_CURVE", "COMPOSITE_CURVE_ON_SURFACE", "BOUNDARY_CURVE", "OUTER_BOUNDARY_CURVE"]
            .iter()
            .any(|kind| entity.is(kind))
        {
            return Err(entity.unsupported("curve"));
        }
        let segments = entity.part("COMPOSITE_CURVE", 1).list(0)?.each(|list, index| {
            let segment = list.entity(index)?;
            let curve = self.curve(&segment.values().entity(2)?)?;
            Ok(if segment.values().flag(1) { curve } else { curve.reversed() })
        })?;
        if segments.is_empty() { Err(entity.malformed("has no segments")) } else { Ok(segments) }
    }

    /// A line, a parabola or a hyperbola, over what `range` makes of the parameter of a point.
    fn open_curve(
        &self,
        entity: &Entity,
        range: impl FnOnce(&dyn Fn(&Vec3) -> f64) -> Interval,
    ) -> Option<Result<Curve>> {
        let (kind, values) =
            (["LINE", "PARABOLA", "HYPERBOLA"].into_iter().find(|kind| entity.is(kind))?, entity.values());
        let read = || {
            if kind == "LINE" {
                let (origin, direction) = (values.point(1)?, values.displacement(2)?);
                let range = range(&|point| (point - origin).dot(&direction) / direction.norm_squared());
                let line = Curve { path: Path::Line { origin, direction }, range };
                return entity.blame(if range.length() > 0.0 {
                    Ok(line)
                } else {
                    Err(Error::data("it has no length"))
                });
            }
            let (frame, size) = (values.frame(1)?, values.number(2)?);
            let width = if kind == "PARABOLA" { 2.0 * size } else { values.number(3)? };
            let (axes, across) =
                ([frame.x * size, frame.y * width], |point: &Vec3| frame.local(point).y / width);
            entity.blame(match kind {
                "PARABOLA" => Curve::parabola(frame.origin, axes, range(&across)),
                _ => Curve::hyperbola(frame.origin, axes, range(&|point| across(point).asinh())),
            })
        };
        Some(read())
    }

    fn trimmed(&self, entity: &Entity) -> Result<Curve> {
        let (values, forward) = (entity.values(), entity.values().flag(4));
        let (basis, trims) = (values.entity(1)?, [values.list(2)?, values.list(3)?]);
        let find = |is_point: bool| {
            let [a, b] = trims.map(|trim| {
                trim.values.iter().position(|value| matches!(value, Value::Reference(_)) == is_point)
            });
            a.zip(b)
        };
        let (curve, backward) = if let Some((a, b)) = find(true) {
            let ends = [trims[0].point(a)?, trims[1].point(b)?];
            self.within(&ends, |inner| inner.edge(&basis, forward))?
                .ok_or_else(|| entity.unsupported("curve with a length"))?
        } else {
            let (a, b) = find(false).ok_or_else(|| entity.malformed("lacks its trims"))?;
            let scale = if basis.is("CIRCLE") || basis.is("ELLIPSE") { self.units.angle } else { 1.0 };
            let (from, to) = (trims[0].number(a)? * scale, trims[1].number(b)? * scale);
            let curve = self
                .open_curve(&basis, |_| Interval::around([from, to]))
                .unwrap_or_else(|| self.curve(&basis))?;
            match (curve.period(), if forward { [from, to] } else { [to, from] }) {
                (Some(period), [start, end]) => {
                    let end = end + periods_toward(end, start + period * (0.5 + 1e-9), Some(period));
                    (curve.over(Interval::new(start, end).shifted(curve.range.wrap(start) - start)), !forward)
                }
                (None, _) => (curve.over(Interval::around([from, to]).within(curve.range)), to < from),
            }
        };
        match curve.range.length() > 0.0 {
            true => Ok(if backward { curve.reversed() } else { curve }),
            false => Err(entity.unsupported("curve with a length")),
        }
    }

    /// A curve that is only given in a surface's parameters.
    fn on_surface(&self, entity: &Entity) -> Result<Curve> {
        let (surface, _) = self.surface(&entity.values().entity(1)?)?;
        let (scale, projector) = (self.parameter_scale(&surface), Projector::new(&surface));
        let places: Vec<_> = self
            .points
            .iter()
            .map(|point| projector.project(point, 0.0).component_div(&scale).push(0.0))
            .collect();
        let trim = self
            .within(&places, |flat| flat.curve(&entity.values().entity(2)?.values().list(1)?.entity(0)?))?;
        Ok(surface.lifted(&trim.transformed(&Affine::stretch(scale.push(1.0)))))
    }
}

/// Whether the entity only adds surfaces to the curve in space that it refers to.
fn is_wrapper(entity: &Entity) -> bool {
    ["SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE", "BOUNDED_SURFACE_CURVE"]
        .iter()
        .any(|kind| entity.is(kind))
}

/// The kinds of B-spline, by their knots. The star is `CURVE` or `SURFACE`.
pub const KNOT_KINDS: [&str; 4] = ["B_SPLINE_*_WITH_KNOTS", "UNIFORM_*", "QUASI_UNIFORM_*", "BEZIER_*"];

fn spline(entity: &Entity) -> Result<Nurbs<1>> {
    let values = entity.part("B_SPLINE_CURVE", 1);
    let mut points = values.list(1)?.each(Values::point)?;
    let rational = entity
        .is("RATIONAL_B_SPLINE_CURVE")
        .then(|| entity.part("RATIONAL_B_SPLINE_CURVE", 6).list(0)?.each(Values::number));
    let (mut weights, knots) = (rational.transpose()?, entity.part("B_SPLINE_CURVE_WITH_KNOTS", 6));
    let basis =
        basis(entity, "CURVE", values.count(0)?, points.len(), || Ok([knots.list(0)?, knots.list(1)?]))?;
    let given = points.len();
    (given..basis.count()).for_each(|i| points.push(points[i - given]));
    weights
        .iter_mut()
        .filter(|weights| weights.len() == given)
        .for_each(|weights| (given..basis.count()).for_each(|i| weights.push(weights[i - given])));
    entity.blame(Nurbs::new([basis], &points, weights.as_deref()))
}

/// The basis for `count` control points. `listed` gives the multiplicities and the knots. Some exporters
/// list only one period of a closed spline; its basis then has more functions, for the first points again.
pub fn basis<'e, 'a: 'e>(
    entity: &Entity,
    noun: &str,
    degree: usize,
    count: usize,
    listed: impl FnOnce() -> Result<[Values<'e, 'a>; 2]>,
) -> Result<Basis> {
    entity.blame(check_degree(degree))?;
    let uniform = |from: isize, to: usize| (from..=to as isize).map(|knot| knot as f64);
    let spans = count.saturating_sub(degree);
    let basis = match KNOT_KINDS.iter().position(|kind| entity.is(&kind.replace('*', noun))) {
        Some(0) => {
            let ([repeats, distinct], mut knots) = (listed()?, Vec::new());
            for index in 0..distinct.len() {
                knots
                    .resize(knots.len() + repeats.count(index)?.min(2 * degree + 2), distinct.number(index)?);
            }
            let seam = if distinct.len() > 1 { repeats.count(0)? } else { 0 };
            match (1..=degree).contains(&seam) && knots.len() == count + seam {
                true => Basis::periodic(degree, &knots[seam - 1..]),
                false => Basis::new(degree, knots),
            }
        }
        Some(1) => Basis::new(degree, uniform(-(degree as isize), count).collect()),
        Some(3) => {
            Basis::piecewise(degree, &uniform(0, count.saturating_sub(1) / degree).collect::<Vec<_>>())
        }
        _ => Basis::new(
            degree,
            uniform(-(degree as isize), count).map(|knot| knot.clamp(0.0, spans as f64)).collect(),
        ),
    };
    let basis = entity.blame(basis)?;
    let is_periodic = basis.count() == count + degree && basis.knots()[0] < basis.domain().start;
    match basis.count() == count || is_periodic {
        true => Ok(basis),
        false => entity.blame(Err(Error::data(format!(
            "its knots call for {} control points, not {count}",
            basis.count()
        )))),
    }
}
