//! How a mesh hangs together once its tears are closed and its normals agree.

use super::edges::Edges;
use super::{Element, Mesh, weld};
use crate::error::Result;
use crate::geom::{Vec3, unit};
use crate::job::Job;
use crate::report::counted;

/// Without a stated gap, open nodes are welded within this share of their shortest side.
const WELD_REACH: f64 = 0.1;

pub struct Topology {
    /// For each node, the lowest node at the same place, which stands for all of them.
    pub leaders: Vec<u32>,
    /// The mesh's elements in terms of leaders.
    pub elements: Vec<Element>,
    pub edges: Edges,
    /// For each element, the lowest element of the connected patch that it belongs to.
    pub patches: Vec<u32>,
    /// The elements that face against the larger part of their patch.
    pub reversed: Vec<usize>,
    /// Unit normals, with the reversed ones turned around. Zero for an element without area.
    pub normals: Vec<Vec3>,
}

impl Topology {
    /// `gap` is the widest tear to close, or `None` to judge by the size of the elements.
    pub fn new(job: &Job, mesh: &Mesh, gap: Option<f64>) -> Result<Self> {
        let leaders = weld_tears(job, mesh, gap)?;
        let elements: Vec<_> =
            mesh.elements.iter().map(|e| e.renumbered(|node| leaders[node as usize])).collect();
        let edges = Edges::new(job, &elements, mesh.nodes.len())?;
        job.progress("Welding", 1.0)?;
        let areas = job.collect(mesh.elements.iter().map(|element| element.area_vector(&mesh.nodes)))?;
        let (patches, reversed) = orient(job, &edges, &areas)?;
        let mut normals: Vec<_> = areas.into_iter().map(unit).collect();
        reversed.iter().for_each(|&element| normals[element] *= -1.0);
        Ok(Self { leaders, elements, edges, patches, reversed, normals })
    }

    /// For jobs whose result depends on which way the elements face.
    pub fn warn_if_reversed(&self, job: &Job, mesh: &Mesh) {
        if let Some(&first) = self.reversed.first() {
            let (count, place) = (counted(self.reversed.len(), "element"), mesh.element_place(first));
            let message = format!(
                "{count} faced against the surface around them and were taken as turned, first {place}"
            );
            job.warn_at("reversed_elements", message, mesh.element_places(&self.reversed));
        }
    }
}

fn weld_tears(job: &Job, mesh: &Mesh, gap: Option<f64>) -> Result<Vec<u32>> {
    let open = Edges::new(job, &mesh.elements, mesh.nodes.len())?.open_nodes();
    let mut is_open = vec![false; mesh.nodes.len()];
    open.iter().for_each(|&node| is_open[node as usize] = true);

    let mut shortest = vec![f64::INFINITY; mesh.nodes.len()];
    let mut inward = vec![Vec3::zeros(); mesh.nodes.len()];
    for element in mesh.elements.iter().filter(|e| e.corners().iter().any(|&node| is_open[node as usize])) {
        for (node, angle, sides) in element.angles(&mesh.nodes) {
            let lengths = sides.iter().map(Vec3::norm).filter(|&length| length > 0.0);
            shortest[node] = lengths.fold(shortest[node], f64::min);
            inward[node] += unit(unit(sides[0]) + unit(sides[1])) * (angle / 2.0).sin();
        }
    }
    // A gap wider than the elements must not collapse them.
    let reach = |node: usize| match shortest[node] {
        f64::INFINITY => 0.0,
        side => gap.map_or(WELD_REACH * side, |gap| gap.min(0.45 * side)),
    };
    // Sheets that lie on each other, such as a punch and its die, share an outline and are no tear.
    let side_by_side = |a: usize, b: usize| unit(inward[a]).dot(&unit(inward[b])) < 0.999;
    weld::close_nodes(job, &mesh.nodes, &open, reach, side_by_side)
}

/// Floods across the edges that exactly two elements share. Returns the patches and reversed elements.
fn orient(job: &Job, edges: &Edges, areas: &[Vec3]) -> Result<(Vec<u32>, Vec<usize>)> {
    const NONE: u32 = u32::MAX;
    let mut neighbors = vec![[(NONE, false); 4]; areas.len()];
    for (index, sides) in edges.iter().enumerate() {
        job.tick(index)?;
        if let [a, b] = sides {
            for (this, other) in [(a, b), (b, a)] {
                let free = neighbors[this.element as usize].iter_mut().find(|slot| slot.0 == NONE);
                *free.expect("an element has at most four sides") = (other.element, a.from == b.from);
            }
        }
    }
    let (mut patches, mut turned, mut reversed) =
        (vec![NONE; areas.len()], vec![false; areas.len()], Vec::new());
    for seed in 0..areas.len() {
        job.tick(seed)?;
        if patches[seed] != NONE {
            continue;
        }
        patches[seed] = seed as u32;
        let (mut members, mut visited) = (vec![seed], 0);
        while let Some(&element) = members.get(visited) {
            job.tick(visited)?;
            visited += 1;
            for &(other, disagrees) in neighbors[element].iter().filter(|slot| slot.0 != NONE) {
                if patches[other as usize] == NONE {
                    (patches[other as usize], turned[other as usize]) =
                        (seed as u32, turned[element] != disagrees);
                    members.push(other as usize);
                }
            }
        }
        let vote: f64 =
            members.iter().map(|&e| if turned[e] { -areas[e].norm() } else { areas[e].norm() }).sum();
        reversed.extend(members.into_iter().filter(|&element| turned[element] == (vote >= 0.0)));
    }
    reversed.sort_unstable();
    Ok((patches, reversed))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{job, joined, plate, reverse, torn};

    #[test]
    fn a_torn_plate_with_reversed_elements_is_one_oriented_patch() {
        let mut mesh = torn(&plate(6, 6, 1.0), 0.01);
        reverse(&mut mesh, [0, 7]);
        let topology = Topology::new(&job(), &mesh, None).unwrap();
        assert_eq!(topology.reversed, [0, 7]);
        assert_eq!(topology.edges.open().count(), 20);
        assert!(topology.patches.iter().all(|&patch| patch == 0));
        assert!(topology.normals.iter().all(|normal| normal.z > 0.99));
    }

    #[test]
    fn sheets_that_lie_on_each_other_stay_apart() {
        let (punch, mut die) = (plate(3, 3, 1.0), plate(3, 3, 1.0));
        reverse(&mut die, 0..4);
        let topology = Topology::new(&job(), &joined(&[punch, die]), None).unwrap();
        assert_eq!((topology.edges.open().count(), topology.reversed.len()), (16, 0));
    }
}
