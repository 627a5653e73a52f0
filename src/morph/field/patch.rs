//! One box of a level, and the fit through the sites in it.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::kernel::{Frame, Kernel, RadialSum, Term, Wendland};
use super::sites::Site;
use super::smoothing::{smoothed_weights, weighted_system};
use crate::geom::simd::{LaneSystems, distance_squared};
use crate::geom::{Aabb, Vec3, smooth_step};

/// The weight falls across the outer part of the margin, this share of it. The inner part closes the
/// strips between cores.
const FADE: f64 = 0.7;
/// The kernel's radius, in diagonals of the box. A wider one would carry slopes farther
/// past the data's outline, and leave more of a ripple where the weight fades.
const KERNEL_RADIUS: f64 = 0.8;

pub struct Patch {
    /// The core and its margin. The fit takes in every site here.
    pub support: Aabb,
    inverse_fade: f64,
    frame: Frame,
    /// Its share of a list of terms, with one for each site.
    pub terms: Range<usize>,
    /// Whether it is known to miss none of its sites by more than a negligible amount.
    pub exact: bool,
}

impl Patch {
    pub fn new(core: &Aabb, margin: f64, terms: Range<usize>) -> Self {
        let support = core.grown(margin);
        let frame = Frame { origin: support.center(), scale: 1.0 / (KERNEL_RADIUS * support.diagonal()) };
        Self { support, inverse_fade: 1.0 / (FADE * margin), frame, terms, exact: false }
    }

    #[inline(always)]
    pub fn sum<'a>(&self, terms: &'a [Term]) -> RadialSum<'a, Wendland> {
        RadialSum { kernel: Wendland, frame: self.frame, terms: &terms[self.terms.clone()] }
    }

    /// Fits what stands out of the noise in the patch's own `sites`.
    pub fn smooth(&self, sites: &[Site], noise: f64, terms: &mut [Term]) {
        let centers: Vec<_> = sites.iter().map(|site| self.frame.local(&site.point)).collect();
        let (matrix, values) =
            weighted_system(sites, |i, j| Wendland.value((centers[i] - centers[j]).norm_squared()));
        let weights = smoothed_weights(matrix, &values, noise);
        for (i, term) in terms[self.terms.clone()].iter_mut().enumerate() {
            *term = [centers[i].into(), [0, 1, 2].map(|axis| weights[(i, axis)] * sites[i].count.sqrt())];
        }
    }

    #[inline(always)]
    pub fn weights<S: Simd>(&self, simd: S, points: [S::f64s; 3]) -> S::f64s {
        let mut product = S::f64s::splat(simd, 1.0);
        for (axis, x) in points.into_iter().enumerate() {
            let depth = (x - self.support.min[axis]).min(-(x - self.support.max[axis]));
            let t = (depth * self.inverse_fade).min(1.0).max(0.0);
            product *= t * t * t * t.mul_add(6.0, -15.0).mul_add(t, 10.0);
        }
        product
    }

    pub fn weight_with_gradient(&self, point: &Vec3) -> (f64, Vec3) {
        let [(x, dx), (y, dy), (z, dz)] = [0, 1, 2].map(|axis| {
            let (low, high) = (point[axis] - self.support.min[axis], self.support.max[axis] - point[axis]);
            let (weight, slope) = smooth_step(low.min(high) * self.inverse_fade);
            (weight, (slope * self.inverse_fade).copysign(high - low))
        });
        (x * y * z, Vec3::new(dx * y * z, x * dy * z, x * y * dz))
    }
}

/// Fits the patches through their sites, one patch in each lane. `site` gives that of each term.
#[inline(always)]
pub fn interpolate<'a, S: Simd>(
    simd: S,
    patches: &mut [Patch],
    site: impl Fn(usize) -> &'a Site,
    negligible: f64,
    terms: &mut [Term],
) {
    // Lanes are padded to their largest system, so like sizes go together.
    patches.sort_by_key(|patch| patch.terms.len());
    let zero = S::f64s::splat(simd, 0.0);
    let (mut systems, mut centers) = (LaneSystems::new(), Vec::new());
    for group in patches.chunks_mut(S::f64s::LEN) {
        let order = group.iter().map(|patch| patch.terms.len()).max().unwrap_or(0).next_multiple_of(4);
        systems.reset(simd, order);
        // Spare rows get centers beyond the kernel's reach, which makes them rows of the identity.
        centers.clear();
        for i in 0..order {
            centers.push([S::f64s::splat(simd, 2.0 * (i + 2) as f64), zero, zero]);
        }
        let values = systems.block(order / 4);
        values.fill([zero; 4]);
        for (lane, patch) in group.iter().enumerate() {
            for (i, term) in patch.terms.clone().enumerate() {
                let (center, value) = (patch.frame.local(&site(term).point), site(term).value);
                terms[term][0] = center.into();
                for axis in 0..3 {
                    (centers[i][axis][lane], values[i][axis][lane]) = (center[axis], value[axis]);
                }
            }
        }
        for (block, rows) in centers.as_chunks::<4>().0.iter().enumerate() {
            for (entries, &column) in systems.block(block).iter_mut().zip(&centers) {
                for r in 0..4 {
                    entries[r] = Wendland.lanes(simd, distance_squared::<S>(rows[r], column));
                }
            }
        }
        let misses = systems.solve(simd);
        for (lane, patch) in group.iter_mut().enumerate() {
            patch.exact = misses[lane] <= negligible;
            for ([_, weight], solved) in terms[patch.terms.clone()].iter_mut().zip(systems.block(order / 4)) {
                *weight = [solved[0][lane], solved[1][lane], solved[2][lane]];
            }
        }
    }
}
