//! Booleans and joins against closed forms.

use std::f64::consts::PI;

use serde_json::{Value, json};

use crate::error::Kind;
use crate::geom::Vec3;
use crate::graded::model::DEEPEST;
use crate::graded::{Graded, ROOT};
use crate::io::graded::write;
use crate::testing::bodies::{at, measure};
use crate::testing::models::*;
use crate::testing::{cube, job, reported};

fn slope() -> Value {
    json!({ "along": { "axis": { "origin": [-10, -10, -10], "direction": [1, 2, 2] } }, "stops": [[0, "zirconia"], [40, "steel"]] })
}

fn sloped(p: Vec3) -> Vec3 {
    mixed(p.add_scalar(10.0).dot(&at(1.0, 2.0, 2.0)) / 120.0, ZIRCONIA, STEEL)
}

/// The first operand must have the slope, and the second be copper. `nearest` is that of the overlap.
#[track_caller]
fn follows_the_paper(
    operands: [Value; 2],
    inside: impl Fn(Vec3) -> [bool; 2],
    nearest: impl Fn(Vec3) -> Vec3,
) {
    let shared = |p: Vec3| sloped(p) * 0.3 + COPPER * 0.7;
    for (operation, kept) in
        [("union", [true; 3]), ("partition", [true, true, false]), ("difference", [false, true, false])]
    {
        agrees(&graded(json!({ operation: operands, "alpha": 0.3, "blend": [6, 4] })), 1e-6, |p| {
            let toward =
                |own: Vec3, width: f64| mixed((p - nearest(p)).norm() / width, shared(nearest(p)), own);
            match inside(p) {
                [true, true] => kept[0].then(|| shared(p)),
                [true, false] => kept[1].then(|| toward(sloped(p), 6.0)),
                [false, true] => kept[2].then(|| toward(COPPER, 4.0)),
                [false, false] => None,
            }
        });
    }
}

fn between(p: Vec3, min: [f64; 3], max: [f64; 3]) -> bool {
    clamped(p, min, max) == p
}

fn clamped(p: Vec3, min: [f64; 3], max: [f64; 3]) -> Vec3 {
    p.sup(&min.into()).inf(&max.into())
}

#[test]
fn boxes_that_overlap_or_only_touch_are_exact_as_meshes_too() {
    let mesh = cube(5.0);
    let nodes: Vec<_> = mesh.nodes.iter().flatten().collect();
    let triangles: Vec<_> = mesh.triangles().flat_map(|own| own.1).collect();
    let meshed =
        json!({ "shape": { "mesh": { "nodes": nodes, "triangles": triangles } }, "composition": slope() });
    for low in [[-1.0, 2.0, 1.0], [-1.0, 2.0, 5.0], [-5.0, -5.0, 0.0]] {
        for first in [block([-5.0; 3], [5.0; 3], slope()), meshed.clone()] {
            let inside = |p| [between(p, [-5.0; 3], [5.0; 3]), between(p, low, [9.0; 3])];
            follows_the_paper([first, block(low, [9.0; 3], "copper")], inside, |p| clamped(p, low, [5.0; 3]));
        }
    }
}

#[test]
fn the_rim_of_a_lens_is_exact() {
    let centers = [at(0.0, 0.0, -4.0), at(0.0, 0.0, 4.0)];
    let nearest = |p: Vec3| {
        let [other, own] = if p.z > 0.0 { centers } else { [centers[1], centers[0]] };
        let foot = other + (p - other).normalize() * 5.0;
        if (foot - own).norm() <= 5.0 { foot } else { (p.xy().normalize() * 3.0).push(0.0) }
    };
    let balls = [ball(centers[0].into(), 5.0, slope()), ball(centers[1].into(), 5.0, "copper")];
    follows_the_paper(balls, |p| centers.map(|center| (p - center).norm() <= 5.0), nearest);
}

#[test]
fn a_rod_blends_across_the_face_that_it_stands_on() {
    // It overhangs the edge at x = 5, so the contact is a disk with a straight side and two corners.
    let operands =
        [block([-5.0; 3], [5.0; 3], slope()), rod([3.0, 0.0, 5.0], [3.0, 0.0, 12.0], 4.0, "copper")];
    let inside = |p: Vec3| [p.amax() <= 5.0, (p.x - 3.0).hypot(p.y) <= 4.0 && (5.0..=12.0).contains(&p.z)];
    follows_the_paper(operands, inside, |p| {
        let on_disk = at(3.0, 0.0, 5.0) + at(p.x - 3.0, p.y, 0.0).cap_magnitude(4.0);
        if on_disk.x <= 5.0 { on_disk } else { at(5.0, p.y.clamp(-12f64.sqrt(), 12f64.sqrt()), 5.0) }
    });
}

#[test]
fn a_pin_blends_with_the_wall_of_its_hole() {
    let pin = |low: f64, high: f64| rod([0.0, 0.0, low], [0.0, 0.0, high], 2.0, "copper");
    let plate = json!({ "difference": [block([-5.0; 3], [5.0; 3], slope()), pin(-5.0, 5.0)] });
    let inside = |p: Vec3| {
        [p.amax() <= 5.0 && p.xy().norm() > 2.0, p.xy().norm() <= 2.0 && (0.0..=9.0).contains(&p.z)]
    };
    follows_the_paper([plate, pin(0.0, 9.0)], inside, |p| {
        (p.xy().normalize() * 2.0).push(p.z.clamp(0.0, 5.0))
    });
}

#[test]
fn weights_may_be_stops_or_formulas_and_may_fall() {
    let operands = [block([-9.0; 3], [9.0; 3], "steel"), ball([0.0; 3], 3.0, "copper")];
    type Weight = fn(f64) -> f64;
    let cases: [(Value, Weight); 3] = [
        (json!({ "stops": [[0, 1], [4, 0.25]] }), |d| 1.0 - 0.75 * (d / 4.0).min(1.0)),
        (json!({ "formula": "(d / 2)^2", "reach": 2 }), |d| (d / 2.0).powi(2)),
        (json!({ "formula": "1 - exp(-d)" }), |d| 1.0 - (-d).exp()),
    ];
    for (blend, weight) in cases {
        agrees(&graded(json!({ "partition": operands, "alpha": 0, "blend": blend })), 1e-12, |p| {
            (p.amax() <= 9.0)
                .then(|| if p.norm() < 3.0 { COPPER } else { mixed(weight(p.norm() - 3.0), COPPER, STEEL) })
        });
    }
}

#[test]
fn joins_merge_equal_primitives_and_blend_pair_by_pair() {
    let slab = |low: f64, material: &str| block([low, 0.0, 0.0], [low + 4.0, 4.0, 4.0], material);
    let inner = json!({ "join": [slab(4.0, "steel"), slab(8.0, "zirconia")] });
    let join = json!({ "join": [slab(0.0, "steel"), inner] });
    let file = parsed(&model(join.clone()).to_string()).unwrap();
    assert_eq!(reported(|job| Graded::new(job, &file.model)).1.number("members"), Some(2.0));
    // The tool meets the steel alone, so the blend crosses into the merged slab, but not into the zirconia.
    let tools = json!({ "join": [block([1.0, -1.0, -1.0], [2.0, 5.0, 5.0], "copper"), ball([30.0; 3], 1.0, "alloy")] });
    agrees(&graded(json!({ "partition": [join, tools], "alpha": 0, "blend": 9 })), 1e-9, |p| {
        let distance = (1.0 - p.x).max(p.x - 2.0);
        between(p, [0.0; 3], [12.0, 4.0, 4.0])
            .then(|| if p.x > 8.0 { ZIRCONIA } else { mixed(distance / 9.0, COPPER, STEEL) })
    });
}

#[test]
fn each_node_has_an_exact_boundary() {
    let drilled = json!({ "difference": [block([-5.0; 3], [5.0; 3], "steel"), rod([0.0, 0.0, -5.0], [0.0, 0.0, 5.0], 2.0, "steel")] });
    let graded = graded(
        json!({ "join": [{ "partition": [drilled, ball([5.0; 3], 3.0, "copper")] }, block([5.0, -5.0, -5.0], [6.0, 5.0, 5.0], "copper")] }),
    );
    for (at, volume) in [
        (ROOT, 1100.0 - 40.0 * PI),
        ("object.join[0]", 1000.0 - 40.0 * PI),
        ("object.join[0].partition[1]", 36.0 * PI),
    ] {
        let body = graded.body(&job(), at).unwrap();
        assert!(body.faces.iter().all(|face| face.surface.is_some()));
        assert!((measure(&body, 1e-3)[1] / volume - 1.0).abs() < 1e-3, "{at}");
    }
    assert!(graded.body(&job(), "object.union[0]").unwrap_err().message.contains("no object at"));
}

#[test]
fn members_that_meet_along_new_edges_have_one_boundary() {
    let mut vessel: Value =
        serde_json::from_str(include_str!("../../../models/pressure-vessel.json")).unwrap();
    vessel["chord"] = 0.2.into();
    let body = built(&vessel).unwrap().body(&job(), ROOT).unwrap();
    let mut shapes: Vec<_> = body.faces.iter().map(|face| face.origin.unwrap().input).collect();
    shapes.sort_unstable();
    assert_eq!(shapes, [1, 2, 3, 4, 6, 7]);
    let within = |radius: f64| PI * radius * radius * (120.0 + 4.0 / 3.0 * radius);
    assert!((measure(&body, 0.02)[1] / (within(50.0) - within(35.0)) - 1.0).abs() < 1e-3);
}

#[test]
fn the_deepest_model_fits_a_small_stack() {
    let chain = |depth: usize| {
        let link = |index: usize| {
            block([index as f64, 0.0, 0.0], [index as f64 + 1.0, 1.0, 1.0], ["steel", "copper"][index % 2])
        };
        let text = (1..=depth).fold(link(0).to_string(), |all, index| {
            format!("{{\"union\": [{all}, {}], \"blend\": 0.25}}", link(index))
        });
        model("OBJECT".into()).to_string().replace("\"OBJECT\"", &text)
    };
    let work = move || {
        let saved = write(&job(), &parsed(&chain(DEEPEST)).unwrap(), None).unwrap();
        let graded = Graded::new(&job(), &parsed(str::from_utf8(&saved).unwrap()).unwrap().model).unwrap();
        let found = fractions(&graded, &[at(0.875, 0.5, 0.5), at(DEEPEST as f64 - 0.125, 0.5, 0.5)]);
        assert!(
            (found[0] - at(0.75, 0.25, 0.0)).amax() < 1e-9 && (found[1] - at(0.25, 0.75, 0.0)).amax() < 1e-9
        );
        for depth in [DEEPEST + 1, 2 * DEEPEST] {
            let refused = parsed(&chain(depth)).and_then(|file| Graded::new(&job(), &file.model));
            assert_eq!(refused.err().unwrap().kind, Kind::Limit);
        }
    };
    std::thread::Builder::new().stack_size(400 << 10).spawn(work).unwrap().join().unwrap();
}
