//! Meshes, from arrays and back.

use std::ffi::{CString, c_char};
use std::ptr::null;

use super::arguments::{self, Extensible, c_text, optional_slice, slice};
use super::boundary::{make, run, status};
use super::context::dsm_context;
use super::handles::{self, Handle};
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::{Error, Result};
use crate::io::Document;
use crate::job::Job;
use crate::mesh::{self, Element, Id, Mesh, Part};

/// Nodes with triangles and quads, with node, element and part ids. A mesh without elements is a
/// point cloud. One that was read from a solver deck remembers the deck, and so do its results.
pub struct dsm_mesh {
    pub(super) document: Document,
    /// What the borrowed views point into.
    pub(super) quantity_names: Vec<CString>,
    listed_part_ids: Vec<Id>,
    part_name_addresses: Vec<usize>,
    _part_names: Vec<CString>,
}

impl Handle for dsm_mesh {}

impl From<Document> for dsm_mesh {
    fn from(document: Document) -> Self {
        let names: Vec<_> = document.mesh.parts.iter().map(|part| c_text(&part.name)).collect();
        Self {
            quantity_names: document.mesh.quantities.iter().map(|quantity| c_text(&quantity.name)).collect(),
            listed_part_ids: document.mesh.parts.iter().map(|part| part.id).collect(),
            part_name_addresses: names.iter().map(|name| name.as_ptr().expose_provenance()).collect(),
            _part_names: names,
            document,
        }
    }
}

impl dsm_mesh {
    pub(super) fn mesh(&self) -> &Mesh {
        &self.document.mesh
    }

    /// A result that stays with this mesh's deck.
    pub(super) fn with(&self, mesh: Mesh) -> Self {
        self.document.with(mesh).into()
    }
}

/// A mesh as plain arrays, going in or coming out.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_mesh_arrays {
    /// Set by `dsm_mesh_arrays_init`.
    pub size: usize,
    /// How many nodes there are.
    pub node_count: usize,
    /// x, y and z of each node.
    pub nodes: *const f64,
    /// A unique id from 1 up for each node. Going in, 0 asks for a free id, and null for all free ones.
    pub node_ids: *const i64,
    /// How many elements there are.
    pub element_count: usize,
    /// How many entries of `elements` each element has: 4 (the default, and always so coming out) or 3.
    pub corners_per_element: usize,
    /// Indices into `nodes`, from 0, counterclockwise around the normal. Of 4 entries, a triangle repeats its third.
    pub elements: *const u32,
    /// As `node_ids`, for each element.
    pub element_ids: *const i64,
    /// The part of each element, from 0 up. Going in, null puts all in part 1.
    pub part_ids: *const i64,
    /// How many parts the next two arrays list. Coming out: all of them, by ascending id.
    pub listed_part_count: usize,
    /// The id of each listed part.
    pub listed_part_ids: *const i64,
    /// The name of each listed part; empty if it has none.
    pub listed_part_names: *const *const c_char,
}

impl Extensible for dsm_mesh_arrays {}

impl Default for dsm_mesh_arrays {
    fn default() -> Self {
        Self {
            size: 0,
            node_count: 0,
            nodes: null(),
            node_ids: null(),
            element_count: 0,
            corners_per_element: 4,
            elements: null(),
            element_ids: null(),
            part_ids: null(),
            listed_part_count: 0,
            listed_part_ids: null(),
            listed_part_names: null(),
        }
    }
}

/// The arrays as a checked mesh, with ids that are free in `original`.
unsafe fn from_arrays(job: &Job, arrays: *const dsm_mesh_arrays, original: &Document) -> Result<Mesh> {
    let arrays = arguments::required(arrays, "arrays")?;
    let (nodes, count) =
        (arguments::points(job, arrays.nodes, arrays.node_count, "nodes")?, arrays.element_count);
    let elements = match arrays.corners_per_element {
        3 => slice(job, arrays.elements.cast(), count, "elements")?
            .iter()
            .copied()
            .map(Element::triangle)
            .collect(),
        4 => {
            slice(job, arrays.elements.cast(), count, "elements")?.iter().copied().map(Element::new).collect()
        }
        other => return Err(Error::argument(format!("corners_per_element must be 3 or 4, but is {other}"))),
    };
    let ids = |ids, count, name| {
        optional_slice(job, ids, count, name)
            .map(|ids| if ids.is_empty() { vec![0; count] } else { ids.to_vec() })
    };
    let names =
        arguments::texts(job, arrays.listed_part_names, arrays.listed_part_count, "listed_part_names")?;
    let parts = slice(job, arrays.listed_part_ids, names.len(), "listed_part_ids")?
        .iter()
        .zip(names)
        .map(|(&id, name)| Part { id, name });
    let mut mesh = Mesh {
        nodes: nodes.to_vec(),
        node_ids: ids(arrays.node_ids, nodes.len(), "node_ids")?,
        elements,
        element_ids: ids(arrays.element_ids, count, "element_ids")?,
        part_ids: optional_slice(job, arrays.part_ids, count, "part_ids")?.to_vec(),
        parts: parts.collect(),
        ..Mesh::default()
    };
    original.assign_free_ids(&mut mesh);
    mesh.checked()
}

/// Sets the defaults. `size` is `sizeof *arrays`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_arrays_init(arrays: *mut dsm_mesh_arrays, size: usize) -> dsm_status {
    arguments::init(arrays, size)
}

/// Makes a mesh from copies of the arrays. A coordinate that is not finite, an index out of range or
/// a repeated id is `DSM_ERROR_DATA`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_create(
    context: *const dsm_context,
    arrays: *const dsm_mesh_arrays,
    mesh: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, mesh, report, |job| {
        Ok(Document::from(from_arrays(job, arrays, &Mesh::default().into())?).into())
    })
}

/// As `dsm_mesh_create`, but the result stays with the deck of `original`. Nodes and elements are
/// matched by id, so writing it changes only the lines of those that differ. Free ids are also
/// clear of the deck's solids and beams.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_edit(
    context: *const dsm_context,
    original: *const dsm_mesh,
    arrays: *const dsm_mesh_arrays,
    edited: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, edited, report, |job| {
        let original = handles::get(original, "original")?;
        Ok(original.with(from_arrays(job, arrays, &original.document)?))
    })
}

/// Fills an initialized `arrays` with views of the mesh, which last until it is released.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_get_arrays(
    mesh: *const dsm_mesh,
    arrays: *mut dsm_mesh_arrays,
) -> dsm_status {
    status(|| {
        let handle = handles::get(mesh, "mesh")?;
        let mesh = handle.mesh();
        let views = dsm_mesh_arrays {
            node_count: mesh.nodes.len(),
            nodes: mesh.nodes.as_ptr().cast(),
            node_ids: mesh.node_ids.as_ptr(),
            element_count: mesh.elements.len(),
            elements: mesh.elements.as_ptr().cast(),
            element_ids: mesh.element_ids.as_ptr(),
            part_ids: mesh.part_ids.as_ptr(),
            listed_part_count: mesh.parts.len(),
            listed_part_ids: handle.listed_part_ids.as_ptr(),
            listed_part_names: handle.part_name_addresses.as_ptr().cast(),
            ..Default::default()
        };
        arguments::fill(arrays, views)
    })
}

/// Makes a mesh of some parts alone, with their ids but without the deck. Each of `parts` is a part's
/// id as text, or the name of a part or an element set in any case. With none, the result is the whole mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_select(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    parts: *const *const c_char,
    part_count: usize,
    selected: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, selected, report, |job| {
        Ok(handles::get(mesh, "mesh")?
            .document
            .select(&arguments::texts(job, parts, part_count, "parts")?)?
            .into())
    })
}

/// Puts the mesh's size, parts and defects in the report. Defects are also warnings, with their places.
///
/// Figures: `nodes`, `triangles`, `quads`, `area`, `bounds.min`, `bounds.max`, `loose_nodes`, `open_edges`,
/// `non_manifold_edges`, `misoriented_edges`, `degenerate_elements`, `duplicate_elements`, `closed`,
/// `volume` (if closed), `parts` and `sets`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_describe(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| mesh::describe(job, handles::get(mesh, "mesh")?.mesh()))
}

/// Releases the mesh and its views.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_mesh_release(mesh: *mut dsm_mesh) -> dsm_status {
    status(|| handles::release(mesh))
}
