use std::fs;

use super::*;
use crate::error::Kind;
use crate::geom::Vec3;
use crate::mesh::{Element, Id, Location, Part, Quantity, Unit};
use crate::report::Report;
use crate::testing::*;

pub(super) fn parse(name: &str, bytes: impl AsRef<[u8]>) -> Result<Document> {
    read(&job(), Source::Memory { bytes: bytes.as_ref(), name }, &ReadOptions::default())
}

#[track_caller]
pub(super) fn parse_reported(name: &str, bytes: impl AsRef<[u8]>) -> (Document, Report) {
    reported(|job| read(job, Source::Memory { bytes: bytes.as_ref(), name }, &ReadOptions::default()))
}

#[track_caller]
pub(super) fn assert_refused(name: &str, bytes: impl AsRef<[u8]>, expected: &str) {
    let error = parse(name, bytes).err().unwrap_or_else(|| panic!("accepted, instead of: {expected}"));
    assert!(
        error.message.starts_with(name) && error.message.contains(expected),
        "{error}\nlacks: {expected}"
    );
}

/// Each element by id: its part, and its corners' ids and positions.
pub(super) fn by_id(mesh: &Mesh) -> Vec<(Id, Id, Vec<Id>, Vec<Vec3>)> {
    let entry = |i: usize| {
        let (ids, points) = mesh.elements[i]
            .corners()
            .iter()
            .map(|&n| (mesh.node_ids[n as usize], mesh.nodes[n as usize]))
            .unzip();
        (mesh.element_ids[i], mesh.part_ids[i], ids, points)
    };
    let mut all: Vec<_> = (0..mesh.elements.len()).map(entry).collect();
    all.sort_by_key(|entry| entry.0);
    all
}

#[track_caller]
pub(super) fn assert_same_elements(a: &Mesh, b: &Mesh, tolerance: f64) {
    assert_eq!(a.elements.len(), b.elements.len());
    for (a, b) in by_id(a).iter().zip(&by_id(b)) {
        assert_eq!((a.0, a.1, &a.2), (b.0, b.1, &b.2));
        assert!(largest_gap(&a.3, &b.3) <= tolerance, "element {}: {:?} and {:?}", a.0, a.3, b.3);
    }
}

/// Two parts of quads and triangles, with scattered ids and an awkward name.
fn sample() -> Mesh {
    let mut mesh = joined(&[sheet(4, 5, rail), displaced(&plate(3, 2, 0.001), |_| Vec3::repeat(-1e-3))]);
    let [a, b, c, d] = mesh.elements[0].padded();
    mesh.elements[0] = Element::triangle([a, b, c]);
    mesh.elements.push(Element::triangle([a, c, d]));
    mesh.part_ids = mesh.part_ids.iter().chain([&1]).map(|part| 40 - 9 * part).collect();
    mesh.node_ids = (0..mesh.nodes.len() as Id).map(|i| 99_999_999 - i * i).collect();
    mesh.element_ids = (0..mesh.elements.len() as Id).map(|i| 700 - 3 * i).collect();
    mesh.parts = vec![Part { id: 22, name: "*상형, upper <die> $1".into() }];
    mesh.checked().unwrap()
}

const FORMS: [(&str, bool); 10] = [
    ("k", false),
    ("bdf", false),
    ("inp", false),
    ("vtu", false),
    ("obj", false),
    ("ply", false),
    ("ply", true),
    ("stl", false),
    ("stl", true),
    ("csv", false),
];

fn written(mesh: &Mesh, extension: &str, text: bool) -> Vec<u8> {
    encode_in_memory(&job(), &mesh.clone().into(), Format::named(extension).unwrap(), text).unwrap()
}

#[test]
fn each_format_keeps_what_it_can_hold() {
    let mesh = sample();
    for (extension, text) in FORMS {
        let (copy, report) = parse_reported(&format!("a.{extension}"), written(&mesh, extension, text));
        assert!(report.warnings.is_empty(), "{extension}: {:?}", report.warnings);
        match extension {
            "k" | "bdf" | "inp" | "vtu" => assert_same_elements(&copy.mesh, &mesh, 1e-10),
            "obj" | "ply" => {
                assert_eq!((&copy.mesh.nodes, &copy.mesh.elements), (&mesh.nodes, &mesh.elements))
            }
            "stl" => {
                assert!(copy.mesh.nodes.len() == 26 && (copy.mesh.area() / mesh.area() - 1.0).abs() < 1e-6)
            }
            _ => assert_eq!(copy.mesh.nodes, mesh.nodes),
        }
        if ["k", "bdf", "inp", "obj"].contains(&extension) || (extension, text) == ("stl", true) {
            assert!(
                copy.mesh.parts.iter().any(|part| part.name == mesh.parts[0].name),
                "{extension}: {:?}",
                copy.mesh.parts
            );
            assert!(copy.mesh.part_ids.contains(&31));
        }
    }
}

#[test]
fn ids_past_a_formats_columns_widen_them_or_are_refused() {
    let mut mesh = sample();
    for (id, keyword) in [(1_234_567_890, "*NODE %\n"), (123_456_789_012, "*NODE +\n")] {
        mesh.node_ids[3] = id;
        let deck = written(&mesh, "k", false);
        assert!(String::from_utf8_lossy(&deck).contains(keyword));
        assert_same_elements(&parse("a.k", deck).unwrap().mesh, &mesh, 1e-10);
    }
    for format in [Format::Nastran, Format::Abaqus] {
        assert!(
            encode_in_memory(&job(), &mesh.clone().into(), format, false)
                .unwrap_err()
                .message
                .contains("123456789012")
        );
    }
}

#[test]
fn a_file_that_is_cut_short_never_reads_silently_as_less() {
    let mesh = sample();
    // OBJ, Abaqus and tables have no closing statement, so a cut between two lines cannot be seen.
    for (extension, text) in FORMS.into_iter().filter(|form| !["obj", "inp", "csv"].contains(&form.0)) {
        let (bytes, name) = (written(&mesh, extension, text), format!("a.{extension}"));
        for length in 0..bytes.len() {
            let job = job();
            if let Ok(part) =
                read(&job, Source::Memory { bytes: &bytes[..length], name: &name }, &ReadOptions::default())
            {
                let is_whole = (part.mesh.area() / mesh.area() - 1.0).abs() < 1e-6;
                let ends_with_a_solid = bytes[..length]
                    .rsplit(|&byte| byte == b'\n')
                    .take(2)
                    .any(|line| line.starts_with(b"end"));
                let cuts_a_last_digit = extension == "ply" && length + 2 >= bytes.len();
                assert!(
                    is_whole
                        || ends_with_a_solid
                        || cuts_a_last_digit
                        || !job.into_report().warnings.is_empty(),
                    "{name} cut at {length}"
                );
            }
        }
    }
}

#[test]
fn damaged_files_give_errors_and_no_panic() {
    let (mut random, mut refused) = (fastrand::Rng::with_seed(1), 0);
    let decks = super::deck::tests::samples().map(|(extension, text)| (extension, text.as_bytes().to_vec()));
    for (extension, original) in FORMS
        .map(|(extension, text)| (extension, written(&sample(), extension, text)))
        .into_iter()
        .chain(decks)
    {
        for _ in 0..600 {
            let mut bytes = original.clone();
            for _ in 0..random.usize(1..4) {
                let (at, from) = (random.usize(..bytes.len()), random.usize(..bytes.len()));
                let scraps: [&[u8]; 9] = [
                    b"",
                    b"\n",
                    b",",
                    b"*",
                    b"-",
                    b"\xff",
                    b"999999999999999999",
                    b"\t",
                    &original[from.min(original.len())..(from + 30).min(original.len())],
                ];
                bytes.splice(
                    at..(at + random.usize(..4)).min(bytes.len()),
                    scraps[random.usize(..9)].iter().copied(),
                );
            }
            match parse(&format!("a.{extension}"), &bytes) {
                Ok(document) => drop(encode_in_memory(
                    &job(),
                    &document.with(displaced(&document.mesh, |_| Vec3::repeat(0.1))),
                    Format::named(extension).unwrap(),
                    false,
                )),
                Err(error) => refused += usize::from(error.message.contains(&format!("a.{extension}"))),
            }
        }
    }
    assert!(refused > 3000, "{refused}");
}

#[test]
fn obj_takes_polygons_relative_indices_and_groups() {
    let text = "mtllib a.mtl\nv 0 0 0 1 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0 # notch\nv 1 2 0\nv 0 2 0\nvn 0 0 1\ng flange\nf 1//1 2//1 3//1 \\\n 4//1 5//1 6//1\nl 1 2\ng wall\nf -1 -2 -3\n";
    let (document, report) = parse_reported("a.obj", text);
    assert_eq!(
        (document.mesh.area(), &document.mesh.part_ids[..], document.mesh.part_name(2)),
        (3.5, &[1, 1, 1, 1, 2][..], "wall")
    );
    assert_eq!(warning_codes(&report), ["not_shells"]);
    assert_refused("a.obj", text.replace("-3", "7"), "line 14: the face uses vertex 7, but the file has 6");
    assert_refused(
        "a.obj",
        text.replace("v 2 1", "v 2,5 1"),
        "line 4: expected a finite coordinate, but found \"2,5\"",
    );
    assert_refused("a.obj", text.replace("v 2 1", "v2.0 1"), "line 4: expected an OBJ statement");
}

#[test]
fn stl_is_told_by_its_contents_and_welded_within_its_rounding() {
    let mut binary = written(&torn(&cube(100.0), 2e-5), "stl", false);
    binary[..30].copy_from_slice(b"solid cube facet normal 0 0 1 ");
    assert_eq!(parse("a.stl", &binary).unwrap().mesh.nodes.len(), 8);
    binary[..30].copy_from_slice(&[b' '; 30]);
    binary[80..84].copy_from_slice(&u32::MAX.to_le_bytes());
    assert_refused("a.stl", &binary, "its header counts 4294967295 triangles, but it ends after 12");
    binary[80..84].fill(0);
    assert_eq!(parse("a.stl", &binary).unwrap().mesh.elements.len(), 12);

    let text = "SOLID a\r\n FACET NORMAL nan nan nan\r\nouter loop vertex 0 0 0\r\nvertex 1 0 0\r\nvertex 0 1.0E+00 0\r\nendloop\r\nendfacet\r\nendsolid";
    assert_eq!(parse("a.stl", text).unwrap().mesh.area(), 0.5);
    assert_refused("a.stl", text.replace("vertex 1 0 0", ""), "line 6: expected three vertices");
}

#[test]
fn a_comment_in_a_ply_header_may_hold_any_words() {
    let header = |format: &str| {
        format!(
            "ply\ncomment was format binary, up to end_header\nformat  {format} 1.0\nelement vertex 1\n\
             property uchar x\nproperty uchar y\nproperty uchar z\nend_header\r\n"
        )
    };
    for file in [header("ascii") + "1 0 3\n", header("binary_little_endian") + "\x01\x00\x03"] {
        assert_eq!(parse("a.ply", file.into_bytes()).unwrap().mesh.nodes, [Vec3::new(1.0, 0.0, 3.0)]);
    }
}

#[test]
fn ply_takes_either_byte_order_and_spare_properties() {
    let header = "ply\nformat binary_big_endian 1.0\nelement vertex 3\nproperty short z\nproperty uchar red\nproperty float x\nproperty float y\n\
                  element face 1\nproperty list uchar float texcoord\nproperty list uchar ushort vertex_index\nend_header\n";
    let vertex =
        |x: f32, y: f32| [&(-3i16).to_be_bytes()[..], &[9], &x.to_be_bytes(), &y.to_be_bytes()].concat();
    let bytes = [
        header.as_bytes(),
        &vertex(0.0, 0.0),
        &vertex(2.0, 0.0),
        &vertex(0.0, 1.5),
        &[1, 0, 0, 0, 0, 3, 0, 0, 0, 1, 0, 2],
    ]
    .concat();
    let mesh = parse("a.ply", bytes).unwrap().mesh;
    assert_eq!((mesh.nodes[2], mesh.area()), (Vec3::new(0.0, 1.5, -3.0), 1.5));
    assert_refused(
        "a.ply",
        header.replace("vertex 3", "vertex 4000000000000"),
        "line 3: the file is truncated, or this count is wrong",
    );
}

#[test]
fn vtu_carries_quantities_and_takes_appended_compressed_data() {
    let mut mesh = sample();
    let thinning =
        Quantity::scalars("a<b & \"c\"", Location::Element, Unit::None, (0..15).map(f64::from).collect());
    mesh.quantities = vec![Quantity::node_vectors("displacement", Unit::None, &mesh.nodes), thinning];
    assert_eq!(parse("a.vtu", written(&mesh, "vtu", false)).unwrap().mesh.quantities, mesh.quantities);

    let points: Vec<_> =
        [0f32, 0.0, 0.0, 2.0, 0.0, 0.0, 0.0, 3.0, 0.0].iter().flat_map(|x| x.to_le_bytes()).collect();
    let block = miniz_oxide::deflate::compress_to_vec_zlib(&points, 6);
    let xml = "<VTKFile type='UnstructuredGrid' compressor='vtkZLibDataCompressor'><UnstructuredGrid><Piece><Points>\
               <DataArray type='Float32' NumberOfComponents='3' format='appended' offset='0'/></Points><Cells>\
               <DataArray type='Int32' Name='connectivity' format='ascii'>0 1 2 0 1</DataArray><DataArray type='Int32' Name='offsets' format='ascii'>3 5</DataArray>\
               <DataArray type='UInt8' Name='types' format='ascii'>5 3</DataArray></Cells></Piece></UnstructuredGrid><AppendedData encoding='raw'>\n_";
    let (document, report) = parse_reported(
        "a.vtu",
        [xml.as_bytes(), &[1, 36, 36, block.len() as u32].map(u32::to_le_bytes).concat(), &block].concat(),
    );
    assert_eq!((document.mesh.area(), warning_codes(&report)), (3.0, vec!["not_shells"]));
}

#[test]
fn formats_are_found_by_name_or_else_by_contents() {
    let folder = tempfile::tempdir().unwrap();
    for (name, extension) in [
        ("dynain", "k"),
        ("A.KEY", "k"),
        ("a.inc", "k"),
        ("b.inc", "bdf"),
        ("c.inc", "inp"),
        ("a.dat", "bdf"),
    ] {
        let path = folder.path().join(name);
        fs::write(&path, written(&sample(), extension, false)).unwrap();
        assert_same_elements(
            &read(&job(), Source::Path(&path), &ReadOptions::default()).unwrap().mesh,
            &sample(),
            1e-10,
        );
    }
    assert_refused("a.k", written(&sample(), "bdf", false), "the file has no nodes");
    assert_eq!(
        read(&job(), Source::Path(&folder.path().join("none.k")), &ReadOptions::default())
            .err()
            .unwrap()
            .kind,
        Kind::Io
    );
}
