use std::f64::consts::PI;

use super::*;
use crate::geom::Vec2;
use crate::geom::nurbs::Nurbs;
use crate::geom::profile::{Contour, Profile, bulged_loop};
use crate::testing::bodies::{at, measure, solids};
use crate::testing::job;

#[track_caller]
fn check(body: Result<Body>, faces: usize, volume: f64) {
    let body = body.unwrap();
    let own = measure(&body, 1e-3)[1];
    assert!(
        body.faces.len() == faces && (own / volume - 1.0).abs() < 1e-3,
        "{} faces, {own} for {volume}",
        body.faces.len()
    );
}

fn contour(corners: &[[f64; 3]]) -> Contour {
    Contour(bulged_loop(&corners.iter().map(|&[x, y, bulge]| (Vec2::new(x, y), bulge)).collect::<Vec<_>>()))
}

fn prism(contours: Vec<Contour>, slope: f64, offset: f64) -> Result<Body> {
    let (profile, frame) =
        (Profile::new(contours)?, Frame::new(at(1.0, 2.0, 3.0), at(1.0, 1.0, 0.3), Vec3::z())?);
    Prism {
        profile: &profile,
        frame,
        heights: Interval::new(0.0, 10.0),
        draft: slope.atan().to_degrees(),
        offset,
    }
    .body(&job())
}

/// By Simpson's rule over the prism's height.
fn integral(area: impl Fn(f64) -> f64) -> f64 {
    (0..50)
        .map(|step| f64::from(step) / 5.0)
        .map(|z| (area(z) + 4.0 * area(z + 0.1) + area(z + 0.2)) / 30.0)
        .sum()
}

#[test]
fn simple_solids_have_their_volumes() {
    let (job, ends) = (job(), [at(1.0, 2.0, 3.0), at(7.0, 2.0, 11.0)]);
    check(cuboid(&job, &Aabb { min: -ends[0], max: ends[1] }), 6, 8.0 * 4.0 * 14.0);
    check(cone(&job, ends, [3.0, 3.0]), 3, 90.0 * PI);
    check(cone(&job, ends, [3.0, 6.0]), 3, 210.0 * PI);
    check(cone(&job, ends, [0.0, 6.0]), 2, 120.0 * PI);
    check(cone(&job, ends, [6.0, 0.0]), 2, 120.0 * PI);
    check(sphere(&job, ends[0], 6.0), 1, 288.0 * PI);
    assert!(cone(&job, [ends[0]; 2], [1.0; 2]).is_err() && sphere(&job, ends[0], f64::NAN).is_err());
    assert!(cuboid(&job, &Aabb { min: ends[0], max: ends[1] }).is_err());
}

#[test]
fn prisms_narrow_by_their_draft() {
    let square =
        || contour(&[[-10.0, -10.0, 0.0], [10.0, -10.0, 0.0], [10.0, 10.0, 0.0], [-10.0, 10.0, 0.0]]);
    let ring = |x: f64, y: f64| {
        Contour(vec![Curve::arc(Vec3::zeros(), [Vec3::x() * x, Vec3::y() * y], Interval::TURN)])
    };
    let slot = || contour(&[[-9.0, -5.0, 0.0], [9.0, -5.0, 1.0], [9.0, 5.0, 0.0], [-9.0, 5.0, 1.0]]);
    for (slope, offset) in [(0.0, 0.0), (0.1, 0.0), (-0.2, 0.5), (0.0, 0.3)] {
        let width = |z: f64| offset - slope * z;
        let holed = integral(|z| (20.0 + 2.0 * width(z)).powi(2) - PI * (4.0 - width(z)).powi(2));
        check(prism(vec![square(), ring(4.0, 4.0)], slope, offset), 7, holed);
        check(
            prism(vec![slot()], slope, offset),
            6,
            integral(|z| 36.0 * (5.0 + width(z)) + PI * (5.0 + width(z)).powi(2)),
        );
        check(
            prism(vec![ring(10.0, 6.0)], slope, offset),
            3,
            integral(|z| 60.0 * PI + 51.054 * width(z) + PI * width(z).powi(2)),
        );
        let segment = |radius: f64, past: f64| {
            radius * radius * (-past / radius).acos() + past * (radius * radius - past * past).sqrt()
        };
        let half = contour(&[[-8.0, 0.0, 0.0], [8.0, 0.0, 1.0]]);
        check(prism(vec![half], slope, offset), 4, integral(|z| segment(8.0 + width(z), width(z))));
    }
    assert!(prism(vec![slot()], 0.6, 0.0).unwrap_err().message.contains("vanishes"));
    assert!(prism(vec![square(), ring(8.0, 8.0)], 0.2, 0.0).unwrap_err().message.contains("draft"));
}

#[test]
fn pipes_hold_their_length_times_their_section() {
    let (job, corners) =
        (job(), [at(0.0, 0.0, 0.0), at(40.0, 0.0, 0.0), at(40.0, 20.0, 0.0), at(40.0, 20.0, 30.0)]);
    let along = |bend: f64, radius: f64| pipe(&job, &bent_path(&corners, bend)?, radius);
    check(along(0.0, 3.0), 5, 9.0 * PI * 90.0);
    check(along(8.0, 3.0), 7, 9.0 * PI * (58.0 + 8.0 * PI));
    check(along(10.0, 3.0), 6, 9.0 * PI * (50.0 + 10.0 * PI));
    let helix: Vec<_> = (0..=60)
        .map(|step| f64::from(step) * 0.15)
        .map(|t| at(20.0 * t.cos(), 20.0 * t.sin(), 3.0 * t))
        .collect();
    check(
        pipe(&job, &[Nurbs::fitted([61], &helix, 5, 1e-4).unwrap().into()], 3.0),
        3,
        9.0 * PI * 9.0 * 409f64.sqrt(),
    );

    assert!(along(11.0, 3.0).unwrap_err().message.contains("no room"));
    assert!(along(2.0, 3.0).unwrap_err().message.contains("too tightly"));
    let crossing = [
        at(0.0, 0.0, 0.0),
        at(40.0, 0.0, 0.0),
        at(40.0, 20.0, 0.0),
        at(20.0, 20.0, 0.0),
        at(20.0, -20.0, 5.0),
    ];
    assert!(
        pipe(&job, &bent_path(&crossing, 5.0).unwrap(), 3.0)
            .unwrap_err()
            .message
            .contains("runs into itself")
    );
}

#[test]
fn any_solid_can_be_mirrored_and_stretched() {
    for solid in solids().into_iter().filter(|solid| !solid.name.contains("offset")) {
        for factors in [at(-2.0, 2.0, 2.0), at(1.5, 2.0, -2.5)] {
            let map = Affine::stretch(factors).then(&Affine::rotation(Vec3::x(), at(0.3, 0.2, 0.1)));
            let volume = measure(&solid.body().transformed(&job(), &map).unwrap(), 4e-3)[1];
            assert!((volume / solid.volume / factors.product().abs() - 1.0).abs() < 3e-3, "{}", solid.name);
        }
    }
}
