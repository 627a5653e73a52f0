//! Choosing elements by part id, part name or set name.

use super::{ElementSet, Id, Location, Mesh, MidNode};
use crate::error::{Error, Result};

/// How many parts an error lists.
const LISTED: usize = 12;

/// Some of a mesh's elements, and the nodes that go with them.
pub struct Selection {
    pub elements: Vec<usize>,
    pub nodes: Vec<usize>,
}

impl Selection {
    /// With no names, everything is selected, nodes without an element too.
    /// Names match without regard to case, and a number means a part id if there is such a part.
    pub fn new(mesh: &Mesh, names: &[String]) -> Result<Self> {
        if names.is_empty() {
            return Ok(Self {
                elements: (0..mesh.elements.len()).collect(),
                nodes: (0..mesh.nodes.len()).collect(),
            });
        }
        let mut chosen = vec![false; mesh.elements.len()];
        for name in names {
            named(mesh, name.trim())?.into_iter().for_each(|element| chosen[element] = true);
        }
        let marked = |marks: &[bool]| (0..marks.len()).filter(|&index| marks[index]).collect();
        Ok(Self { elements: marked(&chosen), nodes: marked(&mesh.nodes_of(|element| chosen[element])) })
    }

    /// The selection as a mesh of its own, with the same ids and order.
    pub fn extract(&self, mesh: &Mesh) -> Mesh {
        fn pick<T: Copy>(values: &[T], indices: &[usize]) -> Vec<T> {
            indices.iter().map(|&index| values[index]).collect()
        }
        let (node, element) =
            (positions(&self.nodes, mesh.nodes.len()), positions(&self.elements, mesh.elements.len()));
        let corner = |old: u32| node[old as usize].expect("a selection holds its elements' nodes");
        let mid_node = |mid: &MidNode| {
            let [at, a, b] = [mid.node, mid.between[0], mid.between[1]].map(|old| node[old as usize]);
            Some(MidNode { node: at?, between: [a?, b?] })
        };
        let set = |set: &ElementSet| ElementSet {
            name: set.name.clone(),
            elements: set.elements.iter().filter_map(|&old| element[old as usize]).collect(),
        };
        let among = |location| if location == Location::Node { &self.nodes } else { &self.elements };
        let mut part = Mesh {
            nodes: pick(&mesh.nodes, &self.nodes),
            node_ids: pick(&mesh.node_ids, &self.nodes),
            elements: self.elements.iter().map(|&index| mesh.elements[index].renumbered(corner)).collect(),
            element_ids: pick(&mesh.element_ids, &self.elements),
            part_ids: pick(&mesh.part_ids, &self.elements),
            parts: mesh.parts.clone(),
            sets: mesh.sets.iter().map(set).filter(|set| !set.elements.is_empty()).collect(),
            mid_nodes: mesh.mid_nodes.iter().filter_map(mid_node).collect(),
            quantities: mesh
                .quantities
                .iter()
                .map(|quantity| quantity.subset(among(quantity.location)))
                .collect(),
        };
        part.list_parts();
        part
    }
}

/// For each index below `count`, where it stands in `chosen`.
fn positions(chosen: &[usize], count: usize) -> Vec<Option<u32>> {
    let mut positions = vec![None; count];
    chosen.iter().zip(0..).for_each(|(&index, position)| positions[index] = Some(position));
    positions
}

fn named(mesh: &Mesh, name: &str) -> Result<Vec<usize>> {
    let wanted = name.to_lowercase();
    let matches = |other: &str| !other.is_empty() && other.to_lowercase() == wanted;
    let ids: Vec<Id> = match mesh.parts.iter().find(|part| name.parse() == Ok(part.id)) {
        Some(part) => vec![part.id],
        None => mesh.parts.iter().filter(|part| matches(&part.name)).map(|part| part.id).collect(),
    };
    let mut found: Vec<_> =
        (0..mesh.elements.len()).filter(|&index| ids.contains(&mesh.part_ids[index])).collect();
    // The set "die-1.flange" of an instance also answers to "flange".
    for set in
        mesh.sets.iter().filter(|set| matches(&set.name) || set.name.rsplit('.').next().is_some_and(matches))
    {
        found.extend(set.elements.iter().map(|&index| index as usize));
    }
    if !found.is_empty() {
        return Ok(found);
    }
    let parts = mesh.parts.iter().map(|part| format!("{} {}", part.id, part.name).trim_end().to_owned());
    let mut known: Vec<_> =
        parts.chain(mesh.sets.iter().map(|set| set.name.clone())).take(LISTED + 1).collect();
    if known.len() > LISTED {
        known[LISTED] = "and more".into();
    }
    let known = if known.is_empty() { "none".into() } else { known.join(", ") };
    Err(Error::argument(format!("there is no shell part or set \"{name}\"; the mesh has: {known}")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{joined, plate};

    #[test]
    fn parts_are_found_by_id_or_name_and_keep_their_ids() {
        let mut mesh = joined(&[plate(3, 3, 1.0), plate(2, 2, 1.0)]);
        mesh.parts[1].name = "Binder".into();
        for name in ["2", "BINDER"] {
            let part = Selection::new(&mesh, &[name.into()]).unwrap().extract(&mesh);
            assert_eq!((part.node_ids, part.element_ids), (vec![10, 11, 12, 13], vec![5]));
            assert_eq!(part.parts, mesh.parts[1..]);
        }
        let error = Selection::new(&mesh, &["punch".into()]).err().unwrap();
        assert_eq!(error.message, "there is no shell part or set \"punch\"; the mesh has: 1, 2 Binder");
    }
}
