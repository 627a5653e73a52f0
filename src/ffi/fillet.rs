//! Rounding and re-rounding shell meshes.

use std::ffi::c_char;

use super::arguments::{self, Extensible, unless_default};
use super::boundary::make;
use super::chains::dsm_chains;
use super::context::dsm_context;
use super::handles;
use super::mesh::dsm_mesh;
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::Result;
use crate::fillet::{self, Options};
use crate::geom::Vec3;
use crate::job::Job;
use crate::mesh::{Mesh, curvature};

/// Options for making, changing and listing fillets. The ways to pick may be combined.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_fillet_options {
    /// Set by `dsm_fillet_options_init`.
    pub size: usize,
    /// Of every fillet that has no stations. `dsm_refillet` takes 0 to restore the sharp edge. Default -1: none.
    pub radius: f64,
    /// How many points there are.
    pub point_count: usize,
    /// x, y and z of points. Each picks the nearest sharp chain, or the fillet under it.
    pub points: *const f64,
    /// How many nodes there are.
    pub node_count: usize,
    /// The ids of nodes, which pick as points do.
    pub node_ids: *const i64,
    /// How many edges there are.
    pub edge_count: usize,
    /// Two node ids for each single edge to round, however flat. Not for existing fillets.
    pub edges: *const i64,
    /// How many stations there are.
    pub station_count: usize,
    /// x, y, z and a radius, for the place on the nearest picked chain or fillet. If nothing is picked, these pick.
    /// The radius varies smoothly between stations. Beyond them it stays, or in `dsm_refillet` returns to the old one.
    pub stations: *const f64,
    /// How many parts there are.
    pub part_count: usize,
    /// Ids or names of the parts or sets to pick in. Default: all.
    pub parts: *const *const c_char,
    /// An edge is sharp if the normal turns by more than this. Default 30.
    pub angle: f64,
    /// The length over which `dsm_refillet` returns to the old radius. Default -1: six times the change.
    pub transition: f64,
    /// The farthest that an element may lie from the true fillet. Default -1: 1/200 of the smallest radius.
    pub chord: f64,
    /// The length of the elements along a fillet. Default -1: as the mesh has them.
    pub element_size: f64,
    /// How many elements lie across a fillet. Default 0: by the chord.
    pub across: usize,
    /// How many lie along it. Default 0: by the size and the chord.
    pub along: usize,
    /// 1 picks every sharp edge. Not for `dsm_refillet`. Default 0.
    pub all: i32,
    /// 1 reduces the radius where it does not fit, with a warning. Default 0.
    pub clamp: i32,
}

impl Extensible for dsm_fillet_options {}

impl Default for dsm_fillet_options {
    fn default() -> Self {
        Self {
            size: 0,
            radius: -1.0,
            points: std::ptr::null(),
            point_count: 0,
            node_ids: std::ptr::null(),
            node_count: 0,
            edges: std::ptr::null(),
            edge_count: 0,
            stations: std::ptr::null(),
            station_count: 0,
            parts: std::ptr::null(),
            part_count: 0,
            angle: Options::default().angle,
            transition: -1.0,
            chord: -1.0,
            element_size: -1.0,
            across: 0,
            along: 0,
            all: 0,
            clamp: 0,
        }
    }
}

unsafe fn fillet_options(job: &Job, options: *const dsm_fillet_options) -> Result<Options> {
    let own = arguments::options(options)?;
    let stations: &[[f64; 4]] = arguments::slice(job, own.stations.cast(), own.station_count, "stations")?;
    Ok(Options {
        points: arguments::points(job, own.points, own.point_count, "points")?.to_vec(),
        nodes: arguments::slice(job, own.node_ids, own.node_count, "node_ids")?.to_vec(),
        edges: arguments::slice(job, own.edges.cast(), own.edge_count, "edges")?.to_vec(),
        all: arguments::flag(own.all, "all")?,
        parts: arguments::texts(job, own.parts, own.part_count, "parts")?,
        angle: own.angle,
        radius: unless_default(own.radius),
        stations: stations.iter().map(|&[x, y, z, radius]| (Vec3::new(x, y, z), radius)).collect(),
        transition: unless_default(own.transition),
        clamp: arguments::flag(own.clamp, "clamp")?,
        chord: unless_default(own.chord),
        across: Some(own.across).filter(|&count| count > 0),
        along: Some(own.along).filter(|&count| count > 0),
        size: unless_default(own.element_size),
    })
}

type Kernel<T> = fn(&Job, &Mesh, &Options) -> Result<T>;

unsafe fn call<T>(
    job: &Job,
    kernel: Kernel<T>,
    mesh: *const dsm_mesh,
    options: *const dsm_fillet_options,
) -> Result<T> {
    kernel(job, handles::get(mesh, "mesh")?.mesh(), &fillet_options(job, options)?)
}

unsafe fn round(
    job: &Job,
    kernel: Kernel<fillet::Rounded>,
    mesh: *const dsm_mesh,
    options: *const dsm_fillet_options,
) -> Result<dsm_mesh> {
    let mesh = handles::get(mesh, "mesh")?;
    Ok(mesh.document.with_new(kernel(job, mesh.mesh(), &fillet_options(job, options)?)?.mesh).into())
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_fillet_options_init(
    options: *mut dsm_fillet_options,
    size: usize,
) -> dsm_status {
    arguments::init(options, size)
}

/// Rounds the picked sharp edges with a rolling ball, and blends the corners between them. The rest of the mesh keeps
/// its nodes, ids, quads and parts, and a deck stays a deck. A radius that does not fit is `DSM_ERROR_DATA`, with
/// the places, and the figure `largest_radius` if a smaller one fits.
///
/// Figures: `fillets`, `corners`, `length`, `radius.min` and `.max`, `chord_reached`, `removed_elements` and
/// `added_elements`. Quantity: "radius", on the fillets' elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_fillet(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    options: *const dsm_fillet_options,
    rounded: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, rounded, report, |job| round(job, fillet::fillet, mesh, options))
}

/// As `dsm_fillet`, but recognizes the picked fillets and gives them a new radius. With stations, only the stretch
/// between them changes.
///
/// Further figures: `old_radius` (at the first pick), `old_radii` (of each fillet) and `noise`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_refillet(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    options: *const dsm_fillet_options,
    rounded: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, rounded, report, |job| round(job, fillet::refillet, mesh, options))
}

/// Gives the fillets that `dsm_fillet` would make, with the same errors and warnings, but no mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_fillet_preview(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    options: *const dsm_fillet_options,
    fillets: *mut *mut dsm_chains,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, fillets, report, |job| Ok(call(job, fillet::fillet, mesh, options)?.fillets.into()))
}

/// The same for `dsm_refillet`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_refillet_preview(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    options: *const dsm_fillet_options,
    fillets: *mut *mut dsm_chains,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, fillets, report, |job| Ok(call(job, fillet::refillet, mesh, options)?.fillets.into()))
}

/// Lists the picked sharp chains, or all if none is picked, the longest first. Figure: `chains`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_find_chains(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    options: *const dsm_fillet_options,
    chains: *mut *mut dsm_chains,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, chains, report, |job| Ok(call(job, fillet::sharp_chains, mesh, options)?.into()))
}

/// Lists the picked fillets that the mesh has, or all if none is picked. Figure: `chains`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_find_fillets(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    options: *const dsm_fillet_options,
    fillets: *mut *mut dsm_chains,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, fillets, report, |job| Ok(call(job, fillet::existing, mesh, options)?.into()))
}

/// Makes a copy of the mesh with three node quantities: "curvature", the principal curvature of the larger size, which
/// is positive where the mesh is convex; "cross_curvature", the other; and the vector "curvature_direction", of the
/// first. Each is fitted to a node's neighbors and all nodes within `reach`, which may be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_curvature(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    reach: f64,
    result: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, result, report, |job| {
        let mesh = handles::get(mesh, "mesh")?;
        Ok(mesh.with(curvature::curvatures(job, mesh.mesh(), reach)?))
    })
}
