//! What holds for both CAD formats.

use std::sync::Arc;

use super::{Format, Model, ReadOptions, Source, encode_body, read_model};
use crate::body::{Body, Fineness, Part};
use crate::error::{Kind, Result};
use crate::geom::Vec3;
use crate::geom::rigid::Affine;
use crate::job::Job;
use crate::testing::bodies::{self, Solid, gathered, solids};
use crate::testing::{job, reported, warning_codes};

const FORMATS: [(Format, &str); 2] = [(Format::Step, "a.step"), (Format::Iges, "a.igs")];

fn try_read(job: &Job, name: &str, bytes: &[u8]) -> Result<Body> {
    let Model::Body(body) = read_model(job, Source::Memory { bytes, name }, &ReadOptions::default())? else {
        panic!()
    };
    Ok(Arc::unwrap_or_clone(body))
}

#[track_caller]
pub fn read(name: &str, bytes: &[u8]) -> (Body, Vec<&'static str>) {
    let (body, report) = reported(|job| try_read(job, name, bytes));
    (body, warning_codes(&report))
}

#[track_caller]
pub fn refusal(name: &str, bytes: &[u8]) -> String {
    try_read(&job(), name, bytes).expect_err("it is refused").message
}

#[test]
fn every_solid_comes_back_from_both_formats() {
    for (solid, (format, name)) in solids().iter().flat_map(|solid| FORMATS.map(|format| (solid, format))) {
        let original = solid.body();
        let (body, warnings) = read(name, &encode_body(&job(), &original, format, "a").unwrap());
        assert!(
            warnings.is_empty() && body.faces.len() == original.faces.len(),
            "{} {name}: {warnings:?}",
            solid.name
        );
        assert!(body.edge_tolerance(&job()).unwrap() < 1e-5, "{} {name}", solid.name);
        solid.check(&body, 1.0);
    }
}

#[test]
fn names_colors_and_parts_that_touch_come_back() {
    let mut draft = gathered(bodies::cube(1.0), &Affine::identity());
    let long = "long ".repeat(30);
    let names = ["상형 'A', \\1; 😀", long.trim()];
    draft.body.parts[0] = Part { name: names[0].into(), color: Some([0.25, 0.5, 1.0]), is_solid: false };
    (draft.body.faces[1].name, draft.body.faces[1].color) = ("parting".into(), Some([1.0, 0.0, 0.0]));
    let second = draft.add_part(Part { name: names[1].into(), ..Part::default() });
    bodies::cube(1.0)
        .iter()
        .for_each(|face| draft.append(face, &Affine::translation(Vec3::x() * 2.0), second, 0));
    let original = draft.finish(&job()).unwrap();
    for (format, name) in FORMATS {
        let (body, _) = read(name, &encode_body(&job(), &original, format, "a").unwrap());
        let looks = |body: &Body| {
            body.faces
                .iter()
                .map(|face| {
                    (face.name.clone(), face.part, face.color.or(body.parts[face.part as usize].color))
                })
                .collect::<Vec<_>>()
        };
        assert_eq!((&body.parts, looks(&body)), (&original.parts, looks(&original)), "{name}");
    }
}

#[test]
fn a_cut_file_is_refused_and_a_damaged_one_never_panics() {
    let mut random = fastrand::Rng::with_seed(1);
    for (body, (format, name)) in solids().iter().skip(2).map(Solid::body).zip(FORMATS.into_iter().cycle()) {
        let bytes = encode_body(&job(), &body, format, "a").unwrap();
        assert!(refusal(name, &bytes[..random.usize(200..bytes.len() - 170)]).contains("truncated"));
        for _ in 0..12 {
            let (mut damaged, digits) =
                (bytes.clone(), (0..bytes.len()).filter(|&i| bytes[i].is_ascii_digit()).collect::<Vec<_>>());
            damaged[digits[random.usize(..digits.len())]] = b"0123456789-E"[random.usize(..12)];
            let outcome = try_read(&job(), name, &damaged).and_then(|body| {
                body.tessellate(&job(), &Fineness { chord: Some(1.0), angle: 40.0 }).map(drop)
            });
            assert!(
                outcome
                    .err()
                    .is_none_or(|error| [Kind::Format, Kind::Data, Kind::Limit].contains(&error.kind))
            );
        }
    }
}
