//! A moved body as triangles that know where they came from.

use super::Morphed;
use super::refit::{Change, Outcome};
use crate::body::{Fineness, Grouping};
use crate::error::Result;
use crate::geom::{Interval, Vec2, Vec3, triangle};
use crate::job::Job;
use crate::mesh::{Mesh, Quantity, Unit};
use crate::morph::undercut;

pub fn mesh(job: &Job, morphed: &Morphed, fineness: &Fineness, grouping: Grouping) -> Result<Mesh> {
    let Morphed { body, outcomes, press, origins } = morphed;
    let tessellation = body.tessellate(job, fineness)?;
    let mut mesh = tessellation.mesh(job, body, grouping)?;
    // For each triangle: its corners' moves, and the exact normals before and after.
    let faces =
        job.map("Comparing", body.faces.iter().zip(outcomes).enumerate(), |(index, (face, outcome))| {
            let compare = |(triangle, corners): (usize, [u32; 3])| {
                let points = corners.map(|node| mesh.nodes[node as usize]);
                let Some(Outcome { before, after, change, .. }) = outcome else {
                    let old = [0, 1, 2].map(|i| {
                        origins
                            .get(corners[i] as usize)
                            .filter(|_| face.surface.is_none())
                            .map_or(points[i], |origin| *origin)
                    });
                    return (
                        [0, 1, 2].map(|i| points[i] - old[i]),
                        [old, points].map(|points| triangle::area_vector(&points)),
                    );
                };
                let (own, domain) = (tessellation.parameters(index)[triangle], after.domain());
                let places = [0, 1, 2].map(|i| match change {
                    Change::Refitted => own[i],
                    Change::Flat(_) => after.project_near(&points[i], domain.map(Interval::middle).into()),
                    Change::Still | Change::Rigid(_) => after.project_near(&points[i], own[i]),
                });
                let area = triangle::area_vector(&points).norm() * if face.reversed { -1.0 } else { 1.0 };
                let center = places.iter().sum::<Vec2>() / 3.0;
                (
                    places.map(|uv| after.point(uv) - before.point(uv)),
                    [before, after].map(|surface| surface.normal(center) * area),
                )
            };
            Ok(tessellation.triangles(index).enumerate().map(compare).collect::<Vec<_>>())
        })?;
    let (mut moves, mut areas) = (vec![Vec3::zeros(); mesh.nodes.len()], [Vec::new(), Vec::new()]);
    for (element, (own, normals)) in mesh.elements.iter().zip(faces.into_iter().flatten()) {
        element.corners().iter().zip(own).for_each(|(&node, by)| moves[node as usize] = by);
        areas.iter_mut().zip(normals).for_each(|(areas, normal)| areas.push(normal));
    }
    mesh.quantities.push(Quantity::node_vectors("displacement", Unit::Length, &moves));
    if let Some(press) = press {
        let before = mesh.with_nodes(mesh.nodes.iter().zip(&moves).map(|(node, by)| node - by).collect());
        let quantities = undercut::check_areas(job, [&before, &mesh], areas, *press)?;
        mesh.quantities.extend(quantities);
    }
    Ok(mesh)
}
