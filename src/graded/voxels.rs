//! Scanned data: numbers on a regular grid, and between its points.

use crate::error::{Error, Result};
use crate::geom::{Vec3, first_unusable};

pub struct Voxels {
    /// Where the first value lies.
    pub origin: Vec3,
    pub spacing: Vec3,
    pub counts: [usize; 3],
    /// x runs fastest, and z slowest.
    pub values: Vec<f32>,
}

impl Voxels {
    pub fn checked(self) -> Result<Self> {
        let [x, y, z] = self.counts;
        if first_unusable(&[self.origin, self.spacing]).is_some() || self.spacing.min() <= 0.0 {
            Err(Error::data("the origin must be finite, and the spacing greater than zero"))
        } else if self.values.is_empty() || Self::count(self.counts) != self.values.len() {
            Err(Error::data(format!("there are {} values for {x} by {y} by {z} voxels", self.values.len())))
        } else if let Some(index) = self.values.iter().position(|value| !value.is_finite()) {
            Err(Error::data(format!("value {index} is not a finite number")))
        } else {
            Ok(self)
        }
    }

    pub fn count(counts: [usize; 3]) -> usize {
        counts.into_iter().fold(1, usize::saturating_mul)
    }

    /// Trilinear, and constant beyond the outermost values.
    pub(super) fn at(&self, point: &Vec3) -> f64 {
        let [x, y, z] = [0, 1, 2].map(|axis| {
            let last = self.counts[axis] - 1;
            let place = ((point[axis] - self.origin[axis]) / self.spacing[axis]).clamp(0.0, last as f64);
            [(place as usize, 1.0 - place.fract()), (last.min(place as usize + 1), place.fract())]
        });
        let corner = |bits: usize| {
            let [x, y, z] = [x[bits & 1], y[bits >> 1 & 1], z[bits >> 2]];
            f64::from(self.values[x.0 + self.counts[0] * (y.0 + self.counts[1] * z.0)]) * x.1 * y.1 * z.1
        };
        (0..8).map(corner).sum()
    }
}
