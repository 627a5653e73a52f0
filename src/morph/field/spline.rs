//! The fit through scattered vectors: a global spline, and levels that each fit what is left.
//!
//! Every level is a few times finer than the one before and reaches as much less far. So detail
//! fades within its own size of the data, and only the broad shape carries on to binder and addendum.

use fearless_simd::{Simd, dispatch};

use super::batch::{Batch, CAPACITY};
use super::global::Global;
use super::level::Level;
use super::plan::Target;
use super::sites::{LEAF_SIZE, Sites};
use crate::error::Result;
use crate::geom::{Aabb, Bvh, Mat3, Vec3, quantile};
use crate::job::Job;

/// Up to this many points, the global spline goes through all of them and is the whole field.
pub const MOST_DIRECT: usize = 300;
/// With more, it goes through at most this many.
const MOST_GLOBAL: usize = 180;
/// The ratio of spacings from one level to the next is at most this.
const REFINEMENT: f64 = 10.0;
/// The ratio to the last level is this if the others allow.
const LAST_REFINEMENT: f64 = 3.5;
/// The margins of the last level's patches, and of the others, which have more to fade out gently.
const FINE_MARGIN: f64 = 0.33;
const COARSE_MARGIN: f64 = 0.45;
/// Every point pays for the overlap of those wide margins, so their cores are small.
const COARSE_LEAF_SIZE: usize = 11;
const _: () = assert!(COARSE_LEAF_SIZE <= LEAF_SIZE);
/// Batches that make one piece of parallel work.
const GRAIN: usize = 8;

pub struct Spline {
    simd: fearless_simd::Level,
    global: Global,
    levels: Vec<Level>,
}

impl Spline {
    /// Fits the values of `sites`, and leaves in them what remains unfitted.
    pub fn fit(job: &Job, simd: fearless_simd::Level, sites: &mut Sites, noise: f64) -> Result<Self> {
        let largest = sites.all.iter().map(|site| site.value.amax()).fold(0.0, f64::max);
        let target = Target {
            noise,
            margin: FINE_MARGIN,
            least_margin: 0.0,
            negligible: 1e-12 * largest + 4.0 * f64::EPSILON * sites.tree.bounds().magnitude(),
        };
        let direct = sites.all.len() <= MOST_DIRECT;
        let spacings = if direct { Vec::new() } else { spacings(job, sites)? };
        let global = match spacings.first() {
            Some(&spacing) => Global::fit(&sites.thinned(job, spacing, noise > 0.0)?, 0.6 * spacing, noise),
            // Rounded so little that it is the plain thin-plate spline to about six digits.
            None => Global::fit(&sites.all, 3e-4 * least_distance(sites), noise),
        };
        let mut spline = Self { simd, global, levels: Vec::new() };
        spline.subtract(job, Some(&spline.global), &[], sites, |_| false)?;
        // What a sound direct solve leaves is its own rounding, which is no reason for more levels.
        if direct
            && (noise > 0.0 || sites.all.iter().all(|site| site.value.amax() <= 1e3 * target.negligible))
        {
            return Ok(spline);
        }
        for spacing in spacings.iter().skip(1).map(Some).chain([None]) {
            let level = match spacing {
                Some(&spacing) => {
                    let target = Target { margin: COARSE_MARGIN, least_margin: 1.25 * spacing, ..target };
                    let coarse = sites.thinned(job, spacing, noise > 0.0)?;
                    Level::fit(
                        job,
                        simd,
                        &Sites::new(job, coarse.len(), COARSE_LEAF_SIZE, |i| coarse[i])?,
                        target,
                    )?
                }
                None => Level::fit(job, simd, sites, target)?,
            };
            if !level.is_empty() {
                let interpolates = spacing.is_none() && noise == 0.0;
                let met = |bounds: &Aabb| interpolates && level.is_exact_in(bounds);
                spline.subtract(job, None, std::slice::from_ref(&level), sites, met)?;
                spline.levels.push(level);
            }
        }
        Ok(spline)
    }

    /// Where the sites are known to be `met`, nothing remains of them. The first batch of every piece
    /// is evaluated even so, as a spot check that shows in the residual.
    fn subtract(
        &self,
        job: &Job,
        global: Option<&Global>,
        levels: &[Level],
        sites: &mut Sites,
        met: impl Fn(&Aabb) -> bool + Sync,
    ) -> Result<()> {
        let mut rest = sites.all.as_mut_slice();
        let runs = sites.tree.cut(|node| node.run().len() <= CAPACITY);
        let mut batches: Vec<_> = runs
            .iter()
            .filter_map(|node| Some((node.bounds, rest.split_off_mut(..node.run().len())?)))
            .collect();
        job.map("Fitting the field", batches.chunks_mut(GRAIN), |batches| {
            for (index, (bounds, batch)) in batches.iter_mut().enumerate() {
                if index > 0 && met(bounds) {
                    batch.iter_mut().for_each(|site| site.value = Vec3::zeros());
                    continue;
                }
                let points: Vec<_> = batch.iter().map(|site| site.point).collect();
                let values = dispatch!(self.simd, simd => sum(simd, global, levels, &points));
                batch.iter_mut().zip(values).for_each(|(site, value)| site.value -= value);
            }
            Ok(())
        })?;
        Ok(())
    }

    pub fn evaluate(&self, job: &Job, points: &[Vec3]) -> Result<Vec<Vec3>> {
        const STEP: &str = "Evaluating the field";
        let at = |points: &[Vec3]| dispatch!(self.simd, simd => sum(simd, Some(&self.global), &self.levels, points));
        if self.levels.is_empty() {
            return job.gather(STEP, points.len(), GRAIN * CAPACITY, |range, values| {
                points[range].chunks(CAPACITY).for_each(|batch| values.extend(at(batch)));
            });
        }
        // Neighbors share their patches, so the points are visited in spatial order.
        let tree = Bvh::of_points(job, points, CAPACITY)?;
        let leaves = tree.cut(|_| false);
        let arranged = job.gather(STEP, leaves.len(), GRAIN, |range, values| {
            for leaf in &leaves[range] {
                values.extend(at(&tree.order()[leaf.run()]
                    .iter()
                    .map(|&i| points[i as usize])
                    .collect::<Vec<_>>()));
            }
        })?;
        let mut values = vec![Vec3::zeros(); points.len()];
        tree.order().iter().zip(arranged).for_each(|(&index, value)| values[index as usize] = value);
        Ok(values)
    }

    pub fn gradient(&self, point: &Vec3) -> Mat3 {
        self.levels.iter().fold(self.global.gradient(point), |sum, level| sum + level.gradient(point))
    }
}

#[inline(always)]
fn sum<S: Simd>(simd: S, global: Option<&Global>, levels: &[Level], points: &[Vec3]) -> Vec<Vec3> {
    let (batch, bounds, mut values) =
        (Batch::new(points), Aabb::around(points), vec![Vec3::zeros(); points.len()]);
    if let Some(global) = global {
        global.add_to(simd, points, &batch, &mut values);
    }
    for level in levels {
        level.add_to(simd, &bounds, &batch, &mut values);
    }
    values
}

/// The cluster sizes of the global spline and of the levels before the last, which takes every site.
fn spacings(job: &Job, sites: &Sites) -> Result<Vec<f64>> {
    let mut coarsest = sites.tree.bounds().diagonal();
    for step in [0.5, 0.8, 0.95] {
        while coarsest > 0.0 && sites.each_cluster(job, coarsest * step, |_| ())?.len() <= MOST_GLOBAL {
            coarsest *= step;
        }
    }
    // The cluster size at which every site stands alone, where the data is densest.
    let finest = 0.4 * quantile(sites.leaves().iter().map(|leaf| leaf.bounds.diagonal()).collect(), 0.01);
    let ratio = (coarsest / finest).clamp(1.0, 1e12);
    let steps = (ratio.log(REFINEMENT).ceil() - 1.0).max(0.0);
    // The last level fades within a spacing or two of the sheet, so the one before it goes as fine as it may.
    let step = (ratio / LAST_REFINEMENT).powf(1.0 / steps.max(1.0)).min(REFINEMENT);
    Ok((0..=steps as i32).map(|level| coarsest / step.powi(level)).collect())
}

fn least_distance(sites: &Sites) -> f64 {
    let pairs = sites
        .all
        .iter()
        .enumerate()
        .flat_map(|(i, a)| sites.all[..i].iter().map(move |b| (a.point - b.point).norm()));
    pairs.min_by(f64::total_cmp).unwrap_or(1.0)
}
