use super::*;
use crate::geom::nurbs::Nurbs;
use crate::geom::rigid::Affine;
use crate::geom::{Aabb, Curve, Interval, Projector, Vec2};
use crate::morph::{FieldOptions, Hold, Samples};
use crate::report::Report;
use crate::testing::bodies::*;
use crate::testing::{job, random_nurbs, random_parameters, random_points, reported, warning_codes};

fn field_through(points: Vec<Vec3>, vectors: Vec<Vec3>) -> Field {
    Field::fit(&job(), &Samples::new(points, vectors), &FieldOptions::default()).unwrap()
}

fn handles(seed: u64) -> Field {
    field_through(random_points(seed, 12, 15.0), random_points(seed + 1, 12, 0.4))
}

fn field_of(map: &Affine) -> Field {
    let points = random_points(3, 12, 15.0);
    field_through(points.clone(), points.iter().map(|point| map.apply(point) - point).collect())
}

fn within(tolerance: f64) -> FitOptions {
    FitOptions { tolerance: Some(tolerance), ..FitOptions::default() }
}

fn moved(body: &Body, field: &Field, fit: FitOptions) -> (Body, Report) {
    reported(|job| Ok(morph_body(job, body, field, &MorphOptions::default(), &fit)?.body))
}

/// The farthest that a moved point of a face is from the same face of `result`.
fn deviation(body: &Body, result: &Body, field: &Field) -> f64 {
    let mesh = triangles(body, 0.1);
    let miss = |(element, corners): (usize, [u32; 3])| {
        let [old, new] = [body, result]
            .map(|body| body.faces[mesh.part_ids[element] as usize - 1].surface.as_ref().unwrap());
        let point = old.point(
            Projector::new(old)
                .project(&corners.map(|node| mesh.nodes[node as usize] / 3.0).iter().sum(), 0.2),
        );
        Projector::new(new).distance(&(point + field.evaluate(&job(), &[point]).unwrap()[0]), 1e-4)
    };
    mesh.triangles().step_by(mesh.elements.len().div_ceil(40)).map(miss).fold(0.0, f64::max)
}

/// A top, a fillet and a wall, tangent to each other, 20 long.
fn shoulder() -> Body {
    let section = [
        Curve::line(at(-10.0, -10.0, 3.0), at(-10.0, 0.0, 3.0)),
        Curve::arc(
            at(-10.0, 0.0, 0.0),
            [Vec3::z() * 3.0, Vec3::y() * 3.0],
            Interval::new(0.0, 90f64.to_radians()),
        ),
        Curve::line(at(-10.0, 3.0, 0.0), at(-10.0, 3.0, -10.0)),
    ];
    finished(section.map(|curve| {
        face(
            curve.nurbs().swept(|point| Curve::line(point, point + Vec3::x() * 20.0).nurbs()).into(),
            Vec::new(),
        )
    }))
}

#[test]
fn every_solid_follows_the_field_within_the_tolerance_and_stays_closed() {
    for (solid, seed) in solids().iter().zip(0..) {
        let (body, field) = (solid.body(), handles(seed));
        let (result, report) = moved(&body, &field, within(3e-3));
        let found = deviation(&body, &result, &field);
        assert!(found <= 3e-3 && report.warnings.is_empty(), "{}: {found} {:?}", solid.name, report.warnings);
        assert!(["largest_deviation", "widest_gap"].iter().all(|name| report.number(name).unwrap() <= 3e-3));
        assert!((measure(&result, 0.03)[1] / solid.volume - 1.0).abs() < 0.2, "{}", solid.name);
    }
}

#[test]
fn a_looser_tolerance_gives_a_lighter_net_and_tangent_edges_stay_tangent() {
    let (body, field) = (shoulder(), handles(5));
    let [(loose, _), (tight, _), (_, turn)] =
        [(0.1, 5.0), (1e-4, 5.0), (0.1, 0.02)].map(|(tolerance, angle_tolerance)| {
            let (_, report) = moved(&body, &field, FitOptions { angle_tolerance, ..within(tolerance) });
            (report.number("control_points").unwrap(), report.number("largest_angle_change").unwrap())
        });
    assert!(loose < 60.0 && tight > 4.0 * loose && turn > 0.0 && turn <= 0.02, "{loose} {tight} {turn}");
}

#[test]
fn a_field_that_bends_one_way_adds_control_points_one_way() {
    let points: Vec<_> =
        (0..41 * 21).map(|i| at(f64::from(i / 21) - 20.0, f64::from(i % 21) - 10.0, 0.0)).collect();
    let field =
        field_through(points.clone(), points.iter().map(|point| Vec3::z() * (point.x / 4.0).sin()).collect());
    let plate = Nurbs::from_powers(
        [1, 1],
        &[at(-15.0, -5.0, 0.0), Vec3::y() * 10.0, Vec3::x() * 30.0, Vec3::zeros()],
    )
    .unwrap();
    let Surface::Nurbs(bent) = morph_surface(&job(), &plate.into(), &field, 1.0, &within(0.01)).unwrap()
    else {
        panic!()
    };
    assert!(bent.bases()[0].count() > 6 && bent.bases()[1].count() == 2);
}

#[test]
fn kept_knots_are_exactly_kept_and_the_miss_is_reported() {
    let (field, keep) = (handles(1), FitOptions { keep_knots: true, ..within(1e-4) });
    for nurbs in
        (0..8).map(random_nurbs).chain([Nurbs::from_powers([3, 4], &random_points(1, 20, 2.0)).unwrap()])
    {
        let (Surface::Nurbs(result), report) =
            reported(|job| morph_surface(job, &nurbs.clone().into(), &field, 1.0, &keep))
        else {
            panic!()
        };
        assert!(result.bases() == nurbs.bases() && result.weights().eq(nurbs.weights()));
        assert_eq!(result.powers().is_some(), nurbs.powers().is_some());
        let places: Vec<_> = random_parameters(2, 300)
            .into_iter()
            .map(|(u, v)| Vec2::new(nurbs.domain()[0].at(u), nurbs.domain()[1].at(v)))
            .collect();
        let moves =
            field.evaluate(&job(), &places.iter().map(|&uv| nurbs.point(uv)).collect::<Vec<_>>()).unwrap();
        let worst = places
            .iter()
            .zip(moves)
            .map(|(&uv, by)| (result.point(uv) - nurbs.point(uv) - by).norm())
            .fold(0.0, f64::max);
        assert!((0.9..2.0).contains(&(report.number("largest_deviation").unwrap() / worst)));
        assert_eq!(warning_codes(&report), ["tolerance_missed"]);
    }
    // Neighbors with the same knots along their edge stay joined even so.
    let (result, report) = moved(&shoulder(), &field, keep);
    assert!(report.number("widest_gap").unwrap() < 1e-9 && result.edge_tolerance(&job()).unwrap() < 1e-5);
    assert!(warning_codes(&moved(&finished(tube(&[10.0], 5.0)), &field, keep).1).contains(&"wide_gaps"));
}

#[test]
fn still_and_rigid_faces_keep_their_kind_and_planes_survive_a_stretch() {
    let (body, kinds) = (finished(tube(&[10.0, 8.0], 5.0)), |body: &Body| {
        body.faces.iter().map(|face| face.surface.as_ref().unwrap().kind()).collect::<Vec<_>>()
    });
    let (turned, report) =
        moved(&body, &field_of(&Affine::rotation(Vec3::x(), at(0.3, 0.2, 0.1))), within(1e-3));
    assert_eq!((kinds(&turned), report.number("rigid_faces")), (kinds(&body), Some(4.0)));
    assert!(turned.edges.iter().filter_map(|edge| edge.curve.radius()).count() >= 4);

    let (stretched, _) = moved(&body, &field_of(&Affine::stretch(at(1.1, 1.0, 2.0))), within(1e-3));
    assert_eq!(kinds(&stretched), ["nurbs", "nurbs", "plane", "plane"]);
    assert!((measure(&stretched, 1e-3)[1] / (2.2 * 180.0 * std::f64::consts::PI) - 1.0).abs() < 1e-3);

    let hold =
        Hold::new(&job(), None, &[Aabb { min: at(-20.0, -20.0, -1.0), max: at(20.0, 20.0, 1.0) }], 3.0)
            .unwrap();
    let (held, report) = moved(&body, &handles(1).held(hold), within(5e-3));
    assert_eq!((&held.faces[2].surface, report.number("still_faces")), (&body.faces[2].surface, Some(1.0)));
}

#[test]
fn a_bump_between_the_probes_is_not_missed() {
    let top = at(123.4, -56.7, 0.0);
    let around = Interval::TURN
        .steps(8)
        .skip(1)
        .flat_map(|angle| [0.5, 1.0, 3.0].map(|radius| top + at(angle.cos(), angle.sin(), 0.0) * radius));
    let points: Vec<_> = [top]
        .into_iter()
        .chain(around)
        .chain(random_points(1, 30, 600.0).iter().map(|point| point.xy().push(0.0)))
        .collect();
    let field = field_through(
        points.clone(),
        points.iter().map(|point| Vec3::z() * if *point == top { 0.05 } else { 0.0 }).collect(),
    );
    let panel = finished([flat(&[
        at(-500.0, -500.0, 0.0),
        at(500.0, -500.0, 0.0),
        at(500.0, 500.0, 0.0),
        at(-500.0, 500.0, 0.0),
    ])]);
    let (result, _) = moved(&panel, &field, within(0.01));
    assert!(
        Projector::new(result.faces[0].surface.as_ref().unwrap()).distance(&(top + Vec3::z() * 0.05), 0.0)
            <= 0.01
    );
}

#[test]
fn folds_and_new_undercuts_are_reported() {
    let (_, report) = moved(&shoulder(), &field_of(&Affine::stretch(at(1.0, 1.0, -1.0))), within(0.01));
    assert!(warning_codes(&report).contains(&"flipped_faces"));
    for (lean, area) in [(-0.02, 0.0), (0.02, 200.0)] {
        let field = field_of(&Affine::frame(Vec3::zeros(), [Vec3::x(), Vec3::y(), at(0.0, lean, 1.0)]));
        let options = MorphOptions { press: Some(Vec3::z()), ..MorphOptions::default() };
        let (mesh, report) = reported(|job| {
            morph_body(job, &shoulder(), &field, &options, &within(0.01))?.preview(
                job,
                &Fineness::default(),
                Grouping::Faces,
            )
        });
        assert!((report.number("new_undercuts.area").unwrap() - area).abs() < 3.0);
        assert!(
            mesh.quantities[0]
                .magnitudes()
                .iter()
                .zip(&mesh.nodes)
                .all(|(by, node)| (by - 0.02 * node.z.abs()).abs() < 1e-6)
        );
    }
}

#[test]
fn a_morph_is_the_same_in_any_unit_and_place() {
    let (points, vectors) = (random_points(5, 12, 15.0), random_points(6, 12, 0.4));
    for body in [shoulder(), finished(tube(&[10.0, 6.0], 8.0))] {
        for (scale, map) in crate::testing::relocations() {
            let field = field_through(
                points.iter().map(|own| map.apply(own)).collect(),
                vectors.iter().map(|own| own * scale).collect(),
            );
            let (result, report) =
                moved(&body.transformed(&job(), &map).unwrap(), &field, within(3e-3 * scale));
            let back = Affine::translation(-map.shift).then(&Affine::stretch(Vec3::repeat(1.0 / scale)));
            let found = deviation(&body, &result.transformed(&job(), &back).unwrap(), &handles(5));
            assert!(found <= 3e-3 && report.warnings.is_empty(), "{scale}: {found} {:?}", report.warnings);
        }
    }
}
