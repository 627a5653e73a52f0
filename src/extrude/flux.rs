//! Pairing any outline with the billet's rim.
//!
//! Solve −∇²w = 1 in the section, with w = 0 on its outline. The flux out of a stretch of the outline is
//! the area of the metal that drains to it, and so gives that stretch its share of the billet.

use super::Billet;
use super::laplace::{self, Region};
use super::rings::Rings;
use crate::error::{Error, Result};
use crate::geom::curve::CORNER;
use crate::geom::interval::subdivided;
use crate::geom::nurbs::approximate;
use crate::geom::profile::{Contour, Profile};
use crate::geom::{Curve, Interval, Vec2, polygon};
use crate::job::Job;

/// The outline is cut into at least this many stretches, in each of which the pairing is a cubic.
const STRETCHES: f64 = 28.0;
/// Next to nothing drains to a convex corner. Each stretch gets at least this share of what its length would.
const LEAST_SHARE: f64 = 0.1;
const DEGREE: usize = 5;
/// The inlet is within this share of the billet's size of its rim.
const PRECISION: f64 = 2e-10;
/// The most nodes along the contours.
const MOST_NODES: f64 = 5000.0;

pub struct Pairing {
    pub rings: Rings,
    /// The spacing of nodes that resolves the profile.
    pub step: f64,
    /// The ends of the stretches, as parameters of the outlet.
    pub breaks: Vec<f64>,
    /// For each stretch, the Bézier ordinates of the rim's parameter.
    cubics: Vec<[f64; 4]>,
}

/// A smooth piece of the outline, and its share of the billet.
#[derive(Clone)]
struct Stretch {
    curve: Curve,
    share: f64,
}

impl Pairing {
    pub fn new(job: &Job, profile: &Profile, billet: &Billet) -> Result<Self> {
        let perimeter =
            profile.outline.rough_length() + profile.voids.iter().map(Contour::rough_length).sum::<f64>();
        let size = profile
            .outline
            .area()
            .sqrt()
            .max(profile.outline.0.iter().map(Curve::rough_length).fold(0.0, f64::max) / 4.0);
        let step = (size / 40.0).min(0.6 * profile.area() / perimeter).max(perimeter / MOST_NODES);
        let (mut stretches, flow_center) = drained(job, profile, step)?;
        let area_error = even_out(&mut stretches);
        let start = least_twist(&stretches, billet, profile.centroid());
        let shares = meet_joints(&mut stretches, start, &billet.joints());

        let lengths: Vec<_> = stretches.iter().map(|stretch| stretch.curve.rough_length()).collect();
        let whole: f64 = lengths.iter().sum();
        let pieces = stretches
            .iter()
            .zip(&lengths)
            .map(|(stretch, length)| stretch.curve.nurbs().over(Interval::new(0.0, length / whole)).into());
        let pieces: Vec<Curve> = pieces.collect();
        let outlet = Curve::joined(&pieces).nurbs().raised(0, DEGREE);
        let knots = outlet.bases()[0].breaks();
        let snapped = |sum: &mut f64, length: &f64| {
            *sum = knots
                [knots.partition_point(|&knot| knot < *sum + length / whole - 1e-11).min(knots.len() - 1)];
            Some(*sum)
        };
        let breaks: Vec<_> = [0.0].into_iter().chain(lengths.iter().scan(0.0, snapped)).collect();
        let (cubics, is_smooth) = cubics(&pieces, &shares, billet);
        let smooth = breaks.iter().zip(is_smooth).filter(|pair| pair.1).map(|pair| *pair.0).collect();

        let mut pairing = Self {
            rings: Rings { inlet: outlet.clone(), outlet, smooth, flow_center, area_error },
            step,
            breaks,
            cubics,
        };
        let (tolerance, on_rim) =
            (PRECISION * billet.area().sqrt(), |&u: &f64| billet.rim.point(pairing.rim_parameter(u)));
        let follow = |at: &[f64]| job.check().map(|()| at.iter().map(on_rim).collect());
        let (inlet, miss) =
            approximate(pairing.rings.outlet.clone(), 0, follow, |a, b| (a - b).norm() / tolerance)?;
        if miss > 1e4 {
            return Err(Error::data("the billet's outline is too rough to follow"));
        }
        pairing.rings.outlet = pairing.rings.outlet.converted(0, inlet.bases()[0].clone());
        pairing.rings.inlet = inlet;
        Ok(pairing)
    }

    /// The parameter of the rim that is paired with one of the outlet. It rises by one period all around.
    pub fn rim_parameter(&self, u: f64) -> f64 {
        let index = self.breaks[1..self.cubics.len()].partition_point(|&own| own <= u);
        let ([a, b, c, d], t) =
            (self.cubics[index], Interval::new(self.breaks[index], self.breaks[index + 1]).share(u));
        a + t * (3.0 * (b - a) + t * (3.0 * (a - 2.0 * b + c) + t * (d - a + 3.0 * (b - c))))
    }
}

/// The parameters of a curve's nodes, from end to end.
pub fn nodes_along(curve: &Curve, step: f64) -> Vec<f64> {
    let length = |stretch: Interval| (curve.point(stretch.end) - curve.point(stretch.start)).norm();
    subdivided(&curve.probes(), |stretch| (length(stretch) / step).ceil() as usize)
}

/// The outline's stretches with the share of the metal that drains to each, and where w is highest.
/// Voids take nothing.
fn drained(job: &Job, profile: &Profile, step: f64) -> Result<(Vec<Stretch>, Vec2)> {
    let longest = profile.outline.rough_length() / STRETCHES;
    let divide = |curve: &Curve| {
        let turns = if curve.period().is_some() && curve.joints().len() == 2 {
            curve.probes().len().div_ceil(4)
        } else {
            1
        };
        let count = |part: Interval| ((curve.over(part).rough_length() / longest).ceil() as usize).max(turns);
        Interval::between(&subdivided(&curve.joints(), count))
            .map(|part| curve.over(part))
            .collect::<Vec<_>>()
    };
    let curves: Vec<_> = profile.outline.0.iter().flat_map(divide).collect();
    let corners = |curves: &[Curve]| -> (Vec<_>, Vec<_>) {
        let of_one = |(owner, curve): (usize, &Curve)| {
            let nodes = nodes_along(curve, step);
            nodes[..nodes.len() - 1].iter().map(|&t| (curve.point(t).xy(), owner)).collect::<Vec<_>>()
        };
        curves.iter().enumerate().flat_map(of_one).unzip()
    };
    let (outline, owners) = corners(&curves);
    let polygons: Vec<_> =
        [outline].into_iter().chain(profile.voids.iter().map(|void| corners(&void.0).0)).collect();
    let region = Region::new(job, &polygons, 2.5 * step)?;

    let (edges, mut sources, mut values) =
        (region.edges(|_, _| 1.0), vec![0.0; region.points.len()], vec![0.0; region.points.len()]);
    region.triangles.iter().for_each(|triangle| {
        triangle.iter().for_each(|&corner| sources[corner] += region.area(triangle) / 3.0)
    });
    laplace::solve(job, &edges, &sources, &mut values, owners.len())?;
    let (fluxes, lengths): (_, Vec<_>) = (
        laplace::inflows(&edges, &sources, &values),
        polygon::sides(&polygons[0]).map(|[a, b]| (b - a).norm()).collect(),
    );
    let (mut stretches, area): (Vec<_>, f64) =
        (curves.into_iter().map(|curve| Stretch { curve, share: 0.0 }).collect(), sources.iter().sum());
    for [before, node] in polygon::sides(&Vec::from_iter(0..owners.len())) {
        for side in [before, node] {
            stretches[owners[side]].share +=
                fluxes[node].max(0.0) / area * lengths[side] / (lengths[before] + lengths[node]);
        }
    }
    // The mean of the nodes near the top, which a symmetric section has on its axis.
    let top = values.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let weights: Vec<_> = values
        .iter()
        .zip(&sources)
        .map(|(value, area)| (value / top).powi(16) * area + f64::MIN_POSITIVE)
        .collect();
    Ok((
        stretches,
        region.points.iter().zip(&weights).map(|(point, weight)| point * *weight).sum::<Vec2>()
            / weights.iter().sum::<f64>(),
    ))
}

/// Raises the smallest shares, and returns by how much that changes the others.
fn even_out(stretches: &mut [Stretch]) -> f64 {
    let length: f64 = stretches.iter().map(|stretch| stretch.curve.rough_length()).sum();
    stretches.iter_mut().for_each(|stretch| {
        stretch.share = stretch.share.max(LEAST_SHARE * stretch.curve.rough_length() / length)
    });
    let sum: f64 = stretches.iter().map(|stretch| stretch.share).sum();
    stretches.iter_mut().for_each(|stretch| stretch.share /= sum);
    (sum - 1.0).abs()
}

/// The billet's share at which the outline starts, so that paired points lie most nearly the same way.
fn least_twist(stretches: &[Stretch], billet: &Billet, center: Vec2) -> f64 {
    let middles = stretches.iter().scan(0.0, |sum, stretch| {
        *sum += stretch.share;
        Some((
            *sum - stretch.share / 2.0,
            (stretch.curve.point(stretch.curve.range.middle()).xy() - center) * stretch.share,
        ))
    });
    let middles: Vec<_> = middles.collect();
    let agreement = |start: f64| {
        middles
            .iter()
            .map(|(share, arm)| billet.rim.point(billet.parameter(start + share)).xy().dot(arm))
            .sum::<f64>()
    };
    let mut range = Interval::UNIT;
    for count in [32, 8, 8, 8, 8, 8] {
        let best =
            range.steps(count).map(|start| (agreement(start), start)).max_by(|a, b| a.0.total_cmp(&b.0));
        range = Interval::new(-1.0, 1.0)
            .scaled(range.length() / count as f64)
            .shifted(best.map_or(0.0, |best| best.1));
    }
    range.middle()
}

/// The billet's share at the start of each stretch, and at the end. Each joint of the rim gets one.
fn meet_joints(stretches: &mut Vec<Stretch>, start: f64, joints: &[f64]) -> Vec<f64> {
    let mut shares = vec![start];
    stretches.iter().for_each(|stretch| shares.push(shares[shares.len() - 1] + stretch.share));
    let mut is_fixed = vec![false; shares.len()];
    for joint in joints.iter().map(|joint| start + (joint - start).rem_euclid(1.0)) {
        let index = shares[1..stretches.len()].partition_point(|&share| share <= joint);
        let (along, last) = (Interval::new(shares[index], shares[index + 1]).share(joint), stretches.len());
        let nearest = index + usize::from(along > 0.5);
        if along.min(1.0 - along) < 0.1 && !is_fixed[nearest % last] {
            (shares[nearest], is_fixed[nearest % last]) = (joint, true);
            shares[if nearest == last { 0 } else { last }] =
                if nearest == last { joint - 1.0 } else { shares[0] + 1.0 };
        } else {
            let Stretch { curve, share } = stretches[index].clone();
            let cut = curve.range.at(along.clamp(0.02, 0.98));
            let halves = [Interval::new(curve.range.start, cut), Interval::new(cut, curve.range.end)];
            stretches.splice(index..=index, halves.map(|half| Stretch { curve: curve.over(half), share }));
            shares.insert(index + 1, joint);
            is_fixed.insert(index + 1, true);
        }
    }
    shares[stretches.len()] = shares[0] + 1.0;
    shares
}

/// For each piece, the rim's parameter as a rising cubic, and whether both outlines are smooth at its start.
/// There, the ratio of their speeds is the same on both sides, so that every blend of them is smooth too.
fn cubics(pieces: &[Curve], shares: &[f64], billet: &Billet) -> (Vec<[f64; 4]>, Vec<bool>) {
    let ranges: Vec<_> = Interval::between(shares)
        .map(|own| Interval::around(own.ends().map(|share| billet.parameter(share))))
        .collect();
    // The derivatives of the outlet and of the rim just inside an end, each for a parameter from 0 to 1.
    let derivatives = |index: usize, end: f64| {
        let inside = 0.5 + (end - 0.5) * (1.0 - 1e-9);
        [(&pieces[index], pieces[index].range), (&billet.rim, ranges[index])]
            .map(|(curve, range)| curve.derivatives(range.at(inside))[1] * range.length())
    };
    let (mut slopes, mut is_smooth) = (vec![[1.0; 2]; pieces.len()], vec![false; pieces.len()]);
    for [before, after] in polygon::sides(&Vec::from_iter(0..pieces.len())) {
        let sides = [derivatives(before, 1.0), derivatives(after, 0.0)];
        if (0..2).all(|ring| sides[0][ring].angle(&sides[1][ring]) < CORNER) {
            let [a, b] = sides.map(|[outlet, rim]| rim.norm() / outlet.norm().max(f64::MIN_POSITIVE));
            // The harmonic mean is less than twice either, which keeps both cubics rising.
            (slopes[before][1], slopes[after][0], is_smooth[after]) =
                (2.0 * b / (a + b), 2.0 * a / (a + b), true);
        }
    }
    let cubic = |(range, [first, last]): (Interval, [f64; 2])| {
        [0.0, first / 3.0, 1.0 - last / 3.0, 1.0].map(|share| range.at(share))
    };
    (ranges.iter().copied().zip(slopes).map(cubic).collect(), is_smooth)
}
