//! Faces that are triangles only: from a mesh, and as planes for files that need exact faces.

use rustc_hash::FxHashMap;

use super::{Body, Draft, Face, Part, Trim};
use crate::error::Result;
use crate::geom::polygon::sides;
use crate::geom::{Curve, Frame, Surface, Vec3, triangle, unit};
use crate::job::Job;
use crate::mesh::{Mesh, weld};
use crate::report::counted;

impl Body {
    /// Each part of the mesh becomes a face, with the part's id and name.
    pub fn of_mesh(job: &Job, mesh: &Mesh) -> Result<Self> {
        mesh.require_elements("the mesh")?;
        let face =
            |part: &crate::mesh::Part| Face { id: part.id, name: part.name.clone(), ..Face::default() };
        let mut faces: Vec<_> = mesh.parts.iter().map(face).collect();
        for (element, corners) in mesh.triangles().filter(|(_, corners)| sides(corners).all(|[a, b]| a != b))
        {
            faces[mesh.parts.partition_point(|part| part.id < mesh.part_ids[element])].facets.push(corners);
        }
        faces.retain(|face| !face.facets.is_empty());
        let is_sided = vec![true; faces.len()];
        let body =
            Self { vertices: mesh.nodes.clone(), edges: Vec::new(), faces, parts: vec![Part::default()] };
        Draft { body, is_sided, ..Draft::default() }.finish(job)
    }

    /// This body with a planar face for each flat piece of its facets; `None` if it has none.
    pub fn without_facets(&self, job: &Job) -> Result<Option<Self>> {
        let count: usize = self.faces.iter().map(|face| face.facets.len()).sum();
        if count == 0 {
            return Ok(None);
        }
        job.afford("writing triangles as faces", count as u64, 6000)?;
        let (mut draft, mut edges) = (Draft::default(), FxHashMap::default());
        draft.body = Self { faces: Vec::new(), ..self.clone() };
        for face in &self.faces {
            job.check()?;
            if face.facets.is_empty() {
                draft.add_face(face.clone(), true);
            }
            for (frame, borders) in self.flat_pieces(&face.facets) {
                let mut trim = |[a, b]: [u32; 2]| {
                    let ends = [a.min(b), a.max(b)];
                    let [from, to] = ends.map(|end| self.vertices[end as usize]);
                    Trim::new(
                        *edges
                            .entry(ends)
                            .or_insert_with(|| draft.body.add_edge(Curve::line(from, to), ends)),
                        a < b,
                    )
                };
                let loops = borders.iter().map(|border| sides(border).map(&mut trim).collect()).collect();
                let (name, source) = (face.name.clone(), face.source.clone());
                draft.add_face(
                    Face {
                        surface: Some(Surface::Plane(frame)),
                        loops,
                        facets: Vec::new(),
                        name,
                        source,
                        ..*face
                    },
                    true,
                );
            }
        }
        let message =
            format!("{} have no exact surface, and are written as planar faces", counted(count, "triangle"));
        job.warn("faceted", message);
        draft.finish(job).map(Some)
    }

    /// Connected triangles that lie in one plane, as that plane and their borders.
    fn flat_pieces(&self, facets: &[[u32; 3]]) -> Vec<(Frame, Vec<Vec<u32>>)> {
        let corners = |facet: u32| facets[facet as usize].map(|vertex| self.vertices[vertex as usize]);
        let normals: Vec<Vec3> =
            (0..facets.len() as u32).map(|facet| unit(triangle::area_vector(&corners(facet)))).collect();
        let owners: FxHashMap<_, _> = facets
            .iter()
            .zip(0u32..)
            .flat_map(|(facet, i)| sides(facet).map(move |side| (side, i)))
            .collect();
        let flat = owners.iter().filter_map(|(&[a, b], &i)| Some([i, *owners.get(&[b, a])?]));
        let leaders = weld::groups(
            facets.len(),
            flat.filter(|&[i, j]| (normals[i as usize] - normals[j as usize]).norm() < 1e-9),
        );
        let mut borders = vec![Vec::new(); facets.len()];
        for (facet, &leader) in facets.iter().zip(&leaders) {
            let is_border = |&[a, b]: &[u32; 2]| {
                owners.get(&[b, a]).is_none_or(|&other| leaders[other as usize] != leader)
            };
            borders[leader as usize].extend(sides(facet).filter(is_border));
        }
        let piece = |(border, leader): (Vec<[u32; 2]>, u32)| {
            let ([a, b, _], normal) = (corners(leader), normals[leader as usize]);
            let normal = if normal == Vec3::zeros() { crate::geom::perpendicular(&(b - a)) } else { normal };
            Some((Frame::new(a, normal, b - a).ok()?, cycles(border)))
        };
        borders.into_iter().zip(0..).filter(|(border, _)| !border.is_empty()).filter_map(piece).collect()
    }
}

/// Directed sides, chained into closed rings of vertices.
fn cycles(sides: Vec<[u32; 2]>) -> Vec<Vec<u32>> {
    let mut onward = FxHashMap::<u32, Vec<u32>>::default();
    sides.iter().for_each(|&[from, to]| onward.entry(from).or_default().push(to));
    let mut rings = Vec::new();
    for [start, _] in sides {
        let (mut ring, mut at) = (Vec::new(), start);
        while let Some(next) = onward.get_mut(&at).and_then(Vec::pop) {
            ring.push(std::mem::replace(&mut at, next));
            if at == start {
                break;
            }
        }
        rings.extend((ring.len() > 2).then_some(ring));
    }
    rings
}
