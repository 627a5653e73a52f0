//! Finding the nodes that are one and the same point.

use rustc_hash::FxHashMap;

use super::Mesh;
use super::edges::Edges;
use crate::error::Result;
use crate::geom::Vec3;
use crate::geom::cloud::Cloud;
use crate::job::Job;

/// For each index below `count`, the lowest index that a chain of `pairs` joins it to.
pub fn groups(count: usize, pairs: impl IntoIterator<Item = [u32; 2]>) -> Vec<u32> {
    let mut parents: Vec<u32> = (0..count as u32).collect();
    pairs.into_iter().for_each(|[a, b]| {
        let mut root = |mut index: u32| {
            while parents[index as usize] != index {
                parents[index as usize] = parents[parents[index as usize] as usize];
                index = parents[index as usize];
            }
            index
        };
        let (a, b) = (root(a), root(b));
        parents[a.max(b) as usize] = a.min(b);
    });
    // A parent never has a higher index than its child, so one ascending pass reaches the roots.
    (0..count).for_each(|index| parents[index] = parents[parents[index] as usize]);
    parents
}

/// The indices in each of the [`groups`]. Each of the `leaders` becomes the number of its group.
pub fn members(job: &Job, leaders: &mut [u32]) -> Result<Vec<Vec<u32>>> {
    let mut members = Vec::<Vec<u32>>::new();
    job.each(0..leaders.len(), |index| {
        if leaders[index] as usize == index {
            leaders[index] = members.len() as u32;
            members.push(Vec::new());
        } else {
            leaders[index] = leaders[leaders[index] as usize];
        }
        members[leaders[index] as usize].push(index as u32);
    })?;
    Ok(members)
}

/// For each node, the lowest node that it is welded to. Only `candidates` take part: two of them
/// are welded if they are within both their `reach` and `may_join` agrees.
pub fn close_nodes(
    job: &Job,
    nodes: &[Vec3],
    candidates: &[u32],
    reach: impl Fn(usize) -> f64 + Sync,
    may_join: impl Fn(usize, usize) -> bool + Sync,
) -> Result<Vec<u32>> {
    let points: Vec<_> = candidates.iter().map(|&node| nodes[node as usize]).collect();
    let cloud = Cloud::new(job, &points)?;
    let pairs = job.gather("Welding", points.len(), 1024, |range, pairs| {
        for i in range {
            let a = candidates[i] as usize;
            cloud.within(&points[i], reach(a), |j| {
                let b = candidates[j] as usize;
                if j < i && (points[i] - points[j]).norm() <= reach(b) && may_join(a, b) {
                    pairs.push([a as u32, b as u32]);
                }
            });
        }
    })?;
    Ok(groups(nodes.len(), pairs))
}

/// Gives a triangle soup shared nodes, in the order of their first use. Equal points always become
/// one node; those within `tolerance` do so only where that closes an open edge.
pub fn weld_soup(job: &Job, soup: Mesh, tolerance: f64) -> Result<Mesh> {
    // A point of a surface is a corner of six triangles or so.
    let mut first_use = FxHashMap::with_capacity_and_hasher(soup.nodes.len() / 5, Default::default());
    let bits = |point: &Vec3| [point.x, point.y, point.z].map(|coordinate| (coordinate + 0.0).to_bits());
    let equal =
        job.collect(soup.nodes.iter().zip(0..).map(|(p, index)| *first_use.entry(bits(p)).or_insert(index)))?;
    let mesh = merged(job, soup, &equal)?;
    let open = Edges::new(job, &mesh.elements, mesh.nodes.len())?.open_nodes();
    let close = close_nodes(job, &mesh.nodes, &open, |_| tolerance, |_, _| true)?;
    merged(job, mesh, &close)
}

/// Keeps only the nodes that stand for themselves in `leaders`.
fn merged(job: &Job, mesh: Mesh, leaders: &[u32]) -> Result<Mesh> {
    let (mut nodes, mut indices) = (Vec::new(), Vec::with_capacity(leaders.len()));
    for (index, &leader) in leaders.iter().enumerate() {
        job.tick(index)?;
        if leader as usize == index {
            indices.push(nodes.len() as u32);
            nodes.push(mesh.nodes[index]);
        } else {
            indices.push(indices[leader as usize]);
        }
    }
    let elements = job.collect(mesh.elements.iter().map(|e| e.renumbered(|node| indices[node as usize])))?;
    Ok(Mesh { nodes, elements, ..mesh })
}
