use std::f64::consts::PI;

use super::*;
use crate::testing::bodies::{at, circle, lines};
use crate::testing::{job, reported, warning_codes};

/// 20 by 10 with a half circle on its right, and a hole of radius 2 at the half circle's center.
fn tab() -> Vec<Curve> {
    let corners = [(0.0, 0.0, 0.0), (20.0, 0.0, 1.0), (20.0, 10.0, 0.0), (0.0, 10.0, 0.0)]
        .map(|(x, y, bulge)| (Vec2::new(x, y), bulge));
    bulged_loop(&corners).into_iter().chain([circle(at(20.0, 5.0, 0.0), -Vec3::z(), 2.0, 0.5)]).collect()
}

#[test]
fn a_drawing_gives_one_profile_however_untidy() {
    let (area, moment) = (200.0 + 8.5 * PI, 2000.0 + 170.0 * PI + 250.0 / 3.0);
    let with = |more: &[Curve]| [&tab(), more].concat();
    let mut random = fastrand::Rng::with_seed(1);
    let mut short = tab();
    short[0] = Curve::line(at(0.0, 0.0, 0.0), at(19.99, 0.0, 0.0));
    for (mut curves, warnings) in [
        (tab(), vec![]),
        (with(&tab()), vec![]),
        (
            with(&[
                Curve::line(at(3.0, 0.0, 0.0), at(8.0, 0.0, 0.0)),
                circle(at(20.0, 5.0, 0.0), Vec3::z(), 2.0, 2.0),
            ]),
            vec![],
        ),
        (
            with(&[
                Curve::line(at(-3.0, 5.0, 0.0), at(28.0, 5.0, 0.0)),
                Curve::line(at(0.0, 10.0, 0.0), at(0.0, 14.0, 0.0)),
            ]),
            vec!["stray_curves"],
        ),
        (short, vec!["closed_gaps"]),
    ] {
        random.shuffle(&mut curves);
        curves.iter_mut().filter(|_| random.bool()).for_each(|curve| *curve = curve.reversed());
        let (profile, report) = reported(|job| Profile::assemble(job, &curves, None));
        assert_eq!((warning_codes(&report), profile.voids.len()), (warnings, 1));
        assert!(
            (profile.area() - area).abs() < 1e-8
                && (profile.centroid() - Vec2::new(moment / area, 5.0)).norm() < 1e-8
        );
    }
}

#[test]
fn a_faulty_outline_is_refused_at_its_fault() {
    let with = |more: Vec<Curve>| [tab(), more].concat();
    for (curves, words) in [
        // Its hole must not be taken for the profile.
        (tab()[1..].to_vec(), "open between (20, 0, 0) and (0, 0, 0), by 20"),
        (
            lines(&[at(0.0, 0.0, 0.0), at(4.0, 4.0, 0.0), at(4.0, 0.0, 0.0), at(0.0, 4.0, 0.0)]),
            "crosses or touches itself at (2, 2, 0)",
        ),
        (
            with(vec![Curve::line(at(5.0, 0.0, 0.0), at(5.0, 10.0, 0.0))]),
            "branches or touches itself at (5, ",
        ),
        (with(vec![circle(at(50.0, 0.0, 0.0), Vec3::z(), 2.0, 0.0)]), "2 separate outlines"),
        (with(vec![circle(at(0.0, 0.0, 0.0), Vec3::z(), 90.0, 0.0)]), "2 separate outlines"),
        (with(vec![circle(at(9.0, 5.0, 0.0), Vec3::x(), 2.0, 0.0)]), "one plane"),
        (Vec::new(), "no closed outline"),
    ] {
        let message = Profile::assemble(&job(), &curves, None).unwrap_err().message;
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn the_enclosing_circle_is_the_smallest() {
    for seed in 0..20 {
        let points: Vec<_> =
            crate::testing::random_points(seed, 40, 5.0).iter().map(|point| point.xy()).collect();
        let (center, radius) = polygon::enclosing_circle(&points);
        let reach = |center: Vec2| points.iter().map(|point| (point - center).norm()).fold(0.0, f64::max);
        assert!((reach(center) - radius).abs() < 1e-8);
        assert!(
            Interval::TURN
                .steps(16)
                .all(|angle| reach(center + Vec2::new(angle.cos(), angle.sin()) * 1e-3) >= radius)
        );
    }
}
