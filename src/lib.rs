//! Die and mold design kernels behind a C ABI.
//!
//! The product's surface is `include/diesmith.h` and the `diesmith` command. This crate offers no
//! Rust API; `docs/architecture.md` says how its modules fit together.

#[cfg(target_os = "linux")]
mod allocator;
mod body;
mod boolean;
#[doc(hidden)]
pub mod cli;
mod context;
mod error;
mod extrude;
mod ffi;
mod fillet;
mod geom;
mod graded;
mod io;
mod job;
mod mesh;
mod mold;
mod morph;
mod report;
mod solid;
#[cfg(test)]
mod testing;
mod view;
