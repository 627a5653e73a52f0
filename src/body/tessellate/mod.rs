//! Triangles for a body's faces, within a chord and an angle.
//!
//! Each face gets a grid by its curvature. Each edge is sampled once, for all faces that use it, so that
//! joined faces share their nodes. Each face is then triangulated in the cells of its grid.

mod grid;
mod patch;
mod rim;
mod samples;
mod stitch;
mod untangle;

use grid::Grid;
use patch::{Attempt, Patch};
use rim::{Node, Rim};

use super::Body;
use crate::error::{self, Error, Result};
use crate::geom::{Vec2, Vec3};
use crate::job::Job;
use crate::mesh::{Element, Id, Mesh, Part};
use crate::report::counted;

/// The default chord, as a share of the body's size.
const CHORD: f64 = 1e-4;
/// How often the edges of a face whose sampled loops cross are sampled more finely.
const RETRIES: usize = 5;
const BYTES_PER_NODE: u64 = 500;

#[derive(Clone, Copy)]
pub struct Fineness {
    /// The farthest that a triangle may lie from its surface. If `None`, it goes by the body's size.
    pub chord: Option<f64>,
    /// About the most that an edge or a normal turns from one node to the next, in degrees.
    pub angle: f64,
}

impl Default for Fineness {
    fn default() -> Self {
        Self { chord: None, angle: 20.0 }
    }
}

/// A chord, and an angle in radians.
#[derive(Clone, Copy)]
struct Limits {
    chord: f64,
    angle: f64,
}

/// What becomes a part of the mesh.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    Faces,
    Parts,
}

pub struct Tessellation {
    pub nodes: Vec<Vec3>,
    /// For each face, counterclockwise from its front.
    triangles: Vec<Vec<[u32; 3]>>,
    /// The surface's parameters at their corners.
    parameters: Vec<Vec<[Vec2; 3]>>,
}

impl Body {
    pub fn tessellate(&self, job: &Job, fineness: &Fineness) -> Result<Tessellation> {
        let limits = self.limits(fineness)?;
        let grids = job.map("Tessellating", &self.faces, |face| {
            face.surface.as_ref().map(|surface| Grid::new(job, face, surface, limits)).transpose()
        })?;
        let cells = grids.iter().flatten().map(Grid::cell_count).fold(0, u64::saturating_add);
        job.afford("tessellating at this chord", cells, BYTES_PER_NODE)?;
        let mut samples = samples::of_edges(job, self, &grids, limits)?;

        let mut patches: Vec<_> = self.faces.iter().map(|_| Patch::default()).collect();
        let mut pending: Vec<_> = (0..self.faces.len()).filter(|&face| grids[face].is_some()).collect();
        // Large faces go first, so that no thread is left with one at the end.
        pending.sort_by_key(|&face| std::cmp::Reverse(grids[face].as_ref().map_or(0, Grid::cell_count)));
        for retry in 0..=RETRIES {
            let attempts = job.map("Tessellating", &pending, |&face| {
                let grid = grids[face].as_ref().expect("only exact faces are pending");
                patch::triangulate(
                    job,
                    Rim::new(self, &self.faces[face], grid, &samples),
                    grid,
                    limits,
                    retry == RETRIES,
                )
            })?;
            let (mut finer, mut is_stale) = (Vec::new(), vec![false; self.faces.len()]);
            for (&face, attempt) in pending.iter().zip(attempts) {
                match attempt {
                    Attempt::Done(patch) => patches[face] = patch,
                    Attempt::Tangled(segments) => {
                        finer.extend(segments);
                        is_stale[face] = true;
                    }
                }
            }
            let changed = samples::halve(&mut samples, finer);
            let must_redo = |&face: &usize| {
                is_stale[face] || self.faces[face].trims().any(|trim| changed[trim.edge as usize])
            };
            pending = (0..self.faces.len()).filter(must_redo).collect();
        }
        stitch::separate_diagonals(job, self, &mut patches)?;
        self.report_doubts(job, &patches);
        job.figure("chord", limits.chord);
        self.assemble(job, &samples, patches)
    }

    fn limits(&self, fineness: &Fineness) -> Result<Limits> {
        let chord = fineness.chord.map(|chord| error::positive("chord", chord)).transpose()?;
        if !(0.1..=90.0).contains(&fineness.angle) {
            return Err(Error::argument(format!(
                "angle must be from 0.1 to 90 degrees, but is {}",
                fineness.angle
            )));
        }
        let chord = chord.unwrap_or_else(|| CHORD * self.rough_bounds().diagonal());
        Ok(Limits { chord: chord.max(1e-100), angle: fineness.angle.to_radians() })
    }

    fn report_doubts(&self, job: &Job, patches: &[Patch]) {
        let doubtful: Vec<_> = self
            .faces
            .iter()
            .zip(patches)
            .filter(|(_, patch)| patch.is_doubtful)
            .map(|pair| pair.0)
            .collect();
        if let Some(first) = doubtful.first() {
            let cause = "its loops cross, or its surface is degenerate";
            let message = format!(
                "the triangles of {} may miss the chord, first {}: {cause}",
                counted(doubtful.len(), "face"),
                first.label()
            );
            job.warn_at("rough_faces", message, doubtful.iter().map(|face| self.face_place(face)).collect());
        }
    }

    fn assemble(&self, job: &Job, samples: &[Vec<f64>], patches: Vec<Patch>) -> Result<Tessellation> {
        let (mut nodes, mut firsts) = (self.vertices.clone(), Vec::new());
        for (edge, samples) in self.edges.iter().zip(samples) {
            firsts.push(nodes.len() as u32);
            nodes.extend(samples[1..samples.len() - 1].iter().map(|&t| edge.curve.point(t)));
        }
        let (mut triangles, mut parameters) = (Vec::new(), Vec::new());
        for (face, patch) in self.faces.iter().zip(patches) {
            job.check()?;
            let number = |corner: &rim::Corner| match corner.node {
                Node::Vertex(vertex) => vertex,
                Node::Sample(edge, index) => firsts[edge as usize] + index - 1,
                Node::Inner => {
                    nodes.push(corner.point);
                    nodes.len() as u32 - 1
                }
            };
            let numbers: Vec<_> = patch.corners.iter().map(number).collect();
            let front =
                patch.whole_triangles().map(|[a, b, c]| if face.reversed { [a, c, b] } else { [a, b, c] });
            let own = front.clone().map(|corners| corners.map(|i| numbers[i]));
            triangles.push(job.collect(own.chain(face.facets.iter().copied()))?);
            parameters.push(job.collect(front.map(|corners| corners.map(|i| patch.corners[i].uv)))?);
        }
        Ok(Tessellation { nodes, triangles, parameters })
    }
}

impl Tessellation {
    pub fn triangles(&self, face: usize) -> impl ExactSizeIterator<Item = [u32; 3]> + Clone {
        self.triangles[face].iter().copied()
    }

    /// In the order of [`Self::triangles`]. A face of facets has none.
    pub fn parameters(&self, face: usize) -> &[[Vec2; 3]] {
        &self.parameters[face]
    }

    /// The elements follow the faces, in order. A face's part has the face's id, and a part's its number from 1.
    pub fn mesh(&self, job: &Job, body: &Body, grouping: Grouping) -> Result<Mesh> {
        let mut mesh = Mesh { nodes: self.nodes.clone(), ..Mesh::default() };
        for (face, triangles) in body.faces.iter().zip(&self.triangles) {
            let (id, name) = match grouping {
                Grouping::Faces if face.name.is_empty() && face.surface.is_some() => {
                    (face.id, format!("face {}", face.id))
                }
                Grouping::Faces => (face.id, face.name.clone()),
                Grouping::Parts => (Id::from(face.part) + 1, body.parts[face.part as usize].name.clone()),
            };
            mesh.elements.extend(triangles.iter().copied().map(Element::triangle));
            mesh.part_ids.resize(mesh.elements.len(), id);
            mesh.parts.push(Part { id, name });
        }
        let empty: Vec<_> = body
            .faces
            .iter()
            .zip(&self.triangles)
            .filter(|pair| pair.1.is_empty())
            .map(|pair| pair.0)
            .collect();
        if let Some(first) = empty.first() {
            let message = format!(
                "{} without area gave no triangles, first {}",
                counted(empty.len(), "face"),
                first.label()
            );
            job.warn_at("empty_faces", message, empty.iter().map(|face| body.face_place(face)).collect());
        }
        mesh.checked()
    }
}
