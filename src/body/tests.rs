use std::f64::consts::{PI, TAU};

use super::*;
use crate::error::Kind;
use crate::geom::nurbs::Nurbs;
use crate::geom::rigid::Affine;
use crate::geom::{Projector, triangle};
use crate::job::Job;
use crate::testing::bodies::*;
use crate::testing::{context, job, random_nurbs, random_points, reported, warning_codes};

#[test]
fn every_solid_is_closed_and_has_its_size_wherever_it_lies() {
    for (solid, turn) in solids().iter().zip(random_points(1, 99, 2.0)) {
        solid.check(&solid.body(), 1.0);
        for scale in [-1e-3, 1e3] {
            let far = Affine::translation(Vec3::repeat(1e4 * f64::abs(scale)));
            let map =
                Affine::stretch(Vec3::repeat(scale)).then(&Affine::rotation(Vec3::zeros(), turn)).then(&far);
            solid.check(&gathered(solid.faces.clone(), &map).finish(&job()).unwrap(), scale.abs());
        }
    }
}

#[test]
fn triangles_hold_the_chord_and_stay_closed_however_coarse() {
    let sheets = (0..6).map(|seed| finished([face(random_nurbs(seed).into(), Vec::new())]));
    for body in solids().iter().map(Solid::body).chain(sheets) {
        for chord in [0.02, 50.0] {
            let mesh = triangles(&body, chord);
            for (element, corners) in mesh.triangles().step_by(7) {
                let projector =
                    Projector::new(body.faces[mesh.part_ids[element] as usize - 1].surface.as_ref().unwrap());
                let corners = corners.map(|node| mesh.nodes[node as usize]);
                let sag = |weights: &[f64; 3]| projector.distance(&triangle::blend(&corners, weights), chord);
                assert!([[0.5, 0.5, 0.0], [0.3, 0.3, 0.4]].iter().all(|weights| sag(weights) <= 1.1 * chord));
            }
            assert!(!body.parts[0].is_solid || measure(&body, chord)[1] > 0.0);
        }
    }
}

#[test]
fn a_cylinder_gets_no_more_triangles_than_its_chord_needs() {
    let needed = PI / (1.0 - 0.01f64 / 10.0).acos();
    assert!((triangles(&finished(tube(&[10.0], 500.0)), 0.01).elements.len() as f64) < 1.1 * 4.0 * needed);
}

#[test]
fn a_face_with_too_many_points_for_one_step_is_whole() {
    let (ball, chord) = (primitives::sphere(&job(), Vec3::zeros(), 10.0).unwrap(), 7e-4);
    let mesh = triangles(&ball, chord);
    assert!(
        mesh.nodes.len() > 50_000 && mesh.elements.len() == 2 * mesh.nodes.len() - 4,
        "{}",
        mesh.nodes.len()
    );
    assert!(mesh.elements.iter().all(|own| own.center(&mesh.nodes).norm() > 10.0 - 1.1 * chord));
    assert!((mesh.area() / (400.0 * PI) - 1.0).abs() < 2.0 * chord / 10.0);
}

#[test]
fn a_ring_that_is_narrower_than_the_chord_is_still_closed() {
    let [area, _] = measure(&finished(tube(&[10.0, 9.995], 5.0)), 0.2);
    assert!((area / (200.0 * PI) - 1.0).abs() < 0.01);
}

#[test]
fn a_curl_in_a_loop_does_not_cover_the_holes() {
    let outline = [[0.0, 0.0], [5.0, 0.0], [10.0, 0.0], [10.0, 10.0], [0.0, 10.0]];
    let hole = [[4.0, 4.0], [4.0, 6.0], [6.0, 6.0], [6.01, 6.02], [6.02, 6.01], [6.0, 6.0], [6.0, 4.0]];
    for (first, is_turned) in (0..hole.len()).flat_map(|first| [(first, false), (first, true)]) {
        let mut hole = hole;
        hole.swap(3, 3 + usize::from(is_turned));
        hole.rotate_left(first);
        let loops =
            [&outline[..], &hole].map(|own| lines(&Vec::from_iter(own.iter().map(|&[x, y]| at(x, y, 0.0)))));
        let mut body = finished([face(Surface::Plane(upright(Vec3::zeros())), loops.into())]);
        // As sewing would, join the two vertices at the curl.
        let vertices = body.vertices.clone();
        let first_equal =
            |end: u32| vertices.iter().position(|own| *own == vertices[end as usize]).unwrap() as u32;
        body.edges.iter_mut().for_each(|edge| edge.ends = edge.ends.map(first_equal));
        assert!((triangles(&body, 0.05).area() - 96.0).abs() < 0.01, "{first} {is_turned}");
    }
}

#[test]
fn a_seam_goes_through_holes_that_leave_it_no_way_and_past_a_slit() {
    let wall = Surface::Cone { frame: upright(Vec3::zeros()), radius: 5.0, slope: 0.0 };
    let lifted = |corners: &[(f64, f64)]| {
        lines(&corners.iter().map(|&(u, v)| at(u, v, 0.0)).collect::<Vec<_>>())
            .iter()
            .map(|side| wall.lifted(side))
            .collect::<Vec<_>>()
    };
    let ring = |z: f64| vec![circle(Vec3::z() * z, Vec3::z(), 5.0, 0.0)];
    let slot = |u: f64, v: f64| lifted(&[(u, v), (u + 4.0, v), (u + 4.0, v + 1.0), (u, v + 1.0)]);
    let slit = [ring(0.0), lifted(&[(0.0, 0.0), (0.0, 6.0)])].concat();
    for (loops, area) in [
        (vec![ring(0.0), slot(-1.0, 2.0), ring(9.0), slot(2.0, 5.0)], 90.0 * PI - 40.0),
        (vec![slit, ring(9.0)], 90.0 * PI),
    ] {
        let body = finished([face(wall.clone(), loops)]);
        let (_, report) = reported(|job| crate::mesh::describe(job, &triangles(&body, 1e-3)));
        assert!((report.number("area").unwrap() / area - 1.0).abs() < 1e-3 && report.warnings.is_empty());
    }
}

#[test]
fn a_thread_winds_around_its_cylinder_many_times() {
    let wall = Surface::Cone { frame: upright(Vec3::zeros()), radius: 2.0, slope: 0.0 };
    let strip =
        lines(&[at(0.0, 0.0, 0.0), at(7.0 * TAU, 7.0, 0.0), at(7.0 * TAU, 7.4, 0.0), at(0.0, 0.4, 0.0)]);
    let body = finished([face(wall.clone(), vec![strip.iter().map(|side| wall.lifted(side)).collect()])]);
    assert!((triangles(&body, 1e-3).area() / (2.0 * 7.0 * TAU * 0.4) - 1.0).abs() < 2e-3);
}

#[test]
fn loose_faces_are_sewn_across_gaps_and_t_junctions() {
    let mut faces = cube(10.0);
    faces.pop();
    for [low, high] in [[-10.0, 3.0], [3.0, 10.0]] {
        faces.push(flat(&[
            at(low, -10.0, 10.0),
            at(high, -10.0, 10.0),
            at(high, 10.0, 10.0),
            at(low, 10.0, 10.0),
        ]));
    }
    let shaken = faces
        .into_iter()
        .zip(random_points(2, 7, 2e-3))
        .map(|(face, by)| gathered([face], &Affine::translation(by)));
    let draft = gathered(shaken, &Affine::identity());
    assert!(!draft.clone().finish(&job()).unwrap().parts[0].is_solid);
    assert!(
        (measure(&Draft { gap: Some(0.01), ..draft }.finish(&job()).unwrap(), 0.1)[1] - 8000.0).abs() < 5.0
    );
}

#[test]
fn faults_of_loops_are_mended_or_named() {
    let plane = Surface::Plane(upright(Vec3::zeros()));
    let square = lines(&[at(0.0, 0.0, 0.0), at(4.0, 0.0, 0.0), at(4.0, 4.0, 0.0), at(0.0, 4.0, 0.0)]);
    let outcome = |faces: Vec<Draft>| {
        let (mesh, report) = reported(|job| {
            let body = gathered(faces, &Affine::identity()).finish(job)?;
            body.tessellate(job, &Fineness::default())?.mesh(job, &body, Grouping::Faces)
        });
        ((mesh.area() * 100.0).round() / 100.0, warning_codes(&report))
    };
    let with = |sides: Vec<Curve>| face(plane.clone(), vec![sides]);
    assert_eq!(
        outcome(vec![with(vec![
            square[2].clone(),
            square[0].reversed(),
            square[1].clone(),
            square[3].clone()
        ])]),
        (16.0, vec![])
    );
    assert_eq!(outcome(vec![with(square[..3].into())]), (16.0, vec!["open_loops"]));
    assert_eq!(
        outcome(vec![with(square.clone()), face(plane.clone(), Vec::new())]),
        (16.0, vec!["dropped_faces"])
    );
    assert_eq!(
        outcome(vec![face(Surface::Plane(upright(Vec3::z())), vec![square.clone()])]).1,
        ["edges_off_surface"]
    );
    let bow_tie = lines(&[at(0.0, 0.0, 0.0), at(4.0, 0.0, 0.0), at(1.0, 4.0, 0.0), at(3.0, 4.0, 0.0)]);
    assert_eq!(outcome(vec![with(bow_tie)]).1, ["rough_faces"]);
    // A hole that pokes through the outline by a hair, as tolerant modelers leave them.
    let poking = vec![square, vec![circle(at(2.0, 0.9999, 0.0), Vec3::z(), 1.0, -PI / 2.0)]];
    assert_eq!(outcome(vec![face(plane, poking)]), (12.86, vec![]));
}

#[test]
fn trim_curves_lie_under_their_edges_and_close() {
    for body in solids().iter().map(Solid::body) {
        for face in &body.faces {
            let surface = face.surface.as_ref().unwrap();
            for [stretch, next] in body.outline(face).iter().flat_map(|stretches| {
                (0..stretches.len()).map(|i| [&stretches[i], &stretches[(i + 1) % stretches.len()]])
            }) {
                assert!((stretch.trim.ends()[1] - next.trim.ends()[0]).norm() < 1e-4);
                let points = stretch.trim.range.steps(7).map(|t| surface.point(stretch.trim.point(t).xy()));
                let pole = surface.point(stretch.trim.ends()[0].xy());
                let miss = |point: Vec3| {
                    stretch.edge.as_ref().map_or((point - pole).norm(), |edge| edge.1.distance(&point))
                };
                assert!(points.map(miss).all(|miss| miss < 1e-4));
            }
        }
    }
}

#[test]
fn a_mesh_becomes_a_solid_whose_flat_triangles_become_planes() {
    let mut mesh = crate::testing::cube(2.0);
    crate::testing::reverse(&mut mesh, 0..6);
    let body = Body::of_mesh(&job(), &mesh).unwrap();
    let planar = body.without_facets(&job()).unwrap().unwrap();
    assert_eq!([body.faces.len(), planar.faces.len(), planar.edges.len()], [1, 6, 12]);
    assert!([body, planar].iter().all(|body| (measure(body, 0.1)[1] - 64.0).abs() < 1e-9));
}

#[test]
fn threads_change_no_bit_and_an_absurd_chord_is_refused_at_once() {
    let draft = gathered(solids().into_iter().flat_map(|solid| solid.faces).take(30), &Affine::identity());
    let [one, many] = [1, 5].map(|threads| {
        let context = context(threads);
        let job = Job::new(&context);
        let body = draft.clone().finish(&job).unwrap();
        body.tessellate(&job, &Fineness { chord: Some(0.05), angle: 20.0 })
            .unwrap()
            .mesh(&job, &body, Grouping::Faces)
            .unwrap()
    });
    assert!(one == many);
    let ball =
        finished([face(Nurbs::from_powers([2, 2], &random_points(1, 9, 9.0)).unwrap().into(), Vec::new())]);
    assert_eq!(
        ball.tessellate(&job(), &Fineness { chord: Some(1e-12), angle: 20.0 }).err().map(|error| error.kind),
        Some(Kind::Limit)
    );
}
