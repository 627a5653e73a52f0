//! Grids of voxels, evaluated a row at a time.

use std::ops::Range;

use super::{Graded, Probe, STEP};
use crate::error::{self, Error, Kind, Result};
use crate::geom::{Aabb, Vec3, first_unusable};
use crate::job::Job;

const MOST_ALONG_AN_AXIS: f64 = 1e6;
const MOST_VOXELS: f64 = 1e13;
/// About how many fractions make one piece of parallel work.
const BATCH: usize = 1 << 15;

#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    /// The low corner of the first voxel of layer 0.
    pub origin: Vec3,
    pub spacing: Vec3,
    pub counts: [usize; 3],
    /// The layers along z that are wanted.
    pub layers: Range<usize>,
}

impl Grid {
    pub fn new(bounds: &Aabb, spacing: Vec3, layers: Option<Range<usize>>) -> Result<Self> {
        spacing.iter().try_for_each(|&size| error::positive("the size of a voxel", size).map(drop))?;
        if first_unusable(&[bounds.min, bounds.max, spacing]).is_some() || bounds.size().min() <= 0.0 {
            return Err(Error::argument("the box must be finite, with its second corner above its first"));
        }
        let counts = bounds.size().component_div(&spacing).map(|count| (count - 1e-6).ceil().max(1.0));
        if counts.max() > MOST_ALONG_AN_AXIS || counts.product() > MOST_VOXELS {
            let ([x, y, z], limits) = (counts.into(), "a million along an axis, and ten trillion in all");
            return Err(Error::new(
                Kind::Limit,
                format!("{x} by {y} by {z} voxels are past the limit of {limits}"),
            ));
        }
        let counts: [usize; 3] = counts.map(|count| count as usize).into();
        let layers = layers.map_or(0..counts[2], |own| own.start..own.end.min(counts[2]));
        if layers.is_empty() {
            return Err(Error::argument(format!("no layer is chosen; there are 0 to {}", counts[2] - 1)));
        }
        Ok(Self { origin: bounds.min, spacing, counts, layers })
    }

    pub fn center(&self, [i, j, k]: [usize; 3]) -> Vec3 {
        self.origin + Vec3::new(i as f64, j as f64, k as f64).add_scalar(0.5).component_mul(&self.spacing)
    }

    /// The rows of the wanted layers. They are numbered through all layers.
    pub fn rows(&self) -> Range<usize> {
        self.layers.start * self.counts[1]..self.layers.end * self.counts[1]
    }

    /// Of the wanted layers.
    pub fn voxel_count(&self) -> usize {
        self.rows().len() * self.counts[0]
    }

    pub fn report(&self, job: &Job) {
        job.figure("grid.origin", <[f64; 3]>::from(self.origin));
        job.figure("grid.spacing", <[f64; 3]>::from(self.spacing));
        job.figure("grid.counts", self.counts);
        job.figure("grid.layers", [self.layers.start, self.layers.end - 1]);
    }
}

impl Probe<'_> {
    /// `fractions` has room for all materials of each voxel in turn.
    pub fn grid_row(&mut self, grid: &Grid, row: usize, fractions: &mut [f64]) -> Result<()> {
        let start = grid.center([0, row % grid.counts[1], row / grid.counts[1]]);
        self.row(start, grid.spacing.x, fractions.len() / grid.counts[0], fractions)
    }
}

impl Graded {
    /// Evaluates the wanted layers in batches of rows, in parallel, and keeps only what `take` makes of each.
    pub fn scan<T: Send>(
        &self,
        job: &Job,
        grid: &Grid,
        take: impl Fn(Range<usize>, &[f64]) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let (rows, width) = (grid.rows(), grid.counts[0] * self.materials.count());
        // A vast grid takes longer batches, so that their list stays short.
        let step = BATCH.div_ceil(width).max(rows.len() >> 20);
        job.afford("a batch of voxels", (step * width) as u64, 16)?;
        let batches = job.map(STEP, rows.clone().step_by(step), |first| {
            let (rows, mut probe) = (first..rows.end.min(first + step), Probe::new(job, self));
            let mut fractions = vec![0.0; rows.len() * width];
            for (row, own) in rows.clone().zip(fractions.chunks_exact_mut(width)) {
                probe.grid_row(grid, row, own)?;
            }
            let mut sums = vec![0.0; self.materials.count()];
            add_up(&fractions, &mut sums);
            Ok((take(rows, &fractions)?, sums))
        })?;
        self.report_grid(job, grid, batches.iter().map(|batch| &batch.1));
        Ok(batches.into_iter().map(|batch| batch.0).collect())
    }

    /// From the sums of the fractions over parts of the grid.
    pub fn report_grid<'a>(&self, job: &Job, grid: &Grid, parts: impl Iterator<Item = &'a Vec<f64>>) {
        let mut sums = vec![0.0; self.materials.count()];
        parts.for_each(|part| add_up(part, &mut sums));
        grid.report(job);
        if grid.layers.len() == grid.counts[2] && sums.iter().all(|&sum| sum == 0.0) {
            job.warn("no_material", "no voxel has its center in the object");
        }
        self.report_volumes(job, &sums.iter().map(|sum| sum * grid.spacing.product()).collect::<Vec<_>>());
    }
}

/// Adds the fractions of several points to one sum for each material.
pub fn add_up(fractions: &[f64], sums: &mut [f64]) {
    for own in fractions.chunks_exact(sums.len()) {
        sums.iter_mut().zip(own).for_each(|(sum, fraction)| *sum += fraction);
    }
}
