//! The library as a plugin host loads it: at run time, and more than once.

use std::ffi::c_void;
use std::ptr::{null, null_mut};

use libloading::Library;

use crate::{abi_version, committed_header, library_path, root};

type Handle = *mut c_void;

fn load() -> Library {
    unsafe { Library::new(library_path()) }.unwrap()
}

fn declared_functions() -> Vec<String> {
    let header = committed_header();
    let declarations =
        header.lines().filter(|line| !line.starts_with([' ', '#', '/']) && !line.starts_with("typedef"));
    declarations
        .filter_map(|line| Some(line.split_once('(')?.0.rsplit([' ', '*']).next()?.to_owned()))
        .collect()
}

#[test]
fn every_declared_function_is_there_and_survives_null_arguments() {
    let (library, names) = (load(), declared_functions());
    assert!(names.iter().any(|name| name == "dsm_mesh_compensate"));
    for name in names {
        // In the C calling conventions the caller cleans up, so spare arguments do no harm.
        type Any =
            unsafe extern "C" fn(usize, usize, usize, usize, usize, usize, usize, usize, usize, usize) -> i32;
        let status = unsafe { library.get::<Any>(name.as_bytes()).unwrap()(0, 0, 0, 0, 0, 0, 0, 0, 0, 0) };
        let returns_status = committed_header().contains(&format!("dsm_status {name}("));
        assert!(!returns_status || [1, 2].contains(&status), "{name} returned {status}");
    }
}

#[test]
fn the_table_has_every_function_where_its_struct_says() {
    let declaration = std::fs::read_to_string(root().join("include/diesmith_functions.h")).unwrap();
    let fields = declaration.lines().filter(|line| line.starts_with("    "));
    let mut names: Vec<_> = fields
        .filter_map(|line| Some(format!("dsm_{}", line.split_once("(*")?.1.split_once(')')?.0)))
        .collect();
    let (library, size) = (load(), (names.len() + 1) * size_of::<usize>());
    unsafe {
        type Get = unsafe extern "C" fn(u32, usize) -> *const usize;
        let table = library.get::<Get>(b"dsm_get_function_table").unwrap()(abi_version(), size);
        assert!(
            !table.is_null() && *table == size,
            "the table and its struct differ: run bindings/regenerate"
        );
        for (name, place) in names.iter().zip(1..) {
            assert_eq!(*table.add(place), library.get::<Handle>(name.as_bytes()).unwrap().addr(), "{name}");
        }
    }
    names.push("dsm_get_function_table".into());
    for name in declared_functions() {
        assert!(names.contains(&name), "the table lacks {name}: run bindings/regenerate");
    }
}

/// Fits a translation on several threads, and evaluates it somewhere else.
unsafe fn translated(library: &Library) -> [f64; 3] {
    unsafe {
        let create = library
            .get::<unsafe extern "C" fn(*const usize, *mut Handle, Handle) -> i32>(b"dsm_context_create")
            .unwrap();
        type Fit = unsafe extern "C" fn(
            Handle,
            *const f64,
            *const f64,
            usize,
            *const c_void,
            *mut Handle,
            Handle,
        ) -> i32;
        type Evaluate =
            unsafe extern "C" fn(Handle, Handle, *const f64, usize, *mut f64, *mut f64, Handle) -> i32;
        let (fit, evaluate) = (
            library.get::<Fit>(b"dsm_field_from_vectors").unwrap(),
            library.get::<Evaluate>(b"dsm_field_evaluate").unwrap(),
        );
        let release = |name: &str, handle| {
            library.get::<unsafe extern "C" fn(Handle) -> i32>(name.as_bytes()).unwrap()(handle)
        };

        let points: Vec<_> = (0..20_000).flat_map(|i| [i % 100, i / 100, 0].map(f64::from)).collect();
        let (mut context, mut field, mut value) = (null_mut(), null_mut(), [0.0; 3]);
        // The first two fields of the options: their size, and three threads.
        assert_eq!(create([2 * size_of::<usize>(), 3].as_ptr(), &raw mut context, null_mut()), 0);
        assert_eq!(
            fit(
                context,
                points.as_ptr(),
                [1.0, 2.0, 3.0].repeat(20_000).as_ptr(),
                20_000,
                null(),
                &raw mut field,
                null_mut()
            ),
            0
        );
        assert_eq!(
            evaluate(context, field, [7.5, 8.5, 9.5].as_ptr(), 1, value.as_mut_ptr(), null_mut(), null_mut()),
            0
        );
        assert_eq!([release("dsm_field_release", field), release("dsm_context_release", context)], [0, 0]);
        value
    }
}

#[test]
fn the_library_can_be_unloaded_and_loaded_again() {
    for _ in 0..3 {
        // The thread ends after the unload, and its thread-local destructors must still find their code.
        let host = std::thread::spawn(|| {
            let library = load();
            assert_eq!(
                unsafe { library.get::<unsafe extern "C" fn() -> u32>(b"dsm_abi_version").unwrap()() },
                abi_version()
            );
            let value = unsafe { translated(&library) };
            library.close().unwrap();
            value
        });
        assert_eq!(host.join().unwrap().map(|part| (part * 1e9).round() / 1e9), [1.0, 2.0, 3.0]);
    }
}
