use std::fs;
use std::path::Path;

use crate::error::Result;
use crate::geom::Vec3;
use crate::io::tests::assert_same_elements;
use crate::io::{self, Document, ReadOptions, Source, WriteOptions};
use crate::testing::{displaced, job, largest_gap};

const DYNA: &[(&str, &str)] = &[
    ("main.k", "*KEYWORD\n*INCLUDE_PATH_RELATIVE\nlib\n*INCLUDE\nsub\\mesh.k\nmater +\nial.k\n*END\n"),
    ("sub/mesh.k", "*ELEMENT_SHELL\n1,1,1,2,3\n*INCLUDE\nnodes.k\n*END\n"),
    ("sub/nodes.k", "*NODE\n1,0,0,0\n2,1,0,0\n3,0,1,0\n"),
    ("lib/material.k", "*MAT_RIGID\n1\n"),
];
const NASTRAN: &[(&str, &str)] = &[
    ("main.bdf", "CEND\nBEGIN BULK\ninclude 'sub/\n   mesh.bdf'\nINCLUDE material.bdf\nENDDATA\n"),
    ("sub/mesh.bdf", "CTRIA3,1,1,1,2,3\nINCLUDE 'nodes.bdf'\n"),
    ("sub/nodes.bdf", "GRID,1\nGRID,2,,1.\nGRID,3,,0.,1.,0.\n"),
    ("material.bdf", "MAT1,1\n"),
];
const ABAQUS: &[(&str, &str)] = &[
    (
        "main.inp",
        "*NODE\n*INCLUDE, INPUT=sub/nodes.inp\n3,0,1,0\n*ELEMENT, TYPE=S3, INPUT=\"sub/the mesh.inp\"\n*Include,input=material.inp\n",
    ),
    ("sub/nodes.inp", "1,0,0,0\n2,1,0,0\n"),
    ("sub/the mesh.inp", "1,1,2,3\n"),
    ("material.inp", "*MATERIAL, NAME=STEEL\n"),
];

fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn read(path: &Path) -> Result<Document> {
    io::read(&job(), Source::Path(path), &ReadOptions::default())
}

fn write(document: &Document, path: &Path, overwrite_includes: bool) -> Result<()> {
    io::files::save(
        &job(),
        &io::encode(&job(), document, path, &WriteOptions { overwrite_includes, ..Default::default() })?,
    )
}

#[test]
fn changed_includes_become_new_files_wherever_the_deck_is_written() {
    for files in [DYNA, NASTRAN, ABAQUS] {
        let folder = folder_with(files);
        let (main, far) = (folder.path().join(files[0].0), folder.path().join("far/".repeat(25)));
        fs::create_dir_all(&far).unwrap();
        let document = read(&main).unwrap();
        assert_eq!(document.mesh.area(), 0.5);
        let lifted = |by: f64| document.with(displaced(&document.mesh, |_| Vec3::z() * by));
        for output in [main.with_file_name(format!("out-{}", files[0].0)), far.join(files[0].0)] {
            write(&lifted(1.0), &output, false).unwrap();
            write(&lifted(1.0), &output, false).unwrap();
            assert!(
                write(&lifted(2.0), &output, false)
                    .unwrap_err()
                    .message
                    .contains("a changed include would replace it")
            );
            assert_same_elements(&read(&output).unwrap().mesh, &lifted(1.0).mesh, 0.0);
            write(&lifted(2.0), &output, true).unwrap();
            assert_same_elements(&read(&output).unwrap().mesh, &lifted(2.0).mesh, 0.0);
        }
        assert!(
            files.iter().all(|(name, text)| fs::read_to_string(folder.path().join(name)).unwrap() == *text)
        );
        assert!(
            fs::read_dir(&far).unwrap().all(|entry| !entry
                .unwrap()
                .file_name()
                .to_string_lossy()
                .contains("material"))
        );

        let onto_include = folder.path().join(files[2].0);
        assert!(
            write(&lifted(3.0), &onto_include, true)
                .unwrap_err()
                .message
                .contains("the deck is read from it")
        );
        write(&lifted(3.0), &main, false).unwrap();
        assert_same_elements(&read(&main).unwrap().mesh, &lifted(3.0).mesh, 0.0);
    }
}

#[test]
fn a_missing_include_and_a_cycle_are_named_with_their_line() {
    for (files, line) in [(DYNA, 6), (NASTRAN, 5), (ABAQUS, 5)] {
        let missing = read(&folder_with(&files[..3]).path().join(files[0].0)).err().unwrap().message;
        assert!(
            missing.contains(&format!("{}, line {line}: the include \"material", files[0].0))
                && missing.ends_with("was not found"),
            "{missing}"
        );
        let circular = [files[0], files[1], files[2], (files[3].0, files[0].1)];
        let cycle = read(&folder_with(&circular).path().join(files[0].0)).err().unwrap().message;
        assert!(cycle.contains("material") && cycle.contains("makes a cycle"), "{cycle}");
    }
}

#[test]
fn files_that_multiply_each_other_are_stopped() {
    let texts: Vec<_> = (0..40)
        .map(|i| (format!("{i}.k"), format!("*INCLUDE\n{0}.k\n{0}.k\n", i + 1)))
        .chain([("40.k".into(), String::new())])
        .collect();
    let folder =
        folder_with(&texts.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect::<Vec<_>>());
    assert!(
        read(&folder.path().join("0.k")).err().unwrap().message.contains("past the limit of 10000 files")
    );
}

#[test]
fn a_transformed_include_is_placed_and_edited_in_its_own_coordinates() {
    let main = "*KEYWORD\n*INCLUDE\npart.k\n*INCLUDE_TRANSFORM\npart.k\n100,200,10\n\n0,0,2.0\n5\n\
                *DEFINE_TRANSFORMATION_TITLE\nturn\n5\nROTATE,0,0,1,0,0,0,90\nTRANSL           0.0       0.0       7.0\nMIRROR,0,0,1,0,0,2\n*END\n";
    let folder = folder_with(&[
        ("main.k", main),
        ("part.k", "*NODE\n1,0,0,0\n2,1,0,0\n3,0,1,0\n*ELEMENT_SHELL\n1,1,1,2,3\n"),
    ]);
    let document = read(&folder.path().join("main.k")).unwrap();
    let mesh = &document.mesh;
    assert_eq!((&mesh.node_ids[3..], mesh.element_ids[1], mesh.part_ids[1]), (&[101, 102, 103][..], 201, 11));
    assert!(
        largest_gap(
            &mesh.nodes[3..],
            &[[0.0, 0.0, -5.0], [0.0, 2.0, -5.0], [-2.0, 0.0, -5.0]].map(Vec3::from)
        ) < 1e-14
    );

    let (moved, output) =
        (document.with(displaced(mesh, |p| Vec3::new(0.3, p.x, 0.1))), folder.path().join("out.k"));
    write(&moved, &output, false).unwrap();
    assert_same_elements(&read(&output).unwrap().mesh, &moved.mesh, 1e-12);
}
