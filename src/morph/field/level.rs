//! A finer level of the field: overlapping boxes, each with a small fit, blended into one function.
//!
//! A box weighs 1 on its core and falls to 0 across its margin. The blend is the weighted mean of the
//! fits, times the coverage 1 − Π (1 − weight). That is 1 at every site, and fades where the boxes end.

use fearless_simd::{dispatch, prelude::*};

use super::batch::{Batch, CAPACITY};
use super::kernel::Term;
use super::patch::{self, Patch};
use super::plan::{Plan, Target};
use super::sites::Sites;
use crate::error::Result;
use crate::geom::{Aabb, Bvh, Mat3, Vec3};
use crate::job::Job;

pub struct Level {
    patches: Vec<Patch>,
    /// Of all patches. In one block they get huge pages, which saves a tenth of the fit's time.
    terms: Vec<Term>,
    tree: Bvh,
}

impl Level {
    pub fn fit(job: &Job, simd: fearless_simd::Level, sites: &Sites, target: Target) -> Result<Self> {
        const STEP: &str = "Fitting the field";
        let grain = if target.noise > 0.0 { 16 } else { 128 };
        let mut plans =
            job.map(STEP, sites.leaves().chunks(grain), |leaves| Ok(Plan::covering(sites, leaves, target)))?;
        let mut terms = vec![Term::default(); plans.iter().map(|plan| plan.members.len()).sum()];
        let mut rest = terms.as_mut_slice();
        let shares =
            plans.iter_mut().filter_map(|plan| Some((rest.split_off_mut(..plan.members.len())?, plan)));
        job.map(STEP, shares, |(terms, Plan { patches, members })| {
            if target.noise > 0.0 {
                for patch in patches {
                    patch.smooth(&sites.picked(&members[patch.terms.clone()]), target.noise, terms);
                }
            } else {
                let site = |term: usize| &sites.all[members[term] as usize];
                dispatch!(simd, simd => patch::interpolate(simd, patches, site, target.negligible, terms));
            }
            Ok(())
        })?;
        let (mut patches, mut first) = (Vec::new(), 0);
        for plan in plans {
            for mut patch in plan.patches {
                patch.terms = first + patch.terms.start..first + patch.terms.end;
                patches.push(patch);
            }
            first += plan.members.len();
        }
        let tree = Bvh::new(job, patches.len(), 2, |i| patches[i].support)?;
        Ok(Self { patches, terms, tree })
    }

    /// Whether every patch that reaches into `bounds` is [exact](Patch::exact), and so is their blend.
    pub fn is_exact_in(&self, bounds: &Aabb) -> bool {
        let mut exact = true;
        self.tree.search(|other| other.overlaps(bounds), |patch| exact &= self.patches[patch].exact);
        exact
    }

    pub fn is_empty(&self) -> bool {
        self.patches.is_empty()
    }

    #[inline(always)]
    pub fn add_to<S: Simd>(&self, simd: S, bounds: &Aabb, batch: &Batch, values: &mut [Vec3]) {
        let mut nearby = Vec::with_capacity(64);
        self.tree.search(|other| other.overlaps(bounds), |patch| nearby.push(&self.patches[patch]));

        let (mut inside, mut slots, mut blends) = (Batch::EMPTY, [0; CAPACITY], [Blend::default(); CAPACITY]);
        for patch in nearby {
            batch.select(simd, &patch.support, &mut inside, &mut slots);
            for first in (0..inside.count).step_by(S::f64s::LEN) {
                let points = inside.load(simd, first);
                let (weights, [x, y, z]) =
                    (patch.weights::<S>(simd, points), patch.sum(&self.terms).lanes(simd, points));
                for lane in 0..S::f64s::LEN.min(inside.count - first) {
                    blends[slots[first + lane] as usize]
                        .add(weights[lane], Vec3::new(x[lane], y[lane], z[lane]));
                }
            }
        }
        for (value, blend) in values.iter_mut().zip(&blends).filter(|(_, blend)| blend.weight > 0.0) {
            *value += blend.sum * (blend.coverage / blend.weight);
        }
    }

    pub fn gradient(&self, point: &Vec3) -> Mat3 {
        let (mut blend, mut d_sum, mut d_weight, mut d_coverage) =
            (Blend::default(), Mat3::zeros(), Vec3::zeros(), Vec3::zeros());
        self.tree.search(
            |bounds| bounds.contains(point),
            |index| {
                let patch = &self.patches[index];
                if patch.support.contains(point) {
                    let ((w, dw), (f, df)) =
                        (patch.weight_with_gradient(point), patch.sum(&self.terms).with_gradient(point));
                    d_sum += df * w + f * dw.transpose();
                    d_weight += dw;
                    d_coverage = d_coverage * (1.0 - w) + dw * (1.0 - blend.coverage);
                    blend.add(w, f);
                }
            },
        );
        let Blend { sum, weight, coverage } = blend;
        if weight == 0.0 {
            return Mat3::zeros();
        }
        (d_sum * coverage + sum * (d_coverage - d_weight * (coverage / weight)).transpose()) / weight
    }
}

/// The patches at one point, so far.
#[derive(Clone, Copy, Default)]
struct Blend {
    sum: Vec3,
    weight: f64,
    coverage: f64,
}

impl Blend {
    #[inline(always)]
    fn add(&mut self, weight: f64, value: Vec3) {
        self.sum += value * weight;
        self.weight += weight;
        self.coverage += weight * (1.0 - self.coverage);
    }
}
