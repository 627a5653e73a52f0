//! The parting line and surface as results, and the exploded view.

use super::block::Block;
use super::sheet::{PART, PARTING};
use super::{CAVITY, CORE};
use crate::error::Result;
use crate::geom::Vec3;
use crate::job::Job;
use crate::mesh::{Element, Mesh, Part};
use crate::solid::{Solid, Tag};

pub struct Parting {
    /// Each ends with its first point again. The longest is first.
    pub loops: Vec<Vec<Vec3>>,
    /// It faces the cavity.
    pub surface: Solid,
    /// The cavity, the core and the part.
    solids: [Solid; 3],
    /// Along the block's sides and the pull, each as long as the block.
    spans: [Vec3; 3],
}

impl Parting {
    /// Figures: `parting_line.length`, `parting_line.loops` and `parting_faces`.
    pub(super) fn new(job: &Job, part: Solid, halves: &[Solid; 2], block: &Block) -> Result<Self> {
        let core = &halves[CORE];
        let of = |input: usize| {
            core.triangles
                .iter()
                .enumerate()
                .filter(move |own| core.source(own.0).origin.input == input)
                .map(|own| *own.1)
        };
        let imprint = Solid {
            triangles: of(PART).map(|own| crate::solid::Triangle { tag: Tag::of(0), ..own }).collect(),
            nodes: core.nodes.clone(),
            faces: Vec::new(),
        };
        let mut borders: Vec<_> = imprint
            .graph(job, |_| false)?
            .borders
            .into_iter()
            .map(|border| (border.length(core), border.nodes))
            .collect();
        borders.sort_by(|a, b| b.0.total_cmp(&a.0));
        job.figure("parting_line.length", borders.iter().map(|own| own.0).sum::<f64>());
        job.figure("parting_line.loops", borders.len());
        let mut surface =
            Solid { triangles: of(PARTING).collect(), nodes: core.nodes.clone(), faces: core.faces.clone() };
        surface.compact();
        job.figure("parting_faces", surface.graph(job, |_| false)?.regions.len());
        Ok(Self {
            loops: borders
                .into_iter()
                .map(|own| own.1.into_iter().map(|node| core.point(node)).collect())
                .collect(),
            surface,
            solids: [halves[CAVITY].clone(), core.clone(), part],
            spans: [0, 1, 2]
                .map(|axis| [block.frame.x, block.frame.y, block.frame.z][axis] * block.bounds.size()[axis]),
        })
    }

    /// The core, the part lifted off it, and the cavity opened beside them like a book; the parting line on each; and
    /// a direction to look from.
    pub fn exploded(&self) -> Result<(Mesh, Vec<Vec<Vec3>>, Vec3)> {
        let [x, y, up] = self.spans;
        let ([short, long], center) =
            (if x.norm() < y.norm() { [x, y] } else { [y, x] }, self.solids[2].bounds().center());
        let turn = crate::geom::rigid::Affine::rotation(center, long.normalize() * std::f64::consts::PI);
        let place = |index: usize, point: &Vec3| match index {
            CAVITY => turn.apply(point) + short * 1.1,
            CORE => point - short * 1.1,
            _ => point + up * 0.3,
        };
        let (mut mesh, mut lines) = (Mesh::default(), Vec::new());
        for (index, (solid, name)) in self.solids.iter().zip(["cavity", "core", "part"]).enumerate() {
            let first = mesh.nodes.len();
            mesh.nodes.extend(solid.nodes.iter().map(|node| place(index, node)));
            for (at, own) in solid.triangles.iter().enumerate() {
                mesh.elements.push(Element::triangle(own.after(first, 0).corners));
                mesh.part_ids.push(if index < 2 && solid.source(at).origin.input == PARTING {
                    4
                } else {
                    index as i64 + 1
                });
            }
            mesh.parts.push(Part { id: index as i64 + 1, name: name.into() });
            lines
                .extend(self.loops.iter().map(|ring| ring.iter().map(|point| place(index, point)).collect()));
        }
        mesh.parts.push(Part { id: 4, name: "parting surface".into() });
        Ok((mesh.checked()?, lines, up.normalize() - long.normalize() * 0.8 + short.normalize() * 0.2))
    }
}
