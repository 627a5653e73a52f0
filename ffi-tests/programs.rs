//! Builds and runs each program in `c/`, and the examples. `DIESMITH_TEST_RUNNER` may name a command
//! to run them under, such as Valgrind.

use std::env::consts::EXE_SUFFIX;
use std::path::Path;
use std::process::{Command, Output};

use crate::{abi_version, library_path, root};

fn succeeds(command: &mut Command) -> Output {
    let output = command.output().unwrap();
    let [out, errors] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{command:?}: {}\n{out}{errors}", output.status);
    output
}

fn compiler() -> Command {
    let target = env!("DIESMITH_TARGET");
    let mut command = cc::Build::new()
        .target(target)
        .host(target)
        .opt_level(1)
        .debug(true)
        .cargo_metadata(false)
        .get_compiler()
        .to_command();
    command.args(["-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic", "-I"]).arg(root().join("include"));
    command
}

/// Runs the program in a folder of its own, which is returned with its output.
fn build_and_run(source: &Path) -> (tempfile::TempDir, Output) {
    build_and_run_with(source, &[])
}

pub fn build_and_run_with(source: &Path, flags: &[&str]) -> (tempfile::TempDir, Output) {
    run_in(tempfile::tempdir().unwrap(), source, flags)
}

pub fn assert_silent(output: &Output) {
    assert!(output.stdout.is_empty() && output.stderr.is_empty(), "something was printed: {output:?}");
}

fn run_in(folder: tempfile::TempDir, source: &Path, flags: &[&str]) -> (tempfile::TempDir, Output) {
    // The loader looks for the library by its versioned name.
    let versioned = if cfg!(target_os = "macos") {
        format!("libdiesmith.{}.dylib", abi_version())
    } else {
        format!("libdiesmith.so.{}", abi_version())
    };
    std::fs::copy(library_path(), folder.path().join(versioned)).unwrap();
    let program = folder.path().join(format!("program{EXE_SUFFIX}"));
    let search_path = format!("-Wl,-rpath,{}", folder.path().display());
    succeeds(
        compiler()
            .args(flags)
            .arg(source)
            .arg(library_path())
            .args([&search_path, "-lm", "-pthread", "-o"])
            .arg(&program),
    );
    let output = succeeds(under_runner(&program).current_dir(&folder));
    (folder, output)
}

fn under_runner(program: &Path) -> Command {
    let runner = std::env::var("DIESMITH_TEST_RUNNER").unwrap_or_default();
    let mut words = runner.split_whitespace().map(Path::new).chain([program]);
    let mut command = Command::new(words.next().unwrap());
    command.args(words);
    command
}

macro_rules! programs {
    ($($name:ident),*) => {
        $(
            #[test]
            fn $name() {
                let (_, output) = build_and_run(&root().join(concat!("ffi-tests/c/", stringify!($name), ".c")));
                assert_silent(&output);
            }
        )*

        #[test]
        fn every_program_is_listed() {
            for entry in std::fs::read_dir(root().join("ffi-tests/c")).unwrap() {
                let name = entry.unwrap().file_name().into_string().unwrap();
                assert!(name.strip_suffix(".c").is_none_or(|name| [$(stringify!($name)),*].contains(&name)), "{name}");
            }
        }
    };
}

programs!(
    bodies,
    boolean,
    contract,
    extrude,
    files,
    fillet,
    float_state,
    geometry,
    graded,
    jobs,
    meshes,
    mold,
    morph,
    paths
);

#[test]
fn a_plugin_host_needs_one_symbol() {
    let folder = tempfile::tempdir().unwrap();
    let host = folder.path().join(format!("host{EXE_SUFFIX}"));
    succeeds(
        compiler()
            .arg(root().join("ffi-tests/plugin/host.c"))
            .args(["-ldl", "-lm", "-pthread", "-o"])
            .arg(&host),
    );
    succeeds(under_runner(&host).arg(library_path()));
}

#[test]
fn the_example_leaves_a_deck_and_a_picture() {
    let (folder, _) = build_and_run(&root().join("examples-c/springback.c"));
    assert!(std::fs::read(folder.path().join("die-compensated.k")).unwrap().starts_with(b"*KEYWORD"));
    assert!(std::fs::read(folder.path().join("die-compensated.png")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn the_example_opens_a_shoulder() {
    let (_, output) = build_and_run(&root().join("examples-c/fillet.c"));
    assert!(
        String::from_utf8_lossy(&output.stdout).contains("from 7.5") && output.stderr.is_empty(),
        "{output:?}"
    );
}

#[test]
fn the_example_leaves_a_solid_die() {
    let (folder, _) = build_and_run(&root().join("examples-c/extrusion.c"));
    assert!(
        std::fs::read_to_string(folder.path().join("extrusion-die.step"))
            .unwrap()
            .contains("MANIFOLD_SOLID_BREP")
    );
}

#[test]
fn the_example_leaves_a_mold_with_an_insert_and_grades_its_core() {
    let (folder, _) = build_and_run(&root().join("examples-c/mold.c"));
    for name in ["cavity.step", "core.step", "insert.step"] {
        assert!(std::fs::read_to_string(folder.path().join(name)).unwrap().contains("MANIFOLD_SOLID_BREP"));
    }
    let (folder, output) = run_in(folder, &root().join("examples-c/grading.c"), &[]);
    assert!(
        String::from_utf8_lossy(&output.stdout).contains("g of copper") && output.stderr.is_empty(),
        "{output:?}"
    );
    assert!(std::fs::read(folder.path().join("core-graded.png")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn the_c_in_the_manual_and_in_the_header_compiles() {
    let block = |page: &str| {
        let text = std::fs::read_to_string(root().join("docs").join(page)).unwrap();
        text.split("```c\n").nth(1).unwrap().split("```").next().unwrap().to_string()
    };
    let header = crate::committed_header();
    let opening =
        header.split("*/").next().unwrap().rsplit_once("threads.\n").unwrap().1.replace("\n *", "\n");
    let (folder, common) = (tempfile::tempdir().unwrap(), "dsm_context *context");
    for (given, code) in [
        (", const dsm_mesh *die", opening.replacen(" *", "", 1)),
        (", const char *path", block("plugins.md")),
        (
            ", int64_t my_tag, dsm_surface *surface, size_t curve_count, const dsm_curve **curves_in_u_and_v, \
             dsm_body *body, dsm_report *report",
            block("bodies.md"),
        ),
    ] {
        let includes = "#include <diesmith_functions.h>\n#include <dlfcn.h>\n#include <stdio.h>";
        let source = folder.path().join("manual.c");
        std::fs::write(&source, format!("{includes}\nvoid manual({common}{given}) {{\n{code}}}\n")).unwrap();
        // ISO C has no cast from `dlsym` to a function, though POSIX requires one.
        succeeds(compiler().args(["-Wno-pedantic", "-fsyntax-only"]).arg(source));
    }
}

/// Padding at a struct's end would be read as the next field that a later version appends.
#[test]
fn no_struct_has_padding() {
    succeeds(compiler().args(["-Wpadded", "-fsyntax-only", "-xc"]).arg(root().join("include/diesmith.h")));
}
