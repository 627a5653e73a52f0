//! The volume and the mass of each material, by quasi-Monte Carlo integration along rows.

use serde_json::{Value, json};

use super::grid::add_up;
use super::materials::DENSITY;
use super::{Graded, Probe, STEP};
use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::job::Job;

pub const DEFAULT_SAMPLES: usize = 2_000_000;
const MOST_SAMPLES: usize = 100_000_000_000;
/// The rows are taken in this many runs, whose spread tells the error.
const RUNS: usize = 16;
const ROW: usize = 64;

/// Roberts's sequence, the 3D kin of the golden ratio's: steps, in 2^-64, that spread points evenly in any run.
const STEPS: [u64; 3] = [0xd1b5_4a32_d192_ed03, 0xabc9_8388_fb8f_ac03, 0x8cb9_2ba7_2f3d_8dd7];

/// A number from 0 to 1 that is spread evenly over any block of indices.
pub fn evenly(indices: [usize; 3]) -> f64 {
    let sum =
        (0..3).fold(1u64 << 63, |sum, axis| sum.wrapping_add(STEPS[axis].wrapping_mul(indices[axis] as u64)));
    (sum >> 11) as f64 / (1u64 << 53) as f64
}

impl Graded {
    /// Figures: those of [`Self::report_volumes`], and `volume_error`.
    pub fn measure(&self, job: &Job, samples: usize) -> Result<Vec<f64>> {
        if !(RUNS * ROW..=MOST_SAMPLES).contains(&samples) {
            let least = RUNS * ROW;
            return Err(Error::argument(format!(
                "samples must be from {least} to {MOST_SAMPLES}, but is {samples}"
            )));
        }
        let (bounds, count, rows) = (self.bounds(), self.materials.count(), samples.div_ceil(RUNS * ROW));
        let cell = bounds.size().component_div(&Vec3::new(ROW as f64, 1.0, 1.0));
        let runs = job.map(STEP, 0..RUNS, |run| {
            let (mut probe, mut fractions, mut sums) =
                (Probe::new(job, self), vec![0.0; ROW * count], vec![0.0; count]);
            for row in run * rows..(run + 1) * rows {
                let shares = Vec3::new(evenly([row, 0, 0]), evenly([0, row, 0]), evenly([0, 0, row]));
                probe.row(bounds.min + cell.component_mul(&shares), cell.x, count, &mut fractions)?;
                add_up(&fractions, &mut sums);
            }
            Ok(sums.into_iter().map(|sum| sum * cell.product() / rows as f64).collect::<Vec<_>>())
        })?;
        let mean = |material: usize| runs.iter().map(|run| run[material]).sum::<f64>() / RUNS as f64;
        let volumes: Vec<_> = (0..count).map(mean).collect();
        let spread =
            |material: usize| runs.iter().map(|run| (run[material] - volumes[material]).powi(2)).sum::<f64>();
        if volumes.iter().all(|&volume| volume == 0.0) {
            job.warn("no_material", "no sample lies in the object");
        }
        self.report_volumes(job, &volumes);
        job.figure(
            "volume_error",
            ((0..count).map(spread).fold(0.0, f64::max) / (RUNS * (RUNS - 1)) as f64).sqrt(),
        );
        Ok(volumes)
    }

    /// Figures: `volume`, `materials`, and `mass` if every material has a density.
    pub(super) fn report_volumes(&self, job: &Job, volumes: &[f64]) {
        let densities = self.materials.property(DENSITY).ok().map(|own| own.values);
        let mass = |index: usize| densities.as_ref().map(|own| own[index] * volumes[index]);
        let entry = |(index, name): (usize, &str)| {
            let mut entry = json!({ "name": name, "volume": volumes[index] });
            mass(index).into_iter().for_each(|mass| entry["mass"] = mass.into());
            entry
        };
        job.figure("volume", volumes.iter().sum::<f64>());
        (0..volumes.len())
            .map(mass)
            .sum::<Option<f64>>()
            .into_iter()
            .for_each(|mass| job.figure("mass", mass));
        job.figure("materials", self.materials.names().enumerate().map(entry).collect::<Value>());
    }
}
