use std::f64::consts::PI;

use crate::error::Result;
use crate::geom::Vec2;
use crate::geom::profile::Profile;
use crate::io::{ProfileOptions, Source, read_profile};
use crate::testing::job;

/// Each of the texts has its codes and values between blanks.
fn drawing(unit: u8, tables: &str, blocks: &str, entities: &str) -> String {
    let header = format!("9 $INSUNITS 70 {unit}");
    let sections =
        [("HEADER", header.as_str()), ("TABLES", tables), ("BLOCKS", blocks), ("ENTITIES", entities)];
    let text: String =
        sections.map(|(name, groups)| format!("0 SECTION 2 {name} {groups} 0 ENDSEC ")).concat() + "0 EOF";
    text.split_whitespace().flat_map(|word| [" ", word, "\r\n"]).collect()
}

fn read(name: &str, text: &str, options: &ProfileOptions) -> Result<Profile> {
    read_profile(&job(), Source::Memory { bytes: text.as_bytes(), name }, options)
}

#[track_caller]
fn assert_is(profile: Result<Profile>, area: f64, centroid: [f64; 2]) {
    let profile = profile.unwrap();
    assert!(
        (profile.area() / area - 1.0).abs() < 1e-7
            && (profile.centroid() - Vec2::from(centroid)).norm() < 1e-6,
        "{} {}",
        profile.area(),
        profile.centroid()
    );
}

#[test]
fn every_entity_draws_its_curve_also_when_mirrored() {
    let (diameter, middle) = ("0 LINE 10 8 20 0 11 2 21 0", 4.0 / PI);
    let block = "0 BLOCK 2 Half 10 1 20 0 0 LWPOLYLINE 70 1 10 0 20 0 10 2 20 0 42 1 0 ENDBLK 0 BLOCK 2 outer 0 INSERT 2 HALF 50 90 0 ENDBLK";
    for (entities, area, centroid) in [
        (format!("0 ARC 10 5 20 0 40 3 50 0 51 180 {diameter}"), 4.5 * PI, [5.0, middle]),
        (format!("0 ARC 10 -5 20 0 40 3 230 -1 50 180 51 0 {diameter}"), 4.5 * PI, [5.0, -middle]),
        (format!("0 ELLIPSE 10 5 20 0 11 3 21 0 40 0.5 230 -1 41 0 42 3.141592653589793 {diameter}"), 2.25 * PI, [5.0, -middle / 2.0]),
        (format!("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 2 20 0 10 5 20 5 10 8 20 0 {diameter}"), 10.0, [5.0, 1.0]),
        ("0 LWPOLYLINE 70 1 230 -1 10 -2 20 0 42 -1 10 -8 20 0".into(), 4.5 * PI, [5.0, -middle]),
        ("0 POLYLINE 70 1 0 VERTEX 10 2 20 0 0 VERTEX 10 9 20 9 70 16 0 VERTEX 10 8 20 0 42 1 0 SEQEND".into(), 4.5 * PI, [5.0, middle]),
        ("0 INSERT 2 half 10 5 20 0 41 -3 42 1.5".into(), 2.25 * PI, [5.0, middle / 2.0]),
        ("0 INSERT 2 outer 10 0 20 7 41 3 42 3 0 CIRCLE 67 1 40 99 0 MTEXT 10 0 20 0 1 R3 0 DIMENSION 2 half".into(), 4.5 * PI, [-middle, 7.0]),
        ("0 CIRCLE 10 2 20 1 40 9 0 INSERT 2 half 10 0 20 0 70 2 44 4".into(), 80.0 * PI, [2.0, (81.0 - middle / 3.0) / 80.0]),
    ] {
        assert_is(read("a.dxf", &drawing(4, "", block, &entities), &ProfileOptions::default()), area, centroid);
    }
}

#[test]
fn layers_and_units_are_as_shown_unless_chosen() {
    let tables = "0 LAYER 2 off 62 -7 0 LAYER 2 axes 6 CENTER2 0 LAYER 2 frozen 70 1";
    let circles = [
        "8 \\U+AE08 40 1",
        "8 off 40 2",
        "8 axes 40 3",
        "8 frozen 40 4",
        "8 \\U+AE08 6 Hidden 40 0.5",
        "8 Defpoints 40 5",
    ];
    let text = drawing(1, tables, "", &circles.map(|groups| format!("0 CIRCLE {groups} ")).concat());
    assert_is(read("a.dxf", &text, &ProfileOptions::default()), PI * 25.4 * 25.4, [0.0; 2]);
    let chosen = |layers: &[&str]| ProfileOptions {
        layers: layers.iter().map(|&layer| layer.into()).collect(),
        millimeters: Some(1.0),
        ..Default::default()
    };
    assert_is(read("a.DXF", &text, &chosen(&["OFF", "금"])), 3.0 * PI, [0.0; 2]);
    assert!(
        read("a.dxf", &text, &chosen(&["die"]))
            .unwrap_err()
            .message
            .ends_with("are Defpoints, axes, frozen, off, 금")
    );
}

#[test]
fn a_table_gives_corners_bulges_and_loops() {
    for (text, area, centroid) in [
        ("0,0\n6,0\n0,3\n", 9.0, [2.0, 1.0]),
        ("Bar 7\nno;Y [cm];X [cm]\n1;0;0\n2;0;0,6\n3;0,3;0\n4;0;0\n", 9.0, [2.0, 1.0]),
        ("0 0 5\n6 0 5\n0 3 5\n", 9.0, [2.0, 1.0]),
        ("x,y,bulge\n-3,0,1\n3,0,1\n-3,0,0\n\n-1,-1,0\n1,-1,0\n1,1,0\n-1,1,0\n", 9.0 * PI - 4.0, [0.0; 2]),
    ] {
        assert_is(read("a.csv", text, &ProfileOptions::default()), area, centroid);
    }
}

#[test]
fn damage_is_refused_with_the_file_and_the_line() {
    let whole = drawing(4, "", "", "0 CIRCLE 40 3");
    for (name, text, words) in [
        ("a.dxf", whole.replace(" 3\r", " three\r"), "line 30: expected a finite number"),
        ("a.dxf", whole[..whole.len() - 25].into(), "truncated: it ends in the section ENTITIES"),
        (
            "a.dxf",
            drawing(4, "", "0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK", "0 INSERT 2 a"),
            "the block \"a\" contains itself",
        ),
        ("a.dxf", drawing(4, "", "", "0 INSERT 2 b"), "line 28: INSERT: the block \"b\" is missing"),
        ("a.dxf", drawing(4, "", "", "0 REGION"), "explode regions"),
        ("a.dxf", "AutoCAD Binary DXF\r\n\x1a\0".into(), "ASCII DXF"),
        ("a.csv", "0,0,0\n6,0,1\n0,3,0\n".into(), "line 2: the third column changes"),
    ] {
        let message = read(name, &text, &ProfileOptions::default()).unwrap_err().message;
        assert!(message.starts_with(name) && message.contains(words), "{message}");
    }
}
