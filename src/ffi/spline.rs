//! What NURBS curves and surfaces share: their arrays, and the options to fit and refine them.

use std::ptr::null;

use super::arguments::{self, Extensible, optional_slice, slice};
use super::status::dsm_status;
use crate::error::{self, Error, Result};
use crate::geom::Vec3;
use crate::geom::nurbs::{Basis, Nurbs, check_degree};
use crate::job::Job;

/// One parameter of a spline, as the host gives it.
pub(super) struct Axis {
    pub degree: usize,
    pub count: usize,
    pub knots: *const f64,
    pub knot_count: usize,
    pub periodic: i32,
}

/// How many points a grid has.
pub(super) fn product(counts: &[usize]) -> usize {
    counts.iter().fold(1, |product, &count| product.saturating_mul(count))
}

pub(super) unsafe fn nurbs<const D: usize>(
    job: &Job,
    axes: [Axis; D],
    points: *const f64,
    weights: *const f64,
) -> Result<Nurbs<D>> {
    let counts = axes.each_ref().map(|axis| axis.count);
    let (points, weights) = (
        arguments::points(job, points, product(&counts), "points")?,
        optional_slice(job, weights, product(&counts), "weights")?,
    );
    let mut bases = Vec::new();
    for Axis { degree, count, knots, knot_count, periodic } in axes {
        check_degree(degree)?;
        let (knots, periodic) =
            (slice(job, knots, knot_count, "knots")?, arguments::flag(periodic, "periodic")?);
        let needed = count.saturating_add(1 + if periodic { 0 } else { degree });
        if knot_count != needed {
            return Err(Error::argument(format!(
                "{count} control points of degree {degree} need {needed} knots, but there are {knot_count}"
            )));
        }
        bases.push(if periodic { Basis::periodic(degree, knots) } else { Basis::new(degree, knots.into()) }?);
    }
    // Along a periodic axis, the first points come again.
    let wrapped = |indices: Vec<usize>, axis: usize| {
        indices
            .into_iter()
            .flat_map(|index| (0..bases[axis].count()).map(move |i| index * counts[axis] + i % counts[axis]))
            .collect()
    };
    let indices = (0..D).fold(vec![0], wrapped);
    let weights: Option<Vec<_>> =
        (!weights.is_empty()).then(|| indices.iter().map(|&i| weights[i]).collect());
    let points: Vec<_> = indices.iter().map(|&i| points[i]).collect();
    Nurbs::new(std::array::from_fn(|axis| bases[axis].clone()), &points, weights.as_deref())
}

/// What the views of a spline point into.
pub(super) struct Net<const D: usize> {
    pub bases: [Basis; D],
    pub points: Vec<Vec3>,
    weights: Option<Vec<f64>>,
}

impl<const D: usize> Net<D> {
    pub fn new(nurbs: &Nurbs<D>) -> Self {
        let weights = nurbs.is_rational().then(|| nurbs.weights().collect());
        Self { bases: nurbs.bases().clone(), points: nurbs.points().collect(), weights }
    }

    pub fn weights(&self) -> *const f64 {
        self.weights.as_ref().map_or(null(), Vec::as_ptr)
    }
}

/// Options for `dsm_curve_fit` and `dsm_surface_fit`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_fit_options {
    /// Set by `dsm_fit_options_init`.
    pub size: usize,
    /// Default 3. It is lowered where there are too few points.
    pub degree: usize,
    /// Default 0: pass through the points. Else pass this near to them, with few control points.
    pub tolerance: f64,
}

impl Extensible for dsm_fit_options {}

impl Default for dsm_fit_options {
    fn default() -> Self {
        Self { size: 0, degree: 3, tolerance: 0.0 }
    }
}

pub(super) unsafe fn fit<const D: usize>(
    job: &Job,
    points: *const f64,
    counts: [usize; D],
    options: *const dsm_fit_options,
) -> Result<Nurbs<D>> {
    let (options, points) =
        (arguments::options(options)?, arguments::points(job, points, product(&counts), "points")?);
    job.afford("the fit", points.len() as u64, 800)?;
    let nurbs =
        Nurbs::fitted(counts, points, options.degree, error::not_negative("tolerance", options.tolerance)?)?;
    job.figure("control_points", nurbs.points().len());
    Ok(nurbs)
}

/// Options for `dsm_curve_refine` and `dsm_surface_refine`. Each pair is for u and v; a curve uses the first.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct dsm_refine_options {
    /// Set by `dsm_refine_options_init`.
    pub size: usize,
    /// Raise the degree to at least this. Default 0.
    pub degree: [usize; 2],
    /// How many knots to insert after that. Default 0.
    pub knot_count: [usize; 2],
    /// Within the domain, in any order. A knot is never repeated more often than the degree.
    pub knots: [*const f64; 2],
}

impl Extensible for dsm_refine_options {}

pub(super) unsafe fn refine<const D: usize>(
    job: &Job,
    mut nurbs: Nurbs<D>,
    options: *const dsm_refine_options,
) -> Result<Nurbs<D>> {
    let options = arguments::options(options)?;
    for axis in 0..D {
        let (knots, domain) =
            (slice(job, options.knots[axis], options.knot_count[axis], "knots")?, nurbs.domain()[axis]);
        if let Some(knot) = knots.iter().find(|&&knot| !domain.contains(knot)) {
            return Err(Error::argument(format!(
                "the knot {knot} is not within the domain, {} to {}",
                domain.start, domain.end
            )));
        }
        check_degree(options.degree[axis].max(1))?;
        let (count, lines) =
            (nurbs.bases()[axis].count(), nurbs.points().len() / nurbs.bases()[axis].count());
        job.afford(
            "the control net",
            product(&[lines, count * options.degree[axis].max(1) + knots.len()]) as u64,
            400,
        )?;
        nurbs = nurbs.raised(axis, options.degree[axis]).refined(axis, domain, knots.iter().copied());
    }
    Ok(nurbs)
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_fit_options_init(options: *mut dsm_fit_options, size: usize) -> dsm_status {
    arguments::init(options, size)
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_refine_options_init(
    options: *mut dsm_refine_options,
    size: usize,
) -> dsm_status {
    arguments::init(options, size)
}
