//! Solids as closed triangle meshes whose triangles know the face that they came from.
//!
//! Any mesh or body, however torn, is [closed](Solid::close) into one. All topological work is done on that,
//! and [`Solid::body`] gives the result its exact surfaces back.

mod borders;
mod close;
mod exact;
mod inside;
mod outcome;
mod shape;
#[cfg(test)]
mod tests;
mod tidy;

use std::sync::Arc;

pub use borders::{Border, Couple, Graph, couples, rings};
pub use close::Options;
pub use exact::{Tracker, spline_along};
pub use inside::Inside;
pub use outcome::{Outcome, produce, sources};
pub use shape::Shape;

use crate::body::{Body, Color, Edge, Face, Origin, Part};
use crate::error::Result;
use crate::geom::rigid::Affine;
use crate::geom::{Aabb, Surface, Vec3, triangle};
use crate::job::Job;
use crate::mesh::{Element, Id, Mesh};
use crate::report::Place;

/// Every edge has two triangles, which agree and face outward. Only a sheet has edges with one.
/// There may be nodes that no triangle uses.
#[derive(Clone, Default)]
pub struct Solid {
    pub nodes: Vec<Vec3>,
    pub triangles: Vec<Triangle>,
    pub faces: Vec<Arc<Source>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Triangle {
    pub corners: [u32; 3],
    pub tag: Tag,
}

/// The index of a triangle's face, and whether the triangle faces against it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Tag(u32);

/// A face of an input.
#[derive(Clone, Default)]
pub struct Source {
    pub origin: Origin,
    pub name: String,
    pub color: Option<Color>,
    pub surface: Option<Surface>,
    /// Whether its front is against its surface's normal.
    pub reversed: bool,
    pub rails: Vec<Arc<Rail>>,
    /// How far its triangles may lie from its surface.
    pub sag: f64,
    /// How far it may lie from where it is meant to be.
    pub tear: f64,
    /// How far its edges and triangles were moved to fit their neighbors, while its surface stayed.
    pub shift: Vec3,
}

/// An edge of an input. Faces that are joined share it.
pub struct Rail {
    pub edge: Edge,
    pub vertices: [Vec3; 2],
    pub bounds: Aabb,
    /// How far the triangles' border may lie from it.
    pub slack: f64,
    /// Whether it belongs to a torn body.
    pub is_loose: bool,
}

impl Rail {
    fn new(edge: Edge, vertices: [Vec3; 2], slack: f64, is_loose: bool) -> Self {
        let bounds = edge.curve.rough_bounds();
        Self { edge, vertices, bounds: bounds.grown(0.05 * bounds.diagonal()), slack, is_loose }
    }
}

impl Tag {
    pub fn of(face: usize) -> Self {
        Self(2 * face as u32)
    }

    pub fn face(self) -> usize {
        self.0 as usize / 2
    }

    /// In a list of faces that is repeated after `count`, the first of its equals.
    pub fn among(self, count: usize) -> Self {
        Self(self.0 % (2 * count as u32))
    }

    pub fn is_turned(self) -> bool {
        self.0 % 2 == 1
    }
}

impl Triangle {
    pub fn turned(self) -> Self {
        let [a, b, c] = self.corners;
        Self { corners: [a, c, b], tag: Tag(self.tag.0 ^ 1) }
    }

    #[inline]
    pub fn sides(&self) -> [[u32; 2]; 3] {
        triangle::sides(self.corners)
    }

    #[inline]
    pub fn points(&self, nodes: &[Vec3]) -> [Vec3; 3] {
        let [a, b, c] = self.corners;
        [nodes[a as usize], nodes[b as usize], nodes[c as usize]]
    }

    /// Whether its corners are three different nodes.
    pub fn is_whole(&self) -> bool {
        self.sides().iter().all(|[a, b]| a != b)
    }

    /// As it is numbered after this many other nodes and faces.
    pub fn after(self, nodes: usize, faces: usize) -> Self {
        Self {
            corners: self.corners.map(|node| node + nodes as u32),
            tag: Tag(self.tag.0 + 2 * faces as u32),
        }
    }
}

/// About how far rounding errors of many steps may have moved a node within these bounds.
pub fn rounding_in(bounds: &Aabb) -> f64 {
    1e-10 * bounds.diagonal() + 1e-13 * bounds.magnitude()
}

impl Solid {
    #[inline]
    pub fn point(&self, node: u32) -> Vec3 {
        self.nodes[node as usize]
    }

    #[inline]
    pub fn points(&self, triangle: usize) -> [Vec3; 3] {
        self.triangles[triangle].points(&self.nodes)
    }

    pub fn source(&self, triangle: usize) -> &Source {
        &self.faces[self.triangles[triangle].tag.face()]
    }

    pub fn place(&self, triangle: usize) -> Place {
        let middle = self.points(triangle).iter().sum::<Vec3>() / 3.0;
        Place { face: Some(self.source(triangle).origin.face), ..Place::point(middle) }
    }

    pub fn bounds(&self) -> Aabb {
        Aabb::around(&self.nodes)
    }

    /// As [`rounding_in`] its bounds.
    pub fn rounding(&self) -> f64 {
        rounding_in(&self.bounds())
    }

    /// The most of any face.
    pub fn slack(&self) -> f64 {
        self.faces.iter().map(|face| face.slack()).fold(0.0, f64::max)
    }

    /// The area and the volume.
    pub fn measure(&self) -> [f64; 2] {
        let center = self.nodes.first().copied().unwrap_or_default();
        self.triangles.iter().fold([0.0; 2], |[area, volume], own| {
            let points = own.points(&self.nodes);
            let vector = triangle::area_vector(&points);
            [area + vector.norm(), volume + vector.dot(&(points[0] - center)) / 3.0]
        })
    }

    /// For each node, whether it is a vertex of an input.
    pub fn corners(&self) -> Vec<bool> {
        let bits = |point: &Vec3| [point.x, point.y, point.z].map(f64::to_bits);
        let vertices: rustc_hash::FxHashSet<_> = self
            .faces
            .iter()
            .flat_map(|face| &face.rails)
            .flat_map(|rail| &rail.vertices)
            .map(bits)
            .collect();
        self.nodes.iter().map(|node| vertices.contains(&bits(node))).collect()
    }

    /// Only a solid without round surfaces can be stretched, and none can be mirrored.
    pub fn transformed(mut self, map: &Affine) -> Result<Self> {
        let (mut rails, scale) = (rustc_hash::FxHashMap::default(), map.linear.amax());
        self.nodes.iter_mut().for_each(|node| *node = map.apply(node));
        let old = self.faces.clone();
        for (face, old) in self.faces.iter_mut().map(Arc::make_mut).zip(&old) {
            face.surface =
                face.surface.as_ref().map(|surface| surface.transformed(map)).transpose()?.map(|own| own.0);
            (face.sag, face.tear, face.shift) =
                (face.sag * scale, face.tear * scale, map.linear * face.shift);
            for (rail, old) in face.rails.iter_mut().zip(&old.rails) {
                let moved = || {
                    let edge = Edge { curve: old.edge.curve.transformed(map), ..old.edge };
                    Arc::new(Rail::new(
                        edge,
                        old.vertices.map(|vertex| map.apply(&vertex)),
                        old.slack * scale,
                        old.is_loose,
                    ))
                };
                *rail = rails.entry(Arc::as_ptr(old)).or_insert_with(moved).clone();
            }
        }
        Ok(self)
    }

    /// Removes the nodes that no triangle uses.
    pub fn compact(&mut self) {
        let mut is_used = vec![false; self.nodes.len()];
        self.triangles.iter().flat_map(|own| own.corners).for_each(|node| is_used[node as usize] = true);
        if !is_used.contains(&false) {
            return;
        }
        let (mut numbers, mut count) = (Vec::with_capacity(is_used.len()), 0);
        for (node, is_used) in is_used.into_iter().enumerate() {
            self.nodes[count as usize] = self.nodes[node];
            numbers.push(count);
            count += u32::from(is_used);
        }
        self.nodes.truncate(count as usize);
        self.triangles
            .iter_mut()
            .for_each(|own| own.corners = own.corners.map(|node| numbers[node as usize]));
    }

    /// The faces that have triangles, without their shape, and each one's index among those.
    fn used_faces(&self) -> (Vec<Face>, Vec<usize>) {
        let (mut faces, mut numbers) = (Vec::new(), vec![usize::MAX; self.faces.len()]);
        self.triangles.iter().for_each(|own| numbers[own.tag.face()] = 0);
        for (source, number) in self.faces.iter().zip(&mut numbers).filter(|own| *own.1 == 0) {
            *number = faces.len();
            faces.push(source.blank(faces.len()));
        }
        (faces, numbers)
    }

    /// A body whose faces are these triangles.
    pub fn faceted(&self, job: &Job) -> Result<Body> {
        let (mut body, shells) =
            (Body { vertices: self.nodes.clone(), ..Body::default() }, self.shells(job)?);
        let mut numbers = vec![usize::MAX; self.faces.len()];
        for shell in &shells {
            if shell.void_of.is_none() {
                body.parts.push(Part { is_solid: true, ..Part::default() });
            }
            let (first, part) = (body.faces.len(), body.parts.len() as u32 - 1);
            let number = body.faces.last().filter(|last| last.part == part).map_or(0, |last| last.shell + 1);
            for own in shell.triangles.iter().map(|&index| self.triangles[index as usize]) {
                let index = &mut numbers[own.tag.face()];
                if !(first..body.faces.len()).contains(index) {
                    *index = body.faces.len();
                    body.faces.push(Face { part, shell: number, ..self.faces[own.tag.face()].blank(*index) });
                }
                body.faces[*index].facets.push(own.corners);
            }
        }
        Ok(body)
    }

    /// A mesh with a part for each face, and those faces without their shape.
    pub fn mesh(&self) -> Result<(Mesh, Vec<Face>)> {
        self.clone().into_mesh()
    }

    /// The same in its own memory, which elements fit as well as triangles do.
    fn into_mesh(mut self) -> Result<(Mesh, Vec<Face>)> {
        let (faces, numbers) = self.used_faces();
        if !self.triangles.is_sorted_by_key(|own| own.tag.face()) {
            self.triangles.sort_by_key(|own| own.tag.face());
        }
        self.nodes.shrink_to_fit();
        self.triangles.shrink_to_fit();
        let mesh = Mesh {
            nodes: self.nodes,
            part_ids: self.triangles.iter().map(|own| faces[numbers[own.tag.face()]].id).collect(),
            elements: self.triangles.into_iter().map(|own| Element::triangle(own.corners)).collect(),
            parts: faces
                .iter()
                .map(|face| crate::mesh::Part { id: face.id, name: face.name.clone() })
                .collect(),
            ..Mesh::default()
        };
        Ok((mesh.checked()?, faces))
    }
}

impl Source {
    pub fn slack(&self) -> f64 {
        self.sag + self.tear
    }

    /// A face of a result that comes from this one, at this index, without its shape.
    fn blank(&self, index: usize) -> Face {
        Face {
            id: index as Id + 1,
            name: self.name.clone(),
            color: self.color,
            origin: Some(self.origin),
            ..Face::default()
        }
    }
}
