//! The field's coarsest level: one thin-plate spline, which reaches everywhere.

use fearless_simd::prelude::*;
use nalgebra::DMatrix;

use super::batch::Batch;
use super::kernel::{Frame, Kernel, RadialSum, Term, ThinPlate};
use super::sites::{self, Site};
use super::smoothing::{smoothed_weights, weighted_system};
use crate::geom::cloud::Spread;
use crate::geom::rigid::RigidFit;
use crate::geom::{Mat3, Vec3};

/// Across a direction narrower than this share of the widest, the data says too little about the
/// field's slope, and the linear polynomial leaves it out.
const THIN: f64 = 0.1;

pub struct Global {
    kernel: ThinPlate,
    frame: Frame,
    terms: Vec<Term>,
    /// The linear part: `constant + slope * (x - origin)`.
    constant: Vec3,
    slope: Mat3,
}

impl Global {
    /// `rounding` is the radius within which the kernel's peak of curvature is rounded off.
    pub fn fit(sites: &[Site], rounding: f64, noise: f64) -> Self {
        let points: Vec<_> = sites.iter().map(|site| site.point).collect();
        let spread = Spread::of(&points);
        // With distances well below one, the kernel is definite even where the polynomial leaves a direction out.
        let size = Some(sites::bounds(sites).diagonal()).filter(|&size| size > 0.0).unwrap_or(1.0);
        let frame = Frame { origin: spread.center, scale: 0.25 / size };
        let kernel = ThinPlate { shift: (rounding * frame.scale).powi(2).max(1e-30) };
        let centers: Vec<_> = points.iter().map(|point| frame.local(point)).collect();

        let spin = rigid_spin(sites, &points);
        let unspun = |site: &Site| Site { value: site.value - spin * (site.point - frame.origin), ..*site };
        let sites: Vec<_> = sites.iter().map(unspun).collect();
        let axes =
            &spread.axes[..spread.widths.iter().filter(|&&width| width > THIN * spread.widths[0]).count()];
        let basis = DMatrix::from_fn(sites.len(), 1 + axes.len(), |i, term| {
            sites[i].count.sqrt() * if term == 0 { 1.0 } else { centers[i].dot(&axes[term - 1]) }
        });
        let (matrix, values) =
            weighted_system(&sites, |i, j| kernel.value((centers[i] - centers[j]).norm_squared()));
        let (weights, polynomial) = solve(matrix, basis, values, noise);

        let row = |of: &DMatrix<f64>, i: usize| Vec3::from_fn(|axis, _| of[(i, axis)]);
        let terms = (0..sites.len())
            .map(|i| [centers[i], row(&weights, i) * sites[i].count.sqrt()].map(Into::into))
            .collect();
        let slope: Mat3 = axes.iter().zip(1..).map(|(axis, i)| row(&polynomial, i) * axis.transpose()).sum();
        Self { kernel, frame, terms, constant: row(&polynomial, 0), slope: slope * frame.scale + spin }
    }

    #[inline(always)]
    fn sum(&self) -> RadialSum<'_, ThinPlate> {
        RadialSum { kernel: self.kernel, frame: self.frame, terms: &self.terms }
    }

    #[inline(always)]
    pub fn add_to<S: Simd>(&self, simd: S, points: &[Vec3], batch: &Batch, values: &mut [Vec3]) {
        for first in (0..batch.count).step_by(S::f64s::LEN) {
            let [x, y, z] = self.sum().lanes(simd, batch.load(simd, first));
            for lane in 0..S::f64s::LEN.min(batch.count - first) {
                let linear = self.constant + self.slope * (points[first + lane] - self.frame.origin);
                values[first + lane] += Vec3::new(x[lane], y[lane], z[lane]) + linear;
            }
        }
    }

    pub fn gradient(&self, point: &Vec3) -> Mat3 {
        self.sum().with_gradient(point).1 + self.slope
    }
}

/// The rotation that carries the space around flat or collinear data along with it.
///
/// It applies in full while the data is rigid to a twentieth of that rotation's effect, and not at
/// all from a tenth on. Then the field is constant across the sheet, which keeps a tool gap as well.
fn rigid_spin(sites: &[Site], points: &[Vec3]) -> Mat3 {
    let fit = RigidFit::new(points, &sites.iter().map(|site| site.value).collect::<Vec<_>>());
    if fit.swing > 0.0 {
        fit.spin * (2.0 - 20.0 * fit.misfit / fit.swing).clamp(0.0, 1.0)
    } else {
        Mat3::zeros()
    }
}

/// Solves `matrix * weights + basis * polynomial = values` with `basisᵀ * weights = 0`.
/// On the null space of `basisᵀ` the matrix is positive definite.
fn solve(
    mut matrix: DMatrix<f64>,
    basis: DMatrix<f64>,
    mut values: DMatrix<f64>,
    noise: f64,
) -> (DMatrix<f64>, DMatrix<f64>) {
    let (count, fixed) = basis.shape();
    let free = count - fixed;
    let qr = basis.qr();
    qr.q_tr_mul(&mut matrix);
    matrix.transpose_mut();
    qr.q_tr_mul(&mut matrix);
    qr.q_tr_mul(&mut values);

    let (core, rest) =
        (matrix.view((fixed, fixed), (free, free)).into_owned(), values.rows(fixed, free).into_owned());
    let reduced = match free {
        0 => rest,
        _ if noise > 0.0 => smoothed_weights(core, &rest, noise),
        _ => solve_definite(core, rest),
    };
    let explained = values.rows(0, fixed) - matrix.view((0, fixed), (fixed, free)) * &reduced;
    let polynomial = qr.r().solve_upper_triangular(&explained).unwrap_or_else(|| DMatrix::zeros(fixed, 3));
    let mut q_transposed = DMatrix::identity(count, count);
    qr.q_tr_mul(&mut q_transposed);
    (q_transposed.rows(fixed, free).tr_mul(&reduced), polynomial)
}

/// Where rounding has made the matrix indefinite, the least ridge that mends it is added.
/// The finer levels take up what that leaves unfitted.
fn solve_definite(matrix: DMatrix<f64>, values: DMatrix<f64>) -> DMatrix<f64> {
    let (identity, size) = (DMatrix::identity(matrix.nrows(), matrix.ncols()), matrix.amax());
    let mut ridges = [0.0, 1e-14, 1e-12, 1e-9, 1e-6, 1e-3].into_iter();
    let factor = ridges.find_map(|ridge| (&matrix + &identity * (ridge * size)).cholesky());
    factor.map_or_else(|| &values * 0.0, |factor| factor.solve(&values))
}
