//! Vector math that `fearless_simd` lacks. Every function inlines into its caller's dispatch.

use fearless_simd::prelude::*;

/// The most lanes that a vector of doubles has.
pub const MAX_LANES: usize = 8;

/// The natural logarithm of positive, normal numbers, to a few units in the last place.
#[inline(always)]
pub fn ln<S: Simd>(simd: S, x: S::f64s) -> S::f64s {
    const SQRT_HALF: u64 = std::f64::consts::FRAC_1_SQRT_2.to_bits();
    const ONE: u64 = 1f64.to_bits();
    const TWO_TO_52: f64 = (1u64 << 52) as f64;
    // x = m 2ᵉ with m in [√½, √2). The exponent becomes a double by joining it to the bits of 2⁵².
    let bits = x.bitcast::<S::u64s>() + (ONE - SQRT_HALF);
    let exponent = ((bits >> 52) | TWO_TO_52.to_bits()).bitcast::<S::f64s>() - (TWO_TO_52 + 1023.0);
    let m = ((bits & ((1u64 << 52) - 1)) + SQRT_HALF).bitcast::<S::f64s>();
    // ln m = 2 atanh s = 2 (s + s³/3 + s⁵/5 + …), with |s| < 0.172.
    let s = (m - 1.0) / (m + 1.0);
    let z = s * s;
    let mut series = S::f64s::splat(simd, 2.0 / 17.0);
    for odd in [15.0, 13.0, 11.0, 9.0, 7.0, 5.0, 3.0, 1.0] {
        series = series.mul_add(z, 2.0 / odd);
    }
    exponent.mul_add(std::f64::consts::LN_2, series * s)
}

/// The squared distance between points, lane by lane.
#[inline(always)]
pub fn distance_squared<S: Simd>(a: [S::f64s; 3], b: [S::f64s; 3]) -> S::f64s {
    let (x, y, z) = (a[0] - b[0], a[1] - b[1], a[2] - b[2]);
    x.mul_add(x, y.mul_add(y, z * z))
}

/// Symmetric positive definite systems with a unit diagonal, one in each lane, solved side by side.
///
/// Matrices of order 50 are too small to vectorize one at a time; this way no lane ever idles.
pub struct LaneSystems<S: Simd> {
    order: usize,
    /// Blocks of four rows, column by column. The last block holds the right-hand sides.
    blocks: Vec<[S::f64s; 4]>,
    inverse_diagonal: Vec<S::f64s>,
}

impl<S: Simd> LaneSystems<S> {
    /// An unknown whose pivot falls below this is determined by those before it, and is left at zero.
    const LEAST_PIVOT: f64 = 1e-13;

    pub fn new() -> Self {
        Self { order: 0, blocks: Vec::new(), inverse_diagonal: Vec::new() }
    }

    /// Starts on new systems. `order` must be a multiple of four.
    #[inline(always)]
    pub fn reset(&mut self, simd: S, order: usize) {
        let zero = S::f64s::splat(simd, 0.0);
        self.order = order;
        self.blocks.resize(self.blocks.len().max(Self::start(order / 4) + order), [zero; 4]);
        self.inverse_diagonal.resize(order, zero);
    }

    #[inline(always)]
    fn start(block: usize) -> usize {
        2 * block * (block + 1)
    }

    /// The rows from `4 * block` on, up to the diagonal, for the caller to fill.
    /// Block `order / 4` is the four right-hand sides, and holds the solutions after [`Self::solve`].
    #[inline(always)]
    pub fn block(&mut self, block: usize) -> &mut [[S::f64s; 4]] {
        &mut self.blocks[Self::start(block)..][..self.order.min(4 * block + 4)]
    }

    /// Cholesky factorization, which takes in the forward substitution, and back substitution.
    #[inline(always)]
    pub fn solve(&mut self, simd: S) {
        let (zero, order) = (S::f64s::splat(simd, 0.0), self.order);
        for block in 0..=order / 4 {
            let rows = Self::start(block);
            for j in 0..order.min(4 * block + 4) {
                let mut sums = [zero; 4];
                for (ours, theirs) in
                    self.blocks[rows..][..j].iter().zip(&self.blocks[Self::start(j / 4)..][..j])
                {
                    for r in 0..4 {
                        sums[r] = ours[r].mul_add(theirs[j % 4], sums[r]);
                    }
                }
                let entries = &mut self.blocks[rows + j];
                if j / 4 == block {
                    let pivot = entries[j % 4] - sums[j % 4];
                    self.inverse_diagonal[j] =
                        pivot.simd_gt(Self::LEAST_PIVOT).select(pivot.sqrt().recip(), zero);
                }
                for r in 0..4 {
                    entries[r] = (entries[r] - sums[r]) * self.inverse_diagonal[j];
                }
            }
        }
        let (factor, solution) = self.blocks.split_at_mut(Self::start(order / 4));
        for i in (0..order).rev() {
            for value in &mut solution[i] {
                *value *= self.inverse_diagonal[i];
            }
            let solved = solution[i];
            for (earlier, entries) in solution[..i].iter_mut().zip(&factor[Self::start(i / 4)..]) {
                for r in 0..4 {
                    earlier[r] = (-entries[i % 4]).mul_add(solved[r], earlier[r]);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::array::from_fn;

    use fearless_simd::dispatch;
    use nalgebra::DMatrix;

    use super::*;
    use crate::testing::simd_levels;

    #[test]
    fn ln_matches_the_standard_library_on_every_level() {
        fn check<S: Simd>(simd: S) {
            let mut random = fastrand::Rng::with_seed(1);
            for span in [1e-3, 1.0, 1400.0].repeat(300) {
                let x = S::f64s::from_fn(simd, |_| (span * (random.f64() - 0.5)).exp());
                for (x, found) in x.as_slice().iter().zip(ln(simd, x).as_slice()) {
                    assert!((found - x.ln()).abs() <= 2e-15 * x.ln().abs(), "ln {x} = {found}");
                }
            }
        }
        simd_levels().into_iter().for_each(|level| dispatch!(level, simd => check(simd)));
    }

    #[test]
    fn each_lane_solves_its_own_system() {
        fn check<S: Simd>(simd: S) {
            let entry =
                |lane: usize, i: usize, j: usize| (0.3 + 0.08 * lane as f64).powi(i.abs_diff(j) as i32);
            let mut systems = LaneSystems::new();
            systems.reset(simd, 12);
            for block in 0..4 {
                for (j, rows) in systems.block(block).iter_mut().enumerate() {
                    *rows = from_fn(|r| S::f64s::from_fn(simd, |lane| entry(lane, 4 * block + r, j)));
                }
            }
            systems.solve(simd);
            for lane in 0..S::f64s::LEN {
                let solution = DMatrix::from_fn(12, 4, |i, r| systems.block(3)[i][r][lane]);
                let product = DMatrix::from_fn(12, 12, |i, j| entry(lane, i, j)) * solution;
                assert!((product - DMatrix::from_fn(12, 4, |j, r| entry(lane, 12 + r, j))).amax() < 1e-13);
            }
        }
        simd_levels().into_iter().for_each(|level| dispatch!(level, simd => check(simd)));
    }
}
