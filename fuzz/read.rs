//! Feeds one reader through the C ABI. `READER` names it, as `run` does. Any refusal is fine, but no internal error.

#![no_main]

extern crate diesmith;

use std::ffi::{CStr, CString, c_char, c_void};
use std::ptr::{null, null_mut};
use std::sync::LazyLock;

type Handle = *mut c_void;
type Text = *const c_char;
type Out = *mut Handle;

const DSM_ERROR_INTERNAL: i32 = 8;
const MEMORY_LIMIT: usize = 500_000_000;
const CUBE: &str = r#"{"diesmith_graded": 1, "materials": [{"name": "a", "density": 1}], "object":
    {"shape": {"box": {"min": [-99, -99, -99], "max": [99, 99, 99]}}, "composition": "a"}}"#;

macro_rules! readers {
    ($($name:ident),*) => {
        unsafe extern "C" {
            $(fn $name(_: Handle, _: *const u8, _: usize, name: Text, options: Handle, _: Out, report: Out) -> i32;)*
        }
    };
}

readers!(
    dsm_mesh_read_memory,
    dsm_body_read_memory,
    dsm_table_read_memory,
    dsm_profile_read_memory,
    dsm_graded_read_memory
);

unsafe extern "C" {
    fn dsm_context_create(options: *const usize, context: Out, report: Out) -> i32;
    fn dsm_graded_parameter_read_voxels(_: Handle, path: Text, array: Text, _: Out, report: Out) -> i32;
    fn dsm_graded_write_elements(
        _: Handle,
        _: Handle,
        _: Text,
        _: Text,
        _: usize,
        _: Handle,
        _: Handle,
        _: Out,
    ) -> i32;
    fn dsm_graded_measure(_: Handle, graded: Handle, samples: usize, volumes: *mut f64, report: Out) -> i32;
    fn dsm_body_box(_: Handle, low: *const f64, high: *const f64, _: Out, report: Out) -> i32;
    fn dsm_mold_from_job(_: Handle, part: Handle, path: Text, options: Handle, _: Out, report: Out) -> i32;
    fn dsm_mold_release(_: Handle) -> i32;
    fn dsm_report_status(report: Handle) -> i32;
    fn dsm_report_message(report: Handle) -> Text;
    fn dsm_report_release(report: Handle) -> i32;
    fn dsm_mesh_release(_: Handle) -> i32;
    fn dsm_body_release(_: Handle) -> i32;
    fn dsm_table_release(_: Handle) -> i32;
    fn dsm_profile_release(_: Handle) -> i32;
    fn dsm_graded_release(_: Handle) -> i32;
    fn dsm_graded_parameter_release(_: Handle) -> i32;
}

struct Setup {
    /// What is made, and the name of the input.
    kind: String,
    name: CString,
    /// The numbers of two handles.
    context: usize,
    cube: usize,
    folder: tempfile::TempDir,
}

static SETUP: LazyLock<Setup> = LazyLock::new(|| unsafe {
    let reader = std::env::var("READER").expect("READER is set, such as to mesh.obj");
    let (mut context, mut cube) = (null_mut(), null_mut());
    // The first fields of the options: their size, the threads, and the memory limit.
    dsm_context_create([24, 1, MEMORY_LIMIT].as_ptr(), &raw mut context, null_mut());
    dsm_graded_read_memory(context, CUBE.as_ptr(), CUBE.len(), null(), null_mut(), &raw mut cube, null_mut());
    let (kind, name) = (reader.split('.').next().unwrap().into(), CString::new(reader.clone()).unwrap());
    Setup { kind, name, context: context as usize, cube: cube as usize, folder: tempfile::tempdir().unwrap() }
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| unsafe {
    let Setup { kind, name, context, cube, folder } = &*SETUP;
    let (context, mut made, mut report) = (*context as Handle, null_mut(), null_mut());
    let (out, outcome) = (&raw mut made, &raw mut report);
    let as_file = || {
        let path = folder.path().join(name.to_str().unwrap());
        std::fs::write(&path, data).unwrap();
        CString::new(path.to_str().unwrap()).unwrap()
    };
    match kind.as_str() {
        "scan" => dsm_graded_parameter_read_voxels(context, as_file().as_ptr(), null(), out, outcome),
        "mold" => {
            let mut part = null_mut();
            dsm_body_box(context, [0.0; 3].as_ptr(), [20.0, 10.0, 4.0].as_ptr(), &raw mut part, null_mut());
            dsm_mold_from_job(context, part, as_file().as_ptr(), null_mut(), out, outcome);
            dsm_body_release(part)
        }
        "solids" => {
            let path = as_file();
            dsm_graded_write_elements(
                context,
                *cube as Handle,
                path.as_ptr(),
                path.as_ptr(),
                0,
                null_mut(),
                null_mut(),
                outcome,
            )
        }
        _ => {
            let read = match kind.as_str() {
                "mesh" => dsm_mesh_read_memory,
                "body" => dsm_body_read_memory,
                "table" => dsm_table_read_memory,
                "profile" => dsm_profile_read_memory,
                _ => dsm_graded_read_memory,
            };
            read(context, data.as_ptr(), data.len(), name.as_ptr(), null_mut(), out, outcome)
        }
    };
    if kind == "graded" && !made.is_null() {
        dsm_report_release(report);
        dsm_graded_measure(context, made, 1024, null_mut(), outcome);
    }
    if dsm_report_status(report) == DSM_ERROR_INTERNAL {
        eprintln!("FAULT: {}", CStr::from_ptr(dsm_report_message(report)).to_string_lossy());
        std::process::abort();
    }
    dsm_report_release(report);
    // A handle of another kind is refused, and does no harm.
    for release in [
        dsm_mesh_release,
        dsm_body_release,
        dsm_table_release,
        dsm_profile_release,
        dsm_mold_release,
        dsm_graded_release,
        dsm_graded_parameter_release,
    ] {
        release(made);
    }
});
