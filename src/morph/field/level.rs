//! A finer level of the field: overlapping boxes, each with a small fit, blended into one function.
//!
//! A box weighs 1 on its core and falls to 0 across its margin. The blend divides by the sum of the
//! weights, which is at least 1 at every site, and fades to zero where no box reaches.

use fearless_simd::prelude::*;

use super::batch::{Batch, CAPACITY};
use super::patch::{self, Patch, Target};
use super::sites::Sites;
use crate::error::Result;
use crate::geom::{Aabb, Bvh, Mat3, Vec3};
use crate::job::Job;

/// From this total weight on, the blend is a plain weighted mean. It is low so that the strips between
/// cores and along the data's outline get the whole fit too.
const FULL_WEIGHT: f64 = 0.1;

pub struct Level {
    patches: Vec<Patch>,
    tree: Bvh,
}

impl Level {
    pub fn fit(job: &Job, simd: fearless_simd::Level, sites: &Sites, target: Target) -> Result<Self> {
        let leaves = sites.leaves();
        let grain = if target.noise > 0.0 { 16 } else { 128 };
        let patches = job.gather("Fitting the field", leaves.len(), grain, |range, patches| {
            patch::fit(simd, sites, &leaves[range], target, patches);
        })?;
        let tree = Bvh::new(job, patches.len(), 2, |i| patches[i].support)?;
        Ok(Self { patches, tree })
    }

    pub fn is_empty(&self) -> bool {
        self.patches.is_empty()
    }

    #[inline(always)]
    pub fn add_to<S: Simd>(&self, simd: S, bounds: &Aabb, batch: &Batch, values: &mut [Vec3]) {
        let mut nearby = Vec::with_capacity(64);
        self.tree.search(|other| other.overlaps(bounds), |patch| nearby.push(&self.patches[patch]));

        let (mut inside, mut slots, mut sums) = (Batch::EMPTY, [0; CAPACITY], [[0.0; 4]; CAPACITY]);
        for patch in nearby {
            batch.select(simd, &patch.support, &mut inside, &mut slots);
            for first in (0..inside.count).step_by(S::f64s::LEN) {
                let points = inside.load(simd, first);
                let (weight, [x, y, z]) = (patch.weights::<S>(simd, points), patch.sum.lanes(simd, points));
                let terms = [x * weight, y * weight, z * weight, weight];
                for lane in 0..S::f64s::LEN.min(inside.count - first) {
                    for (sum, term) in sums[slots[first + lane] as usize].iter_mut().zip(&terms) {
                        *sum += term[lane];
                    }
                }
            }
        }
        for (value, [x, y, z, weight]) in values.iter_mut().zip(sums) {
            *value += Vec3::new(x, y, z) / divisor(weight).0;
        }
    }

    pub fn gradient(&self, point: &Vec3) -> Mat3 {
        let (mut sum, mut sum_gradient, mut weight, mut weight_gradient) =
            (Vec3::zeros(), Mat3::zeros(), 0.0, Vec3::zeros());
        self.tree.search(
            |bounds| bounds.contains(point),
            |index| {
                let patch = &self.patches[index];
                if patch.support.contains(point) {
                    let ((w, dw), (f, df)) =
                        (patch.weight_with_gradient(point), patch.sum.with_gradient(point));
                    sum += f * w;
                    sum_gradient += df * w + f * dw.transpose();
                    weight += w;
                    weight_gradient += dw;
                }
            },
        );
        let (divisor, slope) = divisor(weight);
        (sum_gradient - sum * weight_gradient.transpose() * (slope / divisor)) / divisor
    }
}

/// What the weighted sum is divided by, and its slope: the total weight, but never near zero.
#[inline(always)]
fn divisor(weight: f64) -> (f64, f64) {
    let lack = (1.0 - weight / FULL_WEIGHT).max(0.0);
    (weight + FULL_WEIGHT * lack * lack * lack, 1.0 - 3.0 * lack * lack)
}
