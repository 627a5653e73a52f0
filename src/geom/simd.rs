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
    // ln m = 2 atanh s = 2 (s + s³/3 + s⁵/5 + …), with |s| < 0.172. Economized with Chebyshev
    // polynomials, seven terms of the series are as good as nine.
    let s = (m - 1.0) / (m + 1.0);
    let z = s * s;
    let mut series = S::f64s::splat(simd, 0.16622525970889923);
    for coefficient in [
        0.1814014167373894,
        0.22222863621673128,
        0.2857142412423605,
        0.40000000011258263,
        0.6666666666666206,
        2.0,
    ] {
        series = series.mul_add(z, coefficient);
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
    /// Block `order / 4` starts with three right-hand sides, which are the solutions after [`Self::solve`].
    #[inline(always)]
    pub fn block(&mut self, block: usize) -> &mut [[S::f64s; 4]] {
        &mut self.blocks[Self::start(block)..][..self.order.min(4 * block + 4)]
    }

    /// Solves the systems, and estimates from above by how much each solution misses an equation.
    #[inline(always)]
    pub fn solve(&mut self, simd: S) -> S::f64s {
        self.factor(simd);
        self.substitute_back();
        let (mut size, mut least) = (S::f64s::splat(simd, 0.0), S::f64s::splat(simd, 1.0));
        for (unknown, &inverse) in
            self.blocks[Self::start(self.order / 4)..].iter().zip(&self.inverse_diagonal)
        {
            size += unknown[0].abs() + unknown[1].abs() + unknown[2].abs();
            least = least.min(inverse);
        }
        // Cholesky's method is backward stable: the solution is exact for entries that are off by rounding.
        least.simd_gt(0.0).select(size * (4.0 * f64::EPSILON), S::f64s::splat(simd, f64::INFINITY))
    }

    /// Cholesky factorization, which takes in the forward substitution.
    #[inline(always)]
    fn factor(&mut self, simd: S) {
        // As many columns at a time as the registers hold. The sums are the same either way.
        let width = if S::f64s::LEN == MAX_LANES { 4 } else { 2 };
        let zero = S::f64s::splat(simd, 0.0);
        for block in 0..=self.order / 4 {
            let rows = Self::start(block);
            for first in (0..self.order.min(4 * block + 4)).step_by(width) {
                let (above, offset) = (Self::start(first / 4), first % 4 / width * width);
                let mut sums = [[zero; 4]; 4];
                for (ours, theirs) in self.blocks[rows..][..first].iter().zip(&self.blocks[above..][..first])
                {
                    for c in 0..width {
                        add_multiple::<S, 4>(&mut sums[c], ours, theirs[offset + c]);
                    }
                }
                for (c, mut sums) in sums.into_iter().enumerate().take(width) {
                    let (j, row) = (first + c, offset + c);
                    for k in first..j {
                        add_multiple::<S, 4>(&mut sums, &self.blocks[rows + k], self.blocks[above + k][row]);
                    }
                    let entries = &mut self.blocks[rows + j];
                    if above == rows {
                        let pivot = entries[row] - sums[row];
                        self.inverse_diagonal[j] =
                            pivot.simd_gt(Self::LEAST_PIVOT).select(pivot.sqrt().recip(), zero);
                    }
                    for r in 0..4 {
                        entries[r] = (entries[r] - sums[r]) * self.inverse_diagonal[j];
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn substitute_back(&mut self) {
        let (factor, solution) = self.blocks.split_at_mut(Self::start(self.order / 4));
        for first in (0..self.order).step_by(4).rev() {
            let columns = &factor[Self::start(first / 4)..][..first + 4];
            let (earlier, own) = solution[..first + 4].split_at_mut(first);
            for i in (0..4).rev() {
                let (unknown, later) = own[i..].split_first_mut().expect("a block has four rows");
                for (solved, &entry) in later.iter().zip(&columns[first + i][i + 1..]) {
                    add_multiple::<S, 3>(unknown, solved, -entry);
                }
                for value in unknown {
                    *value *= self.inverse_diagonal[first + i];
                }
            }
            for (unknown, entries) in earlier.iter_mut().zip(columns) {
                for k in 0..4 {
                    add_multiple::<S, 3>(unknown, &own[k], -entries[k]);
                }
            }
        }
    }
}

/// For the first `N` of the four.
#[inline(always)]
fn add_multiple<S: Simd, const N: usize>(sums: &mut [S::f64s; 4], rows: &[S::f64s; 4], factor: S::f64s) {
    for r in 0..N {
        sums[r] = rows[r].mul_add(factor, sums[r]);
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
            let misses = systems.solve(simd);
            for lane in 0..S::f64s::LEN {
                let solution = DMatrix::from_fn(12, 3, |i, r| systems.block(3)[i][r][lane]);
                let product = DMatrix::from_fn(12, 12, |i, j| entry(lane, i, j)) * solution;
                let miss = (product - DMatrix::from_fn(12, 3, |j, r| entry(lane, 12 + r, j))).amax();
                assert!(miss <= misses[lane] && misses[lane] < 1e-13);
            }
            // Equal rows leave unknowns out, and then nothing is promised.
            (0..4).for_each(|block| systems.block(block).fill([S::f64s::splat(simd, 1.0); 4]));
            assert!(systems.solve(simd).as_slice().iter().all(|miss| miss.is_infinite()));
        }
        simd_levels().into_iter().for_each(|level| dispatch!(level, simd => check(simd)));
    }
}
