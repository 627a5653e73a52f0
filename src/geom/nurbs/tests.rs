use std::f64::consts::TAU;

use super::*;
use crate::geom::Vec2;
use crate::testing::{random_nurbs, random_parameters, random_points};

fn same_shape(a: &Nurbs<2>, b: &Nurbs<2>, window: [Interval; 2]) -> f64 {
    let at = random_parameters(9, 60).into_iter().map(|(u, v)| Vec2::new(window[0].at(u), window[1].at(v)));
    at.map(|uv| (a.point(uv) - b.point(uv)).norm()).fold(0.0, f64::max)
}

#[test]
fn an_arc_is_round_and_its_parameter_is_nearly_the_angle() {
    let arc = Nurbs::arc(Vec3::z(), [Vec3::x() * 3.0, Vec3::y() * 3.0], Interval::new(0.5, 0.5 + TAU));
    assert!(arc.is_closed(0));
    for t in Interval::new(-7.0, 14.0).steps(200) {
        let [point, first, second] = arc.derivatives(t);
        assert!(((point - Vec3::z()).norm() - 3.0).abs() < 1e-13);
        assert!((first.cross(&second).norm() / first.norm().powi(3) - 1.0 / 3.0).abs() < 1e-12);
        assert!((point - Vec3::new(3.0 * t.cos(), 3.0 * t.sin(), 1.0)).norm() < 3.0 * 1f64.to_radians());
    }
}

#[test]
fn inserting_knots_raising_and_cropping_keep_the_shape() {
    for seed in 0..30 {
        let (surface, axis) = (random_nurbs(seed), seed as usize % 2);
        let (whole, part) =
            (surface.domain(), surface.domain().map(|range| range.grown(-0.23 * range.length())));
        let (degree, count) = (surface.bases()[axis].degree(), surface.bases()[axis].count());
        let refined = surface.refined(axis, whole[axis], [0.31, 0.77].map(|share| whole[axis].at(share)));
        let raised = surface.raised(axis, degree + 3);
        assert_eq!((refined.bases()[axis].count(), raised.bases()[axis].degree()), (count + 2, degree + 3));
        assert!(
            same_shape(&surface, &refined, whole) < 1e-11 && same_shape(&surface, &raised, whole) < 1e-11
        );
        assert!(same_shape(&surface, &surface.cropped(part), part) < 1e-11);
        assert!(
            same_shape(&surface, &surface.reversed(axis).transposed().reversed(1 - axis).transposed(), whole)
                < 1e-11
        );
    }
}

#[test]
fn a_periodic_spline_is_clamped_closed_and_can_be_unrolled() {
    let corners = [Vec3::x(), Vec3::y(), -Vec3::x(), -Vec3::y()];
    let wrapped: Vec<_> = corners.iter().cycle().take(7).copied().collect();
    let ring = Nurbs::new([Basis::periodic(3, &[0.0, 1.0, 2.0, 3.0, 4.0]).unwrap()], &wrapped, None).unwrap();
    // A uniform cubic passes through (a + 4 b + c) / 6 at each knot.
    assert!(ring.is_closed(0) && (ring.point(0.0) - Vec3::y() * 2.0 / 3.0).norm() < 1e-15);
    let unrolled = ring.cropped([Interval::new(-1.5, 9.0)]);
    assert!(Interval::new(-1.5, 9.0).steps(50).all(|t| (unrolled.point(t) - ring.point(t)).norm() < 1e-13));
}

#[test]
fn powers_and_control_points_describe_one_polynomial() {
    let coefficients = random_points(1, 4 * 6, 2.0);
    let patch = Nurbs::from_powers([3, 5], &coefficients).unwrap();
    for (u, v) in random_parameters(2, 20) {
        let sum: Vec3 = (0..24).map(|k| coefficients[k as usize] * u.powi(k / 6) * v.powi(k % 6)).sum();
        assert!((patch.point(Vec2::new(u, v)) - sum).norm() < 1e-12);
    }
    assert!(crate::testing::largest_gap(&patch.powers().unwrap(), &coefficients) < 1e-11);
}

#[test]
fn interpolating_a_surface_at_its_sites_gives_it_back() {
    for surface in (0..20).map(random_nurbs) {
        let [us, vs] = [0, 1].map(|axis| surface.sites(axis));
        let points: Vec<_> = us
            .iter()
            .flat_map(|&u| vs.iter().map(move |&v| Vec2::new(u, v)))
            .map(|uv| surface.point(uv))
            .collect();
        let blank = surface.with_points(std::iter::repeat(Vec3::zeros()));
        assert!(same_shape(&surface, &blank.through([&us, &vs], &points), surface.domain()) < 1e-8);
    }
}

#[test]
fn a_fit_holds_its_tolerance_with_fewer_points_and_a_closed_one_is_smooth() {
    let wave = |u: f64, v: f64| Vec3::new(40.0 * u, 20.0 * v, (7.0 * u).sin() * (3.0 * v).cos());
    let grid: Vec<_> =
        Interval::UNIT.steps(59).flat_map(|u| Interval::UNIT.steps(29).map(move |v| wave(u, v))).collect();
    for (tolerance, most) in [(0.0, 1800), (1e-2, 200)] {
        let fit = Nurbs::fitted([60, 30], &grid, 3, tolerance).unwrap();
        assert!(fit.points().len() <= most, "{}", fit.points().len());
        let surface = fit.into();
        let projector = crate::geom::Projector::new(&surface);
        assert!(grid.iter().step_by(7).all(|point| projector.distance(point, 0.0) <= tolerance + 1e-9));
    }
    let mut ring = random_points(4, 6, 5.0);
    ring.push(ring[0]);
    let closed = Nurbs::fitted([7], &ring, 3, 0.0).unwrap();
    let [start, end] = [0.0, 1.0].map(|t| closed.derivatives(t));
    assert!((0..3).all(|order| (start[order] - end[order]).norm() < 1e-8));
}

#[test]
fn faulty_data_is_refused_by_name() {
    let message = |knots: &[f64], weight: f64| {
        let curve = Basis::new(1, knots.into())
            .and_then(|basis| Nurbs::new([basis], &[Vec3::x(); 2], Some(&[1.0, weight])));
        curve.unwrap_err().message
    };
    assert!(message(&[0.0, 0.0, 1.0, 0.5], 1.0).starts_with("knot 3 is less"));
    assert!(message(&[0.0, 0.0, 1.0, 2.0, 2.0], 1.0).starts_with("the knots call for 3"));
    assert!(message(&[0.0, 0.0, 1.0, 1.0], 0.0).starts_with("weight 1"));
    assert!(message(&[0.0, 1.0, 1.0, 2.0], 1.0).starts_with("the knots leave no range"));
}
