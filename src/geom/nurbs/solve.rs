//! Control points from samples, along one axis.

use super::{Basis, Weighted};

/// The ends of a least-squares fit weigh this much more than the other samples, which pins them.
const END_WEIGHT: f64 = 1e8;

/// A factored band matrix. Those of B-splines are totally positive, and need no pivoting.
pub struct Solver {
    half_width: usize,
    rows: Vec<f64>,
    /// For least squares: each sample's first function, and the weighted values from there on.
    samples: Option<Vec<(usize, Vec<f64>)>>,
}

impl Solver {
    /// Interpolates if there is one ascending site for each function, and else fits by least squares.
    pub fn new(basis: &Basis, sites: &[f64]) -> Self {
        let (count, degree) = (basis.count(), basis.degree());
        let mut solver =
            Self { half_width: degree, rows: vec![0.0; count * (2 * degree + 1)], samples: None };
        let mut samples = Vec::new();
        for (index, &site) in sites.iter().enumerate() {
            let (first, row) = basis.values(site);
            let entries = || (first..).zip(&row[..=degree]);
            if sites.len() == count {
                let in_band = entries().filter(|(column, _)| column.abs_diff(index) <= degree);
                in_band.for_each(|(column, value)| *solver.entry(index, column) = *value);
                continue;
            }
            let weight = if index == 0 || index + 1 == sites.len() { END_WEIGHT } else { 1.0 };
            for (i, a) in entries() {
                entries().for_each(|(j, b)| *solver.entry(i, j) += weight * a * b);
            }
            samples.push((first, row[..=degree].iter().map(|value| value * weight).collect()));
        }
        for pivot in 0..count {
            let below = pivot + 1..count.min(pivot + degree + 1);
            for row in below.clone() {
                let factor = solver.get(row, pivot) / solver.get(pivot, pivot);
                *solver.entry(row, pivot) = factor;
                below
                    .clone()
                    .for_each(|column| *solver.entry(row, column) -= factor * solver.get(pivot, column));
            }
        }
        solver.samples = (sites.len() != count).then_some(samples);
        solver
    }

    fn get(&self, row: usize, column: usize) -> f64 {
        self.rows[2 * self.half_width * row + self.half_width + column]
    }

    fn entry(&mut self, row: usize, column: usize) -> &mut f64 {
        &mut self.rows[2 * self.half_width * row + self.half_width + column]
    }

    pub fn solve(&self, mut values: Vec<Weighted>) -> Vec<Weighted> {
        let count = self.rows.len() / (2 * self.half_width + 1);
        if let Some(samples) = &self.samples {
            let mut sums = vec![Weighted::zeros(); count];
            for ((first, row), value) in samples.iter().zip(values) {
                sums[*first..].iter_mut().zip(row).for_each(|(sum, share)| *sum += value * *share);
            }
            values = sums;
        }
        let known = |values: &[Weighted], row: usize, columns: std::ops::Range<usize>| -> Weighted {
            columns.map(|column| values[column] * self.get(row, column)).sum()
        };
        for row in 0..count {
            values[row] = values[row] - known(&values, row, row.saturating_sub(self.half_width)..row);
        }
        for row in (0..count).rev() {
            let later = row + 1..count.min(row + self.half_width + 1);
            values[row] = (values[row] - known(&values, row, later)) / self.get(row, row);
        }
        values
    }
}
