//! A body's faces as numbers and handles.

use std::ffi::{CString, c_char};

use rustc_hash::FxHashMap;

use super::arguments::{self, Extensible, c_text, flag, optional_slice, optional_text, slice};
use super::curve::dsm_curve;
use super::handles::{self, Owned};
use super::surface::dsm_surface;
use crate::body::{Body, Boundary, Draft, Face, Part};
use crate::error::{Error, Result};
use crate::geom::rigid::Affine;
use crate::geom::{Curve, Surface};
use crate::job::Job;

/// One face, going in or coming out. Coming out, the body owns the handles: do not release them.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct dsm_face {
    /// Set by `dsm_face_init`.
    pub size: usize,
    /// Your tag, which results and messages keep. Going in, 0 asks for the face's number from 1.
    pub id: i64,
    /// Going in, it may be null.
    pub name: *const c_char,
    /// Coming out, it is null for a face that has only triangles.
    pub surface: *const dsm_surface,
    /// 1 if the face's front, which points out of a solid, is against the surface's normal.
    pub reversed: i32,
    /// 1 if `color` is set.
    pub has_color: i32,
    /// Red, green and blue, from 0 to 1.
    pub color: [f64; 3],
    /// Going in, 0 means all of a surface that has ends. Coming out, the outer loop is first.
    pub loop_count: usize,
    /// How many curves each loop has.
    pub loop_sizes: *const usize,
    /// The curves of all loops, in the surface's parameters. Seen from the surface's normal, the face is on
    /// their left. Going in, their order and direction are corrected, and it may be null if `edges` is not.
    pub trims: *const *const dsm_curve,
    /// The same curves in space; an item is null along a pole. Going in, it may be null if `trims` is not,
    /// and seams may be left out.
    pub edges: *const *const dsm_curve,
    /// Coming out: for each curve, a number that is the same in the faces that share the edge; -1 along a pole.
    pub edge_indices: *const i64,
    /// Going in, only faces with the same number are sewn. Coming out, it is the index of the solid or the sheet.
    pub part: usize,
    /// Going in, it may be null, and that of a part's first face counts.
    pub part_name: *const c_char,
    /// Coming out: 1 if the part is a closed solid.
    pub is_solid: i32,
    /// Coming out: which connected piece of its part the face is in. In a solid, 0 is the outside and the rest are voids.
    pub shell: i32,
    /// Coming out of an operation on solids: which of its inputs the face is a piece of, from 1. Otherwise 0.
    pub source_input: usize,
    /// The id of that face there; 0 for one that bridges an opening.
    pub source_face_id: i64,
}

impl Extensible for dsm_face {}

pub(super) unsafe fn draft(job: &Job, faces: &[dsm_face]) -> Result<Draft> {
    let (mut draft, mut parts) = (Draft::default(), FxHashMap::default());
    for (index, data) in faces.iter().enumerate() {
        job.progress("Making faces", index as f64 / faces.len() as f64)?;
        let about = |error: Error| error.about(format!("faces[{index}]"));
        let name = optional_text(data.part_name, "part_name").map_err(about)?.unwrap_or_default();
        let part = *parts
            .entry(data.part)
            .or_insert_with(|| draft.add_part(Part { name: name.into(), ..Part::default() }));
        let one = face(job, data).map_err(about)?;
        if let Some(cause) = one.dropped.first() {
            return Err(about(cause.clone()));
        }
        draft.append(&one, &Affine::identity(), part, 0);
        draft.body.faces[index].id = if data.id == 0 { index as i64 + 1 } else { data.id };
    }
    Ok(draft)
}

unsafe fn face(job: &Job, data: &dsm_face) -> Result<Draft> {
    let (surface, sizes) = (
        &handles::get(data.surface, "surface")?.surface,
        slice(job, data.loop_sizes, data.loop_count, "loop_sizes")?,
    );
    let count = sizes.iter().fold(0, |sum: usize, &size| sum.saturating_add(size));
    let (mut trims, mut edges) = (
        optional_slice(job, data.trims, count, "trims")?.iter(),
        optional_slice(job, data.edges, count, "edges")?.iter(),
    );
    let mut boundaries = Vec::new();
    for &size in sizes {
        let [trims, edges] = [(&mut trims, "trims"), (&mut edges, "edges")].map(|(all, name)| {
            let curves = all
                .take(size)
                .filter_map(|&handle| handles::optional(handle, &format!("an item of {name}")).transpose());
            curves.map(|curve| Ok(curve?.curve.clone())).collect::<Result<Vec<_>>>()
        });
        boundaries.push(Boundary { trims: trims?, edges: edges? });
    }
    if boundaries.iter().any(|boundary| boundary.trims.is_empty() && boundary.edges.is_empty()) {
        return Err(Error::argument("a loop has neither trims nor edges"));
    } else if boundaries.iter().flat_map(|boundary| &boundary.trims).any(|trim| leaves(surface, trim)) {
        return Err(Error::data("a trim curve leaves the surface's domain"));
    } else if data.id < 0 || !data.color.iter().all(|share| (0.0..=1.0).contains(share)) {
        return Err(Error::argument("id must not be negative, and color must be from 0 to 1"));
    }
    let face = Face {
        name: optional_text(data.name, "name")?.unwrap_or_default().into(),
        color: flag(data.has_color, "has_color")?.then_some(data.color),
        reversed: flag(data.reversed, "reversed")?,
        surface: Some(surface.clone()),
        ..Face::default()
    };
    Ok(Draft::of_face(face, &boundaries, data.trims.is_null()))
}

fn leaves(surface: &Surface, trim: &Curve) -> bool {
    let (bounds, limits) = (trim.rough_bounds(), surface.limits());
    (0..2).any(|axis| {
        let room = limits[axis].grown(0.01 * limits[axis].length().min(bounds.diagonal().max(1.0)));
        !room.contains(bounds.min[axis]) || !room.contains(bounds.max[axis])
    })
}

/// What the views of a face point into.
pub(super) struct Storage {
    names: [CString; 2],
    surface: Option<Owned<dsm_surface>>,
    loop_sizes: Vec<usize>,
    trims: Vec<Owned<dsm_curve>>,
    edges: Vec<Option<Owned<dsm_curve>>>,
    edge_indices: Vec<i64>,
}

impl Storage {
    pub fn new(body: &Body, face: &Face) -> Result<Self> {
        let outline = body.outline(face);
        let (stretches, own) = (outline.iter().flatten(), |curve: &Curve| Owned::new(curve.clone().into()));
        Ok(Self {
            names: [&face.name, &body.parts[face.part as usize].name].map(|name| c_text(name)),
            surface: face
                .surface
                .clone()
                .map(|surface| Owned::new(dsm_surface::new(surface)?))
                .transpose()?,
            loop_sizes: outline.iter().map(Vec::len).collect(),
            trims: stretches.clone().map(|stretch| own(&stretch.trim)).collect::<Result<_>>()?,
            edges: stretches
                .clone()
                .map(|stretch| stretch.edge.as_ref().map(|edge| own(&edge.1)).transpose())
                .collect::<Result<_>>()?,
            edge_indices: stretches
                .map(|stretch| stretch.edge.as_ref().map_or(-1, |edge| edge.0.into()))
                .collect(),
        })
    }

    pub fn data(&self, body: &Body, face: &Face) -> dsm_face {
        let part = &body.parts[face.part as usize];
        let color = face.color.or(part.color);
        dsm_face {
            size: 0,
            id: face.id,
            name: self.names[0].as_ptr(),
            surface: self.surface.as_ref().map_or(std::ptr::null(), Owned::handle),
            reversed: face.reversed.into(),
            has_color: color.is_some().into(),
            color: color.unwrap_or_default(),
            loop_count: self.loop_sizes.len(),
            loop_sizes: self.loop_sizes.as_ptr(),
            trims: self.trims.as_ptr().cast(),
            edges: self.edges.as_ptr().cast(),
            edge_indices: self.edge_indices.as_ptr(),
            part: face.part as usize,
            part_name: self.names[1].as_ptr(),
            is_solid: part.is_solid.into(),
            shell: face.shell as i32,
            source_input: face.origin.unwrap_or_default().input,
            source_face_id: face.origin.unwrap_or_default().face,
        }
    }
}

/// Sets the defaults. `size` is `sizeof *face`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_face_init(face: *mut dsm_face, size: usize) -> super::status::dsm_status {
    arguments::init(face, size)
}
