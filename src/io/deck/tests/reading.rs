use super::samples;
use crate::geom::Vec3;
use crate::io::tests::{assert_refused, by_id, parse, parse_reported};
use crate::mesh::select::Selection;
use crate::mesh::{Id, Mesh};
use crate::testing::{largest_gap, warning_codes};

fn square(z: f64) -> [Vec3; 4] {
    [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(|[x, y]| Vec3::new(x, y, z))
}

#[track_caller]
fn assert_elements(mesh: &Mesh, expected: &[(Id, Id, &[Vec3])]) {
    assert_eq!(mesh.elements.len(), expected.len());
    for ((id, part, _, points), expected) in by_id(mesh).iter().zip(expected) {
        assert!(
            (*id, *part) == (expected.0, expected.1) && largest_gap(points, expected.2) < 1e-14,
            "element {id} of part {part}: {points:?}"
        );
    }
}

#[test]
fn every_dyna_and_nastran_layout_gives_the_same_mesh() {
    let (low, high) = (square(0.0), square(2.5));
    for (extension, text) in &samples()[..2] {
        for text in [text.to_string(), text.replace('\n', "\r\n")] {
            let (document, report) = parse_reported(&format!("a.{extension}"), text);
            let mesh = &document.mesh;
            assert_elements(
                mesh,
                &[
                    (1, 7, &low),
                    (2, 7, &low),
                    (3, 8, &high[..3]),
                    (4, 8, &high),
                    (5, 8, &high[..3]),
                    (6, 8, &low),
                ],
            );
            assert_eq!(
                (mesh.part_name(7), mesh.part_name(8), mesh.mid_nodes.len()),
                ("Punch", "Binder, lower", 1)
            );
            assert_eq!(warning_codes(&report), ["not_shells"]);
        }
    }
}

#[test]
fn abaqus_instances_are_placed_and_get_ids_of_their_own() {
    let (document, report) = parse_reported("a.inp", samples()[2].1);
    let (mesh, left) = (&document.mesh, square(0.0));
    let (right, binder) = (square(2.5).map(|p| Vec3::new(-p.y, p.x, p.z)), left.map(|p| p + Vec3::x() * 5.0));
    assert_elements(
        mesh,
        &[(1, 1, &left), (2, 1, &left[..3]), (101, 2, &right), (102, 2, &right[..3]), (201, 3, &binder[..3])],
    );
    assert!(report.warnings[0].message.contains("C3D8R (1)") && report.warnings.len() == 1);
    for (name, ids) in [
        ("right", vec![101, 102]),
        ("Right.Face", vec![101]),
        ("face", vec![1, 101]),
        ("contact", vec![1, 102, 201]),
    ] {
        assert_eq!(Selection::new(mesh, &[name.into()]).unwrap().extract(mesh).element_ids, ids, "{name}");
    }
}

#[test]
fn a_flat_abaqus_file_takes_parts_from_its_sets() {
    let text = "*NODE, SYSTEM=S\n1,0,0,0\n2,2,90,0\n3,2,0,90\n*ELEMENT,TYPE=M3D3,ELSET=Blank\n1,1,2,3\n*ELEMENT,TYPE=R3D3\n2,1,2,3\n*ELSET,ELSET=Die\n2\n*RIGID BODY,ELSET=die\n";
    let mesh = parse("a.inp", text).unwrap().mesh;
    let corners = [Vec3::zeros(), Vec3::y() * 2.0, Vec3::z() * 2.0];
    assert_elements(&mesh, &[(1, 1, &corners), (2, 2, &corners)]);
    assert_eq!((mesh.part_name(1), mesh.part_name(2)), ("Blank", "Die"));
}

#[test]
fn the_keyword_line_sets_the_width_for_a_whole_file() {
    for (option, [id, real]) in [("long=y", [20, 20]), ("I10=Y", [10, 16])] {
        let nodes: String = (1..=3)
            .map(|n| {
                format!(
                    "{:id$}{:real$.1}{:real$.1}{:0real$.3}\n",
                    1_000_000_000 + n,
                    f64::from(n == 2),
                    f64::from(n == 3),
                    2.5
                )
            })
            .collect();
        let element: String =
            [1, 1, 1_000_000_001, 1_000_000_002, 1_000_000_003].map(|n| format!("{n:id$}")).concat();
        let mesh =
            parse("a.k", format!("*KEYWORD {option}\n*NODE\n{nodes}*ELEMENT_SHELL\n{element}\n*END\n"))
                .unwrap()
                .mesh;
        assert_elements(
            &mesh,
            &[(1, 1, &[Vec3::new(0.0, 0.0, 2.5), Vec3::new(1.0, 0.0, 2.5), Vec3::new(0.0, 1.0, 2.5)])],
        );
    }
}

#[test]
fn part_names_come_through_legacy_code_pages() {
    for (encoding, name) in [
        (encoding_rs::EUC_KR, "상형 다이 플랜지"),
        (encoding_rs::SHIFT_JIS, "ダイ表面のしわ押さえ"),
        (encoding_rs::WINDOWS_1252, "Ziehstempel außen für Tür"),
    ] {
        let (document, report) =
            parse_reported("a.k", encoding.encode(&samples()[0].1.replace("Punch", name)).0);
        assert_eq!(document.mesh.part_name(7), name);
        assert!(warning_codes(&report).contains(&"code_page"));
    }
}

#[test]
fn faults_are_named_with_their_line() {
    let [dyna, nastran, abaqus] = samples().map(|sample| sample.1);
    let up_to = |text: &str, end: &str| text[..text.find(end).unwrap()].to_owned();
    for (name, text, expected) in [
        (
            "a.k",
            dyna.replace("3,8,5,6,7,7", "3,8,5,6,77,77"),
            "line 21: element 3 uses node 77, which the deck does not define",
        ),
        (
            "a.k",
            dyna.replace("3,8,5,6,7,7", "1,8,5,6,7,7"),
            "line 21: element 1 is already defined at a.k, line 14",
        ),
        ("a.k", dyna.replace("5 0.0 0.0", "4 0.0 0.0"), "line 40: node 4 is already defined at a.k, line 38"),
        (
            "a.k",
            dyna.replace("1.,&height", "1.,&depth"),
            "line 42: expected a parameter that the deck defines as a number, but found \"&depth\"",
        ),
        (
            "a.k",
            dyna.replace("3,1.0,1.0", "3,1.0,NaN"),
            "line 37: expected a finite number, but found \"NaN\"",
        ),
        ("a.k", up_to(dyna, "0.5\n*element"), "line 21: element 3 lacks a line"),
        (
            "a.k",
            "*KEYWORD\n*NODE\n1,0,0,0\n2,1,0,0\n3,0,1,0\n4,1,1,0\n*ELEMENT_SHELL\n1,1,1,2,3,3\n".into(),
            "line 8: the file is truncated",
        ),
        (
            "a.bdf",
            nastran.replace("CORD2C,2,1", "CORD2C,2,2"),
            "coordinate system 2 is defined in terms of itself",
        ),
        ("a.bdf", nastran.replace("CORD2S,3", "CORD2S,33"), "line 30: coordinate system 3 is not defined"),
        (
            "a.bdf",
            nastran.replace(",1.,0.,1.\n", ",0.,0.,5.\n"),
            "line 38: the points of coordinate system 3 lie on a line",
        ),
        (
            "a.bdf",
            nastran.replace("11,0,.5", "11,0,.5x"),
            "line 27: expected a finite number in field 4 of this GRID, but found \".5x\"",
        ),
        (
            "a.bdf",
            nastran.replace("GRID,11,0,.5,0.,0.,,,,", "GRID 11 0 .5 0. 0."),
            "line 27: the fields of this card keep neither",
        ),
        ("a.bdf", "GRID,1\nGRID*,3,0,1.,1.\n".into(), "line 2: the file is truncated"),
        (
            "a.inp",
            up_to(abaqus, "*End Assembly"),
            "the file is truncated: it ends within the *ASSEMBLY of a.inp, line 32",
        ),
        ("a.inp", up_to(abaqus, "3, 4\n"), "line 17: the element lacks some of its 4 nodes"),
        ("a.inp", abaqus.replace("part=Binder", "part=Bender"), "line 39: there is no part Bender"),
        ("a.inp", abaqus.replace("*System\n*Node", "*Ngen\n*Node"), "line 13: *NGEN is not supported"),
    ] {
        assert_refused(name, text, expected);
    }
}

#[test]
fn what_is_not_applied_is_reported() {
    let [dyna, nastran, _] = samples().map(|sample| sample.1);
    for (name, text, code) in [
        ("a.k", dyna.replace("*END", "*PART_MOVE\n7,0,0,5\n*END"), "not_applied"),
        ("a.k", format!("{dyna}*NODE\n70,0,0,0\n"), "after_end"),
        ("a.k", dyna.replace("*END\n", ""), "unclosed_deck"),
        ("a.k", dyna.replace("*END", "*NODE\n5,0,0,2.5\n*END"), "repeated_nodes"),
        ("a.bdf", nastran.replace("ENDDATA", "BEGIN SUPER=2\nGRID,1,,5.,5.,5.\nENDDATA"), "not_applied"),
    ] {
        assert!(warning_codes(&parse_reported(name, text).1).contains(&code), "{code}");
    }
}
