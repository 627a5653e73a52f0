//! NURBS curves and surfaces. What changes a basis works along one axis, and so serves both.

mod basis;
mod evaluate;
mod fit;
mod power;
mod solve;
#[cfg(test)]
mod tests;

pub use basis::{Basis, check_degree};
pub use fit::approximate;

use super::rigid::Affine;
use super::{Aabb, Interval, Vec3, first_unusable, is_usable};
use crate::error::{Error, Result};

/// A control point times its weight, and the weight.
pub type Weighted = nalgebra::Vector4<f64>;

/// A curve for `D` = 1, and a surface for 2. It is always clamped: a periodic one is stored as closed.
#[derive(Clone, Debug, PartialEq)]
pub struct Nurbs<const D: usize> {
    bases: [Basis; D],
    /// The last axis runs fastest.
    net: Vec<Weighted>,
    closed: [bool; D],
}

/// Ends that are apart by less than this share of the way between them meet.
const CLOSED: f64 = 1e-5;

fn weighted(point: &Vec3, weight: f64) -> Weighted {
    (point * weight).push(weight)
}

#[inline]
fn plain(point: &Weighted) -> Vec3 {
    point.xyz() / point.w
}

impl<const D: usize> Nurbs<D> {
    /// Checks data from outside, and clamps it. Without `weights` it is not rational.
    pub fn new(bases: [Basis; D], points: &[Vec3], weights: Option<&[f64]>) -> Result<Self> {
        let count: usize = bases.iter().map(Basis::count).product();
        if points.len() != count || weights.is_some_and(|weights| weights.len() != count) {
            let given = if points.len() != count { points.len() } else { weights.map_or(0, <[f64]>::len) };
            return Err(Error::data(format!(
                "the knots call for {count} control points and weights, not {given}"
            )));
        } else if let Some(index) = first_unusable(points) {
            return Err(Error::data(format!(
                "control point {index} is not a finite number of a usable size"
            )));
        }
        let weight = |index: usize| weights.map_or(1.0, |weights| weights[index]);
        if let Some(index) = (0..count).find(|&i| !(is_usable(weight(i)) && weight(i) > 1e-30)) {
            return Err(Error::data(format!(
                "weight {index} must be greater than zero, but is {}",
                weight(index)
            )));
        }
        let raw = Self {
            bases,
            net: (0..count).map(|i| weighted(&points[i], weight(i))).collect(),
            closed: [false; D],
        };
        let clamped = (0..D).fold(raw, |all, axis| all.refined(axis, all.bases[axis].domain(), []));
        Ok(Self::of(clamped.bases, clamped.net))
    }

    /// From clamped bases and a net that fits them.
    fn of(bases: [Basis; D], net: Vec<Weighted>) -> Self {
        let mut nurbs = Self { bases, net, closed: [false; D] };
        nurbs.closed = std::array::from_fn(|axis| {
            let (mut gap, mut reach) = (0.0f64, 0.0f64);
            for line in nurbs.lines(axis) {
                let from_start = |point: &Weighted| (plain(point) - plain(&line[0])).norm_squared();
                gap = gap.max(from_start(&line[line.len() - 1]));
                reach = line.iter().map(from_start).fold(reach, f64::max);
            }
            gap < CLOSED * CLOSED * reach
        });
        nurbs
    }

    pub fn bases(&self) -> &[Basis; D] {
        &self.bases
    }

    pub fn domain(&self) -> [Interval; D] {
        self.bases.each_ref().map(Basis::domain)
    }

    pub fn is_closed(&self, axis: usize) -> bool {
        self.closed[axis]
    }

    pub fn points(&self) -> impl ExactSizeIterator<Item = Vec3> + Clone {
        self.net.iter().map(plain)
    }

    pub fn weights(&self) -> impl ExactSizeIterator<Item = f64> + Clone {
        self.net.iter().map(|point| point.w)
    }

    pub fn is_rational(&self) -> bool {
        self.weights().any(|weight| (weight - self.net[0].w).abs() > 1e-13 * weight)
    }

    /// The box of the control points, which holds the shape.
    pub fn bounds(&self) -> Aabb {
        self.points().fold(Aabb::EMPTY, |all, point| all.join(&Aabb::point(point)))
    }

    /// The same knots and weights with other control points.
    pub fn with_points(&self, points: impl IntoIterator<Item = Vec3>) -> Self {
        let net = points.into_iter().zip(self.weights()).map(|(point, weight)| weighted(&point, weight));
        Self::of(self.bases.clone(), net.collect())
    }

    pub fn transformed(&self, map: &Affine) -> Self {
        self.with_points(self.points().map(|point| map.apply(&point)))
    }

    /// The part over `domain`, with `more` knots inserted. On a closed axis, the domain may lie in any
    /// period, and span several.
    pub fn refined(&self, axis: usize, domain: Interval, more: impl IntoIterator<Item = f64>) -> Self {
        let own = self.bases[axis].domain();
        let inner = domain.grown(-1e-9 * domain.length());
        if !self.closed[axis] || own.contains(inner.start) && own.contains(inner.end) {
            return self.converted(axis, self.bases[axis].refined(domain.within(own), more));
        }
        let [first, last] = inner.ends().map(|t| own.share(t).floor());
        let start = self.reparameterized(axis, 1.0, first * own.length());
        let unrolled = (0..(last - first) as usize).fold(start, |all, _| all.joined(axis, self));
        let basis = &unrolled.bases[axis];
        unrolled.converted(axis, basis.refined(domain.within(basis.domain()), more))
    }

    pub fn cropped(&self, domain: [Interval; D]) -> Self {
        (1..D).fold(self.refined(0, domain[0], []), |all, axis| all.refined(axis, domain[axis], []))
    }

    /// The same shape, of at least this degree.
    pub fn raised(&self, axis: usize, degree: usize) -> Self {
        (self.bases[axis].degree()..degree)
            .fold(self.clone(), |all, _| all.converted(axis, all.bases[axis].raised()))
    }

    /// The same shape over the parameter `scale * t + shift`.
    pub fn reparameterized(&self, axis: usize, scale: f64, shift: f64) -> Self {
        self.along(axis, self.bases[axis].mapped(scale, shift), |mut line| {
            if scale < 0.0 {
                line.reverse();
            }
            line
        })
    }

    /// The same shape, run through backward over the same domain.
    pub fn reversed(&self, axis: usize) -> Self {
        self.reparameterized(axis, -1.0, 2.0 * self.bases[axis].domain().middle())
    }

    /// This, and then `next`, which starts where this ends and has the same bases across.
    pub fn joined(&self, axis: usize, next: &Self) -> Self {
        let degree = self.bases[axis].degree().max(next.bases[axis].degree());
        let (first, next) = (self.raised(axis, degree), next.raised(axis, degree));
        let (before, after) = (&first.bases[axis], &next.bases[axis]);
        let (joint, start) = (before.domain().end, after.domain().start);
        let later = after.knots().iter().map(|t| t - start + joint);
        let domain = Interval::new(before.domain().start, after.domain().end - start + joint);
        let mut knots = before.knots()[..before.knots().len() - 1].to_vec();
        knots.extend(later.skip(degree + 1));
        let mut lines = next.lines(axis);
        let basis = Basis::clamped(degree, domain, knots);
        let count = basis.count();
        first.along(axis, basis, |mut line| {
            let more = lines.next().expect("both have as many lines");
            let scale = line[line.len() - 1].w / more[0].w;
            line.extend(more[1..].iter().map(|point| point * scale));
            // A piece that is too short to have knots of its own drops out.
            line.truncate(count);
            line
        })
    }

    /// The same shape in a basis that has all of its own functions, of the same degree or one more.
    pub fn converted(&self, axis: usize, finer: Basis) -> Self {
        if finer == self.bases[axis] {
            return self.clone();
        }
        let (rows, order) = (self.bases[axis].conversion(&finer), self.bases[axis].degree() + 1);
        self.along(axis, finer, |line| {
            let blend =
                |first: usize, row: &[f64]| line[first..][..order].iter().zip(row).map(|(p, w)| p * *w).sum();
            rows.iter().map(|(first, row)| blend(*first, row)).collect()
        })
    }

    fn counts(&self) -> [usize; D] {
        self.bases.each_ref().map(Basis::count)
    }

    fn lines(&self, axis: usize) -> impl Iterator<Item = Vec<Weighted>> {
        lines(&self.net, self.counts(), axis)
    }

    /// Replaces each line of control points along `axis` by one for the new `basis`.
    fn along(&self, axis: usize, basis: Basis, change: impl FnMut(Vec<Weighted>) -> Vec<Weighted>) -> Self {
        let (net, mut bases) = (change_lines(&self.net, self.counts(), axis, change), self.bases.clone());
        bases[axis] = basis;
        Self::of(bases, net)
    }
}

/// The lines along `axis` of a grid with these `counts`.
fn lines<const D: usize>(
    grid: &[Weighted],
    counts: [usize; D],
    axis: usize,
) -> impl Iterator<Item = Vec<Weighted>> {
    let stride: usize = counts[axis + 1..].iter().product();
    let blocks = grid.chunks(stride * counts[axis]);
    blocks
        .flat_map(move |block| (0..stride).map(move |i| block[i..].iter().step_by(stride).copied().collect()))
}

fn change_lines<const D: usize>(
    grid: &[Weighted],
    counts: [usize; D],
    axis: usize,
    change: impl FnMut(Vec<Weighted>) -> Vec<Weighted>,
) -> Vec<Weighted> {
    let changed: Vec<_> = lines(grid, counts, axis).map(change).collect();
    let blocks = changed.chunks(counts[axis + 1..].iter().product());
    blocks
        .flat_map(|block| (0..block[0].len()).flat_map(move |i| block.iter().map(move |line| line[i])))
        .collect()
}

impl Nurbs<1> {
    /// Straight pieces through two or more points, which lie at the parameters 0, 1, 2 and so on.
    pub fn polyline(points: &[Vec3]) -> Result<Self> {
        let breaks: Vec<_> = (0..points.len()).map(|i| i as f64).collect();
        Self::new([Basis::piecewise(1, &breaks)?], points, None)
    }

    /// The arc of `center + axes[0] cos t + axes[1] sin t`. Its parameter is the angle at the knots, and
    /// within a degree of it between them.
    pub fn arc(center: Vec3, axes: [Vec3; 2], angles: Interval) -> Self {
        let count = (angles.length() / 100f64.to_radians()).ceil().max(1.0) as usize;
        let cosine = (angles.length() / count as f64 / 2.0).cos();
        let control = |(i, angle): (usize, f64)| {
            let weight = if i % 2 == 1 { cosine } else { 1.0 };
            (center * weight + axes[0] * angle.cos() + axes[1] * angle.sin()).push(weight)
        };
        let basis = Basis::clamped(2, angles, angles.steps(count).chain(angles.steps(count)));
        Self::of([basis], angles.steps(2 * count).enumerate().map(control).collect())
    }

    /// The surface whose v follows this curve. `path` gives the u curve of each control point, always
    /// with the same knots and weights.
    pub fn swept(&self, path: impl Fn(Vec3) -> Self) -> Nurbs<2> {
        let paths: Vec<_> = self.points().map(path).collect();
        let row = |i: usize| paths.iter().zip(self.weights()).map(move |(path, weight)| path.net[i] * weight);
        Nurbs::of(
            [paths[0].bases[0].clone(), self.bases[0].clone()],
            (0..paths[0].net.len()).flat_map(row).collect(),
        )
    }

    /// The ruled surface from this curve at v = 0 to `other` at v = 1. Both run from u = 0 to 1.
    pub fn ruled(&self, other: &Self) -> Nurbs<2> {
        let degree = self.bases[0].degree().max(other.bases[0].degree());
        let rails = [self, other].map(|rail| rail.over(Interval::UNIT).raised(0, degree));
        let mut runs: Vec<_> = rails.iter().flat_map(|rail| rail.bases[0].runs()).collect();
        runs.sort_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
        runs.dedup_by_key(|run| run.0);
        let basis =
            Basis::clamped(degree, Interval::UNIT, runs.into_iter().flat_map(|(t, count)| vec![t; count]));
        let [a, b] = rails.map(|rail| rail.converted(0, basis.clone()).net);
        Nurbs::of(
            [basis, Basis::bezier(1, Interval::UNIT)],
            a.into_iter().zip(b).flat_map(<[_; 2]>::from).collect(),
        )
    }

    /// The same shape over another domain.
    pub fn over(&self, domain: Interval) -> Self {
        let own = self.bases[0].domain();
        let scale = domain.length() / own.length();
        self.reparameterized(0, scale, domain.start - scale * own.start)
    }
}

impl Nurbs<2> {
    /// With u and v exchanged, which turns the normal around.
    pub fn transposed(&self) -> Self {
        let [u, v] = self.bases.clone();
        Self::of([v, u], self.lines(0).flatten().collect())
    }

    /// The curve along `axis` on which the other parameter is `at`.
    pub fn isoline(&self, axis: usize, at: f64) -> Nurbs<1> {
        let (first, row) = self.bases[1 - axis].values(self.folded(1 - axis, at));
        let order = self.bases[1 - axis].degree() + 1;
        let blend = |line: Vec<Weighted>| line[first..][..order].iter().zip(row).map(|(p, w)| p * w).sum();
        Nurbs::of([self.bases[axis].clone()], self.lines(1 - axis).map(blend).collect())
    }
}
