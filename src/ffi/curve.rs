//! Curves.

use std::sync::OnceLock;

use super::arguments::{self, Extensible};
use super::boundary::{make, run, status};
use super::context::dsm_context;
use super::handles::{self, Handle};
use super::report::dsm_report;
use super::spline::{self, Axis, Net, dsm_fit_options, dsm_refine_options};
use super::status::dsm_status;
use crate::error::{Error, Result};
use crate::geom::curve::Path;
use crate::geom::rigid::Affine;
use crate::geom::{self, Curve, Interval, Vec3};
use crate::job::Job;

/// A curve is `origin + t x_axis`.
pub const DSM_CURVE_LINE: i32 = 0;
/// A curve is `origin + x_axis cos t + y_axis sin t`: an arc of a circle or an ellipse.
pub const DSM_CURVE_ELLIPSE: i32 = 1;
/// A curve is a NURBS.
pub const DSM_CURVE_NURBS: i32 = 2;

/// A curve with two ends. One in a surface's parameters has u and v as x and y, and a z of 0.
pub struct dsm_curve {
    pub(super) curve: Curve,
    net: OnceLock<Net<1>>,
}

impl Handle for dsm_curve {}

impl From<Curve> for dsm_curve {
    fn from(curve: Curve) -> Self {
        Self { curve, net: OnceLock::new() }
    }
}

/// A curve as numbers, going in or coming out. Each kind uses only its own fields.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct dsm_curve_data {
    /// Set by `dsm_curve_data_init`.
    pub size: usize,
    /// One of the `DSM_CURVE_` values.
    pub kind: i32,
    /// 1 if the knots are one period of a closed NURBS, whose points are not repeated. Coming out it is
    /// always 0: a periodic curve is given as a clamped one whose ends meet.
    pub periodic: i32,
    /// The parameters at the ends, ascending. Going in, both 0 means the whole curve, or 0 to 1 on a line.
    pub range: [f64; 2],
    /// Of a line or an ellipse.
    pub origin: [f64; 3],
    /// Of a line or an ellipse. Its length counts.
    pub x_axis: [f64; 3],
    /// Of an ellipse. Its length counts.
    pub y_axis: [f64; 3],
    /// From 1 to 31.
    pub degree: usize,
    /// How many control points there are.
    pub point_count: usize,
    /// x, y and z of each, not multiplied by its weight.
    pub points: *const f64,
    /// One above zero for each point, or null if the curve is not rational.
    pub weights: *const f64,
    /// `point_count + degree + 1`, or `point_count + 1` if periodic.
    pub knot_count: usize,
    /// Ascending, each as often as it counts. Going in, they need not be clamped.
    pub knots: *const f64,
}

impl Extensible for dsm_curve_data {}

unsafe fn from_data(job: &Job, data: dsm_curve_data) -> Result<Curve> {
    let vectors = [data.origin, data.x_axis, data.y_axis].map(Vec3::from);
    let [origin, x, y] = vectors;
    let (curve, extent) = match arguments::choice(
        data.kind,
        [DSM_CURVE_LINE, DSM_CURVE_ELLIPSE, DSM_CURVE_NURBS].map(|kind| (kind, kind)),
        "kind",
    )? {
        DSM_CURVE_LINE => (Curve { path: Path::Line { origin, direction: x }, range: Interval::UNIT }, x),
        DSM_CURVE_ELLIPSE => (Curve::arc(origin, [x, y], Interval::TURN), x.cross(&y)),
        _ => {
            let axis = Axis {
                degree: data.degree,
                count: data.point_count,
                knots: data.knots,
                knot_count: data.knot_count,
                periodic: data.periodic,
            };
            (spline::nurbs(job, [axis], data.points, data.weights)?.into(), Vec3::x())
        }
    };
    if geom::first_unusable(&vectors).is_some() || extent.norm() == 0.0 {
        return Err(Error::data("the curve's axes are zero, parallel or not finite"));
    }
    let range =
        if data.range == [0.0; 2] { curve.range } else { Interval::new(data.range[0], data.range[1]) };
    let fits = match (&curve.path, curve.period()) {
        (Path::Line { .. }, _) => data.range.into_iter().all(geom::is_usable),
        (_, Some(period)) => {
            range.length() <= period * (1.0 + 1e-9)
                && curve.range.grown(1000.0 * period).contains(range.start)
        }
        _ => range.ends().into_iter().all(|t| curve.range.contains(t)),
    };
    match fits && range.length() > 0.0 {
        // This also finds the principal axes of an ellipse.
        true => Ok(curve.over(range).transformed(&Affine::identity())),
        false => Err(Error::argument(format!(
            "the range {} to {} is empty, or more than the curve has",
            range.start, range.end
        ))),
    }
}

/// Sets the defaults. `size` is `sizeof *data`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_curve_data_init(data: *mut dsm_curve_data, size: usize) -> dsm_status {
    arguments::init(data, size)
}

/// Makes a curve from a copy of the data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_curve_create(
    context: *const dsm_context,
    data: *const dsm_curve_data,
    curve: *mut *mut dsm_curve,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, curve, report, |job| {
        from_data(job, arguments::required(data, "data")?).map(dsm_curve::from)
    })
}

/// Makes a NURBS curve through or near `count` points, with parameters from 0 to 1. If it passes through
/// them and the last equals the first, it closes smoothly. Figure: `control_points`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_curve_fit(
    context: *const dsm_context,
    points: *const f64,
    count: usize,
    options: *const dsm_fit_options,
    curve: *mut *mut dsm_curve,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, curve, report, |job| Ok(Curve::from(spline::fit(job, points, [count], options)?).into()))
}

/// Makes the same shape as a NURBS, with a higher degree or more knots if the options say so.
/// An ellipse's parameter is then its angle at the knots only.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_curve_refine(
    context: *const dsm_context,
    curve: *const dsm_curve,
    options: *const dsm_refine_options,
    refined: *mut *mut dsm_curve,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, refined, report, |job| {
        Ok(Curve::from(spline::refine(job, handles::get(curve, "curve")?.curve.nurbs(), options)?).into())
    })
}

/// Fills an initialized `data` with views of the curve, which last until it is released.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_curve_get_data(
    curve: *const dsm_curve,
    data: *mut dsm_curve_data,
) -> dsm_status {
    status(|| {
        let dsm_curve { curve, net } = &*handles::get(curve, "curve")?;
        let common = dsm_curve_data { range: curve.range.ends(), ..Default::default() };
        let own = match curve.path {
            Path::Line { origin, direction } => dsm_curve_data {
                kind: DSM_CURVE_LINE,
                origin: origin.into(),
                x_axis: direction.into(),
                ..common
            },
            Path::Ellipse { center, axes: [x, y] } => dsm_curve_data {
                kind: DSM_CURVE_ELLIPSE,
                origin: center.into(),
                x_axis: x.into(),
                y_axis: y.into(),
                ..common
            },
            Path::Nurbs(_) => {
                let net = net.get_or_init(|| Net::new(&curve.nurbs()));
                dsm_curve_data {
                    kind: DSM_CURVE_NURBS,
                    range: net.bases[0].domain().ends(),
                    degree: net.bases[0].degree(),
                    point_count: net.points.len(),
                    points: net.points.as_ptr().cast(),
                    weights: net.weights(),
                    knot_count: net.bases[0].knots().len(),
                    knots: net.bases[0].knots().as_ptr(),
                    ..common
                }
            }
        };
        arguments::fill(data, own)
    })
}

/// Evaluates the curve at `count` parameters. A closed curve wraps around, and an open one goes on past its ends.
///
/// The caller provides the outputs, and either may be null. `points` gets 3 numbers for each parameter.
/// `derivatives` gets 6: the first derivative, and the second.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_curve_evaluate(
    context: *const dsm_context,
    curve: *const dsm_curve,
    parameters: *const f64,
    count: usize,
    points: *mut f64,
    derivatives: *mut f64,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let (curve, parameters) = (
            &handles::get(curve, "curve")?.curve,
            arguments::usable::<1>(job, parameters, count, "parameters")?,
        );
        let all = job.tabulate("Evaluating", count, |i| curve.derivatives(parameters[i][0]))?;
        arguments::copy_each(&all, points, |own| own[0]);
        arguments::copy_each(&all, derivatives, |own| [own[1], own[2]]);
        Ok(())
    })
}

/// For each of `count` points, puts the parameter of the curve's nearest point into `parameters`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_curve_project(
    context: *const dsm_context,
    curve: *const dsm_curve,
    points: *const f64,
    count: usize,
    parameters: *mut f64,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let (curve, points) =
            (&handles::get(curve, "curve")?.curve, arguments::usable::<3>(job, points, count, "points")?);
        arguments::output(parameters, "parameters")?;
        let found = job.gather("Projecting", count, 64, |range, found| {
            found.extend(range.map(|i| curve.project(&points[i].into())))
        })?;
        arguments::copy_out(&found, parameters);
        Ok(())
    })
}

/// Releases the curve and its views.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_curve_release(curve: *mut dsm_curve) -> dsm_status {
    status(|| handles::release(curve))
}
