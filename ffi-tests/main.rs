//! Tests of the built shared library, as hosts see it.

#![allow(unsafe_code)]

mod declarations;
mod header;
#[cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]
mod hostile;
mod loading;
mod programs;
mod released;

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Cargo builds the shared library beside the test program.
fn library_path() -> PathBuf {
    std::env::current_exe().unwrap().with_file_name(format!("{DLL_PREFIX}diesmith{DLL_SUFFIX}"))
}

fn committed_header() -> String {
    std::fs::read_to_string(root().join("include/diesmith.h")).unwrap_or_default()
}

/// The header's `DSM_ABI_VERSION`.
fn abi_version() -> u32 {
    committed_header()
        .lines()
        .find_map(|line| line.strip_prefix("#define DSM_ABI_VERSION ")?.parse().ok())
        .unwrap()
}
