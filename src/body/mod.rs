//! Bodies: sets of faces, each a trimmed exact surface or a patch of triangles.
//!
//! A reader or a host fills a [`Draft`] with whatever it has. [`Draft::finish`] turns that into a body in
//! which every exact face is a plain region of its surface's parameters, so nothing later meets a loop
//! that wraps around a cylinder, or one that is missing.

mod describe;
mod draft;
mod facets;
mod finish;
mod guide;
mod outline;
pub mod primitives;
mod split;
mod tessellate;
#[cfg(test)]
mod tests;
mod transform;

pub use describe::describe;
pub use draft::{Boundary, Draft};
pub use guide::Guide;
pub use outline::Stretch;
pub use tessellate::{Fineness, Grouping, Tessellation};

use crate::error::{Error, Result};
use crate::geom::interval::subdivided;
use crate::geom::surface::Window;
use crate::geom::{Aabb, Curve, Interval, Surface, Vec2, Vec3};
use crate::mesh::Id;
use crate::report::Place;

/// Red, green and blue, from 0 to 1.
pub type Color = [f64; 3];

#[derive(Clone, Debug, Default)]
pub struct Body {
    pub vertices: Vec<Vec3>,
    pub edges: Vec<Edge>,
    pub faces: Vec<Face>,
    pub parts: Vec<Part>,
}

/// Faces that share an edge are joined. Its curve may lie slightly off their surfaces, and off its vertices.
#[derive(Clone, Debug)]
pub struct Edge {
    pub curve: Curve,
    /// The vertices at the start and the end of the curve's range.
    pub ends: [u32; 2],
}

/// One solid, or a set of sheets.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Part {
    pub name: String,
    pub color: Option<Color>,
    pub is_solid: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Face {
    /// A host's tag, or else the face's number from 1.
    pub id: Id,
    pub name: String,
    /// Where it differs from its part's.
    pub color: Option<Color>,
    /// The entity that it was read from, for messages.
    pub source: String,
    /// In the result of an operation on solids, the face that it is a piece of.
    pub origin: Option<Origin>,
    pub part: u32,
    /// Which connected piece of its part it belongs to. In a solid, 0 is the outside and the rest are voids.
    pub shell: u32,
    /// `None` for a face of [`Self::facets`].
    pub surface: Option<Surface>,
    /// Whether the face's front is against its surface's normal.
    pub reversed: bool,
    /// Whether sewing changed `reversed`, to agree with the neighbors.
    pub turned: bool,
    /// Closed in the surface's parameters, with the face on their left there. The outer one is first.
    pub loops: Vec<Vec<Trim>>,
    /// Triangles of the body's vertices, counterclockwise from the front.
    pub facets: Vec<[u32; 3]>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Origin {
    /// Which input of the operation it is, from 1.
    pub input: usize,
    /// The face's id there; 0 for a face that bridges an opening.
    pub face: Id,
}

/// One use of an edge by a loop. A seam is used twice by the same loop. A pole has no edge: there, one
/// trim starts at other parameters than the one before it ends.
#[derive(Clone, Debug)]
pub struct Trim {
    pub edge: u32,
    /// Whether the loop runs the way of the edge's parameter.
    pub forward: bool,
    pub guide: Guide,
    /// The curve in the surface's parameters, running with the loop, if one was given.
    pub given: Option<Curve>,
}

impl Trim {
    pub fn new(edge: u32, forward: bool) -> Self {
        Self { edge, forward, guide: Guide::default(), given: None }
    }

    /// A pair of things at the edge's start and end, in the order of the loop.
    pub fn in_order<T>(&self, [start, end]: [T; 2]) -> [T; 2] {
        if self.forward { [start, end] } else { [end, start] }
    }

    /// The parameters at which the loop enters and leaves it.
    pub fn ends(&self) -> [Vec2; 2] {
        self.in_order(self.guide.ends())
    }

    /// The guide's points, in the order of the loop.
    pub fn path(&self) -> impl Iterator<Item = (f64, Vec2)> + Clone {
        let points = self.guide.points();
        (0..points.len()).map(move |i| points[if self.forward { i } else { points.len() - 1 - i }])
    }

    /// The guide's parameters, with each step divided further.
    pub fn dense(&self, steps: usize) -> Vec<f64> {
        subdivided(&self.guide.points().iter().map(|point| point.0).collect::<Vec<_>>(), |_| steps)
    }

    pub fn reverse(&mut self) {
        self.forward = !self.forward;
        self.given = self.given.as_ref().map(Curve::reversed);
    }

    pub fn shift(&mut self, by: Vec2) {
        if by != Vec2::zeros() {
            self.guide.shift(by);
            let map = crate::geom::rigid::Affine::translation(by.push(0.0));
            self.given = self.given.as_ref().map(|given| given.transformed(&map));
        }
    }
}

pub fn reverse_loop(trims: &mut [Trim]) {
    trims.reverse();
    trims.iter_mut().for_each(Trim::reverse);
}

/// The box of parameters that the guides of these trims stay in. The edges may leave it slightly.
fn window_of<'a>(trims: impl Iterator<Item = &'a Trim> + Clone) -> Window {
    [0, 1].map(|axis| {
        Interval::around(trims.clone().flat_map(|trim| trim.guide.points()).map(|point| point.1[axis]))
    })
}

impl Face {
    pub fn trims(&self) -> impl Iterator<Item = &Trim> + Clone {
        self.loops.iter().flatten()
    }

    /// `face 12 (#345)`.
    pub fn label(&self) -> String {
        match self.source.is_empty() {
            true => format!("face {}", self.id),
            false => format!("face {} ({})", self.id, self.source),
        }
    }
}

impl Body {
    pub fn edge(&self, trim: &Trim) -> &Edge {
        &self.edges[trim.edge as usize]
    }

    /// The vertices at which the loop enters and leaves a trim.
    pub fn corners(&self, trim: &Trim) -> [u32; 2] {
        trim.in_order(self.edge(trim).ends)
    }

    pub fn add_vertex(&mut self, point: Vec3) -> u32 {
        self.vertices.push(point);
        self.vertices.len() as u32 - 1
    }

    pub fn add_edge(&mut self, curve: Curve, ends: [u32; 2]) -> u32 {
        self.edges.push(Edge { curve, ends });
        self.edges.len() as u32 - 1
    }

    /// For each edge, the trims that use it, each with the index of its face.
    pub fn uses(&self) -> Vec<Vec<(usize, &Trim)>> {
        let mut uses = vec![Vec::new(); self.edges.len()];
        for (index, face) in self.faces.iter().enumerate() {
            face.trims().for_each(|trim| uses[trim.edge as usize].push((index, trim)));
        }
        uses
    }

    pub fn has_open_edges(&self) -> bool {
        self.uses().iter().any(|uses| uses.len() == 1)
    }

    /// A box that the body fills, and leaves by a few percent at most.
    pub fn rough_bounds(&self) -> Aabb {
        let edges = self
            .edges
            .iter()
            .fold(Aabb::around(&self.vertices), |all, edge| all.join(&edge.curve.rough_bounds()));
        // Only a face that is curved both ways can bulge past its edges.
        let bulges = self.faces.iter().filter_map(|face| match face.surface.as_ref()? {
            Surface::Plane(_) | Surface::Cone { .. } | Surface::Extrusion { .. } => None,
            surface => Some(Aabb::around(
                &guide::inner_points(face, 3).map(|uv| surface.point(uv)).collect::<Vec<_>>(),
            )),
        });
        bulges.fold(edges, |all, bulge| all.join(&bulge))
    }

    /// A point of the face, for a host to highlight.
    pub fn face_place(&self, face: &Face) -> Place {
        let on_edge = face
            .trims()
            .next()
            .map(|trim| &self.edge(trim).curve)
            .map(|curve| curve.point(curve.range.middle()));
        let on_facet = || face.facets.first().map(|facet| self.vertices[facet[0] as usize]);
        Place { face: Some(face.id), ..Place::point(on_edge.or_else(on_facet).unwrap_or_default()) }
    }

    /// Which parts the names pick: each is a part's number from 1, or its name in any case. No names pick all.
    pub fn chosen_parts(&self, names: &[String]) -> Result<Vec<bool>> {
        let mut chosen = vec![names.is_empty(); self.parts.len()];
        for name in names {
            let fits = |i: &usize| {
                name.parse() == Ok(i + 1) || self.parts[*i].name.to_lowercase() == name.to_lowercase()
            };
            let found: Vec<_> = (0..self.parts.len()).filter(fits).collect();
            if found.is_empty() {
                let known = self
                    .parts
                    .iter()
                    .zip(1..)
                    .take(12)
                    .map(|(part, number)| format!("{number} {}", part.name));
                let known: Vec<_> = known.map(|text| text.trim_end().to_owned()).collect();
                return Err(Error::argument(format!(
                    "there is no part \"{name}\"; the parts begin with {}",
                    known.join(", ")
                )));
            }
            found.into_iter().for_each(|index| chosen[index] = true);
        }
        Ok(chosen)
    }

    /// The named parts alone.
    pub fn select(&self, names: &[String]) -> Result<Self> {
        let chosen = self.chosen_parts(names)?;
        Ok(self.only_faces(&Vec::from_iter(self.faces.iter().map(|face| chosen[face.part as usize]))))
    }

    /// The faces alone that are marked.
    pub fn only_faces(&self, marks: &[bool]) -> Self {
        let (mut marks, mut body) = (marks.iter(), self.clone());
        body.faces.retain(|_| marks.next() == Some(&true));
        body.tidy();
        body
    }

    /// Removes the parts, edges and vertices that no face uses.
    fn tidy(&mut self) {
        keep_used(&mut self.parts, self.faces.iter_mut().map(|face| &mut face.part).collect());
        let trims = self.faces.iter_mut().flat_map(|face| face.loops.iter_mut().flatten());
        keep_used(&mut self.edges, trims.map(|trim| &mut trim.edge).collect());
        let facets = self.faces.iter_mut().flat_map(|face| face.facets.as_flattened_mut());
        keep_used(
            &mut self.vertices,
            self.edges.iter_mut().flat_map(|edge| &mut edge.ends).chain(facets).collect(),
        );
    }
}

/// Removes the items that none of the `indices` refers to, and corrects those.
fn keep_used<T>(items: &mut Vec<T>, indices: Vec<&mut u32>) {
    let mut is_used = vec![false; items.len()];
    indices.iter().for_each(|index| is_used[**index as usize] = true);
    let before = |count: &mut u32, &used: &bool| Some(std::mem::replace(count, *count + u32::from(used)));
    let numbers: Vec<_> = is_used.iter().scan(0, before).collect();
    indices.into_iter().for_each(|index| *index = numbers[*index as usize]);
    let mut is_used = is_used.into_iter();
    items.retain(|_| is_used.next() == Some(true));
}
