//! A mesh's size, parts and defects, as figures in the report.

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Value, json};

use super::Mesh;
use super::edges::{Edges, Side};
use crate::error::Result;
use crate::geom::triangle;
use crate::job::Job;
use crate::report::{Place, counted};

pub fn describe(job: &Job, mesh: &Mesh) -> Result<()> {
    let quads = mesh.elements.iter().filter(|element| element.is_quad()).count();
    job.figure("nodes", mesh.nodes.len());
    job.figure("triangles", mesh.elements.len() - quads);
    job.figure("quads", quads);
    job.figure("area", mesh.area());
    if !mesh.nodes.is_empty() {
        let bounds = mesh.bounds();
        job.figure("bounds.min", bounds.min.as_slice());
        job.figure("bounds.max", bounds.max.as_slice());
    }
    job.figure("loose_nodes", mesh.attached_nodes().iter().filter(|&&attached| !attached).count());
    job.progress("Checking the mesh", 0.3)?;
    describe_edges(job, mesh)?;
    job.progress("Checking the mesh", 0.6)?;
    describe_elements(job, mesh)?;

    let mut sizes = FxHashMap::<_, usize>::default();
    mesh.part_ids.iter().for_each(|&id| *sizes.entry(id).or_default() += 1);
    let parts = mesh
        .parts
        .iter()
        .map(|part| json!({ "id": part.id, "name": part.name, "elements": sizes[&part.id] }));
    job.figure("parts", parts.collect::<Value>());
    let sets = mesh.sets.iter().map(|set| json!({ "name": set.name, "elements": set.elements.len() }));
    job.figure("sets", sets.collect::<Value>());
    Ok(())
}

fn describe_edges(job: &Job, mesh: &Mesh) -> Result<()> {
    let edges = Edges::new(job, &mesh.elements, mesh.nodes.len())?;
    let middle =
        |side: &Side| Place::point((mesh.nodes[side.from as usize] + mesh.nodes[side.to as usize]) / 2.0);
    let find = |test: fn(&[Side]) -> bool| {
        edges.iter().filter(|e| test(e)).map(|e| middle(&e[0])).collect::<Vec<_>>()
    };
    let (branching, disagreeing) = (find(|e| e.len() > 2), find(|e| e.len() == 2 && e[0].from == e[1].from));
    job.check()?;
    let open = edges.open().count();
    let closed = !mesh.elements.is_empty() && open + branching.len() + disagreeing.len() == 0;
    job.figure("open_edges", open);
    defect(job, "non_manifold_edges", "edge", "with more than two elements", branching);
    defect(job, "misoriented_edges", "edge", "between elements that face opposite ways", disagreeing);
    job.figure("closed", closed);
    if closed {
        let origin = mesh.bounds().center();
        let cone = |corners: [u32; 3]| {
            let corners = corners.map(|node| mesh.nodes[node as usize] - origin);
            triangle::area_vector(&corners).dot(&corners[0]) / 3.0
        };
        job.figure("volume", mesh.triangles().map(|(_, corners)| cone(corners)).sum::<f64>());
    }
    Ok(())
}

fn describe_elements(job: &Job, mesh: &Mesh) -> Result<()> {
    let (mut seen, mut degenerate, mut duplicate) = (FxHashSet::default(), Vec::new(), Vec::new());
    seen.reserve(mesh.elements.len());
    for (index, element) in mesh.elements.iter().enumerate() {
        job.tick(index)?;
        let side = |[a, b]: [u32; 2]| (mesh.nodes[a as usize] - mesh.nodes[b as usize]).norm_squared();
        if element.area(&mesh.nodes) <= 1e-12 * element.sides().map(side).fold(0.0, f64::max) {
            degenerate.push(index);
        }
        let mut key = [u32::MAX; 4];
        key[..element.corners().len()].copy_from_slice(element.corners());
        key.sort_unstable();
        if !seen.insert(key) {
            duplicate.push(index);
        }
    }
    defect(job, "degenerate_elements", "element", "without area", mesh.element_places(&degenerate));
    defect(job, "duplicate_elements", "element", "on the nodes of another", mesh.element_places(&duplicate));
    Ok(())
}

fn defect(job: &Job, name: &'static str, noun: &str, fault: &str, places: Vec<Place>) {
    job.figure(name, places.len());
    if let Some(first) = places.first() {
        job.warn_at(name, format!("{} {fault}, first {first}", counted(places.len(), noun)), places);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mesh::Element;
    use crate::testing::{cube, reported, reverse};

    #[test]
    fn a_cube_is_closed_until_it_is_spoiled() {
        let mut mesh = cube(1.0);
        let (_, sound) = reported(|job| describe(job, &mesh));
        assert_eq!(
            ["area", "volume", "quads"].map(|name| sound.number(name).unwrap().round()),
            [24.0, 8.0, 6.0]
        );
        assert!(sound.warnings.is_empty());

        reverse(&mut mesh, [0]);
        mesh.elements.extend([mesh.elements[1], Element::triangle([0, 0, 1])]);
        mesh.element_ids.clear();
        let (_, spoiled) = reported(|job| describe(job, &mesh.checked()?));
        let names = [
            "closed",
            "misoriented_edges",
            "non_manifold_edges",
            "duplicate_elements",
            "degenerate_elements",
        ];
        assert_eq!(names.map(|name| spoiled.number(name).unwrap()), [0.0, 4.0, 4.0, 1.0, 1.0]);
    }
}
