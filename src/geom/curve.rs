//! Bounded curves. One in a surface's parameters has u and v as x and y.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::interval::{periods_toward, subdivided};
use super::nurbs::{Basis, Nurbs, approximate};
use super::rigid::Affine;
use super::{Aabb, Interval, Vec3};
use crate::error::Result;

/// Tangents that differ by more than this many radians make a corner.
pub const CORNER: f64 = 0.01;

#[derive(Clone, Debug, PartialEq)]
pub enum Path {
    /// `origin + t direction`.
    Line {
        origin: Vec3,
        direction: Vec3,
    },
    /// `center + axes[0] cos t + axes[1] sin t`, with axes at right angles.
    Ellipse {
        center: Vec3,
        axes: [Vec3; 2],
    },
    Nurbs(Arc<Nurbs<1>>),
}

/// A stretch of a path. On a closed path it may run past the end of the period.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    pub path: Path,
    pub range: Interval,
}

impl From<Nurbs<1>> for Curve {
    fn from(nurbs: Nurbs<1>) -> Self {
        Self { range: nurbs.domain()[0], path: Path::Nurbs(Arc::new(nurbs)) }
    }
}

impl Curve {
    /// From `from` at 0 to `to` at 1.
    pub fn line(from: Vec3, to: Vec3) -> Self {
        Self { path: Path::Line { origin: from, direction: to - from }, range: Interval::UNIT }
    }

    pub fn arc(center: Vec3, axes: [Vec3; 2], range: Interval) -> Self {
        Self { path: Path::Ellipse { center, axes }, range }
    }

    /// `center + axes[0] cosh t + axes[1] sinh t`. Only its ends keep their parameters.
    pub fn hyperbola(center: Vec3, [x, y]: [Vec3; 2], range: Interval) -> Result<Self> {
        let (arm, weight) = (|t: f64| x * t.cosh() + y * t.sinh(), (range.length() / 2.0).cosh());
        let points = [arm(range.start), arm(range.middle()) / weight, arm(range.end)].map(|arm| center + arm);
        Ok(Nurbs::new([Basis::piecewise(2, &range.ends())?], &points, Some(&[1.0, weight, 1.0]))?.into())
    }

    /// `vertex + axes[0] t² + axes[1] t`.
    pub fn parabola(vertex: Vec3, [x, y]: [Vec3; 2], range: Interval) -> Result<Self> {
        let [a, b] = range.ends();
        let points = [(a, a), (a, b), (b, b)].map(|(s, t)| vertex + x * (s * t) + y * s.midpoint(t));
        Ok(Nurbs::new([Basis::piecewise(2, &range.ends())?], &points, None)?.into())
    }

    /// The curves one after the other, as one. There must be at least one.
    pub fn joined(curves: &[Self]) -> Self {
        match curves {
            [only] => only.clone(),
            _ => {
                let [a, b] =
                    <[_; 2]>::from(curves.split_at(curves.len() / 2)).map(|half| Self::joined(half).nurbs());
                a.joined(0, &b).into()
            }
        }
    }

    /// The same path over another range.
    pub fn over(&self, range: Interval) -> Self {
        Self { path: self.path.clone(), range }
    }

    #[inline]
    pub fn point(&self, t: f64) -> Vec3 {
        match &self.path {
            Path::Nurbs(nurbs) => nurbs.point(t),
            _ => self.derivatives(t)[0],
        }
    }

    /// The point, and its first and second derivative.
    #[inline]
    pub fn derivatives(&self, t: f64) -> [Vec3; 3] {
        match &self.path {
            Path::Line { origin, direction } => [origin + direction * t, *direction, Vec3::zeros()],
            Path::Ellipse { center, axes: [x, y] } => {
                let (sin, cos) = t.sin_cos();
                let spoke = x * cos + y * sin;
                [center + spoke, y * cos - x * sin, -spoke]
            }
            Path::Nurbs(nurbs) => nurbs.derivatives(t),
        }
    }

    pub fn ends(&self) -> [Vec3; 2] {
        self.range.ends().map(|t| self.point(t))
    }

    /// The period of the path, whether or not the range covers it.
    pub fn period(&self) -> Option<f64> {
        match &self.path {
            Path::Line { .. } => None,
            Path::Ellipse { .. } => Some(TAU),
            Path::Nurbs(nurbs) => nurbs.is_closed(0).then(|| nurbs.domain()[0].length()),
        }
    }

    pub fn is_closed(&self) -> bool {
        self.period().is_some_and(|period| self.range.length() >= period * (1.0 - 1e-9))
    }

    /// Parameters from end to end, so close that the curve does nothing unexpected between them.
    pub fn probes(&self) -> Vec<f64> {
        match &self.path {
            Path::Line { .. } => self.range.ends().into(),
            Path::Ellipse { .. } => turn_probes(self.range),
            Path::Nurbs(nurbs) => nurbs.probes(0, self.range),
        }
    }

    /// The ends, and the parameters between them at which the derivative may jump.
    pub fn joints(&self) -> Vec<f64> {
        match &self.path {
            Path::Nurbs(nurbs) => nurbs.joints(0, self.range),
            _ => self.range.ends().into(),
        }
    }

    /// The ends, and the parameters between them at which the direction jumps by more than `angle`.
    pub fn corners(&self, angle: f64) -> Vec<f64> {
        let is_corner = |t: &f64| {
            let [before, after] =
                [-1e-9, 1e-9].map(|side| self.derivatives(t + side * self.range.length())[1]);
            before.angle(&after) > angle
        };
        self.range.cut_at(self.joints().into_iter().filter(is_corner))
    }

    /// The length of the polyline through the probes: slightly less than the curve's.
    pub fn rough_length(&self) -> f64 {
        let points: Vec<_> = self.probes().into_iter().map(|t| self.point(t)).collect();
        points.windows(2).map(|pair| (pair[1] - pair[0]).norm()).sum()
    }

    /// The box of the probes, which the curve may leave slightly.
    pub fn rough_bounds(&self) -> Aabb {
        self.probes().into_iter().fold(Aabb::EMPTY, |all, t| all.join(&Aabb::point(self.point(t))))
    }

    /// The parameter of the nearest point.
    pub fn project(&self, point: &Vec3) -> f64 {
        if let Path::Line { origin, direction } = &self.path {
            return self
                .range
                .clamp((point - origin).dot(direction) / direction.norm_squared().max(f64::MIN_POSITIVE));
        }
        let probes = self.probes();
        let offsets: Vec<_> = probes.iter().map(|&t| self.point(t) - point).collect();
        // No point of a stretch is nearer than its chord, less a generous allowance for its bulge.
        let bound = |(i, stretch): (usize, Interval)| {
            let (a, b) = (offsets[i], offsets[i + 1]);
            let along = super::triangle::along_segment(&a, &b, &Vec3::zeros());
            (a.lerp(&b, along).norm() - 0.3 * (b - a).norm(), stretch, along)
        };
        let mut stretches: Vec<_> = Interval::between(&probes).enumerate().map(bound).collect();
        stretches.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut best = (f64::INFINITY, self.range.start);
        for (least, stretch, along) in stretches {
            if least >= best.0 {
                break;
            }
            let t = self.descend(point, stretch, stretch.at(along));
            let distance = (self.point(t) - point).norm();
            best = if distance < best.0 { (distance, t) } else { best };
        }
        best.1
    }

    /// As [`Self::project`], but quick if a point that is `near_enough` lies downhill from `guess`.
    pub fn project_near(&self, point: &Vec3, guess: f64, near_enough: f64) -> f64 {
        let t = self.descend(point, self.range, self.range.clamp(guess));
        if (self.point(t) - point).norm() <= near_enough { t } else { self.project(point) }
    }

    pub fn distance(&self, point: &Vec3) -> f64 {
        (self.point(self.project(point)) - point).norm()
    }

    /// Newton's method for the nearest point, from `t` and kept within a shrinking bracket.
    fn descend(&self, point: &Vec3, stretch: Interval, mut t: f64) -> f64 {
        let mut bracket = stretch;
        for _ in 0..60 {
            let [at, first, second] = self.derivatives(t);
            let slope = first.dot(&(at - point));
            bracket =
                if slope > 0.0 { Interval::new(bracket.start, t) } else { Interval::new(t, bracket.end) };
            let bend = (first.norm_squared() + second.dot(&(at - point))).max(0.1 * first.norm_squared());
            let newton = stretch.clamp(t - slope / bend);
            let next = if bend > 0.0 && bracket.contains(newton) { newton } else { bracket.middle() };
            if (std::mem::replace(&mut t, next) - next).abs()
                <= if next == newton { 1e-8 } else { 1e-13 } * stretch.length() + 1e-15 * t.abs()
            {
                break;
            }
        }
        t
    }

    /// The stretch of this curve's path from `from` to `to`, and whether it runs against the parameter.
    /// A closed path is followed the way that `forward` says, and all around if the points coincide.
    pub fn between(&self, from: &Vec3, to: &Vec3, forward: bool) -> (Self, bool) {
        let (first, second) = if forward { (from, to) } else { (to, from) };
        let ends = self.ends();
        // A point that fits an end about as well as the middle is that end: curves may touch themselves.
        let find = |point: &Vec3, end: usize| {
            let (gap, t) = ((ends[end] - point).norm(), self.range.ends()[end]);
            let nearest = if gap <= 1e-11 * point.amax() { t } else { self.project(point) };
            if gap <= 1.5 * (self.point(nearest) - point).norm() && self.is_closed() { t } else { nearest }
        };
        let (start, mut end) = (find(first, 0), find(second, 1));
        match self.period().filter(|_| self.is_closed()) {
            Some(period) => end += periods_toward(end, start + period * (0.5 + 1e-9), Some(period)),
            // An open curve whose ends nearly meet.
            None if first == second => return (self.clone(), !forward),
            None if end < start => return (self.over(Interval::new(end, start)), forward),
            None => {}
        }
        let end = if first == second { start + self.range.length() } else { end };
        (self.over(Interval::new(start, end)), !forward)
    }

    /// The same points in the other order: the old parameter t becomes -t.
    pub fn reversed(&self) -> Self {
        let path = match &self.path {
            Path::Line { origin, direction } => Path::Line { origin: *origin, direction: -direction },
            Path::Ellipse { center, axes: [x, y] } => Path::Ellipse { center: *center, axes: [*x, -y] },
            Path::Nurbs(nurbs) => Path::Nurbs(Arc::new(nurbs.reparameterized(0, -1.0, 0.0))),
        };
        Self { path, range: Interval::new(-self.range.end, -self.range.start) }
    }

    /// Parameters stay, unless the map shears an ellipse.
    pub fn transformed(&self, map: &Affine) -> Self {
        let path = match &self.path {
            Path::Line { origin, direction } => {
                Path::Line { origin: map.apply(origin), direction: map.linear * direction }
            }
            Path::Ellipse { center, axes } => {
                let (center, [x, y]) = (map.apply(center), axes.map(|axis| map.linear * axis));
                if x.dot(&y).abs() > 1e-12 * x.norm() * y.norm() {
                    let turn = (2.0 * x.dot(&y)).atan2(x.norm_squared() - y.norm_squared()) / 2.0;
                    let (sin, cos) = turn.sin_cos();
                    return Self::arc(
                        center,
                        [x * cos + y * sin, y * cos - x * sin],
                        self.range.shifted(-turn),
                    );
                }
                Path::Ellipse { center, axes: [x, y] }
            }
            Path::Nurbs(nurbs) => Path::Nurbs(Arc::new(nurbs.transformed(map))),
        };
        Self { path, range: self.range }
    }

    /// The exact NURBS form, over the same range. An ellipse keeps its parameter only [nearly](Nurbs::arc).
    pub fn nurbs(&self) -> Nurbs<1> {
        match &self.path {
            Path::Line { .. } => Nurbs::blank(&self.range.ends()).with_points(self.ends()),
            Path::Ellipse { center, axes } => Nurbs::arc(*center, *axes, self.range),
            Path::Nurbs(nurbs) => nurbs.cropped([self.range]),
        }
    }

    /// Moved by `distance` along the cross product of its tangent and `normal`, to a ten-millionth of its length.
    pub fn offset(&self, distance: f64, normal: Vec3) -> Self {
        let beside = |t: f64| {
            let [point, tangent, _] = self.derivatives(t);
            point + super::unit(tangent.cross(&normal)) * distance
        };
        Self::following(&self.joints(), beside)
    }

    /// A spline within a ten-millionth of its length of `point`, which is smooth between the `joints`.
    pub fn following(joints: &[f64], point: impl Fn(f64) -> Vec3) -> Self {
        let points = |parameters: &[f64]| parameters.iter().map(|&t| point(t)).collect::<Vec<_>>();
        let bounds = Aabb::around(&points(&subdivided(joints, |_| 4)));
        let tolerance = 1e-7 * bounds.diagonal() + 1e-12 * bounds.magnitude() + f64::MIN_POSITIVE;
        let fit =
            approximate(Nurbs::blank(joints), 24, |at| Ok(points(at)), |a, b| (a - b).norm() / tolerance);
        fit.expect("the target cannot fail").0.into()
    }

    /// A start for fitting something like this curve over the same parameters: a spline itself, and else one
    /// straight span. Growing that gives a smooth polynomial, where an arc's exact form has joints.
    pub fn blank(&self) -> Nurbs<1> {
        if let Path::Nurbs(_) = self.path { self.nurbs() } else { Nurbs::blank(&self.range.ends()) }
    }

    /// The radius, if this is an arc of a circle.
    pub fn radius(&self) -> Option<f64> {
        let Path::Ellipse { axes: [x, y], .. } = &self.path else { return None };
        ((x.norm() - y.norm()).abs() <= 1e-12 * x.norm()).then(|| x.norm())
    }
}

/// Probes for a parameter that is an angle.
pub(super) fn turn_probes(range: Interval) -> Vec<f64> {
    range.steps((range.length() / 0.4).ceil().max(2.0) as usize).collect()
}

impl<const D: usize> Nurbs<D> {
    /// The ends of `range`, and those of `values` in it. Along a closed axis they repeat in each period.
    fn repeated(&self, axis: usize, range: Interval, values: impl Iterator<Item = f64> + Clone) -> Vec<f64> {
        let domain = self.domain()[axis];
        let [first, last] =
            range.ends().map(|t| if self.is_closed(axis) { domain.share(t).floor() as i64 } else { 0 });
        let period = |turn: i64| {
            let inner = values.clone().filter(move |&t| domain.start < t && t < domain.end);
            [domain.start].into_iter().chain(inner).map(move |t| t + turn as f64 * domain.length())
        };
        range.cut_at((first..=last).flat_map(period))
    }

    pub(super) fn joints(&self, axis: usize, range: Interval) -> Vec<f64> {
        self.repeated(axis, range, self.bases()[axis].joints())
    }

    pub(super) fn probes(&self, axis: usize, range: Interval) -> Vec<f64> {
        let basis: &Basis = &self.bases()[axis];
        let breaks = self.repeated(axis, range, basis.runs().map(|run| run.0));
        // A span can turn only as often as it has control points of its own.
        let each =
            (2 * basis.count()).div_ceil(basis.runs().count() - 1).max(8usize.div_ceil(breaks.len() - 1));
        subdivided(&breaks, |_| if basis.degree() == 1 && D == 1 { 1 } else { each })
    }
}
