use super::*;
use crate::body::Draft;
use crate::body::primitives::{cone, cuboid};
use crate::geom::rigid::Affine;
use crate::report::Report;
use crate::testing::bodies::{at, finished, flat, solids, triangles};
use crate::testing::tears::{loose_faces, torn_body, torn_mesh};
use crate::testing::{
    cube, displaced, job, joined, random_points, reported, reverse, sheet, torn, warning_codes,
};

#[track_caller]
fn closed(shape: Shape, gap: Option<f64>) -> (Solid, Report) {
    let ((solid, _), report) =
        reported(|job| Solid::close(job, shape, 1, &Options { gap, ..Options::default() }));
    assert!(solid.is_sound(&job()).unwrap());
    (solid, report)
}

fn block(min: Vec3, max: Vec3) -> Body {
    cuboid(&job(), &Aabb { min, max }).unwrap()
}

/// A box with a chamfer this wide on one edge.
fn chamfered(width: f64) -> Body {
    let outline = [[0.0, 0.0], [10.0, 0.0], [10.0, 10.0 - width], [10.0 - width, 10.0], [0.0, 10.0]];
    let [low, high] = [0.0, 10.0].map(|z| outline.map(|[x, y]| at(x, y, z)));
    let walls = (0..5).map(|i| vec![low[i], low[(i + 1) % 5], high[(i + 1) % 5], high[i]]);
    finished(walls.chain([low.into(), high.into()]).map(|corners| flat(&corners)))
}

#[test]
fn any_torn_solid_is_closed_with_or_without_a_gap() {
    for (solid, seed) in solids().into_iter().zip(0..) {
        let (body, gap) = (solid.body(), (seed % 2 == 0).then_some(0.03));
        for shape in
            [Shape::Mesh(&torn_mesh(&body, 0.005, seed)), Shape::Body(&torn_body(&body, 0.005, seed))]
        {
            let (own, report) = closed(shape, gap);
            let [area, volume] = own.measure();
            assert!(
                (volume / solid.volume - 1.0).abs() < 0.01 && (area / solid.area - 1.0).abs() < 0.01,
                "{}: {volume} {area}",
                solid.name
            );
            assert!(
                report.number("gap").unwrap() <= 0.04 && report.warnings.is_empty(),
                "{}: {}",
                solid.name,
                report.json()
            );
        }
    }
}

#[test]
fn a_soup_of_loose_triangles_is_closed() {
    let mut soup = torn(
        &triangles(&cone(&job(), [Vec3::zeros(), at(3.0, 4.0, 12.0)], [5.0, 2.0]).unwrap(), 0.02),
        0.004,
    );
    let count = soup.elements.len();
    reverse(&mut soup, (0..count).step_by(3));
    soup.part_ids.fill(1);
    let (solid, report) = closed(Shape::Mesh(&soup), None);
    assert!(
        (solid.measure()[1] / (169.0 * std::f64::consts::PI) - 1.0).abs() < 0.01
            && report.warnings.is_empty()
    );
    assert!((0.005..0.04).contains(&report.number("gap").unwrap()));
}

#[test]
fn faces_may_be_narrower_than_the_gap() {
    for (width, seed) in
        [0.002, 0.005, 0.01, 0.02, 0.04].into_iter().flat_map(|width| (0..6).map(move |seed| (width, seed)))
    {
        let (solid, report) = closed(Shape::Mesh(&torn_mesh(&chamfered(width), 0.005, seed)), Some(0.03));
        let [area, volume] = solid.measure();
        assert!(
            (volume - 1000.0).abs() < 6.0 && (area - 600.0).abs() < 3.0 && report.warnings.is_empty(),
            "{width} {seed}"
        );
        assert_eq!(2 * solid.nodes.len(), solid.triangles.len() + 4, "{width} {seed}");
    }
}

#[test]
fn narrow_exact_faces_leave_a_solid_without_stubs() {
    for (width, seed) in [0.002, 0.005, 0.01, 0.04].into_iter().zip(0..) {
        let body = closed(Shape::Body(&torn_body(&chamfered(width), 0.005, seed)), Some(0.03))
            .0
            .body(&job(), "")
            .unwrap();
        assert!((crate::testing::bodies::measure(&body, 0.01)[1] - 1000.0).abs() < 6.0, "{width}");
        assert!(body.edges.iter().all(|edge| edge.curve.rough_length() > 0.0075), "{width}");
    }
}

#[test]
fn duplicate_faces_and_inner_walls_are_left_out() {
    let body = cone(&job(), [Vec3::zeros(), Vec3::z() * 10.0], [5.0; 2]).unwrap();
    let twice = joined(&[torn_mesh(&body, 0.005, 1), torn_mesh(&body, 0.005, 2)]);
    let (solid, report) = closed(Shape::Mesh(&twice), Some(0.03));
    assert!(
        (solid.measure()[1] - 785.4).abs() < 4.0 && report.warnings[0].places.len() == 3,
        "{}",
        report.json()
    );

    let touching = torn(&joined(&[cube(1.0), displaced(&cube(1.0), |_| Vec3::x() * 2.0)]), 0.0);
    let (solid, report) = closed(Shape::Mesh(&touching), None);
    assert_eq!(
        (solid.measure().map(f64::round), warning_codes(&report)[0]),
        ([40.0, 16.0], "duplicate_faces")
    );
}

/// Three strokes just over the top of [`chamfered`].
fn lettering() -> [Draft; 3] {
    let stroke =
        |x: f64| [[x, 1.0], [x + 0.03, 1.0], [x + 0.03, 1.3], [x, 1.3]].map(|[x, y]| at(x, y, 10.01));
    [1.0, 1.06, 1.12].map(|x| flat(&stroke(x)))
}

#[test]
fn loose_lettering_is_not_taken_for_a_torn_solids_gap() {
    let body = finished(loose_faces(&chamfered(0.01), 0.0008, 1).into_iter().chain(lettering()));
    let (solid, report) = closed(Shape::Body(&body), None);
    assert!(warning_codes(&report) == ["stray_faces"] && report.number("gap").unwrap() < 0.008, "{report:?}");
    assert_eq!(solid.body(&job(), "").unwrap().faces.len(), 7);
}

#[test]
fn loose_lettering_costs_a_sound_solid_no_detail() {
    let (mut draft, same) = (Draft::default(), Affine::identity());
    let [solid, sheets] = [true, false].map(|is_solid| draft.add_part(Part { is_solid, ..Part::default() }));
    draft.append(
        &Draft { body: chamfered(0.01), is_sided: vec![true; 7], ..Draft::default() },
        &same,
        solid,
        0,
    );
    lettering().iter().for_each(|stroke| draft.append(stroke, &same, sheets, 0));
    let body = draft.finish(&job()).unwrap();
    for shape in [Shape::Body(&body), Shape::Mesh(&triangles(&body, 0.01))] {
        let (solid, report) = closed(shape, None);
        assert_eq!((warning_codes(&report), report.warnings[0].places.len()), (vec!["stray_faces"], 3));
        assert!(report.number("gap") == Some(0.0) && solid.slack() < 1e-5);
        let exact = solid.body(&job(), "").unwrap();
        assert!(exact.faces.len() == 7 && (solid.measure()[1] - 999.9995).abs() < 1e-9);
    }
}

#[test]
fn solids_that_share_an_edge_get_their_own() {
    let touching = torn(&joined(&[cube(1.0), displaced(&cube(1.0), |_| at(2.0, 2.0, 0.0))]), 0.0);
    let (solid, _) = closed(Shape::Mesh(&touching), None);
    assert_eq!((solid.nodes.len(), solid.measure()[1].round()), (16, 16.0));
}

#[test]
fn a_small_missing_face_is_bridged_and_a_large_one_refused() {
    let without = |width: f64| {
        finished(
            loose_faces(&chamfered(width), 0.001, 1)
                .into_iter()
                .enumerate()
                .filter(|own| own.0 != 2)
                .map(|own| own.1),
        )
    };
    let (solid, report) = closed(Shape::Body(&without(0.15)), Some(0.01));
    assert_eq!(warning_codes(&report), ["bridged_openings"]);
    let body = solid.body(&job(), "").unwrap();
    assert!(
        body.faces.len() == 7
            && body.parts[0].is_solid
            && body.faces.iter().any(|face| face.origin.unwrap().face == 0)
    );

    let error = Solid::close(&job(), Shape::Body(&without(3.0)), 1, &Options::default()).err().unwrap();
    assert!(error.message.contains("gap") && error.places.len() >= 4, "{}", error.message);
    assert!(error.places.iter().all(|place| (place.point[0] + place.point[1] - 17.0).abs() < 0.01));
    let plate = sheet(3, 3, |u, v| at(u, v, 0.0));
    assert!(
        Solid::close(&job(), Shape::Mesh(&plate), 1, &Options { bridge: Some(9.0), ..Options::default() })
            .is_err()
    );
}

#[test]
fn voids_stay_empty_whichever_way_the_whole_faces() {
    let mut hollow = joined(&[cube(3.0), cube(2.0), cube(1.0)]);
    for turned in [6..12, 0..18] {
        reverse(&mut hollow, turned);
        let (solid, _) = closed(Shape::Mesh(&hollow), None);
        assert!((solid.measure()[1] - 160.0).abs() < 1e-9);
        let inside = Inside::new(&job(), &solid).unwrap();
        assert!(
            random_points(1, 500, 4.0)
                .iter()
                .all(|point| inside.contains(point) == matches!(point.amax(), ..1.0 | 2.0..3.0))
        );
    }
}

#[test]
fn no_ray_leaks_through_a_gap() {
    let (solid, _) =
        closed(Shape::Mesh(&torn_mesh(&block(-Vec3::repeat(1.0), Vec3::repeat(1.0)), 0.002, 3)), None);
    let inside = Inside::new(&job(), &solid).unwrap();
    for mut point in random_points(2, 2000, 0.004) {
        point += at(-3.0, 1.0, if point.x > 0.0 { 1.0 } else { 0.0 });
        assert!(!inside.contains(&point));
    }
}

#[test]
fn the_graph_of_a_torn_box_has_twelve_couples() {
    let body = block(Vec3::zeros(), at(3.0, 4.0, 5.0))
        .transformed(&job(), &Affine::rotation(Vec3::x(), at(1.0, 2.0, 3.0)))
        .unwrap();
    let couples = couples(&job(), Shape::Mesh(&torn_mesh(&body, 0.002, 1)), &Options::default()).unwrap();
    let mut faces: Vec<_> = couples
        .iter()
        .map(|own| (own.faces.0.min(own.faces.1.unwrap()), own.faces.0.max(own.faces.1.unwrap())))
        .collect();
    faces.sort_unstable();
    assert!(faces.into_iter().eq((1..=6).flat_map(|a| (a + 1 + a % 2..=6).map(move |b| (a, b)))));
}

#[test]
fn any_solid_gets_its_exact_faces_back() {
    for solid in solids() {
        let (body, fineness) = (solid.body(), crate::body::Fineness { chord: Some(0.01), angle: 20.0 });
        let (own, _) =
            Solid::close(&job(), Shape::Body(&body), 1, &Options { fineness, ..Options::default() }).unwrap();
        let again = own.body(&job(), "").unwrap_or_else(|error| panic!("{}: {error}", solid.name));
        solid.check(&again, 1.0);
        assert_eq!(again.faces.len(), body.faces.len(), "{}", solid.name);
    }
}

#[test]
fn a_solid_is_sound_only_with_one_side_each_way_at_every_edge() {
    let whole = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]];
    let is_sound = |all: &[[u32; 3]]| {
        let triangles = all.iter().map(|&corners| Triangle { corners, tag: Tag::of(0) }).collect();
        Solid { nodes: vec![Vec3::zeros(); 6], triangles, faces: Vec::new() }.is_sound(&job()).unwrap()
    };
    let at_one_edge = whole.map(|own| own.map(|node| if node > 1 { node + 2 } else { node }));
    assert!(is_sound(&whole) && is_sound(&at_one_edge));
    assert!(
        !is_sound(&whole[1..]) && !is_sound(&whole[2..]) && !is_sound(&[&whole[1..], &[[0, 1, 2]]].concat())
    );
    assert!(!is_sound(&[whole, at_one_edge].concat()) && !is_sound(&whole.repeat(2)));
    assert!(!is_sound(&[&whole[..], &[[4, 4, 5], [5, 5, 4]]].concat()));
}
