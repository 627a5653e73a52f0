//! Primitives against closed forms.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use serde_json::{Value, json};

use crate::body::primitives;
use crate::geom::{Aabb, Vec3};
use crate::graded::Graded;
use crate::graded::model::{Object, Shape, Shared};
use crate::testing::bodies::at;
use crate::testing::models::*;
use crate::testing::tears::{torn_body, torn_mesh};
use crate::testing::{cube, job};

fn in_cube(composition: Value, truth: impl Fn(Vec3) -> Vec3) {
    agrees(&graded(block([-5.0; 3], [5.0; 3], composition)), 1e-12, |p| (p.amax() <= 5.0).then(|| truth(p)));
}

fn with_shape(shape: Shape, composition: Value) -> Graded {
    let mut model = parsed(&model(ball([0.0; 3], 1.0, composition)).to_string()).unwrap().model;
    let Object::Primitive { composition, .. } = &*model.object else { unreachable!() };
    model.object = Arc::new(Object::Primitive { shape, composition: composition.clone() });
    Graded::new(&job(), &model).unwrap()
}

#[test]
fn coordinates_of_all_three_kinds() {
    let along = |parameter: Value, end: f64, value: fn(Vec3) -> f64| {
        in_cube(ramp(parameter, end), |p| mixed(value(p) / end, ZIRCONIA, STEEL));
    };
    along(json!({ "axis": { "origin": [0, -1, 0], "direction": [0, 3, 4] } }), 4.0, |p| {
        0.6 * (p.y + 1.0) + 0.8 * p.z
    });
    along(json!({ "distance": { "line": [[1, 0, 0], [1, 7, 0]] } }), 4.0, |p| (p.x - 1.0).hypot(p.z));
    along(json!({ "distance": { "point": [0, 0, 1] } }), 6.0, |p| (p - Vec3::z()).norm());
    along(json!({ "azimuth": { "direction": [0, 0, 1], "x_axis": [0, 1, 0] } }), 360.0, |p| {
        (-p.x).atan2(p.y).to_degrees().rem_euclid(360.0)
    });
    along(json!({ "polar": { "direction": [2, 0, 0] } }), 180.0, |p| (p.x / p.norm()).acos().to_degrees());
}

#[test]
fn the_palette_expands_and_equal_stops_make_a_step() {
    let stops = json!([[0, "zirconia"], [0, "alloy"], [2, "alloy"], [4, "steel"]]);
    in_cube(json!({ "along": axis([1.0, 0.0, 0.0]), "stops": stops }), |p| {
        if p.x < 0.0 { ZIRCONIA } else { mixed(p.x / 2.0 - 1.0, at(0.25, 0.75, 0.0), STEEL) }
    });
}

#[test]
fn distances_from_features_are_alike_on_a_box_and_its_mesh() {
    let depths = |p: Vec3| {
        let mut depths = [0, 1, 2].map(|axis| 5.0 - p[axis].abs());
        depths.sort_by(f64::total_cmp);
        depths
    };
    let cases: [(Value, &dyn Fn(Vec3) -> f64); 6] = [
        (json!("surface"), &|p| depths(p)[0]),
        (json!("edges"), &|p| depths(p)[0].hypot(depths(p)[1])),
        (json!("vertices"), &|p| Vec3::from(depths(p)).norm()),
        (json!({ "faces": [[1, 1, 6], [-5, 0, 1]] }), &|p| (5.0 - p.z).min(p.x + 5.0)),
        (json!({ "edges": [[5, 1, 5]] }), &|p| (5.0 - p.x).hypot(5.0 - p.z)),
        (json!({ "vertices": [[4, 4, -4]] }), &|p| (p - at(5.0, 5.0, -5.0)).norm()),
    ];
    for (entity, distance) in cases {
        let composition = ramp(json!({ "distance": entity }), 6.0);
        let truth = |p: Vec3| mixed(distance(p) / 6.0, ZIRCONIA, STEEL);
        in_cube(composition.clone(), truth);
        let meshed = with_shape(Shape::Mesh(Shared(cube(5.0).into())), composition);
        agrees(&meshed, 1e-12, |p| (p.amax() <= 5.0).then(|| truth(p)));
    }
    let named = ramp(json!({ "distance": { "faces": ["+y", 5] } }), 6.0);
    in_cube(named, |p| mixed((5.0 - p.y).min(p.z + 5.0) / 6.0, ZIRCONIA, STEEL));
}

#[test]
fn round_shapes_are_exact() {
    let coating = ramp(json!({ "distance": "surface" }), 3.0);
    let cone = json!({ "cone": { "from": [0, 0, 0], "to": [0, 0, 8], "radii": [6, 0] } });
    agrees(&graded(json!({ "shape": cone, "composition": coating })), 1e-12, |p| {
        let depth = p.z.min(0.8 * (6.0 - p.xy().norm()) - 0.6 * p.z);
        (depth >= 0.0).then(|| mixed(depth / 3.0, ZIRCONIA, STEEL))
    });
    // A quarter of a torus about the origin.
    let pipe = json!({ "pipe": { "path": [[10, 0, 0], [10, 10, 0], [0, 10, 0]], "radius": 4, "bend": 10 } });
    agrees(&graded(json!({ "shape": pipe, "composition": coating })), 1e-12, |p| {
        let depth = (4.0 - (p.xy().norm() - 10.0).hypot(p.z)).min(p.x).min(p.y);
        (depth >= 0.0).then(|| mixed(depth / 3.0, ZIRCONIA, STEEL))
    });
    let rims = rod([0.0; 3], [0.0, 0.0, 4.0], 3.0, ramp(json!({ "distance": "edges" }), 3.0));
    agrees(&graded(rims), 1e-12, |p| {
        let (radial, axial) = (3.0 - p.xy().norm(), p.z.min(4.0 - p.z));
        (radial.min(axial) >= 0.0).then(|| mixed(radial.hypot(axial) / 3.0, ZIRCONIA, STEEL))
    });
}

#[test]
fn torn_shapes_do_not_leak() {
    let body = primitives::cuboid(&job(), &Aabb::point(Vec3::zeros()).grown(5.0)).unwrap();
    let (torn, soup) = (torn_body(&body, 1e-4, 1), torn_mesh(&body, 1e-4, 2));
    for shape in [Shape::Body(Shared(torn.into())), Shape::Mesh(Shared(soup.into()))] {
        let coated = with_shape(shape, ramp(json!({ "distance": "surface" }), 2.0));
        agrees(&coated, 1e-3, |p| (p.amax() <= 5.0).then(|| mixed((5.0 - p.amax()) / 2.0, ZIRCONIA, STEEL)));
    }
}

#[test]
fn a_blend_is_the_papers_product_and_pure_on_its_entities() {
    let blend = json!({ "blend": [
        { "from": "surface", "material": "steel", "power": 2 },
        { "from": { "point": [1, 0, 0] }, "material": "copper" },
        { "from": { "shape": { "sphere": { "center": [0, 0, 0], "radius": 3 } } }, "material": "zirconia", "power": 1.5 },
    ] });
    in_cube(blend.clone(), |p| {
        let [a, b, c] = [(5.0 - p.amax()).powi(2), (p - Vec3::x()).norm(), (p.norm() - 3.0).abs().powf(1.5)];
        at(b * c, a * c, a * b) / (b * c + a * c + a * b)
    });
    let on = [at(5.0, 1.0, 1.0), Vec3::x(), at(0.0, 3.0, 0.0)];
    assert_eq!(fractions(&graded(block([-5.0; 3], [5.0; 3], blend)), &on), [STEEL, COPPER, ZIRCONIA]);
}

#[test]
fn formulas_have_a_rest_or_are_normalized() {
    let parameters = json!({ "r": { "distance": { "point": [0, 0, 0] } } });
    in_cube(
        json!({ "parameters": parameters, "formulas": { "copper": "exp(-r^2 / 9)", "steel": "rest" } }),
        |p| mixed((-p.norm_squared() / 9.0).exp(), STEEL, COPPER),
    );
    in_cube(json!({ "formulas": { "copper": "x", "steel": 2 }, "normalize": true }), |p| {
        at(2.0, p.x.max(0.0), 0.0) / (2.0 + p.x.max(0.0))
    });
}

#[test]
fn a_section_follows_its_path_without_twist() {
    let sweep = json!({ "path": [[4, -9, 0], [4, 4, 0], [-9, 4, 0]], "bend": 4, "x_axis": [1, 0, 0] });
    let formulas = json!({ "steel": "(x + 5) / 20", "copper": "(5 - y) / 40", "zirconia": "rest" });
    let local = |p: Vec3| match (p.x > 0.0, p.y > 0.0) {
        (true, false) => (p.x - 4.0, 9.0 + p.y),
        (false, true) => (p.y - 4.0, 9.0 + 4.0 * FRAC_PI_2 - p.x),
        (true, true) => (p.xy().norm() - 4.0, 9.0 + 4.0 * p.y.atan2(p.x)),
        _ if p.x > p.y => (p.x - 4.0, 9.0 + p.y),
        _ => (p.y - 4.0, 9.0 + 4.0 * FRAC_PI_2 - p.x),
    };
    in_cube(json!({ "sweep": sweep, "section": { "formulas": formulas } }), |p| {
        let (steel, copper) = (((local(p).0 + 5.0) / 20.0).max(0.0), (5.0 + p.z) / 40.0);
        at(steel, copper, 1.0 - steel - copper)
    });
    in_cube(json!({ "sweep": sweep, "section": ramp(axis([0.0, 0.0, 1.0]), 30.0) }), |p| {
        mixed(local(p).1 / 30.0, ZIRCONIA, STEEL)
    });
}

#[test]
fn scanned_values_are_trilinear() {
    let value = |p: Vec3| (p.x + 3.0) * (p.y + 4.0) + p.z + 2.0;
    let nodes = (0..24).map(|index| {
        at(
            f64::from(index % 4) * 2.0 - 3.0,
            f64::from(index / 4 % 3) * 4.0 - 4.0,
            f64::from(index / 12) * 4.0 - 2.0,
        )
    });
    let scan = json!({ "origin": [-3, -4, -2], "spacing": [2, 4, 4], "counts": [4, 3, 2], "values": nodes.map(value).collect::<Vec<_>>() });
    in_cube(ramp(json!({ "voxels": scan }), 52.0), |p| {
        mixed(value(p.sup(&at(-3.0, -4.0, -2.0)).inf(&at(3.0, 4.0, 2.0))) / 52.0, ZIRCONIA, STEEL)
    });
}

#[test]
fn errors_give_their_path() {
    let within = |composition: Value| {
        model(json!({ "union": [ball([0.0; 3], 1.0, "steel"), ball([1.0; 3], 1.0, composition)] }))
    };
    let mut palette = within("steel".into());
    palette["palette"]["alloy"]["steel"] = 0.2.into();
    let overlapping = json!({ "join": [ball([0.0; 3], 1.0, "steel"), ball([9.0; 3], 1.0, "steel"), ball([1.0; 3], 1.0, "copper")] });
    for (model, words) in [
        (
            within("stele".into()),
            "object.union[1].composition: \"stele\" is no known material; there are steel",
        ),
        (palette, "palette.alloy: the fractions sum to 0.95, not to 1"),
        (
            within(json!({ "formulas": { "steel": "1 +* x" } })),
            "object.union[1].composition.formulas.steel: at character 4",
        ),
        (
            within(json!({ "formulas": { "steel": "0.5", "copper": "x / 9" } })),
            "composition.formulas: at (1, 1, 1), the fractions sum to 0.61",
        ),
        (within(json!({ "formulas": { "steel": "ln(-x)", "copper": "rest" } })), "steel is not a number"),
        (within(ramp(axis([0.0; 3]), 1.0)), "object.union[1].composition.along: the direction must be"),
        (within(ramp(axis([1.0; 3]), -1.0)), "composition.stops[1]: the values must"),
        (within(ramp(json!({ "distance": "edges" }), 1.0)), "along.distance: the shape has no edges"),
        (within(ramp(json!({ "distance": { "faces": [7] } }), 1.0)), "no face 7; it has 1 ball"),
        (
            within(json!({ "along": axis([1.0; 3]), "stop": [] })),
            "object.union[1].composition: \"stop\" is not known here",
        ),
        (model(ball([0.0; 3], -1.0, "steel")), "object.shape: the radius must be greater than zero"),
        (model(overlapping), "object.join[0] and object.join[2] overlap at"),
        (
            within(json!({ "formulas": { "steel": 1 }, "normalize": null })),
            "normalize: expected true or false",
        ),
        (json!({ "diesmith_graded": 2 }), "needs a later diesmith"),
    ] {
        let message =
            built(&model).and_then(|graded| graded.sample(&job(), &[Vec3::repeat(1.0)])).unwrap_err().message;
        assert!(message.contains(words), "{message}");
    }
}
