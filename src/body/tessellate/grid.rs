//! A face's grid: lines of constant u and v, so close that a cell is flat within the limits.
//!
//! Measured in cells, a face is equally curved everywhere and in both directions. A Delaunay
//! triangulation in that measure is long and thin where the surface is straight, and so has few triangles.

use super::Limits;
use crate::body::{Face, window_of};
use crate::error::Result;
use crate::geom::curve::CORNER;
use crate::geom::interval::divide;
use crate::geom::surface::parameters;
use crate::geom::{Interval, Jet, Surface, Vec2};
use crate::job::Job;

/// Steps aim at this share of the chord, so that few turn out too long.
pub const AIM: f64 = 0.9;
/// The most points of a face at which its curvature is looked at.
const MOST_PROBES: usize = 40_000;

pub struct Grid<'a> {
    pub surface: &'a Surface,
    lines: [Vec<f64>; 2],
}

impl<'a> Grid<'a> {
    pub fn new(job: &Job, face: &Face, surface: &'a Surface, limits: Limits) -> Result<Self> {
        let window = window_of(face.trims()).map(|range| range.grown(1e-12 * range.start.abs() + 1e-100));
        if let Surface::Plane(_) = surface {
            let side = window[0].length().max(window[1].length());
            return Ok(Self { surface, lines: window.map(|range| vec![range.start, range.start + side]) });
        }
        let creases = [0, 1].map(|axis| creases(surface, axis, window[axis], window[1 - axis]));
        let mut probes = [0, 1].map(|axis| surface.probes(axis, window[axis]));
        while probes[0].len() * probes[1].len() > MOST_PROBES {
            let axis = usize::from(probes[1].len() > probes[0].len());
            probes[axis] = window[axis].cut_at(probes[axis].iter().copied().step_by(2));
        }
        // Each stretch is judged at its middle, and the first and the last also near the window's side.
        let [us, vs] = probes.each_ref().map(|probes| {
            let (stretches, last) = (Interval::between(probes).enumerate(), probes.len() - 2);
            let sides = stretches.clone().flat_map(|(i, s)| {
                [(i == 0).then_some((i, s.at(0.02))), (i == last).then_some((i, s.at(0.98)))]
            });
            stretches.map(|(i, stretch)| (i, stretch.middle())).chain(sides.flatten()).collect::<Vec<_>>()
        });
        let mut costs = probes.each_ref().map(|probes| vec![0.0f64; probes.len() - 1]);
        for ((i, u), (j, v)) in us.iter().flat_map(|u| vs.iter().map(move |v| (*u, *v))) {
            let spans = [probes[0][i + 1] - probes[0][i], probes[1][j + 1] - probes[1][j]];
            let [along_u, along_v] =
                cells(&surface.jet(Vec2::new(u, v)), spans, window.map(Interval::length), limits);
            (costs[0][i], costs[1][j]) = (costs[0][i].max(along_u), costs[1][j].max(along_v));
        }
        job.afford(
            "tessellating at this chord",
            costs.iter().flatten().sum::<f64>() as u64,
            super::BYTES_PER_NODE,
        )?;
        Ok(Self { surface, lines: [0, 1].map(|axis| divide(&probes[axis], &costs[axis], &creases[axis], 1)) })
    }

    pub fn is_flat(&self) -> bool {
        matches!(self.surface, Surface::Plane(_))
    }

    pub fn counts(&self) -> [usize; 2] {
        self.lines.each_ref().map(|lines| lines.len() - 1)
    }

    pub fn cell_count(&self) -> u64 {
        self.counts().iter().map(|&count| count as u64).product()
    }

    /// The parameters, measured in cells.
    pub fn place(&self, uv: Vec2) -> Vec2 {
        Vec2::from_fn(|axis, _| {
            let lines = &self.lines[axis];
            let cell = lines[1..lines.len() - 1].partition_point(|&line| line <= uv[axis]);
            cell as f64 + (uv[axis] - lines[cell]) / (lines[cell + 1] - lines[cell]).max(f64::MIN_POSITIVE)
        })
    }

    /// The inverse of [`Self::place`].
    pub fn parameters(&self, place: Vec2) -> Vec2 {
        Vec2::from_fn(|axis, _| {
            let (lines, cell) = (&self.lines[axis], (place[axis] as usize).min(self.lines[axis].len() - 2));
            Interval::new(lines[cell], lines[cell + 1]).at(place[axis] - cell as f64)
        })
    }
}

/// How many cells a stretch of each parameter needs, by the curvature at one point of it.
fn cells(jet: &Jet, spans: [f64; 2], lengths: [f64; 2], limits: Limits) -> [f64; 2] {
    let (normal, slopes) = jet.normal_with_slopes();
    let [l, m, n] = jet.second.map(|second| second.dot(&normal).abs() / (8.0 * AIM * limits.chord));
    let densities = [0, 1].map(|axis| {
        let (first, second) = (jet.first[axis], jet.second[2 * axis]);
        // The whole bend counts, also that within the surface, or diagonals would cut across a curved strip.
        let speed = first.norm().max(1e-150);
        let bend = first.cross(&second).norm() / speed;
        let turn = (bend / speed).max(slopes[axis].norm());
        // Beside a cusp the rate of turning has no bound, but the turn itself has.
        (bend / (8.0 * AIM * limits.chord)).sqrt().max(turn.min(1.5 / spans[axis]) / limits.angle)
    });
    // The diagonal of a cell sags by what both sides do, and by the twist.
    let [du, dv] = [0, 1].map(|axis| (1.0 / densities[axis]).min(lengths[axis]));
    let excess = (l * du * du + 2.0 * m * du * dv + n * dv * dv).sqrt();
    [(0, du), (1, dv)].map(|(axis, step)| {
        let density = if excess > 1.02 { excess / step } else { densities[axis] };
        let most = 2.0 * (jet.first[axis].norm() * spans[axis] / limits.chord).sqrt() + 1.5 / limits.angle;
        (density * spans[axis]).min(most)
    })
}

/// The ends of `range`, and the values between them at which the surface has a sharp edge.
fn creases(surface: &Surface, axis: usize, range: Interval, across: Interval) -> Vec<f64> {
    let is_crease = |t: &f64| {
        [0.1, 0.5, 0.9].into_iter().any(|share| {
            let tangent = |side: f64| {
                surface.tangents(parameters(axis, t + side * range.length(), across.at(share))).1[axis]
            };
            tangent(-1e-9).angle(&tangent(1e-9)) > CORNER
        })
    };
    let joints = surface.joints(axis, range);
    range.cut_at(joints[1..joints.len() - 1].iter().copied().filter(is_crease))
}
