//! Points that lie close together, laid out for vector instructions.
//!
//! Lanes never mix, so a point's value does not depend on which others share its batch.

use fearless_simd::prelude::*;

use crate::geom::simd::MAX_LANES;
use crate::geom::{Aabb, Vec3};

/// The most points in a batch.
pub const CAPACITY: usize = 128;
const _: () = assert!(CAPACITY.is_multiple_of(MAX_LANES) && CAPACITY <= 256);

/// Points by coordinate. The slots past `count` hold finite numbers that mean nothing.
pub struct Batch {
    pub count: usize,
    pub axes: [[f64; CAPACITY]; 3],
}

impl Batch {
    pub const EMPTY: Self = Self { count: 0, axes: [[0.0; CAPACITY]; 3] };

    pub fn new(points: &[Vec3]) -> Self {
        let mut batch = Self { count: points.len(), ..Self::EMPTY };
        for (slot, point) in points.iter().enumerate() {
            (0..3).for_each(|axis| batch.axes[axis][slot] = point[axis]);
        }
        batch
    }

    /// The lanes from slot `first` on.
    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S, first: usize) -> [S::f64s; 3] {
        let ([x, y, z], lanes) = (&self.axes, first..first + S::f64s::LEN);
        [
            S::f64s::from_slice(simd, &x[lanes.clone()]),
            S::f64s::from_slice(simd, &y[lanes.clone()]),
            S::f64s::from_slice(simd, &z[lanes]),
        ]
    }

    /// Copies the points strictly inside `bounds` to `inside`, and notes in `slots` where each came from.
    #[inline(always)]
    pub fn select<S: Simd>(&self, simd: S, bounds: &Aabb, inside: &mut Self, slots: &mut [u8; CAPACITY]) {
        let mut marks = 0u128;
        for first in (0..self.count).step_by(S::f64s::LEN) {
            let [x, y, z] = self.load(simd, first);
            let above = x.simd_gt(bounds.min.x) & y.simd_gt(bounds.min.y) & z.simd_gt(bounds.min.z);
            let below = x.simd_lt(bounds.max.x) & y.simd_lt(bounds.max.y) & z.simd_lt(bounds.max.z);
            marks |= u128::from((above & below).to_bitmask()) << first;
        }
        inside.count = 0;
        while (marks.trailing_zeros() as usize) < self.count {
            let slot = marks.trailing_zeros() as usize;
            for axis in 0..3 {
                inside.axes[axis][inside.count] = self.axes[axis][slot];
            }
            slots[inside.count] = slot as u8;
            inside.count += 1;
            marks &= marks - 1;
        }
    }
}
