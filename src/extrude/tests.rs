use std::f64::consts::PI;

use super::*;
use crate::geom::profile::bulged_loop;
use crate::geom::{Curve, Interval, Projector, Surface, Vec3};
use crate::report::Report;
use crate::testing::bodies::{circle, measure};
use crate::testing::{context, job, reported, warning_codes};

fn options(radius: f64) -> DieOptions {
    let billet = Billet::oval([radius; 2]).unwrap();
    DieOptions {
        billet,
        length: 60.0,
        tangents: Some([Tangent::default(); 2]),
        shift: Vec2::zeros(),
        land: 0.0,
    }
}

fn tee(sizes: [f64; 4], radius: f64) -> Section {
    Section::Tee(Tee::new(sizes, radius).unwrap())
}

fn sides(corners: &[(f64, f64)]) -> Vec<Curve> {
    bulged_loop(&corners.iter().map(|&(x, y)| (Vec2::new(x, y), 0.0)).collect::<Vec<_>>())
}

fn any(curves: &[Curve]) -> Section {
    Section::Any(Profile::assemble(&job(), curves, None).unwrap())
}

fn lipped_channel() -> Vec<Curve> {
    let half = [(15.0, 0.0), (15.0, 24.0), (6.0, 24.0), (6.0, 21.0), (12.0, 21.0), (12.0, 3.0)];
    sides(&half.into_iter().chain(half.iter().rev().map(|&(x, y)| (-x, y))).collect::<Vec<_>>())
}

/// A 20 by 20 T-slot profile with rounded corners and a bore.
fn t_slot() -> Vec<Curve> {
    let side = [(10.0, -8.5), (10.0, -3.0), (8.2, -3.0), (8.2, -5.5), (6.6, -5.5), (3.9, -2.8)];
    let side: Vec<_> = side.into_iter().chain(side.iter().rev().map(|&(x, y)| (x, -y))).collect();
    let corner = |turn: usize, i: usize| {
        let point = (0..turn).fold(Vec2::new(side[i].0, side[i].1), |point, _| Vec2::new(-point.y, point.x));
        (point, if i == 11 { (PI / 8.0).tan() } else { 0.0 })
    };
    let corners: Vec<_> = (0..48).map(|i| corner(i / 12, i % 12)).collect();
    bulged_loop(&corners).into_iter().chain([circle(Vec3::zeros(), Vec3::z(), 2.1, 0.0)]).collect()
}

fn made(section: &Section, options: &DieOptions) -> (Die, Report) {
    reported(|job| extrude(job, section, options))
}

/// The ends must be exact, and sections at other places than the survey's simple and shrinking.
#[track_caller]
fn assert_sound(die: &Die) {
    let around = crate::geom::interval::subdivided(&die.wall.bases()[0].breaks(), |_| 7);
    let section = |v: f64| around[1..].iter().map(|&u| die.wall.point(Vec2::new(u, v))).collect::<Vec<_>>();
    for (v, z, contour, tolerance) in
        [(0.0, 0.0, &die.billet.contour, 1e-7), (1.0, die.length, &die.profile.outline, 1e-9)]
    {
        let miss = |point: &Vec3| {
            contour.0.iter().map(|curve| curve.distance(&(point - Vec3::z() * z))).fold(9.0, f64::min)
        };
        assert!(section(v).iter().step_by(5).all(|point| miss(point) < tolerance), "at v = {v}");
    }
    let polygons: Vec<Vec<_>> =
        Interval::UNIT.steps(37).map(|v| section(v).iter().map(|point| point.xy()).collect()).collect();
    assert!(polygons.iter().all(|corners| polygon::first_crossing(std::slice::from_ref(corners)).is_none()));
    assert!(polygons.windows(2).all(|pair| polygon::area(&pair[1]) < polygon::area(&pair[0])));
}

#[test]
fn the_fan_has_the_values_of_the_papers_equations() {
    for (sizes, centroid, center, angles) in [
        (
            [30.0, 20.0, 8.0, 8.0],
            18.4,
            4.429_316_097,
            [41.648_173_973, 98.930_306_613, 112.299_307_845, 144.763_953_974],
        ),
        (
            [30.0, 25.0, 4.0, 4.0],
            20.409_090_909,
            6.041_333_512,
            [40.233_195_412, 94.189_867_471, 108.907_072_383, 144.715_318_690],
        ),
    ] {
        let (die, report) = made(&tee(sizes, 0.0), &options(25.0));
        let net: Vec<_> = die.wall.points().collect();
        assert_eq!(
            die.wall.bases().each_ref().map(|basis| (basis.degree(), basis.count())),
            [(2, 17), (3, 4)]
        );
        assert!(
            (net[6 * 4 + 3].x + centroid).abs() < 1e-8
                && (report.number("flow_center.0").unwrap() - center).abs() < 1e-8
        );
        assert!((0..4).all(|i| (net[8 * i].y.atan2(net[8 * i].x).to_degrees() - angles[i]).abs() < 1e-8));
        assert_sound(&die);
    }
}

#[test]
fn a_rounded_tee_has_its_net_and_the_report_its_closed_forms() {
    let (die, report) = made(&tee([30.0, 20.0, 8.0, 8.0], 2.0), &options(25.0));
    let area = 400.0 - (4.0 - PI) * 4.0;
    for (name, value) in [
        ("control_points.0", 33.0),
        ("outlet_area", area),
        ("extrusion_ratio", 625.0 * PI / area),
        ("sections.area.16", area),
        ("sections.z.16", 60.0),
    ] {
        assert!((report.number(name).unwrap() / value - 1.0).abs() < 1e-3, "{name}");
    }
    assert!(report.number("mapping.area_error").unwrap() < 1e-9);
    assert_sound(&die);
}

#[test]
fn a_round_bar_gives_a_cone_or_the_cubic_of_its_tangents() {
    let bar = any(&[circle(Vec3::x() * 70.0, Vec3::z(), 5.0, 1.0)]);
    let (cone, report) = made(&bar, &DieOptions { tangents: None, ..options(25.0) });
    assert!((report.number("steepest_wall_angle").unwrap() - 20f64.atan2(60.0).to_degrees()).abs() < 0.01);
    assert!((report.number("circumscribing_circle.diameter").unwrap() - 10.0).abs() < 1e-3);
    assert!(
        Interval::UNIT
            .steps(9)
            .all(|t| (cone.wall.point(Vec2::repeat(t)).xy().norm() - (25.0 - 20.0 * t)).abs() < 0.01)
    );

    let tangents = [Tangent { length: Some(30.0), tilt: 40.0 }, Tangent { length: Some(45.0), tilt: 5.0 }];
    let (curved, _) =
        made(&bar, &DieOptions { tangents: Some(tangents), shift: Vec2::new(3.0, 0.0), ..options(25.0) });
    for (v, tangent) in [0.0, 1.0].into_iter().zip(tangents) {
        let along = curved.wall.tangents(Vec2::new(0.3, v)).1[1];
        assert!(
            (along.norm() - tangent.length.unwrap()).abs() < 0.01
                && (along.angle(&Vec3::z()).to_degrees() - tangent.tilt).abs() < 0.01
        );
    }
    assert!((curved.profile.centroid() - Vec2::new(3.0, 0.0)).norm() < 1e-12);
    assert_sound(&curved);
}

#[test]
fn each_side_of_a_strip_gets_the_share_that_drains_to_it() {
    // For a rectangle of 40 by 4, the series solution sends 14 ζ(3) / π³ · 4² to both short sides together.
    let (die, _) = made(&any(&sides(&[(0.0, 0.0), (40.0, 0.0), (40.0, 4.0), (0.0, 4.0)])), &options(30.0));
    let outlet = Curve::from(die.wall.isoline(0, 1.0));
    let [a, b] =
        [-2.0, 2.0].map(|y| die.wall.point(Vec2::new(outlet.project(&Vec3::new(20.0, y, 60.0)), 0.0)));
    assert!(
        (a.angle(&b) / PI / (14.0 * 1.202_057 / PI.powi(3) * 16.0 / 160.0) - 1.0).abs() < 0.03
            && (a.y + b.y).abs() < 0.05
    );
}

#[test]
fn slots_lips_and_fins_get_nested_sections() {
    let fins = (0..6).flat_map(|i| {
        [(0.0, 4.0), (0.0, 20.0), (2.0, 20.0), (2.0, 4.0)].map(|(x, y)| (x + 8.0 * f64::from(i), y))
    });
    let wavy: Vec<_> = Interval::TURN
        .steps(24)
        .map(|t| Vec3::new(t.cos(), t.sin(), 0.0) * (12.0 + 7.0 * (3.0 * t).cos()))
        .collect();
    let wavy = Nurbs::fitted([25], &[&wavy[..24], &wavy[..1]].concat(), 3, 0.0).unwrap();
    for section in [
        any(&sides(&[(0.0, 0.0), (30.0, 0.0), (30.0, 5.0), (5.0, 5.0), (5.0, 30.0), (0.0, 30.0)])),
        any(&sides(&fins.chain([(42.0, 0.0), (0.0, 0.0)]).collect::<Vec<_>>())),
        any(&lipped_channel()),
        any(&t_slot()),
        any(&[wavy.into()]),
        tee([20.0, 35.0, 3.0, 10.0], 0.0),
    ] {
        let (die, report) = made(&section, &options(32.0));
        assert_eq!(report.number("undercut_angle"), Some(0.0));
        assert_sound(&die);
    }
}

#[test]
fn random_outlines_of_lines_and_arcs_give_sound_walls() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..8 {
        let count = random.u8(3..14);
        let mut corner = |i: u8| {
            let angle = 2.0 * PI * (f64::from(i) + 0.4 * random.f64()) / f64::from(count);
            (
                Vec2::new(angle.cos(), angle.sin()) * (4.0 + 12.0 * random.f64()),
                if random.bool() { 0.0 } else { 0.1 * random.f64() },
            )
        };
        assert_sound(
            &made(&any(&bulged_loop(&(0..count).map(&mut corner).collect::<Vec<_>>())), &options(30.0)).0,
        );
    }
}

#[test]
fn the_wall_has_no_crease_where_the_profile_has_no_corner() {
    let (die, _) = made(&any(&t_slot()), &options(28.0));
    let (wall, corners) =
        (Surface::from(die.wall.clone()), Curve::from(die.wall.isoline(0, 1.0)).corners(0.01));
    for u in die.wall.bases()[0].joints().filter(|u| !corners.contains(u)) {
        let kink = |v: f64| {
            wall.normal(Vec2::new(u - 1e-10, v)).angle(&wall.normal(Vec2::new(u + 1e-10, v))).to_degrees()
        };
        assert!(Interval::UNIT.steps(20).all(|v| kink(v) < 0.1), "{u}");
    }
}

#[test]
fn billets_may_be_oval_or_any_convex_outline() {
    let outlined = |curves: Vec<Curve>| Billet::outlined(&any(&curves).profile());
    let stadium = [((0.0, 0.0), 0.0), ((30.0, 0.0), 1.0), ((30.0, 44.0), 0.0), ((0.0, 44.0), 1.0)]
        .map(|((x, y), bulge)| (Vec2::new(x, y), bulge));
    for billet in [
        Billet::oval([40.0, 24.0]),
        outlined(bulged_loop(&stadium)),
        outlined(sides(&[(0.0, 0.0), (70.0, 0.0), (60.0, 50.0), (5.0, 45.0)])),
    ] {
        let options = DieOptions { billet: billet.unwrap(), ..options(1.0) };
        [any(&lipped_channel()), tee([30.0, 20.0, 8.0, 8.0], 2.0)]
            .iter()
            .for_each(|section| assert_sound(&made(section, &options).0));
    }
    assert!(outlined(lipped_channel()).err().unwrap().message.starts_with("the billet must be convex"));
}

#[test]
fn the_insert_and_its_mandrel_are_solids_around_the_opening() {
    let (die, report) = made(&any(&t_slot()), &DieOptions { land: 4.0, ..options(28.0) });
    assert_eq!(warning_codes(&report), ["hollow_profile"]);
    let area = |i: usize| report.number(&format!("sections.area.{i}")).unwrap();
    let metal = (0..8).map(|i| area(2 * i) + 4.0 * area(2 * i + 1) + area(2 * i + 2)).sum::<f64>() * 60.0
        / 48.0
        + 4.0 * area(16);
    let body = die.body(&job(), Some(80.0)).unwrap();
    assert!(
        body.parts
            .iter()
            .map(|part| (part.name.as_str(), part.is_solid))
            .eq([("die", true), ("mandrel 1", true)])
    );
    assert!((measure(&body, 0.01)[1] / (1600.0 * PI * 64.0 - metal) - 1.0).abs() < 1e-3);
    assert!(die.body(&job(), Some(56.0)).unwrap_err().message.contains("over the billet's, 56"));
}

#[test]
fn quads_lie_on_the_wall_keep_its_corners_and_face_the_metal() {
    let (die, _) = made(&tee([30.0, 20.0, 8.0, 8.0], 0.0), &DieOptions { land: 5.0, ..options(25.0) });
    let (mesh, wall) = (die.quads(&job(), Some(2.0)).unwrap(), Surface::from(die.wall.clone()));
    assert!(
        mesh.elements
            .iter()
            .flat_map(|quad| quad.sides())
            .all(|[a, b]| (mesh.nodes[a as usize] - mesh.nodes[b as usize]).norm() < 2.1)
    );
    assert!(
        mesh.nodes
            .iter()
            .step_by(17)
            .all(|node| node.z > 60.0 || Projector::new(&wall).distance(node, 1e-9) < 1e-8)
    );
    let (land, sum) = (
        mesh.elements.iter().zip(&mesh.part_ids).filter(|pair| *pair.1 == 2),
        mesh.elements.iter().map(|quad| quad.area_vector(&mesh.nodes).z),
    );
    assert!((land.map(|pair| pair.0.area(&mesh.nodes)).sum::<f64>() - 116.0 * 5.0).abs() < 1e-9);
    assert!((sum.sum::<f64>() / (400.0 - 625.0 * PI) - 1.0).abs() < 3e-3);
    let sheets = die.body(&job(), None).unwrap();
    assert_eq!(
        (
            sheets.faces.len(),
            sheets.faces[0].reversed,
            sheets.uses().iter().filter(|uses| uses.len() == 1).count()
        ),
        (9, true, 9)
    );
}

#[test]
fn what_cannot_be_a_die_is_refused_with_its_place() {
    let with = |length: f64, tilt: f64| DieOptions {
        tangents: Some([Tangent { length: Some(length), tilt }; 2]),
        ..options(25.0)
    };
    for section in [tee([30.0, 20.0, 8.0, 8.0], 0.0), any(&lipped_channel())] {
        for (options, words) in [
            (options(15.0), "past the billet's rim"),
            (DieOptions { shift: Vec2::new(0.0, 12.0), ..options(25.0) }, "past the billet's rim"),
            (with(200.0, 0.0), "runs backward"),
            (with(60.0, 60.0), "overshoot"),
        ] {
            let error = extrude(&job(), &section, &options).err().unwrap();
            assert!(error.message.contains(words) && !error.places.is_empty(), "{error}");
        }
    }
    assert!(Tee::new([30.0, 20.0, 8.0, 8.0], 4.5).err().unwrap().message.contains("at most 4"));
}

#[test]
fn threads_change_no_bit() {
    let [one, many] = [1, 4]
        .map(|threads| extrude(&Job::new(&context(threads)), &any(&t_slot()), &options(28.0)).unwrap().wall);
    assert!(one == many);
}

#[test]
fn a_die_is_the_same_in_any_unit_and_place() {
    use crate::geom::rigid::Affine;
    for curves in [lipped_channel(), t_slot()] {
        let sections = |scale: f64, map: &Affine| {
            let map = Affine { shift: map.shift.xy().push(0.0), ..*map };
            let section = any(&Vec::from_iter(curves.iter().map(|curve| curve.transformed(&map))));
            let (_, report) = made(&section, &DieOptions { length: 60.0 * scale, ..options(30.0 * scale) });
            let area =
                |index: usize| report.number(&format!("sections.area.{index}")).unwrap() / (scale * scale);
            (warning_codes(&report), [0, 4, 8, 12, 16].map(area))
        };
        let plain = sections(1.0, &Affine::identity());
        for own in crate::testing::relocations().map(|(scale, map)| sections(scale, &map)) {
            let agrees = own.1.iter().zip(plain.1).all(|(own, plain)| (own / plain - 1.0).abs() < 1e-3);
            assert!(agrees && own.0 == plain.0, "{own:?} {plain:?}");
        }
    }
}
