//! Graded models of three materials, from JSON.

use serde_json::{Value, json};

use super::job;
use crate::error::Result;
use crate::geom::Vec3;
use crate::graded::Graded;
use crate::io::graded::{GradedFile, read};
use crate::io::{ReadOptions, Source};

pub const STEEL: Vec3 = Vec3::new(1.0, 0.0, 0.0);
pub const COPPER: Vec3 = Vec3::new(0.0, 1.0, 0.0);
pub const ZIRCONIA: Vec3 = Vec3::new(0.0, 0.0, 1.0);

pub fn model(object: Value) -> Value {
    let material = |name: &str, density: f64, young: f64, heat: f64| json!({ "name": name, "density": density, "young": young, "poisson": 0.25, "specific_heat": heat });
    let materials = [
        material("steel", 8.0, 200.0, 450.0),
        material("copper", 9.0, 120.0, 390.0),
        material("zirconia", 6.0, 210.0, 500.0),
    ];
    let palette = json!({ "alloy": { "steel": 0.25, "copper": 0.75 } });
    let mut model = json!({ "diesmith_graded": 1, "materials": materials, "palette": palette });
    model["object"] = object;
    model
}

pub fn parsed(text: &str) -> Result<GradedFile> {
    read(&job(), Source::Memory { bytes: text.as_bytes(), name: "model.json" }, &ReadOptions::default())
}

pub fn built(model: &Value) -> Result<Graded> {
    Graded::new(&job(), &parsed(&model.to_string())?.model)
}

pub fn graded(object: Value) -> Graded {
    built(&model(object)).unwrap()
}

pub fn block(min: [f64; 3], max: [f64; 3], composition: impl Into<Value>) -> Value {
    json!({ "shape": { "box": { "min": min, "max": max } }, "composition": composition.into() })
}

pub fn ball(center: [f64; 3], radius: f64, composition: impl Into<Value>) -> Value {
    json!({ "shape": { "sphere": { "center": center, "radius": radius } }, "composition": composition.into() })
}

pub fn rod(from: [f64; 3], to: [f64; 3], radius: f64, composition: impl Into<Value>) -> Value {
    json!({ "shape": { "cylinder": { "from": from, "to": to, "radius": radius } }, "composition": composition.into() })
}

/// From zirconia at 0 to steel at `end`.
pub fn ramp(along: Value, end: f64) -> Value {
    json!({ "along": along, "stops": [[0, "zirconia"], [end, "steel"]] })
}

pub fn axis(direction: [f64; 3]) -> Value {
    json!({ "axis": { "direction": direction } })
}

pub fn mixed(t: f64, from: Vec3, to: Vec3) -> Vec3 {
    from.lerp(&to, t.clamp(0.0, 1.0))
}

pub fn fractions(graded: &Graded, points: &[Vec3]) -> Vec<Vec3> {
    graded.sample(&job(), points).unwrap().chunks(3).map(Vec3::from_column_slice).collect()
}

/// At random points in and around the object. `truth` gives `None` outside.
#[track_caller]
pub fn agrees(graded: &Graded, tolerance: f64, truth: impl Fn(Vec3) -> Option<Vec3>) {
    let (bounds, mut inside) = (graded.bounds(), 0);
    let spread = |point: Vec3| bounds.center() + point.component_mul(&bounds.size());
    let points: Vec<_> = super::random_points(5, 3000, 0.55).into_iter().map(spread).collect();
    for (&point, found) in points.iter().zip(fractions(graded, &points)) {
        let expected = truth(point).inspect(|_| inside += 1).unwrap_or_default();
        assert!((found - expected).amax() <= tolerance, "at {point:?}: {found:?}, not {expected:?}");
    }
    assert!(inside > 50);
}
