use std::f64::consts::PI;
use std::fmt::Write;

use crate::body::Body;
use crate::geom::Vec3;
use crate::io::tests_cad::{read, refusal};
use crate::testing::bodies::{at, measure, triangles};

/// Each entity is its parameters, after an optional `form/` and `matrix@`. They are D1, D3 and so on.
fn file(unit: &str, entities: &[&str]) -> String {
    let (mut directory, mut parameters, mut cards) = (String::new(), String::new(), 0);
    for (entity, pointer) in entities.iter().zip((1..).step_by(2)) {
        let (form, entity) = entity.split_once('/').unwrap_or(("0", entity));
        let (matrix, entity) = entity.split_once('@').unwrap_or(("0", entity));
        let (kind, text) = (entity.split(',').next().unwrap(), format!("{entity};"));
        let _ =
            writeln!(directory, "{kind:>8}{:8}{:32}{matrix:>8}{:8}00000000D{pointer:7}", cards + 1, "", "");
        let _ = writeln!(
            directory,
            "{kind:>8}{:8}{:8}{:8}{form:>8}{:32}D{:7}",
            "",
            2,
            text.len().div_ceil(64),
            "",
            pointer + 1
        );
        for line in text.as_bytes().chunks(64) {
            cards += 1;
            let _ = writeln!(parameters, "{:64}{pointer:8}P{cards:7}", str::from_utf8(line).unwrap());
        }
    }
    format!(
        "{:72}S      1\n{:72}G      1\n{directory}{parameters}{:72}T      1\n",
        "",
        format!(",,3Hdie,,,,,,,,,,1.,{unit};"),
        ""
    )
}

fn body(entities: &[&str]) -> Body {
    let (body, warnings) = read("a.igs", file("2,2HMM", entities).as_bytes());
    assert_eq!(warnings, [""; 0]);
    body
}

/// A plane at z = 0, cut to the curve that is D5.
fn plate(curves: &[&'static str]) -> Vec<&'static str> {
    [&["144,3,1,0,7", "108,0.,0.,1.,0.,0", curves[0], "142,0,3,0,5,2"], &curves[1..]].concat()
}

#[test]
fn every_curve_and_surface_has_its_area() {
    let patch = |heights: &str| format!("0,2,{0}0,0,0,0,3,0,0,0,0,0,0,0,0,0,0,0,{heights}", "0,".repeat(14));
    let patches = format!(
        "114,3,1,1,1,0.,2.,0.,1.,{},{}0",
        patch(&("0,0,0,0,4".to_owned() + &",0".repeat(11))),
        "0,".repeat(143)
    );
    for (entities, area) in [
        (plate(&["100,0.,1.,1.,3.,1.,3.,1."]), 4.0 * PI),
        (plate(&["1/104,5.,-6.,5.,0.,0.,-8.,0.,1.,-0.4,1.,-0.4"]), 2.0 * PI),
        (plate(&["102,2,9,11", "3/104,1.,0.,0.,0.,-1.,0.,0.,-3.,9.,3.,9.", "110,3.,9.,0.,-3.,9.,0."]), 36.0),
        (
            plate(&["102,2,9,11", "2/104,1.,0.,-1.,0.,0.,-9.,0.,5.,4.,5.,-4.", "110,5.,4.,0.,5.,-4.,0."]),
            20.0 - 9.0 * 3f64.ln(),
        ),
        (plate(&["63/106,1,3,0.,0.,0.,4.,0.,0.,3."]), 6.0),
        (
            plate(&[
                "102,2,9,11",
                "112,3,1,2,1,0.,2.,0,1,0,0,0,2,-1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0",
                "110,2.,0.,0.,0.,0.,0.",
            ]),
            4.0 / 3.0,
        ),
        (vec!["1/108,0.,0.,2.,6.,3", "100,3.,0.,0.,1.,0.,1.,0."], PI),
        (vec![&patches], 20.0),
        (vec!["118,3,5,1,0", "110,0.,0.,0.,4.,0.,0.", "110,3.,2.,0.,1.,2.,0."], 6.0),
        (vec!["120,3,5,0.,3.14159265358979", "110,0.,0.,0.,0.,0.,1.", "110,0.,0.,4.,3.,0.,0."], 7.5 * PI),
        (vec!["122,3,2.,0.,5.", "100,0.,0.,0.,2.,0.,0.,2."], 5.0 * PI),
        (vec!["140,1.,0.,0.,1.,3", "122,5,2.,0.,5.", "100,0.,0.,0.,2.,0.,0.,2."], 7.5 * PI),
        // Unclamped, and with a range that is a part of its domain.
        (vec!["128,1,1,1,1,0,0,1,0,0,-1,0,1,2,0,0,1,1,1,1,1,1,0,0,0,4,0,0,0,3,0,4,3,0,0,0.5,0,1"], 6.0),
        // A lune, whose trim curves count the latitude from below zero.
        (
            vec![
                "144,3,1,0,11",
                "120,5,7,0.,1.",
                "110,0.,0.,0.,0.,1.,0.",
                "100,0.,0.,0.,0.,-2.,0.,2.",
                "63/106,1,4,0.,-1.5707963268,0.,-1.5707963268,1.,1.5707963268,1.,1.5707963268,0.",
                "142,0,3,9,0,1",
            ],
            8.0,
        ),
    ] {
        let found = triangles(&body(&entities), 1e-4).area();
        assert!((found / area - 1.0).abs() < 5e-4, "{found}, not {area}: {entities:?}");
    }
}

#[test]
fn a_solid_is_placed_by_nested_matrices_and_subfigures_in_the_files_unit() {
    let solid = [
        "186,3,1,0",
        "1/514,2,5,1,7,0",
        "1/510,9,1,0,13",
        "1/510,11,1,1,15",
        "196,21,2.",
        "190,21,23",
        "1/508,1,0,17,1,1,0",
        "1/508,1,0,17,1,1,0",
        "1/504,1,25,19,1,19,1",
        "1/502,1,2.,0.,0.",
        "116,0.,0.,0.",
        "123,0.,0.,1.",
        "100,0.,0.,0.,2.,0.,2.,0.",
        "308,0,4Hdome,1,1",
        "408,27,0.,0.,0.,1.",
        "33@408,27,10.,0.,0.,2.",
        "35@124,1.,0.,0.,0.,0.,1.,0.,0.,0.,0.,-1.,0.",
        "124,1.,0.,0.,0.,0.,1.,0.,5.,0.,0.,1.,0.",
    ];
    let (body, warnings) = read("a.igs", file("10,2HCM", &solid).as_bytes());
    assert!(warnings.is_empty() && body.parts.iter().all(|part| part.name == "dome" && part.is_solid));
    assert_eq!(body.parts[0].color, Some([1.0, 0.0, 0.0]));
    assert!((measure(&body, 2e-2)[1] / (9.0 * 16_000.0 / 3.0 * PI) - 1.0).abs() < 3e-3);
    assert!(
        (triangles(&body.select(&["2".into()]).unwrap(), 1e-2).bounds().min - at(60.0, 10.0, -40.0)).norm()
            < 0.1
    );
}

#[test]
fn every_saved_form_reads_alike_and_wrong_trim_curves_yield_to_the_edges() {
    let sheet = "128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1,-4,-4,0,4,-4,0,-4,4,0,4,4,0,0,1,0,1";
    let plain = file(
        "2,2HMM",
        &[
            "144,3,1,0,5",
            sheet,
            "142,0,3,7,9,1",
            "100,0.,0.5,0.5,0.75,0.5,0.75,0.5",
            "100,0.,0.,0.,2.,0.,2.,0.",
        ],
    );
    for text in [
        plain.replace('\n', ""),
        plain.replace('\n', "\r\n") + "\x1a",
        plain.replace("0.75,0.5,0.75", "75D-2,.5,75-2"),
        plain.replace(",,3Hdie,,,,,,,,,,1.,2,2HMM;      ", "1H,,1H;,3Hdie,,,,,,,,,,1.,2,2HMM;"),
        plain[..plain.len() - 81].into(),
        plain.replace("0.75,0.5,0.75", "27.0,0.5,27.0"),
        plain.replace("142,0,3,7,9,1", "142,0,3,7,0,1"),
    ] {
        let mesh = triangles(&read("a.igs", text.as_bytes()).0, 1e-4);
        assert!(
            (mesh.area() - 4.0 * PI).abs() < 2e-3 && (mesh.bounds().center() - Vec3::zeros()).norm() < 1e-3,
            "{text}"
        );
    }
}

#[test]
fn damage_is_refused_with_the_file_the_line_and_the_entity() {
    let text = |entities: &[&str]| file("2,2HMM", entities);
    let whole = text(&plate(&["100,0.,1.,1.,3.,1.,3.,1."]));
    for (text, words) in [
        (text(&plate(&["102,1,5"])), "line 7: entity D5 of type 102 points to itself"),
        (
            text(&plate(&["9@100,0.,1.,1.,3.,1.,3.,1.", "9@124,1,0,0,0,0,1,0,0,0,0,1,0"])),
            "D9 of type 124 points to itself",
        ),
        (text(&["308,0,1Ha,1,3", "408,1,0.,0.,0.,1."]), "D1 of type 308 contains itself"),
        (text(&plate(&["102,1,99"])), "D5 of type 102 points to D99, which is missing"),
        (text(&["128,2000000000,1,1,1"]), "D1 of type 128 has the impossible count"),
        (whole.replace("3.,1.,3.", "3.,x.,3."), "line 13: expected a parameter of entity D5"),
        (whole[..81 * 12 + 20].into(), "truncated: it ends in the parameters of entity D3"),
        (whole[..81 * 5].into(), "truncated: it ends in its directory"),
        (text(&["110,0.,0.,0.,1.,1.,1."]), "no solids or surfaces"),
        ("ISO-10303-21;\nHEADER;\n".into(), "no IGES file"),
    ] {
        let message = refusal("a.igs", text.as_bytes());
        assert!(message.starts_with("a.igs") && message.contains(words), "{message}");
    }
}
