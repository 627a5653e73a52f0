//! Vertices, edges, faces, shells and solids.

use super::{Id, Writer, add, flag, list};
use crate::body::{Body, Face, Trim};
use crate::error::Result;
use crate::io::step::strings::quoted;
use crate::job::Job;

/// The seam of a face that is all of a ball. Readers expect such a face to have just a vertex.
fn bare_seam(face: &Face) -> Option<&Trim> {
    let [[up, down]] = face.loops.iter().map(|trims| &trims[..]).collect::<Vec<_>>()[..] else { return None };
    let surface = face.surface.as_ref()?;
    (up.edge == down.edge && surface.poles().len() == 2 && surface.periods() != [None; 2]).then_some(up)
}

impl Writer {
    /// The solid or the surface model of each part.
    pub(super) fn shapes(&mut self, job: &Job, body: &Body) -> Result<Vec<Id>> {
        let mut vertices = Vec::new();
        for vertex in &body.vertices {
            let point = self.point(vertex);
            vertices.push(add!(self, "VERTEX_POINT('',{point})"));
        }
        let (mut edges, mut is_needed) = (Vec::new(), vec![true; body.edges.len()]);
        body.faces.iter().filter_map(bare_seam).for_each(|seam| is_needed[seam.edge as usize] = false);
        for (edge, is_needed) in body.edges.iter().zip(is_needed) {
            job.progress("Writing", 0.4 * edges.len() as f64 / body.edges.len() as f64)?;
            let [start, end] = edge.ends.map(|end| vertices[end as usize]);
            let curve = is_needed.then(|| self.curve(&edge.curve));
            edges.push(curve.map_or(start, |curve| add!(self, "EDGE_CURVE('',{start},{end},{curve},.T.)")));
        }
        let mut faces: Vec<_> = body.faces.iter().collect();
        faces.sort_by_key(|face| (face.part, face.shell));
        let mut items = Vec::new();
        for (part, faces) in body.parts.iter().zip(faces.chunk_by(|a, b| a.part == b.part)) {
            let mut shells = Vec::new();
            for faces in faces.chunk_by(|a, b| a.shell == b.shell) {
                // A void is written as the solid that it takes away, and then turned.
                let is_void = part.is_solid && !shells.is_empty();
                let faces = faces
                    .iter()
                    .map(|face| job.check().map(|()| self.face(face, &edges, is_void)))
                    .collect::<Result<Vec<_>>>()?;
                let shell = add!(
                    self,
                    "{}_SHELL('',{})",
                    if part.is_solid { "CLOSED" } else { "OPEN" },
                    list(&faces)
                );
                shells.push(if is_void {
                    add!(self, "ORIENTED_CLOSED_SHELL('',*,{shell},.F.)")
                } else {
                    shell
                });
            }
            let name = quoted(&part.name);
            let item = match &shells[..] {
                [outer] if part.is_solid => add!(self, "MANIFOLD_SOLID_BREP({name},{outer})"),
                [outer, voids @ ..] if part.is_solid => {
                    add!(self, "BREP_WITH_VOIDS({name},{outer},{})", list(voids))
                }
                _ => add!(self, "SHELL_BASED_SURFACE_MODEL({name},{})", list(&shells)),
            };
            self.paint(item, part.color);
            items.push(item);
        }
        Ok(items)
    }

    /// In `edges`, a bare seam has its first vertex.
    fn face(&mut self, face: &Face, edges: &[Id], is_turned: bool) -> Id {
        let (sense, mut bounds) = (flag(face.reversed == is_turned), Vec::new());
        if let Some(seam) = bare_seam(face) {
            let pole = add!(self, "VERTEX_LOOP('',{})", edges[seam.edge as usize]);
            bounds.push(add!(self, "FACE_BOUND('',{pole},.T.)"));
        }
        for trims in &face.loops[bounds.len()..] {
            let uses: Vec<_> = trims
                .iter()
                .map(|trim| {
                    add!(self, "ORIENTED_EDGE('',*,*,{},{})", edges[trim.edge as usize], flag(trim.forward))
                })
                .collect();
            let path = add!(self, "EDGE_LOOP('',{})", list(&uses));
            bounds.push(add!(
                self,
                "FACE_{}BOUND('',{path},{sense})",
                if bounds.is_empty() { "OUTER_" } else { "" }
            ));
        }
        let surface = self.surface(face.surface.as_ref().expect("facets were made into planes"));
        let id = add!(self, "ADVANCED_FACE({},{},{surface},{sense})", quoted(&face.name), list(&bounds));
        self.paint(id, face.color);
        id
    }
}
