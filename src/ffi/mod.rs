//! The C ABI. Each entry point converts its arguments and calls a kernel, nothing more.
//!
//! The doc comments here become `include/diesmith.h`, so they speak to C programmers.
//!
//! # Safety
//!
//! Every `unsafe fn` here has the contract that the header states: a pointer is null, or valid for
//! the count that comes with it, and text ends in a zero. Handles are never dereferenced.

#![allow(unsafe_code, unsafe_op_in_unsafe_fn, non_camel_case_types)]

// What entry points are built from.
mod arguments;
mod boundary;
mod float_state;
mod handles;
#[cfg(windows)]
mod resident;

// The entry points, in the order of the header.
mod status;

mod function_table;

mod context;

mod report;

mod mesh;
mod quantity;

mod spline;

mod curve;
mod surface_data;

mod surface;

mod face;

mod body;

mod files;

mod body_files;
mod table;

mod field;
mod morph;

mod body_morph;
mod picture;

mod chains;
mod fillet;

mod profile;

mod extrude;
mod tools;

mod boolean;
mod couples;
mod mold_options;

mod mold;

mod graded_shape;

mod graded_parameter;

mod graded_composition;

mod graded_object;

mod graded;
mod graded_query;
mod graded_voxels;

mod graded_output;

/// The version of this header's binary interface, which is also the number in the library's SONAME.
/// Additions do not change it.
pub const DSM_ABI_VERSION: u32 = 1;
