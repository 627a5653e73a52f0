//! The loose triangles of a mesh or a body.

use std::sync::Arc;

use super::{Options, Rail, Solid, Source, Tag, Triangle};
use crate::body::{Body, Face, Fineness, Origin};
use crate::error::Result;
use crate::geom::curve::Path;
use crate::geom::{Aabb, Surface, Vec3};
use crate::job::Job;
use crate::mesh::Mesh;
use crate::report::{counted, rounded};

/// A face is small if it is less than this many times as large as its shift.
const SMALL: f64 = 150.0;

/// An input.
#[derive(Clone, Copy)]
pub enum Shape<'a> {
    /// Each part is a face.
    Mesh(&'a Mesh),
    Body(&'a Body),
}

impl Shape<'_> {
    pub fn bounds(&self) -> Aabb {
        match self {
            Self::Mesh(mesh) => mesh.bounds(),
            Self::Body(body) => body.rough_bounds(),
        }
    }

    /// Whether every face has an exact surface.
    pub fn is_exact(&self) -> bool {
        matches!(self, Self::Body(body) if body.faces.iter().all(|face| face.surface.is_some()))
    }
}

impl Solid {
    /// Not closed yet, but a body is sewn if a gap is given. `number` is that of the input.
    pub(super) fn loose(job: &Job, shape: Shape, number: usize, options: &Options) -> Result<Self> {
        let chord = options.fineness.chord.or_else(|| Some(options.share? * shape.bounds().diagonal()));
        let fineness = &Fineness { chord, ..options.fineness };
        let mut solid = match (shape, options.gap) {
            (Shape::Mesh(mesh), _) => Self::of_mesh(job, mesh, number)?,
            (Shape::Body(body), Some(gap)) if body.has_open_edges() => {
                let (sewn, shifts) = body.sewn(job, gap)?;
                let mut solid = Self::of_body(job, &sewn, number, fineness, true)?;
                // The shifts only served to pair the edges. But a face that is not much larger than its shift, or that
                // comes to a point, could not follow its edges.
                let mut moved = Vec::new();
                for ((source, face), shift) in
                    solid.faces.iter_mut().map(Arc::make_mut).zip(&body.faces).zip(shifts)
                {
                    let size =
                        source.rails.iter().fold(Aabb::EMPTY, |all, rail| all.join(&rail.bounds)).diagonal();
                    let is_pointed = matches!(&face.surface, Some(surface @ Surface::Nurbs(_)) if !surface.poles().is_empty());
                    match shift.norm() > 0.0 && (is_pointed || size < SMALL * shift.norm()) {
                        true => moved.push((shift.norm(), body.face_place(face))),
                        false => {
                            (source.surface, source.tear, source.shift) =
                                (face.surface.clone(), source.tear.max(shift.norm()), shift)
                        }
                    }
                }
                if let Some(most) =
                    moved.iter().map(|own| own.0).reduce(f64::max).filter(|_| options.share.is_some())
                {
                    let message = format!(
                        "moved {} by up to {} to fit",
                        counted(moved.len(), "small or pointed face"),
                        rounded(most, 3)
                    );
                    job.warn_at("moved_faces", message, moved.into_iter().map(|own| own.1).collect());
                }
                solid
            }
            (Shape::Body(body), _) => Self::of_body(job, body, number, fineness, body.has_open_edges())?,
        };
        // These forms have no ends for an edge to fall off.
        for source in solid.faces.iter_mut().map(Arc::make_mut) {
            if let Some((surface, is_turned)) = source.surface.as_ref().and_then(Surface::analytic) {
                (source.surface, source.reversed) = (Some(surface), source.reversed != is_turned);
            }
        }
        job.afford("the solid", solid.triangles.len() as u64, 300)?;
        job.check()?;
        solid.triangles.retain(Triangle::is_whole);
        solid.compact();
        // Files with single precision or few digits cannot say exactly where a face is.
        let is_short = |&x: &f64| f64::from(x as f32) == x || (x * 1e6 - (x * 1e6).round()).abs() < 1e-4;
        if !shape.is_exact() && solid.nodes.iter().flatten().all(is_short) {
            let bounds = solid.bounds();
            solid.loosen(
                (1.2e-7 * bounds.magnitude())
                    .max(1e-6f64.min(1e-6 * bounds.diagonal()))
                    .min(1e-5 * bounds.diagonal()),
            );
        }
        Ok(solid)
    }

    /// Raises the tear of every face to this.
    pub(super) fn loosen(&mut self, by: f64) {
        self.faces.iter_mut().for_each(|face| Arc::make_mut(face).tear = face.tear.max(by));
    }

    fn of_mesh(job: &Job, mesh: &Mesh, input: usize) -> Result<Self> {
        mesh.require_elements("the mesh")?;
        let source = |part: &crate::mesh::Part| {
            Arc::new(Source {
                origin: Origin { input, face: part.id },
                name: part.name.clone(),
                ..Source::default()
            })
        };
        let mut triangles = Vec::with_capacity(mesh.elements.len());
        job.each(mesh.triangles(), |(element, corners)| {
            let face = mesh.parts.partition_point(|part| part.id < mesh.part_ids[element]);
            triangles.push(Triangle { corners, tag: Tag::of(face) });
        })?;
        Ok(Self { nodes: mesh.nodes.clone(), triangles, faces: mesh.parts.iter().map(source).collect() })
    }

    fn of_body(job: &Job, body: &Body, input: usize, fineness: &Fineness, is_loose: bool) -> Result<Self> {
        let (tessellation, report) = job.aside(|| body.tessellate(job, fineness));
        job.adopt_warnings(&report, "");
        let (tessellation, chord) = (tessellation?, report.number("chord").unwrap_or(0.0));
        let rail = |edge: &crate::body::Edge| {
            let vertices = edge.ends.map(|end| body.vertices[end as usize]);
            let loose = edge
                .curve
                .ends()
                .iter()
                .zip(&vertices)
                .map(|(end, vertex)| (end - vertex).norm())
                .fold(0.0, f64::max);
            let slack = loose + if matches!(edge.curve.path, Path::Line { .. }) { 0.0 } else { 1.2 * chord };
            Arc::new(Rail::new(edge.clone(), vertices, slack, is_loose))
        };
        let rails: Vec<_> = body.edges.iter().map(rail).collect();
        let source = |(index, face): (usize, &Face)| {
            let nodes = tessellation.triangles(index).flatten().map(|node| tessellation.nodes[node as usize]);
            let (sag, tear) = match &face.surface {
                Some(Surface::Plane(frame)) => {
                    (0.0, nodes.map(|node| frame.local(&node).z.abs()).fold(0.0, f64::max))
                }
                Some(_) => (chord, 0.0),
                None => (0.0, 0.0),
            };
            Arc::new(Source {
                origin: Origin { input, face: face.id },
                name: face.name.clone(),
                color: face.color.or(body.parts[face.part as usize].color),
                surface: face.surface.clone(),
                reversed: face.reversed,
                rails: face.trims().map(|trim| rails[trim.edge as usize].clone()).collect(),
                sag,
                tear,
                shift: Vec3::zeros(),
            })
        };
        let triangles = (0..body.faces.len())
            .flat_map(|face| {
                tessellation.triangles(face).map(move |corners| Triangle { corners, tag: Tag::of(face) })
            })
            .collect();
        let faces = body.faces.iter().enumerate().map(source).collect();
        Ok(Self { nodes: tessellation.nodes, triangles, faces })
    }
}
