//! A displacement field from a scan, or from any part that shares no node ids with the reference.
//!
//! A nearest point only measures across the sheet, and may lie on the wrong wall. So the field is
//! found from stiff to supple (`register`): each round pulls the scan back by the field so far and
//! matches it again. What the last round cannot explain is an outlier.

mod points;
mod register;
#[cfg(test)]
mod tests;

use points::ScanPoints;
use register::{Match, Registration};

use super::{Field, FieldOptions, Parts, Samples, align};
use crate::error::{self, Error, Result};
use crate::geom::cloud::Cloud;
use crate::geom::{Vec3, quantile, triangle};
use crate::job::Job;
use crate::mesh::surface::MeshSurface;
use crate::mesh::topology::Topology;
use crate::report::{Place, counted, rounded};

/// Without a stated limit, a match may be this share of the part's size away.
const REACH: f64 = 0.05;
/// A point this many standard deviations from its neighbors is a spike.
const SPIKE: f64 = 4.0;
const NEIGHBORS: usize = 15;

#[derive(Clone, Copy)]
pub struct ScanOptions {
    /// Whether to move the scan to its best fit first.
    pub align: bool,
    /// The farthest that a point may lie from its match; a share of the part's size if `None`.
    pub reach: Option<f64>,
    /// How far the scanned skin lies above the reference surface: half the thickness for a midsurface.
    pub skin_offset: f64,
}

impl Default for ScanOptions {
    fn default() -> Self {
        Self { align: true, reach: None, skin_offset: 0.0 }
    }
}

/// The field from the reference part to `parts.sprung`. A noise level of zero is estimated from the scan.
pub fn field_from_scan(
    job: &Job,
    parts: &Parts,
    options: &ScanOptions,
    field_options: &FieldOptions,
) -> Result<Field> {
    let stated_noise = error::not_negative("noise", field_options.noise)?;
    let skin_offset = error::finite("the skin offset", options.skin_offset)?;
    let (reference, role) = parts.reference()?;
    reference.require_elements(&format!("the {role} mesh"))?;
    job.afford("matching the scan", (parts.sprung.nodes.len() + reference.elements.len()) as u64, 900)?;
    let anchors = parts.anchors(job)?;
    let topology = Topology::new(job, reference, None)?;
    topology.warn_if_reversed(job, reference);
    let surface = MeshSurface::new(job, reference, &topology)?;
    let size = surface.bounds().diagonal();
    let reach =
        options.reach.map_or(Ok(REACH * size), |reach| error::positive("the search distance", reach))?;

    let aligned = options.align.then(|| align::onto(job, parts.sprung, &surface)).transpose()?;
    let mut scan = ScanPoints::new(job, aligned.as_ref().unwrap_or(parts.sprung))?;
    scan.face_like(job, &surface, reach)?;
    let registration = Registration { surface: &surface, scan: &scan, reach, skin_offset };
    let (matches, gate) = job.aside(|| registration.run(job)).0?;

    let (inliers, outliers, noise) = sift(job, matches, gate, stated_noise, size)?;
    if inliers.len() < 10.max(scan.points.len() / 20) {
        let (found, all, reach) = (inliers.len(), scan.points.len(), rounded(reach, 3));
        let remedy = "check the units and the alignment, or raise the search distance";
        return Err(Error::data(format!(
            "only {found} of {all} scan points match the {role} mesh within {reach}; {remedy}"
        )));
    }
    let anchor = |found: &Match| {
        let corners = surface.facets()[found.foot.facet].corners.map(|node| anchors[node as usize]);
        triangle::blend(&corners, &found.foot.weights)
    };
    let samples =
        Samples::new(inliers.iter().map(anchor).collect(), inliers.iter().map(Match::vector).collect());
    // All the noise is in one direction, and the field counts it in three.
    let fit_options =
        FieldOptions { noise: noise / 3f64.sqrt(), average_conflicts: true, ..field_options.clone() };
    let (field, fit) = job.aside(|| Field::fit(job, &samples, &fit_options));
    job.adopt_figures(&fit);
    if !field_options.symmetry.is_empty() {
        job.adopt_warnings(&fit, "");
    }

    job.figure("scan.noise", noise);
    report_counts(job, &scan, &inliers, &outliers);
    report_coverage(job, &surface, &inliers, role)?;
    if !scan.oriented {
        report_thin_walls(job, &surface, &inliers)?;
    }
    field
}

/// Splits the matches into inliers and outliers, and returns the noise level that it went by.
fn sift(
    job: &Job,
    matches: Vec<Match>,
    gate: f64,
    stated_noise: f64,
    size: f64,
) -> Result<(Vec<Match>, Vec<Match>, f64)> {
    let (mut near, mut outliers) = (Vec::with_capacity(matches.len()), Vec::new());
    job.each(
        matches,
        |found| if found.miss.abs() <= gate { near.push(found) } else { outliers.push(found) },
    )?;
    let feet = job.collect(near.iter().map(|found| found.foot.point))?;
    let cloud = Cloud::new(job, &feet)?;
    let spikes = job.tabulate("Rejecting outliers", near.len(), |i| {
        let neighbors = cloud.nearest(&feet[i], NEIGHBORS).into_iter().filter(|&(_, j)| j != i);
        let same_wall = neighbors.filter(|&(_, j)| near[j].foot.normal.dot(&near[i].foot.normal) > 0.0);
        (near[i].miss - quantile(same_wall.map(|(_, j)| near[j].miss).collect(), 0.5)).abs()
    })?;
    // The median of a normal distribution's absolute values is 0.6745 standard deviations.
    let noise = if stated_noise > 0.0 {
        stated_noise
    } else {
        (quantile(spikes.clone(), 0.5) / 0.6745).max(1e-6 * size)
    };
    job.check()?;
    let mut inliers = Vec::with_capacity(near.len());
    job.each(near.into_iter().zip(spikes), |(found, spike)| {
        // Even a scan without noise is off by the chords of the two meshes.
        if spike <= (SPIKE * noise).max(1e-4 * size) { inliers.push(found) } else { outliers.push(found) }
    })?;
    Ok((inliers, outliers, noise))
}

fn report_counts(job: &Job, scan: &ScanPoints, inliers: &[Match], outliers: &[Match]) {
    job.figure("scan.points", scan.points.len());
    job.figure("scan.used", inliers.len());
    job.figure("scan.outliers", outliers.len());
    job.figure("scan.unmatched", scan.points.len() - inliers.len() - outliers.len());
    let mut used = vec![false; scan.points.len()];
    inliers.iter().for_each(|found| used[found.index] = true);
    let unused: Vec<_> =
        (0..used.len()).filter(|&i| !used[i]).map(|i| Place::point(scan.points[i])).collect();
    if !unused.is_empty() {
        let (count, outliers) = (counted(unused.len(), "scan point"), outliers.len());
        let rest = "the rest are past the outline, too far away, or facing the other way";
        job.warn_at(
            "scan_points_left_out",
            format!("{count} of {} were left out: {outliers} as outliers; {rest}", used.len()),
            unused,
        );
    }
}

/// Where the scan has no points, the field is a guess.
fn report_coverage(job: &Job, surface: &MeshSurface, inliers: &[Match], role: &str) -> Result<()> {
    let feet: Vec<_> = inliers.iter().map(|found| found.foot.point).collect();
    let (cloud, probes) = (Cloud::new(job, &feet)?, surface.even_points(2000));
    let spacing = |i: usize| cloud.nearest(&feet[i], NEIGHBORS).last().map_or(0.0, |far| far.0.sqrt());
    let within = quantile(cloud.thinned(500).into_iter().map(spacing).collect(), 0.9)
        .max(0.01 * surface.bounds().diagonal());
    let is_bare = |probe: &&Vec3| cloud.nearest(probe, 1)[0].0 > within * within;
    let bare: Vec<_> = probes.iter().filter(is_bare).map(|&probe| Place::point(probe)).collect();
    let share = bare.len() as f64 / probes.len().max(1) as f64;
    job.figure("scan.coverage", 1.0 - share);
    if share > 0.05 {
        let message = format!(
            "the scan does not cover {:.0}% of the {role} mesh, as at {}; the field is extrapolated there",
            100.0 * share,
            bare[0]
        );
        job.warn_at("scan_coverage", message, bare);
    }
    Ok(())
}

/// A point without a side could belong to either of two walls that are closer than twice its move.
fn report_thin_walls(job: &Job, surface: &MeshSurface, inliers: &[Match]) -> Result<()> {
    let doubtful = job.gather("Checking for thin walls", inliers.len(), 1024, |range, places| {
        for Match { foot, pull, .. } in &inliers[range] {
            let other_wall =
                surface.foot(&foot.point, 2.0 * pull.norm(), |facet| facet.normal.dot(&foot.normal) < -0.8);
            places.extend(other_wall.map(|_| Place::point(foot.point)));
        }
    })?;
    if let Some(first) = doubtful.first() {
        let count = counted(doubtful.len(), "scan point");
        let message = format!(
            "{count} could belong to either side of a thin wall, first {first}; give the scan as a mesh, or with normals"
        );
        job.warn_at("thin_walls", message, doubtful);
    }
    Ok(())
}
