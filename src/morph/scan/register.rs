//! Non-rigid registration from stiff to supple.
//!
//! At each stage some sites are spread over the matches. A site takes the translation that best closes
//! the gaps around it, point to plane, and the field through the sites moves the next round's matches.

use super::points::ScanPoints;
use crate::error::Result;
use crate::geom::cloud::Cloud;
use crate::geom::{Mat3, Vec3, quantile};
use crate::job::Job;
use crate::mesh::surface::{Foot, MeshSurface};
use crate::morph::{Field, FieldOptions, Samples};

/// The number of sites at each stage, and how many rounds it takes.
const STAGES: [(usize, usize); 6] = [(8, 3), (24, 3), (80, 3), (250, 3), (800, 2), (2400, 2)];
/// How many scan points take part in the stages.
const WORKING_POINTS: usize = 30_000;
/// The fewest matches that a site goes by.
const LEAST_MATCHES: usize = 24;
/// A gap counts only up to this share of a site's radius. Springback is smooth, so what stands out
/// more steeply from the stiffer fit is a clamp, a label or stray light.
const STEEPEST: f64 = 0.15;

#[derive(Clone, Copy)]
pub struct Match {
    /// Which scan point.
    pub index: usize,
    pub foot: Foot,
    /// The field so far, by which the point was pulled back.
    pub pull: Vec3,
    /// How far above the surface that left it.
    pub miss: f64,
}

impl Match {
    pub fn vector(&self) -> Vec3 {
        self.pull + self.foot.normal * self.miss
    }
}

pub struct Registration<'a> {
    pub surface: &'a MeshSurface,
    pub scan: &'a ScanPoints,
    pub reach: f64,
    pub skin_offset: f64,
}

impl Registration<'_> {
    /// Matches every scan point that has a partner. Also returns the largest miss that is plausible.
    pub fn run(&self, job: &Job) -> Result<(Vec<Match>, f64)> {
        let working = Cloud::new(job, &self.scan.points)?.thinned(WORKING_POINTS);
        let (mut field, mut gate) = (None, self.reach);
        for (count, rounds) in STAGES {
            for _ in 0..rounds {
                let matches = self.matches(job, &working, field.as_ref())?;
                if matches.len() < count * LEAST_MATCHES / 4 {
                    break;
                }
                let (samples, radius) = sites(job, &matches, count, field.is_none().then_some(self.reach))?;
                field = Some(Field::fit(
                    job,
                    &samples,
                    &FieldOptions { average_conflicts: true, ..Default::default() },
                )?);
                gate = (STEEPEST * radius)
                    .max(8.0 * quantile(matches.iter().map(|m| m.miss.abs()).collect(), 0.5));
            }
        }
        Ok((self.matches(job, &Vec::from_iter(0..self.scan.points.len()), field.as_ref())?, gate))
    }

    fn matches(&self, job: &Job, indices: &[usize], field: Option<&Field>) -> Result<Vec<Match>> {
        let points: Vec<_> = indices.iter().map(|&index| self.scan.points[index]).collect();
        let mut pulls = vec![Vec3::zeros(); points.len()];
        if let Some(field) = field {
            // The field belongs to the point's source, which fixed-point iteration finds.
            for _ in 0..3 {
                pulls = field.evaluate(
                    job,
                    &points.iter().zip(&pulls).map(|(point, pull)| point - pull).collect::<Vec<_>>(),
                )?;
            }
        }
        let slack = 1e-3 * self.surface.bounds().diagonal();
        job.gather("Matching the scan", points.len(), 1024, |range, matches| {
            for i in range {
                let foot = self.scan.foot(indices[i], &(points[i] - pulls[i]), self.surface, self.reach);
                if let Some(foot) = foot.filter(|foot| foot.overhang <= slack.max(0.5 * foot.height.abs())) {
                    matches.push(Match {
                        index: indices[i],
                        foot,
                        pull: pulls[i],
                        miss: foot.height - self.skin_offset,
                    });
                }
            }
        })
    }
}

/// About `count` sites with their improved vectors, and their usual radius.
/// `first_gate` replaces the limit on steepness while there is no field to compare with.
fn sites(job: &Job, matches: &[Match], count: usize, first_gate: Option<f64>) -> Result<(Samples, f64)> {
    let feet: Vec<_> = matches.iter().map(|found| found.foot.point).collect();
    let cloud = Cloud::new(job, &feet)?;
    let neighbors = (3 * matches.len() / count).max(LEAST_MATCHES);
    let sites = job.map("Matching the scan", cloud.centers(count), |center| {
        let mut around: Vec<_> = Vec::new();
        let radius = cloud.radius_for(&feet[center], neighbors);
        cloud.within(&feet[center], radius, |index| {
            let closeness = 1.0
                - (feet[index] - feet[center]).norm_squared()
                    / (1.01 * radius * radius).max(f64::MIN_POSITIVE);
            around.push((&matches[index], closeness * closeness));
        });
        let gate = first_gate.unwrap_or(STEEPEST * radius);
        Ok((feet[center], matches[center].pull + translation(&around, gate), radius))
    })?;
    let samples =
        Samples::new(sites.iter().map(|site| site.0).collect(), sites.iter().map(|site| site.1).collect());
    Ok((samples, quantile(sites.iter().map(|site| site.2).collect(), 0.5)))
}

/// The translation that closes the weighted gaps best, by Tukey's biweight.
/// Along the sheet, where the gaps say nothing, it stays zero.
fn translation(around: &[(&Match, f64)], gate: f64) -> Vec3 {
    let mut shift = Vec3::zeros();
    for _ in 0..3 {
        let left = |found: &Match| found.miss - found.foot.normal.dot(&shift);
        let cutoff = (4.0 * quantile(around.iter().map(|(found, _)| left(found).abs()).collect(), 0.75))
            .max(1e-6 * gate);
        let (mut matrix, mut right) = (Mat3::zeros(), Vec3::zeros());
        for (found, closeness) in around.iter().filter(|(found, _)| found.miss.abs() <= gate) {
            let (normal, weight) =
                (found.foot.normal, closeness * (1.0 - (left(found) / cutoff).powi(2)).max(0.0).powi(2));
            matrix += normal * normal.transpose() * weight;
            right += normal * (weight * found.miss);
        }
        // A site that few of its matches speak for stays near the stiffer fit.
        let damping = 0.05 * around.iter().map(|(_, closeness)| closeness).sum::<f64>();
        shift = (matrix + Mat3::identity() * damping).cholesky().map_or(shift, |factor| factor.solve(&right));
    }
    shift
}
