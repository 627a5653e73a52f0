use super::samples;
use crate::geom::Vec3;
use crate::io::tests::{assert_same_elements, by_id, parse};
use crate::io::{Document, Format, encode_in_memory};
use crate::mesh::{Element, Id, Mesh};
use crate::testing::{displaced, job, largest_gap, springback};

fn saved(document: &Document, mesh: Mesh, extension: &str) -> String {
    String::from_utf8(
        encode_in_memory(&job(), &document.with(mesh), Format::named(extension).unwrap(), false).unwrap(),
    )
    .unwrap()
}

/// The lines of `a` that `b` lacks.
fn only_in<'a>(a: &'a str, b: &str) -> Vec<&'a str> {
    a.lines().filter(|line| !b.lines().any(|other| other == *line)).collect()
}

fn with_node_moved(mesh: &Mesh, id: Id, by: Vec3) -> Mesh {
    let mut moved = mesh.clone();
    moved.nodes[mesh.node_ids.iter().position(|&other| other == id).unwrap()] += by;
    moved
}

#[test]
fn an_unchanged_deck_comes_back_byte_for_byte_in_any_encoding() {
    for (extension, text) in samples() {
        let text = text.replace("Punch", "상형").replace("Left", "왼쪽").replace('\n', "\r\n");
        let utf16: Vec<_> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.trim_end().as_bytes(), &encoding_rs::EUC_KR.encode(&text).0, &utf16] {
            let document = parse(&format!("a.{extension}"), bytes).unwrap();
            assert!(
                encode_in_memory(&job(), &document, Format::named(extension).unwrap(), false).unwrap()
                    == bytes,
                "{extension}"
            );
        }
    }
}

#[test]
fn moved_nodes_read_back_where_they_were_put() {
    for (extension, text) in samples() {
        let (name, text) = (format!("a.{extension}"), text.replace('\n', "\r\n"));
        let document = parse(&name, &text).unwrap();
        let moved = displaced(&document.mesh, |p| springback(&(p * 37.0)) / 9.0);
        let edited = saved(&document, moved.clone(), extension);
        assert!(largest_gap(&parse(&name, &edited).unwrap().mesh.nodes, &moved.nodes) < 1e-11, "{edited}");
        assert_eq!(edited.matches('\n').count(), edited.matches("\r\n").count());
        let is_node_line = |line: &&str| {
            line.starts_with("GRID")
                || line.trim_start().starts_with(char::is_numeric)
                || extension == "bdf" && line.starts_with('*')
        };
        let lost: Vec<_> = only_in(&text, &edited).into_iter().filter(|line| !is_node_line(line)).collect();
        assert_eq!(
            lost,
            if extension == "inp" { vec!["*Instance, name=Right, part=\"die insert\""] } else { vec![] }
        );
    }
}

#[test]
fn a_moved_node_keeps_its_layout_and_its_other_fields() {
    let [dyna, nastran, abaqus] = samples();
    let third = Vec3::x() / 3.0;
    for ((extension, text), id, by, lines) in [
        (dyna, 1, third, vec!["       10.33333333333333                                       7       7"]),
        (dyna, 3, Vec3::z() * -0.5, vec!["3,1.0,1.0,-0.5,7,7"]),
        (dyna, 7, Vec3::x(), vec!["7,2.0,1.,&height$ a remark"]),
        (nastran, 11, Vec3::z(), vec!["GRID,11,0,.5,0.,1.0"]),
        (nastran, 11, third, vec!["GRID*,11,0,0.83333333333333,0."]),
        (nastran, 9, third, vec!["GRID*                  9               00.33333333333333              0."]),
        (nastran, 6, Vec3::x(), vec!["GRID           6       2     2.0     90.     2.5"]),
        (abaqus, 202, Vec3::z(), vec!["2, 1., 0., 1.0"]),
    ] {
        let document = parse(&format!("a.{extension}"), text).unwrap();
        let edited = saved(&document, with_node_moved(&document.mesh, id, by), extension);
        assert_eq!(only_in(&edited, text), lines);
        assert!(only_in(text, &edited).len() <= 1);
    }
}

#[test]
fn a_grid_stays_put_when_the_system_that_it_is_given_in_moves() {
    let document = parse("a.bdf", samples()[1].1).unwrap();
    let moved = with_node_moved(&document.mesh, 1, Vec3::new(0.25, 0.0, -0.5));
    let edited = saved(&document, moved.clone(), "bdf");
    assert!(largest_gap(&parse("a.bdf", &edited).unwrap().mesh.nodes, &moved.nodes) < 1e-12);
    assert!(
        edited.contains("GRID           1       0    0.25            -0.5       0  123456\n"),
        "{edited}"
    );
}

#[test]
fn instances_that_move_alike_go_on_sharing_their_part() {
    let document = parse("a.inp", samples()[2].1).unwrap();
    let edited = saved(&document, displaced(&document.mesh, |_| Vec3::z()), "inp");
    assert_eq!(edited.lines().count(), samples()[2].1.lines().count());
}

#[test]
fn elements_are_changed_removed_and_added_with_free_ids() {
    for (extension, text) in samples() {
        let name = format!("a.{extension}");
        let document = parse(&name, text).unwrap();
        // The first quad is split at a new node, and the quadratic element after it goes.
        let mut mesh = (*document.mesh).clone();
        let ([a, b, c, d], new) = (mesh.elements[0].padded(), mesh.nodes.len() as u32);
        mesh.nodes.push(Vec3::new(0.5, 0.5, 1.0 / 3.0));
        mesh.node_ids.push(0);
        (mesh.elements[0], mesh.elements[1], mesh.element_ids[1]) =
            (Element::new([a, b, c, new]), Element::triangle([c, d, new]), 0);
        document.assign_free_ids(&mut mesh);
        assert!(mesh.element_ids[1] > if extension == "inp" { 201 } else { 900 });

        let edited = saved(&document, mesh.clone(), extension);
        let copy = parse(&name, &edited).unwrap().mesh;
        if extension == "inp" {
            // Ids that repeat across instances are spread out anew on each reading.
            let shapes = |mesh: &Mesh| {
                by_id(mesh)
                    .into_iter()
                    .filter(|entry| entry.1 == 1)
                    .flat_map(|entry| entry.3)
                    .collect::<Vec<_>>()
            };
            assert!(
                largest_gap(&shapes(&copy), &shapes(&mesh)) < 1e-14
                    && (copy.area() - mesh.area()).abs() < 1e-14
            );
            assert!(
                edited.contains("*ELEMENT, TYPE=S3, ELSET=Face\n") && edited.contains("*ELSET, ELSET=All\n"),
                "{edited}"
            );
        } else {
            assert_same_elements(&copy, &mesh, 1e-12);
            assert!(
                extension == "k" || edited.contains("45.     .25\n+                            1.2"),
                "{edited}"
            );
        }
    }
}

#[test]
fn a_changed_shell_keeps_its_extra_lines_and_a_removed_one_takes_them_along() {
    let document = parse("a.k", samples()[0].1).unwrap();
    let mut mesh = (*document.mesh).clone();
    mesh.part_ids[2] = 7;
    let _ = (mesh.elements.remove(3), mesh.element_ids.remove(3), mesh.part_ids.remove(3));
    let edited = saved(&document, mesh, "k");
    assert!(edited.contains("       3       7       5       6       7       7\n0,0,0,0,45.0\n0.5\n*element_shell_composite\n       5 "), "{edited}");
}
