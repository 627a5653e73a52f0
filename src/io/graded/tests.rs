use std::fs;
use std::io::Read;
use std::path::Path;

use serde_json::json;

use super::*;
use crate::body::primitives;
use crate::geom::Aabb;
use crate::graded::model::{Object, Shape};
use crate::io::files::{commit, save};
use crate::io::{ReadOptions, Source, WriteOptions};
use crate::testing::bodies::at;
use crate::testing::models::*;
use crate::testing::tears::torn_body;
use crate::testing::{job, largest_gap, random_points, reported, warning_codes};

fn opened(path: &Path) -> (GradedFile, Graded) {
    let file = read(&job(), Source::Path(path), &ReadOptions::default()).unwrap();
    let graded = Graded::new(&job(), &file.model).unwrap();
    (file, graded)
}

/// Zirconia at z = 0, and steel at z = 4.
fn plate() -> Graded {
    graded(block([0.0; 3], [8.0, 6.0, 4.0], ramp(axis([0.0, 0.0, 1.0]), 4.0)))
}

/// A model with every element of version 1, which must open alike in every later release.
#[test]
fn every_element_is_saved_without_loss() {
    let original = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/io/graded/tests/version-1.json");
    let (folder, (file, graded)) = (tempfile::tempdir().unwrap(), opened(&original));
    let points = random_points(1, 3000, 10.0);
    let expected = fractions(&graded, &points);
    assert!(expected.iter().filter(|own| own.min() > 0.0).count() > 1000);
    let path = folder.path().join("saved.json");
    for target in [Some(path.as_path()), None] {
        let bytes = write(&job(), &file, target).unwrap();
        assert_eq!(String::from_utf8_lossy(&bytes).contains("\"file\""), target.is_some());
        fs::write(&path, &bytes).unwrap();
        let (again, graded) = opened(&path);
        assert!(fractions(&graded, &points) == expected && write(&job(), &again, target).unwrap() == bytes);
    }
    let saved: Value = serde_json::from_slice(&fs::read(path).unwrap()).unwrap();
    assert_eq!(saved["materials"][1], json!({ "name": "copper", "color": "#b87333", "density": 8.96e-9 }));
    assert_eq!([&saved["note"], &saved["chord"]], [&json!("Every element"), &json!(0.02)]);
}

#[test]
fn a_hosts_body_is_embedded_with_its_face_ids() {
    let whole = primitives::cone(&job(), [Vec3::zeros(), Vec3::z() * 9.0], [5.0, 3.0]).unwrap();
    for (mut body, tolerance) in [(torn_body(&whole, 1e-3, 4), 1e-3), (whole, 1e-9)] {
        body.faces.iter_mut().for_each(|face| face.id += 700);
        let coated = ball([0.0; 3], 1.0, ramp(json!({ "distance": { "faces": [702] } }), 9.0));
        let mut file = parsed(&model(coated).to_string()).unwrap();
        let Object::Primitive { composition, .. } = &*file.model.object else { unreachable!() };
        file.model.object =
            Object::Primitive { shape: Shape::Body(Shared(body.into())), composition: composition.clone() }
                .into();
        let again = parsed(str::from_utf8(&write(&job(), &file, None).unwrap()).unwrap()).unwrap();
        let points: Vec<_> =
            random_points(1, 200, 2.0).into_iter().map(|own| own + Vec3::z() * 4.0).collect();
        let expected: Vec<_> = points.iter().map(|own| mixed(own.z / 9.0, ZIRCONIA, STEEL)).collect();
        assert!(
            largest_gap(&fractions(&Graded::new(&job(), &again.model).unwrap(), &points), &expected)
                < tolerance
        );
    }
}

#[test]
fn the_example_models_have_all_their_materials() {
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("models")).unwrap() {
        let path = entry.unwrap().path();
        let (volumes, report) = reported(|job| {
            Graded::new(job, &read(job, Source::Path(&path), &ReadOptions::default())?.model)?
                .measure(job, 20_000)
        });
        assert!(volumes.iter().all(|&volume| volume > 100.0) && report.warnings.is_empty(), "{path:?}");
    }
}

#[test]
fn written_voxels_are_a_scan_again() {
    let (folder, plate) = (tempfile::tempdir().unwrap(), plate());
    let (path, grid) =
        (folder.path().join("a.vti"), Grid::new(&plate.bounds(), at(2.0, 2.0, 0.5), Some(2..5)).unwrap());
    commit(&job(), write_grid(&job(), &plate, &grid, &path, false, None).unwrap()).unwrap();
    let scan = read_image(&job(), Source::Path(&path), Some("steel")).unwrap();
    assert_eq!((scan.origin, scan.spacing, scan.counts), (at(1.0, 1.0, 1.25), grid.spacing, [4, 3, 3]));
    assert_eq!(scan.values, [[0.3125; 12], [0.4375; 12], [0.5625; 12]].concat());
    let refusal = read_image(&job(), Source::Path(&path), None).err().unwrap();
    assert!(refusal.message.ends_with("steel, copper, zirconia"));
}

#[test]
fn slices_keep_the_fractions_in_any_range() {
    let (folder, plate) = (tempfile::tempdir().unwrap(), plate());
    let bounds = Aabb { max: at(8.0, 8.0, 4.0), ..plate.bounds() };
    let slice = |stem: &str, layers, is_dithered| {
        let grid = Grid::new(&bounds, at(0.1, 0.1, 1.0), layers).unwrap();
        let files = write_grid(&job(), &plate, &grid, &folder.path().join(stem), is_dithered, None).unwrap();
        commit(&job(), files).unwrap();
    };
    let pixels = |name: &str| {
        let bytes = std::io::Cursor::new(fs::read(folder.path().join(name)).unwrap());
        let mut pixels = vec![0; 6400];
        png::Decoder::new(bytes).read_info().unwrap().next_frame(&mut pixels).unwrap();
        pixels
    };
    slice("all.png", None, true);
    slice("part.png", Some(1..2), true);
    slice("gray.png", Some(1..2), false);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 4 + 1 + 3);
    let dithered = pixels("all_0001.png");
    assert!(dithered == pixels("part_0001.png") && dithered[..1600] == [0; 1600]);
    for rows in dithered[1600..].chunks(160) {
        let count = |material: u8| rows.iter().filter(|&&own| own == material).count();
        assert!(count(1).abs_diff(60) <= 3 && count(1) + count(3) == 160);
    }
    assert_eq!(
        ["steel", "copper", "zirconia"].map(|name| pixels(&format!("gray_{name}_0001.png"))[6399]),
        [96, 0, 159]
    );
}

#[test]
fn bands_are_named_parts_of_one_3mf_object() {
    let (folder, plate) = (tempfile::tempdir().unwrap(), plate());
    let (path, grid) =
        (folder.path().join("a.3mf"), Grid::new(&plate.bounds(), Vec3::repeat(1.0), None).unwrap());
    commit(&job(), write_grid(&job(), &plate, &grid, &path, false, Some(2)).unwrap()).unwrap();
    let (mut archive, mut text) =
        (zip::ZipArchive::new(fs::File::open(path).unwrap()).unwrap(), String::new());
    archive.by_name("3D/3dmodel.model").unwrap().read_to_string(&mut text).unwrap();
    assert!(text.contains("name=\"steel 75%, zirconia 25%\" pid=\"1\" pindex=\"0\""));
    let [vertices, triangles, parts] =
        ["<vertex ", "<triangle ", "<component "].map(|tag| text.matches(tag).count());
    // Euler's formula, for two bodies without holes.
    assert_eq!((vertices - triangles / 2, parts, archive.len()), (4, 2, 3));
}

const DECK: &str = "*Part, name=Bar
*Node
1, 0, 0, 0\n2, 2, 0, 0\n3, 2, 2, 0\n4, 0, 2, 0\n5, 0, 0, 2\n6, 2, 0, 2\n7, 2, 2, 2\n8, 0, 2, 2\n9, 0, 0, -2\n10, 0, 0, -30\n11, 1, 0, -30\n12, 0, 1, -30
*Element, type=C3D8R, elset=All
1, 1, 2, 3, 4, 5, 6, 7, 8
*Element, type=C3D4, elset=All
2, 1, 4, 2, 9
3, 10, 11, 12, 9
*Solid Section, elset=All, material=Old, controls=Hourglass
,
*End Part
*Assembly, name=A
*Instance, name=Bar-1, part=Bar
1, 1, 2
*End Instance
*End Assembly
*Material, name=Old
*Step
*End Step
";

#[test]
fn a_deck_gets_sections_and_keeps_the_rest() {
    let (folder, plate) = (tempfile::tempdir().unwrap(), plate());
    let grade = |from: &str, to: &str| {
        let [input, output] = [from, to].map(|name| folder.path().join(name));
        let options = (&ReadOptions::default(), &WriteOptions::default());
        let report = reported(|job| save(job, &grade_mesh(job, &plate, [&input, &output], None, options)?)).1;
        (String::from_utf8(fs::read(output).unwrap()).unwrap(), report)
    };
    fs::write(folder.path().join("a.inp"), DECK).unwrap();
    let (text, report) = grade("a.inp", "b.inp");
    assert_eq!(warning_codes(&report), ["elements_outside", "replaced_sections"]);
    let sections = "** *Solid Section, elset=All, material=Old, controls=Hourglass\n** ,
*ELSET, ELSET=GRADED_1\n1\n*SOLID SECTION, ELSET=GRADED_1, MATERIAL=GRADED_1, CONTROLS=Hourglass\n,
*ELSET, ELSET=GRADED_2\n2\n*SOLID SECTION, ELSET=GRADED_2, MATERIAL=GRADED_2, CONTROLS=Hourglass\n,
*ELSET, ELSET=GRADED_REST_1\n3\n*SOLID SECTION, ELSET=GRADED_REST_1, MATERIAL=Old, CONTROLS=Hourglass\n,
*End Part";
    assert!(text.contains(sections) && text.ends_with(",\n*Step\n*End Step\n"), "{text}");
    let after =
        |mark: &str| text.split(mark).nth(1).unwrap().split(',').next().unwrap().parse::<f64>().unwrap();
    assert!(
        (after("NAME=GRADED_1\n*DENSITY\n") - 7.5).abs() < 1e-12
            && (after("*ELASTIC\n") - 202.5).abs() < 1e-9
    );
    assert!(grade("b.inp", "c.inp").0.contains("MATERIAL=GRADED2_1"));

    // By way of VTU, the elements stay the same.
    let table = grade("a.inp", "a.csv").0;
    assert!(
        table.starts_with(
            "element,volume,steel,copper,zirconia,density,young,poisson,specific_heat,filled\n1,"
        )
    );
    let renamed = grade("a.inp", "a.vtu").0.replace(" Name=\"", " Name=\"old ");
    let kept = ["connectivity", "offsets", "types"]
        .iter()
        .fold(renamed, |text, name| text.replace(&format!("old {name}"), name));
    fs::write(folder.path().join("a.vtu"), &kept).unwrap();
    assert_eq!(grade("a.vtu", "b.csv").0, table);
    let added = grade("a.vtu", "b.vtu").0;
    assert!(
        added.starts_with(kept.split("</CellData>").next().unwrap())
            && added.contains("Name=\"young\" format=\"ascii\">\n202.")
    );
    assert!(grade("a.vtu", "d.inp").0.contains("*ELEMENT, TYPE=C3D8\n1, 1, 2, 3, 4, 5, 6, 7, 8\n"));
}
