//! Gives the shared library its versioned name, and keeps it mapped after `dlclose`.

use std::{env, fs};

fn main() {
    println!("cargo:rerun-if-changed=src/ffi/mod.rs");
    let source = fs::read_to_string("src/ffi/mod.rs").expect("the C ABI's source is readable");
    let abi = source
        .lines()
        .find_map(|line| line.strip_prefix("pub const DSM_ABI_VERSION: u32 = ")?.strip_suffix(';'))
        .expect("src/ffi/mod.rs defines DSM_ABI_VERSION");

    // The tests compile C programs for the same target.
    println!("cargo:rustc-env=DIESMITH_TARGET={}", env::var("TARGET").expect("cargo sets the target"));

    let link = |argument: String| println!("cargo:rustc-cdylib-link-arg=-Wl,{argument}");
    match env::var("CARGO_CFG_TARGET_OS").as_deref() {
        Ok("windows") => {}
        Ok("macos") => link(format!("-install_name,@rpath/libdiesmith.{abi}.dylib")),
        // Thread-local destructors may run after the host has unloaded the library.
        _ => link(format!("-soname,libdiesmith.so.{abi},-z,nodelete")),
    }
}
