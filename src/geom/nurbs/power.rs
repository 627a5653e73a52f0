//! Polynomials in the power basis, which are Bézier spans by another name.

use super::{Basis, Nurbs, Weighted, check_degree};
use crate::error::Result;
use crate::geom::{Interval, Vec3};

fn binomial(n: usize, k: usize) -> f64 {
    (0..k).fold(1.0, |product, i| product * (n - i) as f64 / (i + 1) as f64)
}

/// Replaces entry i of a line by the sum of `share(degree, i, k)` times entry k, for k up to i.
fn triangular(line: &[Weighted], share: impl Fn(usize, usize, usize) -> f64) -> Vec<Weighted> {
    let entry =
        |i: usize| (0..=i).map(|k| line[k].xyz() * share(line.len() - 1, i, k)).sum::<Vec3>().push(1.0);
    (0..line.len()).map(entry).collect()
}

impl<const D: usize> Nurbs<D> {
    /// The sum of `a[i][j] uⁱ vʲ` for parameters from 0 to 1, with j running fastest.
    pub fn from_powers(degrees: [usize; D], coefficients: &[Vec3]) -> Result<Self> {
        degrees.into_iter().try_for_each(check_degree)?;
        let powers =
            Self::new(degrees.map(|degree| Basis::bezier(degree, Interval::UNIT)), coefficients, None)?;
        Ok(powers.each_line(|line| triangular(&line, |n, i, k| binomial(i, k) / binomial(n, k))))
    }

    /// The inverse of [`Self::from_powers`], if this is one polynomial span from 0 to 1.
    pub fn powers(&self) -> Option<Vec<Vec3>> {
        let is_bezier = |basis: &Basis| *basis == Basis::bezier(basis.degree(), Interval::UNIT);
        let share = |n, i, k| binomial(n, i) * binomial(i, k) * if (i - k) % 2 == 0 { 1.0 } else { -1.0 };
        (self.bases.iter().all(is_bezier) && !self.is_rational()).then(|| {
            let plain = Self::of(self.bases.clone(), self.points().map(|point| point.push(1.0)).collect());
            plain.each_line(|line| triangular(&line, share)).points().collect()
        })
    }

    fn each_line(self, change: impl Fn(Vec<Weighted>) -> Vec<Weighted>) -> Self {
        (0..D).fold(self, |all, axis| all.along(axis, all.bases[axis].clone(), &change))
    }
}
