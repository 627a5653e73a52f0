//! Interpolation and fitting.

use super::solve::Solver;
use super::{Basis, Nurbs, Weighted, change_lines, check_degree, lines, plain};
use crate::error::{Error, Result};
use crate::geom::interval::subdivided;
use crate::geom::{Interval, Vec3, first_unusable};

/// Beside a joint, a site moves to this share of its distance, so that it samples the tangent there.
const BESIDE_JOINT: f64 = 0.03;
/// A closed row of points is repeated this far past both ends, which makes its fit periodic to rounding.
const PERIODIC_PADDING: usize = 48;
/// How often [`approximate`] refines a curve, and how many control points it adds, before it gives up.
const MOST_ROUNDS: usize = 16;
const MOST_ADDED: usize = 4000;

impl<const D: usize> Nurbs<D> {
    /// Where to sample a shape that has this one's tangent joints and seams, so that they stay tangent.
    pub fn sites(&self, axis: usize) -> Vec<f64> {
        let basis = &self.bases[axis];
        let mut sites = basis.sites();
        let seam = basis.domain().ends().into_iter().filter(|_| self.closed[axis]);
        for joint in basis.joints().chain(seam).filter(|_| basis.degree() >= 3) {
            let at = sites.partition_point(|&site| site < joint);
            for site in [at.wrapping_sub(1), at + 1] {
                if let Some(site) = sites.get_mut(site) {
                    *site = joint + BESIDE_JOINT * (*site - joint);
                }
            }
        }
        sites
    }

    /// The same shape with more freedom at the parameters `near`: a higher degree while that gains more
    /// for each new control point, and then a knot in the middle of each of their spans.
    pub fn finer(&self, axis: usize, near: &[f64]) -> Self {
        let basis = &self.bases[axis];
        let is_bezier = basis.runs().count() <= 2 + basis.joints().count().min(3);
        if basis.degree() < if is_bezier { 5 } else { 3 } {
            return self.raised(axis, basis.degree() + 1);
        }
        self.refined(axis, basis.domain(), basis.middles_of_spans(near.iter().copied()))
    }

    /// The same knots and weights, through `points`: one for each node of the grid of `sites`.
    pub fn through(&self, sites: [&[f64]; D], points: &[Vec3]) -> Self {
        let weights = sampled(&self.bases, self.net.clone(), sites);
        // Rounding errors then scale with the shape's size, and not with its distance from the origin.
        let origin = points[0];
        let samples = points.iter().zip(weights).map(|(point, at)| ((point - origin) * at.w).push(at.w));
        let net = solved(&self.bases, samples.collect(), sites);
        self.with_points(net.iter().zip(self.weights()).map(|(point, weight)| origin + point.xyz() / weight))
    }

    /// The shape through a grid of points with these `counts`, or for a `tolerance` above zero one with
    /// few knots that passes that near. Parameters run from 0 to 1, by the distance between the points.
    /// An interpolant whose first and last points are equal closes smoothly.
    pub fn fitted(counts: [usize; D], points: &[Vec3], degree: usize, tolerance: f64) -> Result<Self> {
        check_degree(degree)?;
        if counts.iter().any(|&count| count < 2) {
            return Err(Error::data("a fit needs at least two points in each direction"));
        } else if let Some(index) = first_unusable(points) {
            return Err(Error::data(format!("point {index} is not a finite number of a usable size")));
        }
        let (mut grid, mut counts): (Vec<_>, _) =
            (points.iter().map(|point| point.push(1.0)).collect(), counts);
        let mut all_sites: [Vec<f64>; D] = std::array::from_fn(|_| Vec::new());
        for (axis, sites) in all_sites.iter_mut().enumerate() {
            *sites = chord_sites(&grid, counts, axis)?;
            if tolerance == 0.0 && lines(&grid, counts, axis).all(|line| line.first() == line.last()) {
                let (spans, pad) = (counts[axis] as isize - 1, PERIODIC_PADDING as isize);
                let padded =
                    (-pad..=spans + pad).map(|i| (i.rem_euclid(spans) as usize, i.div_euclid(spans)));
                grid =
                    change_lines(&grid, counts, axis, |line| padded.clone().map(|(i, _)| line[i]).collect());
                *sites = padded.map(|(i, turn)| sites[i] + turn as f64).collect();
                counts[axis] = sites.len();
            }
        }
        let sites = all_sites.each_ref().map(Vec::as_slice);
        let bases = std::array::from_fn(|axis| {
            fewest_knots(&grid, counts, axis, sites[axis], degree.min(counts[axis] - 1), tolerance / D as f64)
        });
        let net = solved(&bases, grid, sites).iter().map(|point| point.xyz().push(1.0)).collect();
        Ok(Self::of(bases, net).cropped([Interval::UNIT; D]))
    }
}

fn sampled<const D: usize>(bases: &[Basis; D], mut grid: Vec<Weighted>, sites: [&[f64]; D]) -> Vec<Weighted> {
    let mut counts = bases.each_ref().map(Basis::count);
    for (axis, basis) in bases.iter().enumerate() {
        let rows: Vec<_> = sites[axis].iter().map(|&site| basis.values(site)).collect();
        grid = change_lines(&grid, counts, axis, |line| {
            let run = |first: usize| line[first..=first + basis.degree()].iter();
            rows.iter().map(|(first, row)| run(*first).zip(row).map(|(p, w)| p * *w).sum()).collect()
        });
        counts[axis] = rows.len();
    }
    grid
}

fn solved<const D: usize>(bases: &[Basis; D], mut grid: Vec<Weighted>, sites: [&[f64]; D]) -> Vec<Weighted> {
    let mut counts = sites.map(<[f64]>::len);
    for (axis, basis) in bases.iter().enumerate() {
        let solver = Solver::new(basis, sites[axis]);
        grid = change_lines(&grid, counts, axis, |line| solver.solve(line));
        counts[axis] = basis.count();
    }
    grid
}

/// Parameters from 0 to 1 that grow with the mean distance between the points.
fn chord_sites<const D: usize>(grid: &[Weighted], counts: [usize; D], axis: usize) -> Result<Vec<f64>> {
    let mut sites = vec![0.0; counts[axis]];
    for line in lines(grid, counts, axis) {
        (1..line.len()).for_each(|i| sites[i] += (plain(&line[i]) - plain(&line[i - 1])).norm());
    }
    let total: f64 = sites.iter().sum();
    if let Some(index) = (1..sites.len()).find(|&i| sites[i] <= 1e-11 * total) {
        let noun = if D == 1 { "point" } else { ["row", "column"][axis] };
        return Err(Error::data(format!("{noun} {index} repeats the one before it")));
    }
    (1..sites.len()).for_each(|i| sites[i] = sites[i - 1] + sites[i] / total);
    sites[counts[axis] - 1] = 1.0;
    Ok(sites)
}

/// Takes knots from those that would interpolate, where the fit along `axis` misses the tolerance.
fn fewest_knots<const D: usize>(
    grid: &[Weighted],
    counts: [usize; D],
    axis: usize,
    sites: &[f64],
    degree: usize,
    tolerance: f64,
) -> Basis {
    let domain = Interval::new(sites[0], sites[sites.len() - 1]);
    // The median of each run of sites. Their mean would make loops where the spacing changes.
    let mut spare: Vec<_> = sites[1..sites.len() - 1]
        .windows(degree)
        .map(|run| run[degree / 2].midpoint(run[(degree - 1) / 2]))
        .collect();
    let mut basis = Basis::bezier(degree, domain);
    while tolerance > 0.0 && !spare.is_empty() {
        let (solver, mut misses) = (Solver::new(&basis, sites), Vec::new());
        for line in lines(grid, counts, axis) {
            let fit = sampled(std::array::from_ref(&basis), solver.solve(line.clone()), [sites]);
            misses.extend(
                (0..sites.len()).filter(|&i| (fit[i] - line[i]).norm() > tolerance).map(|i| sites[i]),
            );
        }
        if misses.is_empty() {
            return basis;
        }
        let taken: Vec<_> = basis
            .middles_of_spans(misses)
            .into_iter()
            .filter_map(|middle| {
                let after = spare.partition_point(|&knot| knot < middle);
                let near = after.saturating_sub(1)..spare.len().min(after + 1);
                let nearest =
                    near.min_by(|&a, &b| (spare[a] - middle).abs().total_cmp(&(spare[b] - middle).abs()));
                nearest.map(|index| spare.remove(index))
            })
            .collect();
        basis = basis.refined(domain, taken);
    }
    basis.refined(domain, spare)
}

/// A curve that follows `target`, which gives the points at some parameters. It has the knots and weights
/// of `start`, and more knots and degrees until `miss(fitted, wanted)` is at most 1 at all probes.
/// Also returns the largest miss.
pub fn approximate(
    start: Nurbs<1>,
    least_probes: usize,
    target: impl Fn(&[f64]) -> Result<Vec<Vec3>>,
    miss: impl Fn(Vec3, Vec3) -> f64,
) -> Result<(Nurbs<1>, f64)> {
    let (most, mut form) = (start.net.len() + MOST_ADDED, start);
    for round in 0.. {
        let sites = form.sites(0);
        let steps = least_probes.div_ceil(sites.len() - 1).max(3);
        let probes = subdivided(&sites, |_| steps);
        let wanted = target(&probes)?;
        let curve = form.through([&sites], &wanted.iter().step_by(steps).copied().collect::<Vec<_>>());
        let misses: Vec<_> =
            probes.iter().zip(wanted).map(|(&t, wanted)| miss(curve.point(t), wanted)).collect();
        let worst = misses.iter().copied().fold(0.0, f64::max);
        if worst <= 1.0 || round == MOST_ROUNDS || sites.len() > most {
            return Ok((curve, worst));
        }
        let failed: Vec<_> =
            probes.iter().zip(misses).filter(|(_, miss)| *miss > 1.0).map(|(&t, _)| t).collect();
        form = form.finer(0, &failed);
    }
    unreachable!("the last round returns")
}

impl Nurbs<1> {
    /// A start for [`approximate`]: straight between `breaks`, at which the target may have corners.
    pub fn blank(breaks: &[f64]) -> Self {
        let basis =
            Basis::clamped(1, Interval::new(breaks[0], breaks[breaks.len() - 1]), breaks.iter().copied());
        let net = vec![Weighted::w(); basis.count()];
        Self::of([basis], net)
    }
}
