//! Where fillets end on faces and meet each other.

use std::f64::consts::{FRAC_PI_4, PI};

use super::*;
use crate::geom::Mat3;
use crate::testing::{cube, displaced, random_points, warning_codes};

/// What a fillet of radius 1 takes from a square edge of length 1.
const SPANDREL: f64 = 1.0 - FRAC_PI_4;
const ELL: [[i32; 3]; 3] = [[0, 0, 0], [1, 0, 0], [0, 1, 0]];

fn fine(points: &[[f64; 3]], radius: f64) -> Options {
    Options {
        points: points.iter().map(|&point| point.into()).collect(),
        chord: Some(radius / 2000.0),
        ..at(Vec3::zeros(), radius)
    }
}

#[test]
fn a_box_gets_ball_corners_up_to_the_radius_that_makes_it_a_ball() {
    for (half, radius) in [
        ([15.0, 20.0, 30.0], 5.0),
        ([10.0, 20.0, 30.0], 9.9),
        ([10.0, 20.0, 30.0], 10.0),
        ([10.0, 10.0, 30.0], 10.0),
        ([10.0; 3], 10.0),
    ] {
        let (half, unit) = (Vec3::from(half), cube(1.0));
        let (mesh, report) =
            rounded(&displaced(&unit, |point| point.component_mul(&half) - point), &all(radius));
        let distance = |point: Vec3| {
            let past = (point.abs() - half).add_scalar(radius);
            past.map(|own| own.max(0.0)).norm() + past.max().min(0.0) - radius
        };
        assert!(farthest(&mesh, distance) < 1.3 * CHORD, "{half} {radius}: {}", farthest(&mesh, distance));
        assert!(report.warnings.is_empty() && report.number("corners") == Some(8.0));
    }
    assert!(
        fillet(&job(), &cube(10.0), &all(10.5))
            .err()
            .unwrap()
            .message
            .contains("largest radius that fits is 10")
    );
}

#[test]
fn a_mixed_corner_is_a_torus() {
    let (mesh, report) = rounded(&blocks(&ELL, 20.0), &all(3.0));
    assert!(report.warnings.is_empty() && sharp_length(&mesh) == 0.0);
    let distance = |point: Vec3| {
        let (arm, depth) = (Vec2::repeat(23.0) - point.xy(), point.z - 17.0);
        if arm.min() > 0.0 && arm.norm() < 6.0 && depth > 0.0 {
            Vec2::new(arm.norm() - 6.0, depth).norm() - 3.0
        } else {
            0.0
        }
    };
    assert!((0.2 * CHORD..1.3 * CHORD).contains(&farthest(&mesh, distance)), "{}", farthest(&mesh, distance));
}

#[test]
fn one_edge_ends_on_the_faces_across_it() {
    // They are trimmed, extended, and on the L's inner side also made.
    for (point, length) in [([0.0, 0.0, 9.0], 20.0), ([20.0, 20.0, 9.0], -20.0), ([30.0, 20.0, 20.0], 20.0)] {
        let (mesh, report) = rounded(&blocks(&ELL, 20.0), &fine(&[point], 4.0));
        assert!(
            ((24_000.0 - volume(&mesh)) / (16.0 * SPANDREL * length) - 1.0).abs() < 0.004
                && report.warnings.is_empty(),
            "{point:?}"
        );
    }
}

#[test]
fn two_edges_meet_in_a_miter() {
    // Outside corners take less than their edges' lengths, and inside ones more.
    let overlap = 64.0 * (5.0 / 3.0 - PI / 2.0);
    for (points, lost) in [
        ([[9.0, 0.0, 20.0], [0.0, 9.0, 20.0]], 16.0 * SPANDREL * 80.0 - overlap),
        ([[30.0, 20.0, 20.0], [20.0, 30.0, 20.0]], 16.0 * SPANDREL * 40.0 + overlap),
    ] {
        let (mesh, report) = rounded(&blocks(&ELL, 20.0), &fine(&points, 4.0));
        assert!(
            ((24_000.0 - volume(&mesh)) / lost - 1.0).abs() < 0.004 && report.number("corners") == Some(1.0),
            "{points:?}"
        );
    }
}

#[test]
fn skewed_blocks_with_every_kind_of_corner_come_out_smooth() {
    let pocket: Vec<_> =
        (0..18).map(|cell| [cell % 3, cell / 3 % 3, cell / 9]).filter(|&cell| cell != [1, 1, 1]).collect();
    // Four, five and six edges meet on these.
    let solids = [
        &pocket[..],
        &[[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]],
        &[[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0], [0, 0, 1]],
        &[[0, 0, 0], [1, 0, 0], [1, 1, 0], [1, 1, 1]],
    ];
    for seed in 0..16 {
        let skew = Mat3::from_columns(&random_points(seed, 3, if seed < 4 { 0.0 } else { 0.3 }));
        let before = displaced(&blocks(solids[seed as usize % 4], 20.0), |point| skew * point);
        let (mesh, report) = rounded(&before, &all(1.0 + 0.1 * seed as f64));
        assert!(
            report.warnings.is_empty() && sharp_length(&mesh) < 0.5,
            "{seed}: {} {:?}",
            sharp_length(&mesh),
            warning_codes(&report)
        );
        assert!((volume(&mesh) / volume(&before) - 1.0).abs() < 0.03);
    }
}

#[test]
fn fillets_of_different_radii_are_blended() {
    let stations = vec![(Vec3::new(0.0, 10.0, 10.0), 2.0), (Vec3::new(10.0, 10.0, 0.0), 6.0)];
    let (mesh, report) = rounded(&cube(10.0), &Options { stations, ..all(4.0) });
    assert!(
        report.warnings.is_empty() && sharp_length(&mesh) == 0.0 && mesh.bounds().max.max() < 10.02,
        "{}",
        mesh.bounds().max
    );
    // Here the third edge stays sharp.
    let stations = vec![(Vec3::new(0.0, 10.0, 10.0), 2.0), (Vec3::new(10.0, 0.0, 10.0), 5.0)];
    let (mesh, report) = rounded(&cube(10.0), &Options { stations, all: false, ..all(4.0) });
    assert!(
        report.warnings.is_empty() && report.number("corners") == Some(1.0) && mesh.bounds().max.max() < 10.1,
        "{}",
        mesh.bounds().max
    );
}

#[test]
fn an_edge_shorter_than_the_radius_vanishes_in_its_corners() {
    // A roof whose ridge is 0.2 long.
    let base =
        [[-20.0, -20.0], [20.0, -20.0], [20.0, 20.0], [-20.0, 20.0]].map(|[x, y]| Vec3::new(x, y, 0.0));
    let nodes = base.into_iter().chain([-0.1, 0.1].map(|x| Vec3::new(x, 0.0, 25.0))).collect();
    let elements =
        [[3, 2, 1, 0], [0, 1, 5, 4], [1, 2, 5, 5], [2, 3, 4, 5], [3, 0, 4, 4]].map(Element::new).into();
    let (mesh, report) = rounded(&Mesh { nodes, elements, ..Mesh::default() }.checked().unwrap(), &all(3.0));
    assert!(report.warnings.is_empty() && sharp_length(&mesh) == 0.0);
    assert!((mesh.bounds().max.z - (28.0 - 3.0 * 25f64.hypot(20.0) / 20.0)).abs() < 0.1);
}

#[test]
fn a_convex_edge_runs_into_a_concave_one() {
    // A step that dies out in a plate.
    let nodes = [
        [0, 0, 0],
        [-30, -30, 0],
        [60, -30, 0],
        [60, -6, 0],
        [60, 6, 14],
        [60, 30, 14],
        [0, 30, 0],
        [-30, 30, 0],
    ];
    let elements = [[0, 1, 2, 3], [0, 3, 4, 4], [0, 4, 5, 6], [0, 6, 7, 1]].map(Element::new).into();
    let nodes = nodes.map(|node| Vec3::from(node.map(f64::from))).into();
    let (mesh, report) = rounded(&Mesh { nodes, elements, ..Mesh::default() }.checked().unwrap(), &all(3.0));
    assert!(
        report.warnings.is_empty() && report.number("corners") == Some(1.0) && sharp_length(&mesh) < 0.5,
        "{report:?}"
    );
}

#[test]
fn fillets_are_the_same_in_any_unit_and_place() {
    let (ell, die) = (blocks(&ELL, 20.0), Sweep::ARC.mesh(&die_section(0.1)));
    for mesh in [ell, die] {
        let area = |scale: f64, map: &crate::geom::rigid::Affine| {
            let mesh = displaced(&mesh, |point| map.apply(point) - point);
            let (result, report) =
                rounded(&mesh, &Options { chord: Some(CHORD * scale), ..all(3.0 * scale) });
            assert!(report.warnings.is_empty() && sharp_length(&result) == 0.0, "{scale}");
            (mesh.area() - result.area()) / (scale * scale)
        };
        let plain = area(1.0, &crate::geom::rigid::Affine::identity());
        for (scale, map) in crate::testing::relocations() {
            let own = area(scale, &map);
            assert!((own / plain - 1.0).abs() < 1e-3, "{scale}: {own} {plain}");
        }
    }
}
