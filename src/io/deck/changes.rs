//! How a mesh differs from the one that a deck was read with. Nodes and elements are matched by id.

use super::{Deck, Spot};
use crate::geom::Vec3;
use crate::job::Job;
use crate::mesh::{Id, IdMap, Mesh};
use crate::report::counted;

#[derive(Default)]
pub struct Changes {
    /// Where each of the deck's nodes is now.
    pub positions: Vec<Vec3>,
    /// Every card of a node that moved, with that node's index in the deck's mesh.
    pub moved: Vec<(usize, Spot)>,
    /// Indices into the new mesh.
    pub added_nodes: Vec<usize>,
    pub added_elements: Vec<usize>,
    /// The elements with other nodes or another part: their index in the deck's mesh, and in the new one.
    pub changed_elements: Vec<(usize, usize)>,
    /// Indices into the deck's mesh.
    pub removed_elements: Vec<usize>,
}

/// The ids of an element's three or four corners.
pub fn corner_ids(mesh: &Mesh, element: usize) -> impl ExactSizeIterator<Item = Id> + Clone {
    mesh.elements[element].corners().iter().map(|&node| mesh.node_ids[node as usize])
}

impl Changes {
    pub fn between(job: &Job, deck: &Deck, new: &Mesh) -> Self {
        let old = &deck.mesh;
        let mut changes = Self { positions: old.nodes.clone(), ..Self::default() };
        let nodes = IdMap::of_unique(&old.node_ids);
        for (index, &id) in new.node_ids.iter().enumerate() {
            match nodes.get(id) {
                Some(before) => changes.positions[before] = new.nodes[index],
                None => changes.added_nodes.push(index),
            }
        }
        changes.moved =
            deck.node_cards().filter(|&(node, _)| changes.positions[node] != old.nodes[node]).collect();

        let (elements, mut kept) = (IdMap::of_unique(&old.element_ids), vec![false; old.elements.len()]);
        for (index, &id) in new.element_ids.iter().enumerate() {
            let Some(before) = elements.get(id) else {
                changes.added_elements.push(index);
                continue;
            };
            kept[before] = true;
            if old.part_ids[before] != new.part_ids[index]
                || !corner_ids(old, before).eq(corner_ids(new, index))
            {
                changes.changed_elements.push((before, index));
            }
        }
        changes.removed_elements = (0..kept.len()).filter(|&index| !kept[index]).collect();

        let dropped_nodes = old.nodes.len() + changes.added_nodes.len() - new.nodes.len();
        if dropped_nodes > 0 {
            let count = counted(dropped_nodes, "node");
            job.warn(
                "kept_nodes",
                format!(
                    "the deck keeps {count} that the mesh no longer has, because other cards may use them"
                ),
            );
        }
        if !changes.removed_elements.is_empty() || !changes.added_elements.is_empty() {
            let (removed, added) =
                (counted(changes.removed_elements.len(), "element"), changes.added_elements.len());
            job.warn(
                "element_lists",
                format!(
                    "{removed} removed and {added} added: check the sets and loads that list elements by id"
                ),
            );
        }
        changes
    }
}

impl Deck {
    /// Every card that defines a node, with the node's index.
    pub(super) fn node_cards(&self) -> impl Iterator<Item = (usize, Spot)> {
        self.spots.nodes.iter().copied().enumerate().chain(self.spots.repeated_nodes.iter().copied())
    }
}

/// For each coordinate, whether it changed by more than the rounding of a change of coordinate system.
pub fn changed_axes(before: &Vec3, after: &Vec3) -> [bool; 3] {
    [0, 1, 2].map(|axis| (before[axis] - after[axis]).abs() > 1e-14 * before.amax().max(after.amax()))
}
