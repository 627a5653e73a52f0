use super::*;
use crate::geom::Mat3;
use crate::geom::rigid::Affine;
use crate::testing::{random_nurbs, random_parameters, random_points};

/// One of each kind, with a window in which it is regular.
fn gallery() -> Vec<(Surface, Window)> {
    let frame = Frame::new(Vec3::new(3.0, -2.0, 7.0), Vec3::new(1.0, 2.0, 2.0), Vec3::x()).unwrap();
    let points = [(4.0, 0.0), (5.0, 2.0), (4.5, 4.0), (6.0, 7.0)]
        .map(|(r, z)| frame.origin + frame.x * r + frame.z * z);
    let profile = Curve::from(Nurbs::fitted([4], &points, 3, 0.0).unwrap());
    let (turn, side) = (Interval::new(-1.0, 4.0), Interval::new(0.1, 0.9));
    let vase = Surface::Revolution { frame, profile: profile.clone() };
    vec![
        (Surface::Plane(frame), [turn, side]),
        (Surface::Cone { frame, radius: 2.0, slope: 0.0 }, [turn, turn]),
        (Surface::Cone { frame, radius: 3.0, slope: -0.5 }, [turn, turn]),
        (Surface::Torus { frame, major: 0.0, minor: 2.0 }, [turn, side]),
        (Surface::Torus { frame, major: 5.0, minor: 2.0 }, [turn, turn]),
        (Surface::Torus { frame, major: -1.0, minor: 3.0 }, [turn, side]),
        (Surface::Extrusion { profile, direction: frame.y + frame.z * 0.3 }, [side, turn]),
        (Surface::Offset { base: Arc::new(vase.clone()), distance: 0.3 }, [turn, side]),
        (vase, [turn, side]),
        (random_nurbs(3).into(), random_nurbs(3).domain()),
    ]
}

fn places(window: Window) -> impl Iterator<Item = Vec2> {
    random_parameters(1, 25).into_iter().map(move |(u, v)| Vec2::new(window[0].at(u), window[1].at(v)))
}

#[test]
fn derivatives_agree_with_differences() {
    for (surface, window) in gallery() {
        for (uv, axis) in places(window).zip([0, 1].into_iter().cycle()) {
            let [before, jet, after] = [-1e-6, 0.0, 1e-6].map(|step| surface.jet(uv + Vec2::ith(axis, step)));
            let close = |a: Vec3, b: Vec3| (a / 2e-6 - b).norm() < 1e-4 * (1.0 + b.norm());
            assert!(close(after.point - before.point, jet.first[axis]), "{}", surface.kind());
            assert!(
                (0..2).all(|i| close(after.first[i] - before.first[i], jet.second[axis + i])),
                "{}",
                surface.kind()
            );
        }
    }
}

#[test]
fn no_sample_is_nearer_than_the_projection() {
    for (surface, window) in gallery() {
        let projector = Projector::new(&surface);
        for (uv, shift) in places(window).zip(random_points(2, 25, 1.5)) {
            assert!(projector.distance(&surface.point(uv), 0.0) < 1e-9, "{}", surface.kind());
            let point = surface.point(uv) + shift;
            let sampled = window[0].steps(40).flat_map(|u| window[1].steps(40).map(move |v| Vec2::new(u, v)));
            let nearest = sampled.map(|uv| (surface.point(uv) - point).norm()).fold(f64::INFINITY, f64::min);
            assert!(projector.distance(&point, 0.0) <= nearest + 1e-9, "{}", surface.kind());
        }
    }
}

#[test]
fn nurbs_forms_isolines_and_mirror_images_lie_on_the_surface() {
    let mirror = Affine::about(Vec3::x(), Mat3::from_diagonal(&Vec3::new(2.0, -2.0, 2.0)));
    for (surface, window) in gallery() {
        let (nurbs, (image, turned)) = (surface.as_nurbs(window), surface.transformed(&mirror).unwrap());
        for uv in places(window) {
            let (point, normal) = (surface.point(uv), surface.normal(uv));
            let found = nurbs.project_near(&point, uv);
            assert!((nurbs.point(found) - point).norm() + (nurbs.normal(found) - normal).norm() < 1e-8);
            assert!((0..2).all(|axis| {
                (surface.isoline(axis, uv[1 - axis], window[axis]).point(uv[axis]) - point).norm() < 1e-5
            }));
            let found = Projector::new(&image).project(&mirror.apply(&point), 0.0);
            assert!((image.point(found) - mirror.apply(&point)).norm() < 1e-8, "{}", surface.kind());
            assert!(
                (image.normal(found) * if turned { -2.0 } else { 2.0 } - mirror.linear * normal).norm()
                    < 1e-6
            );
        }
    }
}

#[test]
fn poles_have_normals_and_sheets_are_told_apart() {
    let frame = Frame::new(Vec3::zeros(), Vec3::z(), Vec3::x()).unwrap();
    let sphere = Surface::Torus { frame, major: 0.0, minor: 2.0 };
    for ball in [sphere.as_nurbs(sphere.domain()), sphere] {
        let poles = ball.poles();
        assert_eq!(poles.iter().map(|pole| pole.point.z.round()).collect::<Vec<_>>(), [-2.0, 2.0]);
        assert!(
            poles.iter().all(|pole| (ball.normal(Vec2::new(1.0, pole.at)) - pole.point / 2.0).norm() < 1e-6)
        );
    }
    let circle = Curve::arc(Vec3::x() * 3.0, [Vec3::x() * 5.0, Vec3::z() * 5.0], Interval::TURN);
    for spindle in
        [Surface::Torus { frame, major: 3.0, minor: 5.0 }, Surface::Revolution { frame, profile: circle }]
    {
        for point in [Vec3::y() * 8.0, Vec3::y() * 2.0] {
            let (sheet, _) = spindle.sheet_through(&[point]);
            assert!(Projector::new(&sheet).distance(&point, 0.0) < 1e-9);
            assert!(sheet.poles().iter().map(|pole| (pole.point.z.abs() - 4.0).abs() < 1e-9).eq([true; 2]));
        }
    }
}

#[test]
fn a_stretch_of_a_circle_goes_the_stated_way() {
    let circle = Curve::arc(Vec3::zeros(), [Vec3::x(), Vec3::y()], Interval::TURN);
    for curve in [circle.nurbs().into(), circle] {
        let share = |from: Vec3, to: Vec3, forward| curve.between(&from, &to, forward).0.range.length() / TAU;
        let shares = [
            share(-Vec3::y(), Vec3::x(), true),
            share(-Vec3::y(), Vec3::x(), false),
            share(Vec3::y(), Vec3::y(), true),
        ];
        assert!((Vec3::from(shares) - Vec3::new(0.25, 0.75, 1.0)).norm() < 1e-9, "{shares:?}");
    }
}
