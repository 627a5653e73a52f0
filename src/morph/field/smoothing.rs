//! Fitting noisy values: how much of them is signal, and the weights that keep only that.

use nalgebra::{DMatrix, SymmetricEigen};

use super::sites::Site;

/// Whether the values are larger than noise of this standard deviation would leave them,
/// by three standard deviations of their chi-squared sum.
pub fn exceeds_noise(sites: &[Site], noise: f64) -> bool {
    let freedom = 3.0 * sites.len() as f64;
    let chi_squared: f64 = sites.iter().map(|site| site.count * (site.value / noise).norm_squared()).sum();
    chi_squared > freedom + 3.0 * (2.0 * freedom).sqrt()
}

/// Solves `(kernel + ridge) weights = values`, where every value has the standard deviation `noise`.
///
/// The kernel is read as the covariance of a Gaussian process, and the ridge is the one that makes
/// the values most likely. So a patch with detail keeps it, and a plain one is smoothed hard.
pub fn smoothed_weights(kernel: DMatrix<f64>, values: &DMatrix<f64>, noise: f64) -> DMatrix<f64> {
    let SymmetricEigen { eigenvectors, eigenvalues } = kernel.symmetric_eigen();
    let largest = eigenvalues.amax().max(f64::MIN_POSITIVE);
    let strengths: Vec<_> = eigenvalues.iter().map(|value| value.max(1e-15 * largest)).collect();
    let mut modes = eigenvectors.tr_mul(values);
    let energies: Vec<_> = modes.row_iter().map(|mode| (mode / noise).norm_squared()).collect();

    let surprise = |ridge: f64| -> f64 {
        let variances = strengths.iter().map(|strength| 1.0 + strength / ridge);
        variances.zip(&energies).map(|(variance, energy)| energy / variance + 3.0 * variance.ln()).sum()
    };
    let ridges = (-60..=12).map(|step| largest * 10f64.powf(f64::from(step) / 4.0));
    let (_, ridge) =
        ridges.map(|ridge| (surprise(ridge), ridge)).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
    modes.row_iter_mut().zip(&strengths).for_each(|(mut mode, strength)| mode /= strength + ridge);
    eigenvectors * modes
}

/// The kernel matrix and the values, scaled so that every row has the noise of one measurement.
/// A weight found from them must be multiplied by the square root of its site's count.
pub fn weighted_system(sites: &[Site], kernel: impl Fn(usize, usize) -> f64) -> (DMatrix<f64>, DMatrix<f64>) {
    let roots: Vec<_> = sites.iter().map(|site| site.count.sqrt()).collect();
    let mut matrix = DMatrix::zeros(sites.len(), sites.len());
    for (i, j) in (0..sites.len()).flat_map(|j| (j..sites.len()).map(move |i| (i, j))) {
        matrix[(i, j)] = roots[i] * roots[j] * kernel(i, j);
    }
    matrix.fill_upper_triangle_with_lower_triangle();
    (matrix, DMatrix::from_fn(sites.len(), 3, |i, axis| roots[i] * sites[i].value[axis]))
}
