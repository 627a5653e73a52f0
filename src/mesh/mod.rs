//! Shell meshes: nodes, triangles and quads, with the ids that solvers know them by.

pub mod curvature;
mod describe;
pub mod edges;
mod element;
pub mod ids;
mod quantity;
pub mod select;
pub mod shell;
pub mod surface;
pub mod topology;
pub mod walk;
pub mod weld;

pub use describe::describe;
pub use element::Element;
pub use ids::{Id, IdMap};
pub use quantity::{Location, Quantity, Unit};

use crate::error::{Error, Result};
use crate::geom::{self, Aabb, Vec3};
use crate::job::Job;
use crate::report::Place;

/// The most nodes, elements or points in one set. Indices, and twice their count, fit in 32 bits.
pub const MAX_COUNT: usize = i32::MAX as usize;

/// A mesh that has passed [`Mesh::checked`] has finite nodes, unique ids, and indices in range.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub nodes: Vec<Vec3>,
    pub node_ids: Vec<Id>,
    pub elements: Vec<Element>,
    pub element_ids: Vec<Id>,
    /// The part of each element.
    pub part_ids: Vec<Id>,
    /// Every part that has elements, by ascending id.
    pub parts: Vec<Part>,
    /// Named groups of elements besides the parts. They may overlap.
    pub sets: Vec<ElementSet>,
    /// The further nodes of quadratic shells.
    pub mid_nodes: Vec<MidNode>,
    pub quantities: Vec<Quantity>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub id: Id,
    /// Empty if the part has none.
    pub name: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ElementSet {
    pub name: String,
    pub elements: Vec<u32>,
}

/// A node that is no corner, and belongs halfway between two corners.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MidNode {
    pub node: u32,
    pub between: [u32; 2],
}

impl Mesh {
    /// Numbers what has no ids from 1, lists the parts in use, and checks the rest.
    pub fn checked(mut self) -> Result<Self> {
        if self.nodes.len().max(self.elements.len()) > MAX_COUNT {
            return Err(Error::data(format!(
                "a mesh may have at most {MAX_COUNT} nodes and as many elements"
            )));
        }
        for (ids, count, noun) in [
            (&mut self.node_ids, self.nodes.len(), "node"),
            (&mut self.element_ids, self.elements.len(), "element"),
        ] {
            if ids.is_empty() {
                ids.extend(1..=count as Id);
            }
            ids::check(ids, noun)?;
        }
        if let Some(index) = geom::first_unusable(&self.nodes) {
            let id = self.node_ids[index];
            let message = format!("node {id} has a coordinate that is not a finite number of a usable size");
            return Err(Error::data(message).at([self.node_place(index)]));
        }
        let count = self.nodes.len();
        for (element, id) in self.elements.iter().zip(&self.element_ids) {
            if let Some(index) = element.corners().iter().find(|&&corner| corner as usize >= count) {
                return Err(Error::data(format!(
                    "element {id} uses node index {index}, but there are {count} nodes"
                )));
            }
        }
        self.part_ids.resize(self.elements.len(), 1);
        if let Some(id) = self.part_ids.iter().find(|&&id| id < 0) {
            return Err(Error::data(format!("part id {id} is negative")));
        }
        self.list_parts();
        Ok(self)
    }

    /// Makes `parts` list exactly the ids in `part_ids`, keeping the names that it has.
    pub fn list_parts(&mut self) {
        let mut used: Vec<_> = self.part_ids.chunk_by(Id::eq).map(|run| run[0]).collect();
        used.sort_unstable();
        used.dedup();
        self.parts.sort_by_key(|part| part.id);
        self.parts = used.into_iter().map(|id| Part { id, name: self.part_name(id).into() }).collect();
    }

    /// The shapes of several meshes as parts 1, 2 and so on of one, numbered anew.
    pub fn joined<'a>(meshes: impl IntoIterator<Item = &'a Self>) -> Result<Self> {
        let mut all = Self::default();
        for (mesh, part) in meshes.into_iter().zip(1..) {
            let first = all.nodes.len() as u32;
            all.nodes.extend(&mesh.nodes);
            all.elements.extend(mesh.elements.iter().map(|element| element.renumbered(|node| node + first)));
            all.part_ids.resize(all.elements.len(), part);
        }
        all.checked()
    }

    /// Bare elements with only the nodes that they use, numbered anew. It has no ids.
    pub fn of_elements(elements: impl IntoIterator<Item = Element>, point: impl Fn(u32) -> Vec3) -> Self {
        let (mut mesh, mut indices) = (Self::default(), rustc_hash::FxHashMap::default());
        for element in elements {
            mesh.elements.push(Element::new(element.padded().map(|node| {
                *indices.entry(node).or_insert_with(|| {
                    mesh.nodes.push(point(node));
                    mesh.nodes.len() as u32 - 1
                })
            })));
        }
        mesh
    }

    pub fn part_name(&self, id: Id) -> &str {
        self.parts.binary_search_by_key(&id, |part| part.id).map_or("", |index| &self.parts[index].name)
    }

    pub fn bounds(&self) -> Aabb {
        Aabb::around(&self.nodes)
    }

    pub fn area(&self) -> f64 {
        self.elements.iter().map(|element| element.area(&self.nodes)).sum()
    }

    /// Every triangle, quads split in two, with the index of its element.
    pub fn triangles(&self) -> impl Iterator<Item = (usize, [u32; 3])> {
        self.elements
            .iter()
            .enumerate()
            .flat_map(|(i, element)| element.triangles(&self.nodes).map(move |t| (i, t)))
    }

    /// Which nodes belong to an element.
    pub fn attached_nodes(&self) -> Vec<bool> {
        self.nodes_of(|_| true)
    }

    /// Which nodes belong to the elements that `chosen` picks by index.
    pub fn nodes_of(&self, chosen: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut marks = vec![false; self.nodes.len()];
        for (_, element) in self.elements.iter().enumerate().filter(|(index, _)| chosen(*index)) {
            element.corners().iter().for_each(|&node| marks[node as usize] = true);
        }
        for mid in &self.mid_nodes {
            marks[mid.node as usize] |= mid.between.iter().all(|&end| marks[end as usize]);
        }
        marks
    }

    /// Which nodes make up the shape: those of the elements, or all of a bare set of points.
    pub fn shape_nodes(&self) -> Vec<usize> {
        let attached = self.attached_nodes();
        (0..self.nodes.len()).filter(|&node| attached[node] || self.elements.is_empty()).collect()
    }

    /// This mesh with its nodes elsewhere, and without the quantities that described the old shape.
    pub fn with_nodes(&self, nodes: Vec<Vec3>) -> Self {
        Self {
            nodes,
            node_ids: self.node_ids.clone(),
            elements: self.elements.clone(),
            element_ids: self.element_ids.clone(),
            part_ids: self.part_ids.clone(),
            parts: self.parts.clone(),
            sets: self.sets.clone(),
            mid_nodes: self.mid_nodes.clone(),
            quantities: Vec::new(),
        }
    }

    /// For each node, the direction of the sum of its elements' area vectors, which are given in their order.
    pub fn node_normals(&self, job: &Job, areas: impl IntoIterator<Item = Vec3>) -> Result<Vec<Vec3>> {
        let mut sums = vec![Vec3::zeros(); self.nodes.len()];
        job.each(self.elements.iter().zip(areas), |(element, area)| {
            element.corners().iter().for_each(|&node| sums[node as usize] += area)
        })?;
        job.collect(sums.into_iter().map(crate::geom::unit))
    }

    /// A copy with `quantity` first, in place of any with its name. Its size tells scalars from vectors.
    pub fn with_quantity(&self, mut quantity: Quantity) -> Result<Self> {
        let (count, given) = (
            if quantity.location == Location::Node { self.nodes.len() } else { self.elements.len() },
            quantity.values.len(),
        );
        let components = [1, 3].into_iter().find(|components| components * count == given);
        quantity.components = components.ok_or_else(|| {
            Error::argument(format!(
                "the quantity needs {count} values or three times as many, but has {given}"
            ))
        })?;
        let mut mesh = self.clone();
        mesh.quantities.retain(|other| other.name != quantity.name);
        mesh.quantities.insert(0, quantity);
        Ok(mesh)
    }

    pub fn quantity(&self, name: &str) -> Option<&Quantity> {
        self.quantities.iter().find(|quantity| quantity.name == name)
    }

    /// The node normals that came with a point cloud, scaled to length one.
    pub fn given_normals(&self) -> Option<Vec<Vec3>> {
        let normals =
            self.quantity(Quantity::NORMAL).filter(|q| q.location == Location::Node && q.components == 3)?;
        let usable = |normal: &[f64]| normal.iter().all(|&part| geom::is_usable(part));
        Some(
            normals
                .values
                .chunks(3)
                .map(|n| if usable(n) { geom::unit(Vec3::from_row_slice(n)) } else { Vec3::zeros() })
                .collect(),
        )
    }

    pub fn node_place(&self, index: usize) -> Place {
        Place { node: Some(self.node_ids[index]), ..Place::point(self.nodes[index]) }
    }

    pub fn element_place(&self, index: usize) -> Place {
        Place {
            element: Some(self.element_ids[index]),
            ..Place::point(self.elements[index].center(&self.nodes))
        }
    }

    pub fn element_places(&self, indices: &[usize]) -> Vec<Place> {
        indices.iter().map(|&index| self.element_place(index)).collect()
    }

    /// Refuses a bare set of points where a surface is needed. `role` says which input it is.
    pub fn require_elements(&self, role: &str) -> Result<()> {
        match self.elements.is_empty() {
            true => Err(Error::data(format!("{role} has no triangles or quads"))),
            false => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::plate;

    #[test]
    fn faulty_arrays_are_refused_by_name() {
        let fault = |spoil: fn(&mut Mesh)| {
            let mut mesh = plate(3, 3, 1.0);
            spoil(&mut mesh);
            mesh.checked().unwrap_err().message
        };
        assert!(fault(|mesh| mesh.nodes[4].y = f64::NAN).starts_with("node 5 has a coordinate"));
        assert!(fault(|mesh| mesh.node_ids[2] = 7).starts_with("node id 7 is used twice"));
        assert!(fault(|mesh| mesh.element_ids[0] = 0).starts_with("element id 0"));
        assert!(
            fault(|mesh| mesh.elements[1] = Element::triangle([0, 1, 9]))
                .starts_with("element 2 uses node index 9")
        );
    }
}
