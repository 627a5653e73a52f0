//! Molds for parts whose halves have closed-form volumes, and an independent check that any mold opens.

use std::f64::consts::PI;
use std::sync::Arc;

use super::*;
use crate::body::Fineness;
use crate::body::primitives::{cone, cuboid, sphere};
use crate::boolean::{Operation::*, boolean, combine};
use crate::geom::{Aabb, Surface};
use crate::report::Report;
use crate::testing::bodies::{at, circle, face, finished, flat, measure, solids, triangles, upright};
use crate::testing::tears::{torn_body, torn_mesh};
use crate::testing::{job, random_points, relocations, reported, warning_codes};

fn input(shape: Shape) -> Input {
    Input { shape, name: "part" }
}

fn options(steps: Vec<Step>) -> Options {
    let solid =
        solid::Options { fineness: Fineness { chord: Some(0.005), angle: 20.0 }, ..Default::default() };
    Options {
        pull: Some(Vec3::z()),
        size: Size::Margins(Vec3::repeat(5.0)),
        steps,
        solid,
        ..Options::default()
    }
}

fn block(min: [f64; 3], max: [f64; 3]) -> Body {
    cuboid(&job(), &Aabb { min: min.into(), max: max.into() }).unwrap()
}

fn rod(from: [f64; 3], to: [f64; 3], radii: [f64; 2]) -> Body {
    cone(&job(), [from.into(), to.into()], radii).unwrap()
}

fn made(operation: crate::boolean::Operation, bodies: &[Body]) -> Body {
    boolean(
        &job(),
        operation,
        &Vec::from_iter(bodies.iter().map(|body| input(Shape::Body(body)))),
        &options(Vec::new()).solid,
    )
    .unwrap()
}

/// The exact mold. Its halves must fill the block with the part, and unless `undercut`, come off it and each other.
#[track_caller]
fn molded(shape: Shape, options: &Options, undercut: bool) -> (Mold<Body>, Report) {
    let (mold, report) = reported(|job| mold::<Body>(job, input(shape), options));
    let solid = |shape: Shape, map: Affine| {
        input(shape).solid(&job(), 1, &options.solid).unwrap().transformed(&map).unwrap()
    };
    let pull = Vec3::from_fn(|axis, _| report.number(&format!("pull.{axis}")).unwrap());
    let part = input(shape).solid(&job(), 1, &options.solid).unwrap();
    let part = Solid {
        nodes: part.nodes.iter().map(|node| node.component_mul(&options.shrink.add_scalar(1.0))).collect(),
        ..part
    };
    let sides = Vec3::from_fn(|axis, _| {
        report.number(&format!("block.max.{axis}")).unwrap()
            - report.number(&format!("block.min.{axis}")).unwrap()
    });
    let [area, volume] = part.measure();
    assert!(
        (measure(&mold.core, 0.005)[1] + measure(&mold.cavity, 0.005)[1] + volume - sides.product()).abs()
            < 0.02 * area
    );
    for lift in [0.7, 3.0].into_iter().filter(|_| !undercut) {
        let [cavity, core] = [(&mold.cavity, lift), (&mold.core, -lift)]
            .map(|(half, by)| solid(Shape::Body(half), Affine::translation(pull * by)));
        for pair in [[&cavity, &part], [&core, &part], [&cavity, &core]] {
            assert!(
                combine(&job(), Intersection, pair).unwrap().measure()[1] < 2e-3 * area,
                "{}",
                report.json()
            );
        }
    }
    assert_eq!(
        warning_codes(&report).contains(&"undercuts"),
        undercut,
        "{:?}",
        report.warnings.first().map(|own| &own.message)
    );
    (mold, report)
}

#[track_caller]
fn assert_near(report: &Report, name: &str, value: f64, tolerance: f64) {
    assert!(
        (report.number(name).unwrap() - value).abs() <= tolerance,
        "{name} is {:?}, not {value}",
        report.number(name)
    );
}

fn refusal(body: &Body, options: &Options) -> Error {
    mold::<Body>(&job(), input(Shape::Body(body)), options).err().unwrap()
}

fn parting_kinds(mold: &Mold<Body>) -> Vec<&'static str> {
    let mut kinds: Vec<_> = parting_surface(&job(), &mold.core)
        .unwrap()
        .faces
        .iter()
        .map(|face| face.surface.as_ref().unwrap().kind())
        .collect();
    kinds.sort_unstable();
    kinds
}

/// A drafted cup, upside down, with a hole in its bottom.
fn cup() -> Body {
    made(
        Difference,
        &[
            rod([0.0; 3], [0.0, 0.0, 10.0], [10.0, 9.0]),
            rod([0.0; 3], [0.0, 0.0, 8.0], [8.0, 7.0]),
            rod([0.0, 0.0, 7.0], [0.0, 0.0, 11.0], [2.0, 3.0]),
        ],
    )
}

/// A plate with a ramp between two levels.
fn stair() -> Body {
    let section = [
        [-10.0, 0.0],
        [-2.0, 0.0],
        [2.0, 4.0],
        [10.0, 4.0],
        [10.0, 6.0],
        [2.0, 6.0],
        [-2.0, 2.0],
        [-10.0, 2.0],
    ];
    let [front, back] = [-6.0, 6.0].map(|y| section.map(|[x, z]| at(x, y, z)));
    let walls = (0..8).map(|i| vec![front[i], front[(i + 1) % 8], back[(i + 1) % 8], back[i]]);
    finished(walls.chain([front.into(), back.into()]).map(|corners| flat(&corners)))
}

#[test]
fn a_cup_parts_on_two_planes_torn_or_not() {
    let (body, frustum) = (cup(), |a: f64, b: f64, height: f64| PI * height * (a * a + a * b + b * b) / 3.0);
    for shape in [
        Shape::Body(&body),
        Shape::Body(&torn_body(&body, 0.002, 1)),
        Shape::Mesh(&torn_mesh(&body, 0.004, 2)),
    ] {
        let (mold, report) = molded(shape, &options(Vec::new()), false);
        assert_near(&report, "core.volume", 4500.0 + frustum(8.0, 7.0, 8.0), 12.0);
        assert_near(&report, "projected_area", PI * (100.0 - 2.25 * 2.25), 1.5);
        assert_near(&report, "parting_line.length", 2.0 * PI * 12.25, 0.1);
        assert_near(&report, "parting_faces", 2.0, 0.0);
        assert!(mold.cavity.faces.iter().all(|face| face.surface.is_some() == shape.is_exact()));
    }
}

#[test]
fn faces_are_split_at_their_silhouettes() {
    let (ball, pull) = (sphere(&job(), at(1.0, 2.0, 3.0), 6.0).unwrap(), at(1.0, -2.0, 2.0));
    let (mold, report) = molded(
        Shape::Body(&ball),
        &Options { pull: Some(pull), shrink: Vec3::repeat(0.5), ..options(Vec::new()) },
        false,
    );
    assert_near(&report, "parting_line.length", 18.0 * PI, 0.05);
    assert_eq!((parting_kinds(&mold), mold.core.faces.len()), (vec!["plane"], 7));

    let (_, report) =
        molded(Shape::Body(&ball), &Options { shrink: at(0.5, 0.0, 0.1), ..options(Vec::new()) }, false);
    assert_near(&report, "projected_area", 54.0 * PI, 1.0);
}

#[test]
fn undrafted_faces_are_split_to_keep_the_line_level() {
    let (mold, report) =
        molded(Shape::Body(&rod([0.0; 3], [12.0, 0.0, 0.0], [4.0; 2])), &options(Vec::new()), false);
    assert_near(&report, "parting_line.length", 40.0, 0.01);
    assert_eq!(parting_kinds(&mold), ["plane"]);
}

#[test]
fn any_solid_without_undercuts_parts_in_any_direction() {
    let convex = solids().into_iter().filter(|solid| {
        !["void", "pipe", "ring", "elbow", "spindle"].iter().any(|name| solid.name.contains(name))
    });
    for (solid, pull) in convex.zip(random_points(3, 20, 1.0)) {
        let (body, options) = (solid.body(), Options { pull: Some(pull), ..options(Vec::new()) });
        let (mold, _) = molded(Shape::Body(&body), &options, false);
        assert!(mold.core.faces.len() <= 25, "{}", solid.name);
        molded(Shape::Mesh(&triangles(&body, 0.02)), &options, false);
    }
}

#[test]
fn a_stepped_line_runs_off_on_planes_and_a_bent_hole_is_shut_off() {
    let (mold, _) = molded(Shape::Body(&stair()), &options(Vec::new()), false);
    assert_eq!(parting_kinds(&mold), ["plane"; 4]);
    for hole in
        [block([-5.0, -2.0, -1.0], [5.0, 2.0, 9.0]), rod([-1.0, 0.0, -1.0], [-1.0, 0.0, 9.0], [4.0; 2])]
    {
        let (mold, report) =
            molded(Shape::Body(&made(Difference, &[stair(), hole])), &options(Vec::new()), false);
        assert_near(&report, "shut_offs", 1.0, 0.0);
        assert_eq!(parting_kinds(&mold), ["plane"; 7]);
    }
}

#[test]
fn free_form_lines_and_bays_get_ruled_faces() {
    let shell = made(
        Difference,
        &[
            rod([0.0, -8.0, -12.0], [0.0, 8.0, -12.0], [20.0; 2]),
            rod([0.0, -9.0, -12.0], [0.0, 9.0, -12.0], [18.0; 2]),
        ],
    );
    let saddle = made(Intersection, &[shell, rod([0.0, 0.0, 0.0], [0.0, 0.0, 20.0], [7.5; 2])]);
    let keyhole =
        [rod([2.0, 1.0, 0.0], [2.0, 1.0, 20.0], [2.5; 2]), block([1.0, 1.0, 0.0], [3.0, 20.0, 20.0])];
    for cuts in 0..3 {
        let (mold, _) = molded(
            Shape::Body(&made(Difference, &[std::slice::from_ref(&saddle), &keyhole[..cuts]].concat())),
            &options(Vec::new()),
            false,
        );
        assert!(
            parting_kinds(&mold).contains(&"extrusion") && mold.core.faces.len() < 30,
            "{cuts}: {:?}",
            parting_kinds(&mold)
        );
    }
}

#[test]
fn an_undercut_is_reported_with_the_way_that_frees_it() {
    let part = made(
        Difference,
        &[block([-10.0, -8.0, 0.0], [10.0, 8.0, 9.0]), rod([1.0, 3.0, 4.0], [1.0, 9.0, 4.0], [2.0; 2])],
    );
    let (_, report) = molded(Shape::Body(&part), &options(Vec::new()), true);
    assert_near(&report, "undercuts.0.area", 24.0 * PI, 1.0);
    assert_near(&report, "undercut_fraction", 24.0 * PI / (1288.0 + 20.0 * PI), 1e-3);
    assert_near(&report, "undercuts.0.direction.1", 1.0, 1e-9);

    let turn = Affine::rotation(Vec3::zeros(), at(0.4, -0.9, 0.3));
    for (body, axis) in [(part, Vec3::y()), (cup(), Vec3::z())] {
        let body = body.transformed(&job(), &turn).unwrap();
        let (mesh, report) =
            reported(|job| analyze(job, input(Shape::Body(&body)), None, &options(Vec::new()).solid));
        let pull = Vec3::from_fn(|axis, _| report.number(&format!("pull.{axis}")).unwrap());
        assert!(pull.dot(&(turn.linear * axis)).abs() > 1.0 - 1e-9 && report.warnings.is_empty());
        assert!(
            axis == Vec3::y()
                || mesh.quantities[0]
                    .values
                    .iter()
                    .any(|draft| (draft - 0.1f64.atan().to_degrees()).abs() < 1e-6)
        );
    }
}

#[test]
fn faces_and_lines_can_be_chosen() {
    let brick = block([0.0; 3], [20.0, 10.0, 4.0]);
    let rim = |z: f64| vec![at(10.0, 0.0, z), at(20.0, 5.0, z), at(10.0, 10.0, z), at(0.0, 5.0, z)];
    let cases = [
        (Step::Core(vec![1, 2, 3, 4]), 4600.0),
        (Step::Cavity(vec![1, 2, 3, 4]), 3000.0),
        (Step::Line(rim(4.0)), 4600.0),
        (Step::Plane(rim(0.0)), 3000.0),
    ];
    for (step, volume) in cases {
        let is_complete = matches!(step, Step::Line(_));
        assert_near(
            &molded(Shape::Body(&brick), &Options { is_complete, ..options(vec![step]) }, false).1,
            "core.volume",
            volume,
            1e-6,
        );
    }
    let leak =
        refusal(&brick, &Options { is_complete: true, ..options(vec![Step::Line(rim(4.0)[..3].into())]) });
    assert!(
        leak.message.contains("does not separate")
            && leak.places.iter().any(|place| place.point == [0.0, 5.0, 4.0]),
        "{leak:?}"
    );
    assert!(
        refusal(&brick, &options(vec![Step::Core(vec![9])]))
            .message
            .contains("step 1: the part has no face 9")
    );
    assert!(
        refusal(&brick, &options(vec![Step::Line(vec![at(10.0, 5.0, 2.0)])])).message.contains("no edge")
    );

    let (_, report) =
        reported(|job| mold::<Body>(job, input(Shape::Body(&cup())), &options(vec![Step::Core(vec![1])])));
    assert_eq!(warning_codes(&report), ["locked_faces"]);
}

#[test]
fn edges_are_extruded_and_swept_as_told() {
    let steps = vec![
        Step::Extrude(vec![at(0.0, -6.0, 2.0)], at(0.5, -1.0, 0.0)),
        Step::Sweep(vec![at(6.0, -6.0, 4.0)]),
        Step::Line(vec![at(0.0, 6.0, 2.0), at(-6.0, -6.0, 0.0)]),
    ];
    let (mold, _) = molded(Shape::Body(&stair()), &options(steps), false);
    for corner in [at(0.5, -11.0, 0.0), at(4.5, -11.0, 4.0)] {
        assert!(mold.core.vertices.iter().any(|vertex| (vertex - corner).norm() < 1e-9), "{corner:?}");
    }
    assert!(
        refusal(&stair(), &options(vec![Step::Extrude(vec![at(0.0, -6.0, 2.0)], at(0.0, -0.1, 1.0))]))
            .message
            .contains("top or its bottom")
    );
    assert!(
        refusal(&stair(), &options(vec![Step::Sweep(vec![at(0.0, -6.0, 2.0)])]))
            .message
            .contains("not next to")
    );
    assert!(
        refusal(
            &stair(),
            &options(vec![Step::Plane(vec![at(0.0, -6.0, 2.0), at(-6.0, -6.0, 0.0), at(-10.0, 0.0, 0.0)])])
        )
        .message
        .contains("one plane")
    );
}

#[test]
fn a_hole_is_covered_by_a_face_of_the_part_or_by_a_registered_one() {
    let balls = [10.0, 8.0].map(|radius| sphere(&job(), Vec3::zeros(), radius).unwrap());
    let dome = made(
        Difference,
        &[&balls[..], &[block([-11.0; 3], [11.0, 11.0, 0.0]), rod([0.0; 3], [0.0, 0.0, 11.0], [3.0; 2])]]
            .concat(),
    );
    let ball = Surface::Torus { frame: upright(Vec3::zeros()), major: 0.0, minor: 10.0 };
    let (patch, rim) = (
        Step::Register(Arc::new(finished([face(
            ball,
            vec![vec![circle(Vec3::z() * 8.0, Vec3::z(), 6.0, 0.0)]],
        )]))),
        at(3.0, 0.0, 91f64.sqrt()),
    );
    let overridden = vec![Step::Plane(vec![rim]), patch.clone()];
    for steps in [vec![Step::FillHoles(1)], vec![Step::Untrim(1, vec![rim])], vec![patch], overridden] {
        let (mold, report) = molded(Shape::Body(&dome), &options(steps), false);
        assert_eq!(parting_kinds(&mold), ["plane", "sphere"]);
        let pin = 2.0 * PI / 3.0 * (1000.0 - 91f64.powf(1.5) - 512.0 + 55f64.powf(1.5));
        assert_near(&report, "core.volume", 4500.0 + 1024.0 * PI / 3.0 + pin, 6.0);
    }
}

#[test]
fn a_registered_surface_that_spans_the_block_is_the_run_off() {
    let part =
        made(Difference, &[block([0.0; 3], [20.0, 10.0, 4.0]), block([4.0, 3.0, -1.0], [16.0, 7.0, 5.0])]);
    let height = |x: f64| 3.0 - (x - 10.0).abs() / 15.0;
    let roof = |x: f64, [low, high]: [f64; 2]| {
        flat(&[(x, low), (10.0, low), (10.0, high), (x, high)].map(|(x, y)| at(x, y, height(x))))
    };
    let whole = [-20.0, 40.0].map(|x| roof(x, [-20.0, 30.0]));
    let (_, report) =
        molded(Shape::Body(&part), &options(vec![Step::Register(Arc::new(finished(whole)))]), false);
    assert_near(&report, "core.volume", 600.0 * 7.5 - 200.0 * 8.0 / 3.0 + 48.0 * 2.8, 1e-6);

    // This one ends within the part, so the hole is shut off at its top, where one edge is named.
    let [outer, inner] = [[-9.0, -9.0, 29.0, 19.0], [1.0, 1.0, 19.0, 9.0]]
        .map(|[a, b, c, d]| [(a, b), (c, b), (c, d), (a, d)].map(|(x, y)| at(x, y, 2.0)));
    let frame = finished(
        (0..4).map(|side| flat(&[outer[side], outer[(side + 1) % 4], inner[(side + 1) % 4], inner[side]])),
    );
    let (_, report) = molded(
        Shape::Body(&part),
        &options(vec![Step::Register(Arc::new(frame)), Step::Line(vec![at(10.0, 3.0, 4.0)])]),
        false,
    );
    assert_near(&report, "core.volume", 600.0 * 7.0 - 400.0 + 48.0 * 4.0, 1e-6);
}

#[test]
fn what_no_mold_can_make_is_refused() {
    let hollow = solids().into_iter().find(|solid| solid.name == "void").unwrap().body();
    assert!(refusal(&hollow, &options(Vec::new())).message.contains("closed void"));
    assert!(
        refusal(&cup(), &Options { size: Size::Sides(Vec3::repeat(15.0)), ..options(Vec::new()) })
            .message
            .contains("margin")
    );
    assert!(
        refusal(&cup(), &Options { shrink: Vec3::repeat(6.0), ..options(Vec::new()) })
            .message
            .contains("0.6%")
    );
}

#[test]
fn a_plane_or_a_face_at_the_outer_loop_is_followed_or_refused() {
    let brick = block([0.0; 3], [20.0, 10.0, 4.0]);
    let notched = made(Difference, &[brick.clone(), block([8.0, -1.0, -1.0], [12.0, 3.0, 5.0])]);
    let (bay, bulge) = (
        vec![at(8.0, 1.5, 4.0), at(10.0, 3.0, 4.0), at(12.0, 1.5, 4.0)],
        vec![at(20.0, 5.0, 4.0), at(16.0, 0.0, 4.0)],
    );
    for edges in [&bay, &bulge] {
        for step in [Step::Plane(edges.clone()), Step::Untrim(7, edges.clone())] {
            let (mold, report) = molded(Shape::Body(&notched), &options(vec![step]), false);
            assert_near(&report, "core.volume", 5400.0 - 800.0 + 48.0, 1e-6);
            assert_eq!(parting_kinds(&mold), ["plane"]);
        }
    }

    let tilt = Affine::rotation(Vec3::zeros(), at(0.2, 0.3, 0.0));
    let (tilted, edges) =
        (brick.transformed(&job(), &tilt).unwrap(), Vec::from_iter(bulge.iter().map(|own| tilt.apply(own))));
    for (body, step) in [
        (&tilted, Step::Plane(edges.clone())),
        (&tilted, Step::Untrim(6, edges)),
        (&cup(), Step::Untrim(1, vec![at(10.0, 0.0, 0.0)])),
    ] {
        let message = refusal(body, &options(vec![step])).message;
        assert!(message.contains("step 1") && message.contains("no hole or bay"), "{message}");
    }
}

#[test]
fn the_parting_line_is_that_of_the_halves_after_a_retry() {
    /// Halves that want finer triangles than the first.
    struct Fine(Solid);
    impl Outcome for Fine {
        const IS_EXACT: bool = true;

        fn of(_: &Job, solid: Solid, _: bool, _: &str) -> Result<Self> {
            if solid.slack() < 0.004 { Ok(Self(solid)) } else { Err(Error::data("too coarse")) }
        }
    }
    let Mold { core, parting, .. } =
        mold::<Fine>(&job(), input(Shape::Body(&cup())), &options(Vec::new())).unwrap();
    assert!(parting.loops.len() == 2 && parting.loops.iter().flatten().all(|own| core.0.nodes.contains(own)));
}

#[test]
fn a_mold_is_the_same_in_any_unit_and_place() {
    for part in [cup(), made(Difference, &[stair(), rod([-1.0, 0.0, -1.0], [-1.0, 0.0, 9.0], [4.0; 2])])] {
        let figures = |scale: f64, map: &Affine| {
            let (part, mut options) = (part.transformed(&job(), map).unwrap(), options(Vec::new()));
            (options.size, options.solid.fineness.chord) =
                (Size::Margins(Vec3::repeat(5.0 * scale)), Some(0.005 * scale));
            let (mold, report) = reported(|job| mold::<Body>(job, input(Shape::Body(&part)), &options));
            let number = |(name, power): (&str, i32)| report.number(name).unwrap() / scale.powi(power);
            (
                parting_kinds(&mold),
                [("core.volume", 3), ("cavity.volume", 3), ("parting_line.length", 1)].map(number),
            )
        };
        let plain = figures(1.0, &Affine::identity());
        for own in relocations().map(|(scale, map)| figures(scale, &map)) {
            let agrees = own.1.iter().zip(plain.1).all(|(own, plain)| (own / plain - 1.0).abs() < 1e-4);
            assert!(agrees && own.0 == plain.0, "{own:?} {plain:?}");
        }
    }
}
