//! Solids and sheets: their shells, faces, loops, edges and vertices.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::curves::Geometry;
use super::exchange::{Entity, Values};
use super::style::Colors;
use super::units::Units;
use super::{surfaces, tessellated};
use crate::body::{Color, Draft, Face, Trim, reverse_loop};
use crate::error::{Result, deferred};
use crate::geom::{Curve, Frame, Surface, Vec3, polygon};
use crate::job::Job;

pub const EXACT_SHAPES: [&str; 5] = [
    "MANIFOLD_SOLID_BREP",
    "BREP_WITH_VOIDS",
    "FACETED_BREP",
    "SHELL_BASED_SURFACE_MODEL",
    "FACE_BASED_SURFACE_MODEL",
];

/// What an item of a representation is. Of a product, only the items of the first role that it has are read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Exact,
    /// Beside solids, these repeat their faces, or are construction aids.
    Loose,
    Tessellated,
}

pub fn role(item: &Entity, representation: &Entity) -> Option<Role> {
    let is_any = |kinds: &[&str]| kinds.iter().any(|kind| item.is(kind));
    if is_any(&EXACT_SHAPES)
        || item.is("GEOMETRIC_SET") && representation.is("GEOMETRICALLY_BOUNDED_SURFACE_SHAPE_REPRESENTATION")
    {
        Some(Role::Exact)
    } else if is_any(&["CLOSED_SHELL", "OPEN_SHELL", "ADVANCED_FACE", "FACE_SURFACE"]) {
        Some(Role::Loose)
    } else {
        is_any(&tessellated::SHAPES).then_some(Role::Tessellated)
    }
}

pub struct Shape {
    pub shells: Vec<Draft>,
    pub is_solid: bool,
    pub color: Option<Color>,
}

pub fn shape(job: &Job, item: &Entity, units: Units, colors: &Colors) -> Result<Shape> {
    let (is_solid, color) = (EXACT_SHAPES[..3].iter().any(|kind| item.is(kind)), colors.of(item.id));
    if tessellated::SHAPES.iter().any(|kind| item.is(kind)) {
        return Ok(Shape {
            shells: vec![tessellated::read(job, item, colors)?],
            is_solid: item.is("TESSELLATED_SOLID"),
            color,
        });
    } else if item.is("GEOMETRIC_SET") {
        return Ok(Shape { shells: bounded_surfaces(job, item, units, colors)?, is_solid, color });
    }
    let shells = if is_solid {
        let voids = item
            .is("BREP_WITH_VOIDS")
            .then(|| item.part("BREP_WITH_VOIDS", 2).list(0)?.each(Values::entity))
            .transpose()?;
        [item.part("MANIFOLD_SOLID_BREP", 1).entity(0)?]
            .into_iter()
            .chain(voids.into_iter().flatten())
            .collect()
    } else if item.kind().ends_with("SURFACE_MODEL") {
        item.values().list(1)?.each(Values::entity)?
    } else {
        vec![item.follow(item.id)?]
    };
    let shells = job.map("Reading", &shells, |entity| shell(job, entity, units, colors))?;
    Ok(Shape { shells, is_solid, color })
}

/// An `EDGE_CURVE`, or the side of a `POLY_LOOP` between two points.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum EdgeKey {
    Curve(u64),
    Side([u64; 2]),
}

/// A face before its edges are read.
struct Sketch<'a> {
    entity: Entity<'a>,
    is_flipped: bool,
    /// Each use of an edge, and whether it runs from the edge's start.
    loops: Vec<Vec<(EdgeKey, bool)>>,
}

struct Edge {
    /// The number and the position of each vertex.
    ends: [(u64, Vec3); 2],
    /// The curve, and whether it runs from the end to the start. `None` if it has no length.
    curve: Option<(Curve, bool)>,
}

/// What an `ORIENTED_` entity stands for, which is the attribute at `index`, and whether it is turned.
fn unoriented<'a>(entity: &Entity<'a>, index: usize) -> Result<(Entity<'a>, bool)> {
    if !entity.kind().starts_with("ORIENTED_") {
        return Ok((entity.follow(entity.id)?, false));
    }
    let (inner, turned) = unoriented(&entity.values().entity(index)?, index)?;
    Ok((inner, turned == entity.values().flag(index + 1)))
}

fn shell(job: &Job, entity: &Entity, units: Units, colors: &Colors) -> Result<Draft> {
    let (shell, is_flipped) = unoriented(entity, 2)?;
    let is_face = shell.is("ADVANCED_FACE") || shell.is("FACE_SURFACE");
    let ids = if is_face { vec![shell.id] } else { shell.values().list(1)?.each(Values::reference)? };
    let sketches = job.map("Reading", ids, |id| sketch(&shell.follow(id)?, is_flipped))?;

    let (mut keys, mut numbers) = (Vec::new(), FxHashMap::default());
    for &(key, _) in sketches.iter().flat_map(|sketch| sketch.loops.iter().flatten()) {
        if let Entry::Vacant(entry) = numbers.entry(key) {
            entry.insert(keys.len());
            keys.push(key);
        }
    }
    let edges = job.map("Reading", keys, |key| deferred(edge(&shell, key, units)))?;
    let (mut draft, mut vertices) = (Draft::default(), FxHashMap::default());
    let mut add = |edge: Edge| {
        let ends =
            edge.ends.map(|(id, point)| *vertices.entry(id).or_insert_with(|| draft.body.add_vertex(point)));
        edge.curve.map(|(curve, backward)| {
            (draft.body.add_edge(curve, if backward { [ends[1], ends[0]] } else { ends }), backward)
        })
    };
    let edges: Vec<_> = edges.into_iter().map(|edge| edge.map(&mut add)).collect();

    let faces = job.map("Reading", &sketches, |sketch| {
        let trim = |&(key, forward): &(EdgeKey, bool)| {
            edges[numbers[&key]]
                .clone()
                .map(|edge| edge.map(|(edge, backward)| Trim::new(edge, forward != backward)))
                .transpose()
        };
        let loops =
            sketch.loops.iter().map(|uses| uses.iter().filter_map(trim).collect()).collect::<Result<_>>();
        let face = deferred(loops.and_then(|loops| face(sketch, loops, &draft, units)))?;
        Ok(face.map_err(|error| error.about(format!("#{}", sketch.entity.id))))
    })?;
    for (face, sketch) in faces.into_iter().zip(&sketches) {
        if let Some((mut face, boundaries)) = draft.tolerate(face)? {
            face.color = colors.of(sketch.entity.id).or(colors.of(shell.id));
            let surface = face.surface.clone().expect("it was just read");
            face.loops.extend(boundaries.iter().map(|boundary| draft.add_loop(boundary.paired(&surface))));
            draft.add_face(face, true);
        }
    }
    Ok(draft)
}

fn sketch<'a>(entity: &Entity<'a>, is_flipped: bool) -> Result<Sketch<'a>> {
    let (entity, turned) = unoriented(entity, 2)?;
    let loops = entity.values().list(1)?.each(|bounds, index| {
        let bound = bounds.entity(index)?;
        let path = bound.values().entity(1)?;
        let mut uses = if path.is("VERTEX_LOOP") {
            Vec::new()
        } else if path.is("POLY_LOOP") {
            let points = path.values().list(1)?.each(Values::reference)?;
            polygon::sides(&points).map(|[a, b]| (EdgeKey::Side([a.min(b), a.max(b)]), a < b)).collect()
        } else {
            path.values().list(1)?.each(|list, index| {
                let (edge, turned) = unoriented(&list.entity(index)?, 3)?;
                Ok((EdgeKey::Curve(edge.id), !turned))
            })?
        };
        if !bound.values().flag(2) {
            uses = uses.into_iter().rev().map(|(key, forward)| (key, !forward)).collect();
        }
        Ok(uses)
    })?;
    Ok(Sketch { entity, is_flipped: is_flipped != turned, loops })
}

fn edge(shell: &Entity, key: EdgeKey, units: Units) -> Result<Edge> {
    let straight = |ends: [(u64, Vec3); 2]| Edge {
        ends,
        curve: (ends[0].0 != ends[1].0).then(|| (Curve::line(ends[0].1, ends[1].1), false)),
    };
    let entity = match key {
        EdgeKey::Side([a, b]) => {
            return Ok(straight([
                (a, shell.follow(a)?.values().vector(1)?),
                (b, shell.follow(b)?.values().vector(1)?),
            ]));
        }
        EdgeKey::Curve(id) => shell.follow(id)?,
    };
    let values = entity.values();
    let [start, end] =
        [1, 2].map(|index| Ok((values.reference(index)?, values.entity(index)?.values().point(1)?)));
    let ends = [start?, end?];
    let points = ends.map(|end| end.1);
    let curve =
        values.is_set(3).then(|| Geometry::new(units, &points).edge(&values.entity(3)?, values.flag(4)));
    Ok(match curve.transpose()?.flatten() {
        Some(curve) => Edge { ends, curve: Some(curve) },
        None => straight(ends),
    })
}

/// The face, and the boundaries that its surface gives it if it has no loops.
fn face(
    sketch: &Sketch,
    mut loops: Vec<Vec<Trim>>,
    draft: &Draft,
    units: Units,
) -> Result<(Face, Vec<crate::body::Boundary>)> {
    let curves = loops.iter().flatten().map(|trim| (trim, &draft.body.edge(trim).curve));
    let points: Vec<_> = curves
        .flat_map(|(trim, curve)| trim.in_order([0.3, 0.7]).map(|share| curve.point(curve.range.at(share))))
        .collect();
    let (values, geometry) = (sketch.entity.values(), Geometry::new(units, &points));
    let (surface, turned, boundaries) = if values.is_set(2) {
        let entity = values.entity(2)?;
        let (surface, turned) = geometry.surface(&entity)?;
        let boundaries = if points.is_empty() { geometry.boundaries(&entity, &surface)? } else { Vec::new() };
        (surface, turned == values.flag(3), boundaries)
    } else {
        let outer = &points[..loops.first().map_or(0, |trims| 2 * trims.len())];
        let normal = polygon::sides(outer).map(|[a, b]| (a - outer[0]).cross(&(b - outer[0]))).sum();
        (
            Surface::Plane(Frame::new(outer.first().copied().unwrap_or_default(), normal, Vec3::x())?),
            false,
            Vec::new(),
        )
    };
    if turned {
        loops.iter_mut().for_each(|trims| reverse_loop(trims));
    }
    let (name, source) = (values.text(0), format!("#{}", sketch.entity.id));
    Ok((
        Face {
            name,
            source,
            surface: Some(surface),
            reversed: turned != sketch.is_flipped,
            loops,
            ..Face::default()
        },
        boundaries,
    ))
}

/// The surfaces of a set, which have boundaries but no shared edges.
fn bounded_surfaces(job: &Job, set: &Entity, units: Units, colors: &Colors) -> Result<Vec<Draft>> {
    let is_bounded = |entity: &&Entity| {
        surfaces::is_spline(entity)
            || entity.is("RECTANGULAR_TRIMMED_SURFACE")
            || entity.is("CURVE_BOUNDED_SURFACE")
    };
    job.map("Reading", set.values().list(1)?.each(Values::entity)?.iter().filter(is_bounded), |entity| {
        let read = || {
            let geometry = Geometry::new(units, &[]);
            let (surface, reversed) = geometry.surface(entity)?;
            let (boundaries, source) = (geometry.boundaries(entity, &surface)?, format!("#{}", entity.id));
            let (name, color) = (entity.part("REPRESENTATION_ITEM", 0).text(0), colors.of(entity.id));
            Ok(Draft::of_face(
                Face { name, color, source, surface: Some(surface), reversed, ..Face::default() },
                &boundaries,
                false,
            ))
        };
        Draft::tolerating(read())
    })
}
