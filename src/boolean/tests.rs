//! Booleans against closed forms and the identities between their volumes.

use std::f64::consts::PI;

use Operation::*;

use super::*;
use crate::body::primitives::{cone, cuboid, sphere};
use crate::body::{Body, Fineness, Origin};
use crate::geom::profile::{Profile, bulged_loop};
use crate::geom::rigid::Affine;
use crate::geom::{Aabb, Frame, Vec2};
use crate::mesh::Mesh;
use crate::report::Report;
use crate::testing::bodies::{at, finished, flat, measure, rounded_cube, solids, triangles};
use crate::testing::tears::{torn_body, torn_mesh};
use crate::testing::{
    context, cube, displaced, job, joined, random_points, relocations, reported, sheet, warning_codes,
};

type Meshed = (Mesh, Vec<Origin>);

fn input(shape: Shape) -> Input {
    Input { shape, name: "input" }
}

fn coarse(gap: Option<f64>) -> Options {
    Options { gap, fineness: Fineness { chord: Some(0.01), angle: 20.0 }, ..Options::default() }
}

fn solid(shape: Shape) -> Solid {
    input(shape).solid(&job(), 1, &coarse(None)).unwrap()
}

/// The area and the volume of the union, the intersection and the difference.
#[track_caller]
fn all_three(a: &Solid, b: &Solid) -> [[f64; 2]; 3] {
    [Union, Intersection, Difference].map(|operation| combine(&job(), operation, [a, b]).unwrap().measure())
}

fn block(min: [f64; 3], max: [f64; 3]) -> Body {
    cuboid(&job(), &Aabb { min: min.into(), max: max.into() }).unwrap()
}

fn rod(from: [f64; 3], to: [f64; 3], radius: f64) -> Body {
    cone(&job(), [from.into(), to.into()], [radius; 2]).unwrap()
}

fn placement(seed: u64, reach: f64) -> Affine {
    let [turn, shift] = random_points(seed, 2, 1.0)[..] else { unreachable!() };
    Affine::rotation(Vec3::zeros(), turn * 3.0).then(&Affine::translation(shift * reach))
}

fn placed(body: &Body, map: &Affine) -> Body {
    body.transformed(&job(), map).unwrap()
}

#[track_caller]
fn exact(operation: Operation, a: &Body, b: &Body, gap: Option<f64>) -> (Body, Report) {
    reported(|job| boolean(job, operation, &[input(Shape::Body(a)), input(Shape::Body(b))], &coarse(gap)))
}

#[test]
fn volumes_add_up_under_any_placement_and_tearing() {
    let all = solids();
    for seed in 0..2 * all.len() {
        let ([a, b], seed) = ([seed, 5 * seed + 3].map(|index| all[index % all.len()].body()), seed as u64);
        let b = placed(&b, &placement(seed, 4.0));
        let [a, b] = [(&a, seed % 2 == 0), (&b, seed % 3 == 0)].map(|(body, is_torn)| {
            if is_torn { solid(Shape::Mesh(&torn_mesh(body, 0.005, seed))) } else { solid(Shape::Body(body)) }
        });
        let ([union, common, difference], [first, second]) =
            (all_three(&a, &b).map(|own| own[1]), [&a, &b].map(|own| own.measure()[1]));
        let errors = [union + common - first - second, difference + common - first];
        assert!(errors.iter().all(|error| error.abs() < 2e-4 * first.max(second)), "{seed}: {errors:?}");

        let (job, result) = (job(), combine(&job(), Difference, [&a, &b]).unwrap());
        let [a, b, result] = [&a, &b, &result].map(|own| Inside::new(&job, own).unwrap());
        let wrong = random_points(seed, 2000, 12.0)
            .into_iter()
            .filter(|own| result.contains(own) != (a.contains(own) && !b.contains(own)));
        assert!(wrong.count() <= 1, "{seed}");
    }
}

#[test]
fn flush_faces_leave_no_films_even_in_single_precision() {
    for (seed, cell) in
        (0..27).map(|index| (index as u64, Vec3::from([index % 3, index / 3 % 3, index / 9].map(f64::from))))
    {
        let (map, is_single) = (placement(seed, 50.0), seed % 2 == 1);
        let moved = |by: Vec3| {
            let nodes = cube(1.0)
                .nodes
                .into_iter()
                .map(|node| map.apply(&(node + by)).map(|x| if is_single { f64::from(x as f32) } else { x }));
            solid(Shape::Mesh(&cube(1.0).with_nodes(nodes.collect())))
        };
        let (size, [union, common, difference]) =
            (cell.map(|shift| 2.0 - shift), all_three(&moved(Vec3::zeros()), &moved(cell)));
        let faces = Vec3::new(size.y * size.z, size.z * size.x, size.x * size.y);
        let (shared, flush) = (
            size.product(),
            (0..3).filter(|&axis| cell[axis] == 0.0).map(|axis| 2.0 * faces[axis]).sum::<f64>(),
        );
        let expected = [
            [48.0 - 2.0 * faces.sum(), 16.0 - shared],
            [if shared > 0.0 { 2.0 * faces.sum() } else { 0.0 }, shared],
            [24.0 - flush, 8.0 - shared],
        ];
        let errors = [union, common, difference]
            .concat()
            .into_iter()
            .zip(expected.concat())
            .map(|(own, wanted)| (own - wanted).abs());
        assert!(
            errors.fold(0.0, f64::max) < if is_single { 1e-3 } else { 1e-9 },
            "{cell:?}: {union:?} {common:?} {difference:?}"
        );
    }
}

#[test]
fn a_chain_of_a_hundred_flush_operations_matches_a_count_of_cells() {
    for seed in 0..4 {
        let (mut random, map) = (
            fastrand::Rng::with_seed(seed),
            if seed % 3 == 0 { Affine::identity() } else { placement(seed, 9.0) },
        );
        let brick = |low: [usize; 3], high: [usize; 3]| {
            let corner = |node: &Vec3| {
                map.apply(&Vec3::from_fn(
                    |axis, _| if node[axis] < 0.0 { low[axis] } else { high[axis] } as f64,
                ))
            };
            cube(1.0).with_nodes(cube(1.0).nodes.iter().map(corner).collect())
        };
        let (mut result, mut cells) = (brick([1; 3], [9; 3]), [[[false; 10]; 10]; 10]);
        let every = |low: [usize; 3], high: [usize; 3]| {
            (low[0]..high[0]).flat_map(move |x| {
                (low[1]..high[1]).flat_map(move |y| (low[2]..high[2]).map(move |z| [x, y, z]))
            })
        };
        every([1; 3], [9; 3]).for_each(|[x, y, z]| cells[x][y][z] = true);
        for step in 0..100 {
            let low = [0; 3].map(|_| random.usize(1..8));
            let (high, adds) = (low.map(|own| (own + random.usize(1..5)).min(9)), random.usize(..3) == 0);
            every(low, high).for_each(|[x, y, z]| cells[x][y][z] = adds);
            let tool = brick(low, high);
            let inputs = [&result, &tool].map(|mesh| input(Shape::Mesh(mesh)));
            let ((mesh, _), report) = reported(|job| {
                boolean::<Meshed>(job, if adds { Union } else { Difference }, &inputs, &Options::default())
                    .map_err(|error| error.about(format!("{seed} {step}")))
            });
            let walls = |[x, y, z]: [usize; 3]| {
                [cells[x + 1][y][z], cells[x][y + 1][z], cells[x][y][z + 1]]
                    .iter()
                    .filter(|&&other| other != cells[x][y][z])
                    .count()
            };
            let counts = [
                every([0; 3], [9; 3]).map(walls).sum(),
                cells.as_flattened().as_flattened().iter().filter(|own| **own).count(),
            ];
            let errors = ["area", "volume"]
                .into_iter()
                .zip(counts)
                .map(|(name, count)| (report.number(name).unwrap() - count as f64).abs());
            assert!(errors.clone().all(|error| error < 1e-5), "{seed} {step}: {:?}", Vec::from_iter(errors));
            result = mesh;
        }
    }
}

#[test]
fn a_chain_of_a_hundred_round_cuts_stays_sound() {
    let (mut result, tool) =
        (solid(Shape::Mesh(&cube(10.0))), triangles(&sphere(&job(), Vec3::zeros(), 3.0).unwrap(), 0.1));
    for (step, center) in random_points(4, 100, 10.0).into_iter().enumerate() {
        let tool = solid(Shape::Mesh(&displaced(&tool, |_| center)));
        let expected =
            result.measure()[1] - combine(&job(), Intersection, [&result, &tool]).unwrap().measure()[1];
        result = combine(&job(), if step % 4 == 0 { Union } else { Difference }, [&result, &tool]).unwrap();
        assert!(
            (result.measure()[1] - expected - if step % 4 == 0 { tool.measure()[1] } else { 0.0 }).abs()
                < 1e-6,
            "{step}"
        );
    }
}

#[test]
fn a_chain_of_a_hundred_exact_operations_keeps_its_closed_form() {
    let map = placement(7, 9.0);
    let (mut result, mut volume) = (placed(&block([-20.0, -20.0, 0.0], [20.0, 20.0, 4.0]), &map), 6400.0);
    // What a strip of the width 1 takes from the middle of a disk.
    let strip = |radius: f64| (radius * radius - 0.25).sqrt() + 2.0 * radius * radius * (0.5 / radius).asin();
    for (site, [x, y, _]) in random_points(8, 20, 15.0).into_iter().map(<[f64; 3]>::from).enumerate() {
        // A boss is added, drilled, slotted and milled off, and the hole is plugged. Later sites cross what that leaves.
        let (slot, ring) = (strip(3.0) - strip(1.5), 13.5 * PI);
        let steps = [
            (Union, rod([x, y, 4.0], [x, y, 6.0], 3.0), 18.0 * PI),
            (Difference, rod([x, y, 0.0], [x, y, 7.0], 1.5), -13.5 * PI),
            (Difference, block([x - 4.0, y - 0.5, 5.0], [x + 4.0, y + 0.5, 6.0]), -slot),
            (Difference, block([x - 4.0, y - 4.0, 4.0], [x + 4.0, y + 4.0, 6.0]), slot - ring),
            (Union, rod([x, y, 0.0], [x, y, 4.0], 1.5), 9.0 * PI),
        ];
        for (step, (operation, tool, change)) in steps.into_iter().enumerate() {
            let (body, report) = exact(operation, &result, &placed(&tool, &map), None);
            (result, volume) = (body, volume + change);
            let (error, miss) =
                (measure(&result, 0.003)[1] - volume, report.number("edge_tolerance").unwrap());
            assert!(
                error.abs() < 0.2 && miss < 0.01 && result.parts.len() == 1,
                "{site} {step}: {error} {miss}"
            );
        }
    }
    let [area, volume] = measure(&result, 0.01);
    assert!((area - 3840.0).abs() < 1e-5 && (volume - 6400.0).abs() < 1e-5, "{area} {volume}");
}

#[test]
fn a_cut_across_a_round_edge_between_planes_ends_on_it() {
    let (plate, plug) = (block([-9.0, -9.0, 0.0], [9.0, 9.0, 4.0]), rod([0.0; 3], [0.0, 0.0, 4.0], 5.0));
    let plugged = exact(Union, &exact(Difference, &plate, &plug, None).0, &plug, None).0;
    let (body, report) = exact(Difference, &plugged, &block([1.3, -10.0, 4.0], [10.0, 10.0, 5.0]), None);
    let crossing = at(1.3, (25.0 - 1.3 * 1.3f64).sqrt(), 4.0);
    assert!(body.vertices.iter().any(|vertex| (vertex - crossing).norm() < 1e-7));
    assert!(report.number("edge_tolerance").unwrap() < 1e-7);
}

#[test]
fn a_lens_that_is_narrower_than_the_gap_becomes_no_face() {
    let (cube, fineness) = (block([-5.0; 3], [5.0; 3]), Fineness { chord: Some(3e-4), angle: 20.0 });
    let torn = torn_body(&cube, 2e-4, 1);
    for (body, depth, faces) in [(&cube, 0.0045, 7), (&torn, 0.0045, 6), (&torn, 0.03, 7)] {
        // It lies across an edge.
        let (middle, way) = (at(0.0, 1.0, 1.0) * (5.0 + (2.0 - depth) / 2f64.sqrt()), at(0.0, 3.0, -3.0));
        let pin = rod((middle - way).into(), (middle + way).into(), 2.0);
        let options = Options { fineness, ..coarse(body.has_open_edges().then_some(0.01)) };
        let result =
            boolean::<Body>(&job(), Difference, &[body, &pin].map(|own| input(Shape::Body(own))), &options)
                .unwrap();
        assert_eq!(result.faces.len(), faces, "{depth}");
        assert!(
            result.edge_tolerance(&job()).unwrap() < 0.01 && (measure(&result, 0.01)[1] - 1000.0).abs() < 0.3
        );
    }
}

#[test]
fn solids_that_share_a_round_rim_leave_no_lenses() {
    for map in [Affine::identity(), placement(3, 9.0)] {
        let (ball, shank) =
            (sphere(&job(), Vec3::zeros(), 5.0).unwrap(), rod([0.0; 3], [0.0, 0.0, 12.0], 5.0));
        let dome = exact(Difference, &ball, &block([-9.0, -9.0, 0.0], [9.0; 3]), None).0;
        let tip = cone(&job(), [Vec3::zeros(), Vec3::z() * -6.0], [5.0, 2.0]).unwrap();
        let neck = rod([0.0, 0.0, 3.0], [0.0, 0.0, 12.0], 4.0);
        for (operation, a, b, faces, volume) in [
            (Union, &shank, &tip, 4, 378.0),
            (Union, &shank, &dome, 3, 300.0 + 250.0 / 3.0),
            (Union, &dome, &shank, 3, 300.0 + 250.0 / 3.0),
            (Union, &ball, &shank, 3, 300.0 + 250.0 / 3.0),
            (Union, &shank, &ball, 3, 300.0 + 250.0 / 3.0),
            (Intersection, &ball, &shank, 2, 250.0 / 3.0),
            (Union, &neck, &ball, 3, 144.0 + 448.0 / 3.0),
            (Difference, &ball, &neck, 2, 448.0 / 3.0),
        ] {
            let body = exact(operation, &placed(a, &map), &placed(b, &map), None).0;
            assert_eq!(body.faces.len(), faces, "{operation:?} {volume}");
            assert!((measure(&body, 1e-3)[1] / (PI * volume) - 1.0).abs() < 1e-3, "{operation:?} {volume}");
        }
    }
}

#[test]
fn round_corners_as_small_as_the_gap_are_kept() {
    let (cube, pin) = (rounded_cube(1.0, 0.025), rod([0.0, 0.0, -2.0], [0.0, 0.0, 2.0], 0.5));
    let options = Options { gap: Some(0.022), ..Options::default() };
    for torn in (0..3).map(|seed| torn_body(&cube, 0.003, seed)) {
        let inputs = [&torn, &pin].map(|own| input(Shape::Body(own)));
        let body = boolean::<Body>(&job(), Difference, &inputs, &options).unwrap();
        assert_eq!(body.faces.len(), 27);
        assert!((measure(&body, 1e-3)[1] - (8.6 + PI * (0.00375 - 0.5125))).abs() < 0.05);
    }
}

#[test]
fn a_loose_piece_that_is_thinner_than_the_tear_is_lost() {
    let (torn, corner) = (torn_body(&block([-5.0; 3], [5.0; 3]), 1e-3, 1), |by: f64| [5.0 - by; 3]);
    for (depth, pieces) in [(0.01, 1), (0.2, 2)] {
        let (result, _) = exact(Difference, &torn, &rod(corner(depth), corner(1.0), 4.0), Some(0.03));
        assert_eq!(result.parts.len(), pieces, "{depth}");
    }
}

#[test]
fn a_cut_may_pass_an_edge_within_the_tear() {
    let (cube, fineness) = (block([-5.0; 3], [5.0; 3]), Fineness { chord: Some(5e-4), angle: 20.0 });
    // It enters the top at a low angle, in an ellipse that reaches 4 along x, and leaves through a side.
    let (middle, way) = (at(0.998, 0.0, 5.0), at(-15f64.sqrt(), 0.0, -1.0) * 2.5);
    let pin = rod((middle - way).into(), (middle + way).into(), 1.0);
    // Both ends are cut by planes, so the hole is as large as the length of its axis within the cube makes it.
    let whole = 1000.0 - PI * 5.998 * 4.0 / 15f64.sqrt();
    for seed in 0..6 {
        let (torn, options) = (torn_body(&cube, 0.004, seed), Options { fineness, ..coarse(Some(0.02)) });
        let inputs = [&torn, &pin].map(|own| input(Shape::Body(own)));
        let result = boolean::<Body>(&job(), Difference, &inputs, &options).unwrap();
        assert!(
            (measure(&result, 0.003)[1] - whole).abs() < 2.0 && result.edge_tolerance(&job()).unwrap() < 0.02
        );
        for face in result.faces.iter().filter(|face| face.origin.unwrap().input == 1) {
            let old = torn.faces[face.origin.unwrap().face as usize - 1].surface.as_ref().unwrap();
            let point = face.surface.as_ref().unwrap().point(Vec2::zeros());
            assert!(crate::geom::Projector::new(old).distance(&point, 0.0) < 1e-9, "{seed}");
        }
    }
}

#[test]
fn a_result_is_the_same_in_any_unit_and_place() {
    let (ball, pin) =
        (sphere(&job(), Vec3::zeros(), 6.0).unwrap(), rod([-7.0, 1.0, -9.0], [5.0, 2.0, 9.0], 3.0));
    let part = exact(Intersection, &block([-5.0; 3], [5.0; 3]), &ball, None).0;
    for (part, gap) in [(torn_body(&part, 0.002, 1), Some(0.01)), (part, None)] {
        let figures = |scale: f64, map: &Affine| {
            let (bodies, mut options) =
                ([&part, &pin].map(|own| placed(own, map)), coarse(gap.map(|gap| gap * scale)));
            options.fineness.chord = Some(0.01 * scale);
            let inputs = bodies.each_ref().map(|own| input(Shape::Body(own)));
            let (body, report) = reported(|job| boolean::<Body>(job, Difference, &inputs, &options));
            assert!(report.number("edge_tolerance").unwrap() < gap.unwrap_or(2e-5) * scale);
            (body.faces.len(), measure(&body, 0.003 * scale)[1] / scale.powi(3))
        };
        let plain = figures(1.0, &Affine::identity());
        for own in relocations().map(|(scale, map)| figures(scale, &map)) {
            assert!(own.0 == plain.0 && (own.1 / plain.1 - 1.0).abs() < 1e-4, "{own:?} {plain:?}");
        }
    }
}

#[test]
fn exact_results_have_closed_form_volumes_and_simple_edges() {
    let (cube, ball) = (block([-5.0; 3], [5.0; 3]), sphere(&job(), Vec3::zeros(), 6.0).unwrap());
    let (upright, across) =
        (rod([0.0, 0.0, -9.0], [0.0, 0.0, 9.0], 3.0), rod([-9.0, 0.0, 0.0], [9.0, 0.0, 0.0], 3.0));
    let cases = [
        (Difference, &cube, &upright, 7, 1000.0 - 90.0 * PI),
        (
            Difference,
            &cube,
            &rod([-2.0, 0.0, -10.0], [2.0, 0.0, 10.0], 2.0),
            7,
            1000.0 - 40.0 * PI * 1.04f64.sqrt(),
        ),
        (Intersection, &cube, &ball, 7, 288.0 * PI - 34.0 * PI),
        (Difference, &ball, &upright, 2, PI * 108f64.powf(1.5) / 6.0),
        (Union, &cube, &block([0.0, 0.0, -5.0], [9.0, 9.0, 5.0]), 12, 1560.0),
        (Difference, &cube, &sphere(&job(), Vec3::x(), 3.0).unwrap(), 7, 1000.0 - 36.0 * PI),
        (Union, &upright, &rod([0.0, 0.0, 4.0], [0.0, 0.0, 12.0], 3.0), 4, 189.0 * PI),
        (Difference, &upright, &rod([0.0, 0.0, 4.0], [0.0, 0.0, 12.0], 3.0), 3, 117.0 * PI),
        (Intersection, &upright, &across, 0, 144.0),
    ];
    for (index, (operation, a, b, faces, volume)) in cases.into_iter().enumerate() {
        let map = placement(index as u64, 5.0);
        let (body, report) = exact(operation, &placed(a, &map), &placed(b, &map), None);
        assert!((measure(&body, 1e-3)[1] / volume - 1.0).abs() < 1e-3, "{index}");
        if faces > 0 {
            assert_eq!(body.faces.len(), faces, "{index}");
            assert!(
                body.edges.iter().all(|edge| !matches!(edge.curve.path, crate::geom::curve::Path::Nurbs(_))),
                "{index}"
            );
            assert!(report.number("edge_tolerance").unwrap() < 1e-8, "{index}: {}", report.json());
        }
    }
}

#[test]
fn a_pin_is_cut_exactly_from_any_solid_torn_or_not() {
    // The spindle is one face with a crease, across which a cut may be refused.
    for (solid, seed) in solids().into_iter().zip(0..).filter(|own| own.0.name != "spindle") {
        let (whole, pin) =
            (solid.body(), placed(&rod([0.0, 0.0, -60.0], [0.0, 0.0, 60.0], 4.0), &placement(seed, 3.0)));
        let (body, gap) =
            if seed % 2 == 0 { (whole, None) } else { (torn_body(&whole, 0.002, seed), Some(0.01)) };
        let inputs = [&body, &pin].map(|body| input(Shape::Body(body)));
        let (result, report) = reported(|job| {
            boolean::<Body>(job, Difference, &inputs, &coarse(gap)).map_err(|error| error.about(solid.name))
        });
        assert!(
            (measure(&result, 0.01)[1] / report.number("volume").unwrap() - 1.0).abs() < 0.003,
            "{}",
            solid.name
        );
        assert!(
            report.number("edge_tolerance").unwrap() < gap.unwrap_or(5e-5),
            "{}: {}",
            solid.name,
            report.json()
        );
        for face in &result.faces {
            let Origin { input, face: id } = face.origin.unwrap();
            let source = [&body, &pin][input - 1].faces.iter().find(|own| own.id == id).unwrap();
            let (old, new) = (
                crate::geom::Projector::new(source.surface.as_ref().unwrap()),
                face.surface.as_ref().unwrap(),
            );
            let mut points = face.trims().map(|trim| new.point(trim.ends()[0]));
            assert!(
                points.all(|point| old.distance(&point, 0.0) < 1e-6) || !report.warnings.is_empty(),
                "{}",
                solid.name
            );
        }
    }
}

#[test]
fn a_plug_fills_its_hole_without_a_trace() {
    let (plate, plug) = (block([-9.0, -9.0, 0.0], [9.0, 9.0, 4.0]), rod([0.0; 3], [0.0, 0.0, 4.0], 5.0));
    let holed = exact(Difference, &plate, &plug, None).0;
    let turned = placed(&plug, &Affine::rotation(Vec3::zeros(), Vec3::z() * 0.3));
    let (full, _) = exact(Union, &holed, &turned, None);
    let [area, volume] = measure(&full, 0.01);
    assert!(
        (area - 936.0).abs() < 1e-6 && (volume - 1296.0).abs() < 1e-6 && full.faces.len() == 8,
        "{area} {volume} {}",
        full.faces.len()
    );
    let inputs = [&holed, &turned].map(|body| input(Shape::Body(body)));
    assert!(
        boolean::<Body>(&job(), Intersection, &inputs, &Options::default())
            .unwrap_err()
            .message
            .contains("empty")
    );
}

#[test]
fn overlapping_solids_of_one_input_are_united_and_a_tangle_is_refused() {
    let (pair, tool) = (joined(&[cube(2.0), displaced(&cube(2.0), |_| Vec3::repeat(1.0))]), cube(1.5));
    let (_, report) = reported(|job| {
        boolean::<Meshed>(
            job,
            Difference,
            &[&pair, &tool].map(|own| input(Shape::Mesh(own))),
            &Options::default(),
        )
    });
    assert!(
        (report.number("volume").unwrap() - 74.0).abs() < 1e-9
            && warning_codes(&report) == ["overlapping_solids"]
    );

    let mut tangled = cube(2.0);
    tangled.nodes[7] = at(-4.0, 0.1, 0.2);
    let tool =
        displaced(&triangles(&sphere(&job(), Vec3::zeros(), 0.8).unwrap(), 0.01), |_| at(-2.4, 0.0, 0.0));
    let refused = boolean::<Meshed>(
        &job(),
        Intersection,
        &[&tangled, &tool].map(|own| input(Shape::Mesh(own))),
        &Options::default(),
    );
    assert!(refused.unwrap_err().message.contains("passes through itself"));
}

#[test]
fn a_sheet_splits_a_solid_only_if_it_passes_through() {
    let wave = |reach: f64| {
        sheet(21, 21, |u, v| {
            at(reach * (2.0 * u - 1.0), reach * (2.0 * v - 1.0), 0.5 + (2.0 * u - 1.0).powi(3) * 0.3)
        })
    };
    let halves = |sheet: &Mesh| {
        reported(|job| {
            Ok(split::<Meshed>(
                job,
                [input(Shape::Mesh(&cube(2.0))), input(Shape::Mesh(sheet))],
                &Options::default(),
            ))
        })
    };
    for reach in [3.0, 2.0] {
        let (_, report) = halves(&wave(reach));
        assert!(
            ["back.volume", "front.volume"].into_iter().zip([40.0, 24.0]).all(|(name, own)| (report
                .number(name)
                .unwrap()
                - own)
                .abs()
                < 1e-7)
        );
    }
    assert!(halves(&wave(1.5)).0.unwrap_err().message.contains("ends inside"));

    let (ring, half) = (
        exact(Difference, &block([-4.0; 3], [4.0; 3]), &rod([0.0, 0.0, -5.0], [0.0, 0.0, 5.0], 2.0), None).0,
        sheet(2, 2, |u, v| at(9.0 * u, 0.1, 12.0 * v - 6.0)),
    );
    let refused =
        split::<Meshed>(&job(), [input(Shape::Body(&ring)), input(Shape::Mesh(&half))], &coarse(None));
    assert!(refused.unwrap_err().message.contains("a way around"));

    let plane =
        finished([flat(&[at(-9.0, -9.0, 2.0), at(9.0, -9.0, 2.0), at(9.0, 9.0, 2.0), at(-9.0, 9.0, 2.0)])]);
    let ball = sphere(&job(), Vec3::zeros(), 5.0).unwrap();
    let [_, cap] =
        split::<Body>(&job(), [&ball, &plane].map(|own| input(Shape::Body(own))), &coarse(None)).unwrap();
    assert!((measure(&cap, 1e-3)[1] / (36.0 * PI) - 1.0).abs() < 1e-3 && cap.faces.len() == 2);
}

#[test]
fn an_insert_and_its_pocket_differ_by_the_clearance() {
    let slot = [[-3.0, -2.0, 0.0], [3.0, -2.0, 1.0], [3.0, 2.0, 0.0], [-3.0, 2.0, 1.0]]
        .map(|[x, y, bulge]| (Vec2::new(x, y), bulge));
    let (sketch, core) = (
        Profile::assemble(&job(), &bulged_loop(&slot), None).unwrap(),
        block([-9.0, -9.0, 0.0], [9.0, 9.0, 8.0]),
    );
    let (frame, area) = (Frame::of_sketch(Vec3::z() * 8.0, -Vec3::z(), None).unwrap(), |radius: f64| {
        12.0 * radius + PI * radius * radius
    });
    for (depth, clearance) in [(None, 0.0), (Some(5.0), 0.25)] {
        let own = Insert { sketch: &sketch, frame, depth, draft: 0.0, clearance };
        let [plug, rest] = insert::<Body>(&job(), input(Shape::Body(&core)), &own, &coarse(None))
            .unwrap()
            .map(|body| measure(&body, 1e-4)[1]);
        let height = depth.unwrap_or(8.0);
        assert!(
            (plug - height * area(2.0)).abs() < 0.02
                && (2592.0 - rest - height * area(2.0 + clearance)).abs() < 0.02
        );
    }
}

#[test]
fn the_result_is_the_same_on_any_threads() {
    let (ball, pin) =
        (sphere(&job(), Vec3::zeros(), 6.0).unwrap(), rod([-7.0, 1.0, -9.0], [5.0, 2.0, 9.0], 3.0));
    let (a, b) = (triangles(&ball, 0.002), torn_mesh(&pin, 0.002, 1));
    let [one, four] = [1, 4].map(|threads| {
        boolean::<Meshed>(
            &Job::new(&context(threads)),
            Difference,
            &[&a, &b].map(|own| input(Shape::Mesh(own))),
            &Options::default(),
        )
        .unwrap()
    });
    assert!(one == four);
}

#[test]
fn a_cut_may_cross_an_edge_that_lies_off_its_face() {
    let true_rod = cone(&job(), [Vec3::zeros(), Vec3::z() * 10.0], [10.0; 2]).unwrap();
    let mut rod = true_rod.clone();
    for face in &mut rod.faces {
        if let Some(crate::geom::Surface::Cone { radius, .. }) = &mut face.surface {
            *radius += 0.02;
        }
    }
    let pin = cone(&job(), [Vec3::new(4.0, 1.0, 4.0), Vec3::new(16.0, 3.0, 15.0)], [2.0; 2]).unwrap();
    let [own, truth] = [&rod, &true_rod].map(|rod| {
        let inputs = [rod, &pin].map(|body| input(Shape::Body(body)));
        reported(|job| boolean::<Body>(job, Difference, &inputs, &Options::default())).1
    });
    assert_eq!(own.number("faces"), truth.number("faces"));
    assert!(own.number("edge_tolerance").unwrap() < 0.03);
    assert!((own.number("volume").unwrap() / truth.number("volume").unwrap() - 1.0).abs() < 0.005);
}
