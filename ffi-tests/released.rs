//! Programs that were built against a release must keep working. Each folder of `released/` holds the headers of one,
//! and a program that is compiled against them. Never edit those.

use std::path::{Path, PathBuf};

use crate::declarations::{Declarations, Signature, without_comments};
use crate::programs::{assert_silent, build_and_run_with};
use crate::{committed_header, root};

fn releases() -> Vec<PathBuf> {
    let folders = std::fs::read_dir(root().join("ffi-tests/released")).unwrap();
    let all = Vec::from_iter(folders.map(|entry| entry.unwrap().path()));
    assert!(!all.is_empty());
    all
}

fn text(folder: &Path, name: &str) -> String {
    std::fs::read_to_string(folder.join(name)).unwrap()
}

/// The names of what the `new` header no longer offers as the `old` one did.
fn breaks(old: &str, new: &str) -> Vec<String> {
    let [old, new] = [old, new].map(Declarations::parse);
    let types = |own: &Signature| {
        (
            own.returns.clone(),
            Vec::from_iter(own.parameters.iter().map(|own| (own.kind.clone(), own.name.clone()))),
        )
    };
    let mut names = Vec::new();
    for (old, new) in [(&old.constants, &new.constants), (&old.aliases, &new.aliases)] {
        names.extend(old.keys().filter(|&name| old.get(name) != new.get(name)).cloned());
    }
    // The wrappers take their keywords from the names of parameters.
    for (old, new) in [(&old.functions, &new.functions), (&old.callbacks, &new.callbacks)] {
        names
            .extend(old.keys().filter(|&name| old.get(name).map(types) != new.get(name).map(types)).cloned());
    }
    for (name, fields) in &old.structs {
        if !new.structs.get(name).is_some_and(|now| now.starts_with(fields)) {
            names.push(name.clone());
        }
    }
    names
}

/// The names in the function table, in order.
fn table(header: &str) -> Vec<String> {
    without_comments(header).split("(*").skip(1).map(|rest| rest.split(')').next().unwrap().into()).collect()
}

#[test]
fn the_headers_have_only_grown() {
    for folder in releases() {
        let broken = breaks(&text(&folder, "diesmith.h"), &committed_header());
        assert!(broken.is_empty(), "changed since {}: {broken:?}", folder.display());
        let [old, new] =
            [&folder, &root().join("include")].map(|own| table(&text(own, "diesmith_functions.h")));
        assert!(old.len() > 100 && new.starts_with(&old), "the function table may only grow at its end");
    }
}

#[test]
fn each_kind_of_break_is_noticed() {
    let old = committed_header();
    for (from, to, broken) in [
        ("dsm_status dsm_mesh_release(struct dsm_mesh *mesh);", "", Some("dsm_mesh_release")),
        ("dsm_status dsm_mesh_release(", "int64_t dsm_mesh_release(", Some("dsm_mesh_release")),
        ("double insert_diameter,", "float insert_diameter,", Some("dsm_die_body")),
        ("  double land;", "  double added; double land;", Some("dsm_extrude_options")),
        ("  double shift[2];", "  double shift[3];", Some("dsm_extrude_options")),
        ("const char *step, double fraction", "double fraction", Some("dsm_progress_callback")),
        ("#define DSM_ERROR_IO 5", "#define DSM_ERROR_IO 9", Some("DSM_ERROR_IO")),
        ("typedef int32_t dsm_status", "typedef int64_t dsm_status", Some("dsm_status")),
        ("} dsm_extrude_options;", "double added; } dsm_extrude_options; void dsm_added(void);", None),
    ] {
        assert_eq!(breaks(&old, &old.replace(from, to)), Vec::from_iter(broken), "{from}");
    }
}

#[test]
fn the_programs_of_each_release_still_run() {
    for folder in releases() {
        assert_silent(&build_and_run_with(&folder.join("program.c"), &[]).1);
    }
}
